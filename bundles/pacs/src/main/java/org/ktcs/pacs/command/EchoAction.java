package org.ktcs.pacs.command;

import java.io.IOException;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Usage;
import picocli.CommandLine.Command;

@Command(name = "echo", description = "Check that a peer answers, and lets us in.")
@Usage(
        examples = "ktcs pacs echo ORTHANC@pacs.example.org:4242",
        ignores = {"--force", "--threads", "--plugins"})
final class EchoAction extends PeerAction {
    @Override
    public Object run(Invocation call) throws IOException {
        client().echo();
        call.out().println(peer + " answers");
        return true;
    }
}
