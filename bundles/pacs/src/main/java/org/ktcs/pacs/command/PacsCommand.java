package org.ktcs.pacs.command;

import org.ktcs.api.InputException;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Usage;
import org.ktcs.pacs.peers.PacsService;
import org.ktcs.pacs.peers.PeerResolver;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine;

/** {@code ktcs pacs}. */
@Component(service = Command.class)
@CommandInfo(name = "pacs", summary = "Query a PACS, fetch series from it, and send to it.")
public final class PacsCommand implements Command {
    private final PacsService service;

    /** Called by Declarative Services. */
    @Activate
    public PacsCommand(@Reference PacsService service) {
        this.service = service;
    }

    @Override
    public Action newAction() {
        return new Root(service.resolver());
    }

    @CommandLine.Command(
            subcommands = {EchoAction.class, FindAction.class, GetAction.class, SendAction.class},
            footer = {
                "",
                "PEER is AET@HOST:PORT, a DICOMweb URL, or the NAME of a configuration file org.ktcs.peer~NAME.cfg.",
                "A URL takes its secret from --password-file or --token-file, or from KTCS_PACS_USER with"
                        + " KTCS_PACS_PASSWORD, or from KTCS_PACS_TOKEN."
            })
    @Usage(
            examples = {
                "ktcs pacs echo ORTHANC@pacs.example.org:4242",
                "ktcs pacs find https://pacs.example.org/dicom-web --patient-id 1234"
            },
            ignores = {"--force", "--threads", "--plugins"})
    static final class Root implements Action {
        final PeerResolver resolver;

        Root(PeerResolver resolver) {
            this.resolver = resolver;
        }

        @Override
        public Object run(Invocation call) {
            throw new InputException("say what to do: ktcs pacs echo|find|get|send PEER");
        }
    }
}
