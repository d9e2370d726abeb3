package org.ktcs.node.command;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.commands.Action;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Usage;
import org.ktcs.engine.UnknownPluginException;
import org.ktcs.node.Node;
import org.ktcs.node.config.NodeConfiguration;
import org.ktcs.node.config.NodeSettings;
import org.ktcs.node.config.Rule;
import org.ktcs.node.config.Rules;
import org.ktcs.node.config.StreamDoor;
import org.ktcs.node.work.Host;
import org.ktcs.pacs.Pacs;
import org.ktcs.pacs.PeerText;
import picocli.CommandLine;

/** Runs a node until it is cancelled, and starts it anew when its settings are edited. */
@CommandLine.Command(
        footer = {
            "",
            "The node is set up in the configuration folder (--config DIR), by org.ktcs.node.cfg and a file"
                    + " org.ktcs.rule~NAME.cfg for each rule. Edits apply while it runs. Ctrl-C stops it. See docs/node.md, and docs/streaming.md for --mrd."
        })
@Usage(
        examples = {"ktcs serve --config node", "ktcs serve --config node --dry-run cine/", "ktcs serve --mrd 9002"},
        ignores = "--force")
final class ServeAction implements Action {
    private static final int POLL_MILLIS = 200;

    /** A new file is seen before it is loaded, which is no fault to tell of. */
    private static final int POLLS_UNTIL_SETTLED = 5;

    private final NodeConfiguration configuration;
    private final Pacs pacs;

    @CommandLine.Option(
            names = "--dry-run",
            description = "Check the configuration, show the rules, and show which of them each PATH would meet.")
    boolean dryRun;

    @CommandLine.Parameters(paramLabel = "PATH", description = "With --dry-run: DICOM files or folders, or raw files.")
    List<Path> samples = new ArrayList<>();

    @CommandLine.Option(
            names = "--caller",
            paramLabel = "TITLE",
            description = "With --dry-run: the AE title that would send the series.")
    @Nullable
    String caller;

    @CommandLine.Option(
            names = "--mrd",
            paramLabel = "[ADDRESS:]PORT",
            description =
                    "Take scans over the MRD streaming protocol, on loopback unless an address is given. It needs no configuration file.")
    @Nullable
    String mrd;

    @CommandLine.Option(
            names = "--mrd-callers",
            paramLabel = "HOSTS",
            description =
                    "Who may stream, as HOST or ADDRESS/BITS with commas between. It is required beyond loopback.")
    @Nullable
    String mrdCallers;

    ServeAction(NodeConfiguration configuration, Pacs pacs) {
        this.configuration = configuration;
        this.pacs = pacs;
    }

    @Override
    public @Nullable Object run(Invocation call) throws IOException {
        if (!dryRun && (caller != null || !samples.isEmpty())) {
            throw new InputException("PATH and --caller are for --dry-run; add it, or leave them out");
        }
        Host host = new Host(call.engine(), call.options(), pacs, configuration::rules);
        Consumer<String> log = logTo(call.console().err());
        StreamDoor.Flags flags = new StreamDoor.Flags(Optional.ofNullable(mrd), Optional.ofNullable(mrdCallers));
        int edits = configuration.edits();
        NodeSettings settings = configuration.settings(flags);
        Rules rules = configuration.rules();
        checkRules(host, rules, settings, dryRun ? call.monitor()::note : log);
        if (dryRun) {
            new DryRun(host, rules, settings, call).show(samples, Optional.ofNullable(caller));
            return null;
        }
        Node node = start(settings, host, call);
        try {
            int differing = 0;
            while (pause(call)) {
                try {
                    Rules now = configuration.rules();
                    differing = now.equals(rules) ? 0 : differing + 1;
                    if (differing > (now.fault().isPresent() ? POLLS_UNTIL_SETTLED : 0)) {
                        differing = 0;
                        rules = now;
                        log.accept("the rules are now: "
                                + rules.inOrder().stream().map(Rule::name).collect(Collectors.joining(", ")));
                        checkRules(host, rules, settings, log);
                    }
                    if (edits != configuration.edits()) {
                        edits = configuration.edits();
                        NodeSettings edited = configuration.settings(flags);
                        if (!edited.equals(settings)) {
                            node.close();
                            node = start(edited, host, call);
                            settings = edited;
                        }
                    }
                } catch (InputException e) {
                    log.accept("an edit is faulty: " + e.getMessage());
                    node = node.isOpen() ? node : start(settings, host, call);
                }
            }
        } finally {
            node.close();
        }
        log.accept("stopped");
        return null;
    }

    private static Consumer<String> logTo(PrintStream stream) {
        return line -> stream.println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + PeerText.printable(line));
    }

    private static void checkRules(Host host, Rules rules, NodeSettings settings, Consumer<String> log) {
        if (rules.fault().isPresent()) {
            throw new InputException(rules.fault().get());
        }
        if (settings.streams().isEmpty() && rules.inOrder().stream().anyMatch(Rule::takesStreams)) {
            log.accept("a rule is for streams, but none can come; set mrdPort, or give --mrd");
        }
        if (rules.inOrder().isEmpty() && settings.streams().isEmpty()) {
            log.accept("there is no rule, so all input will be ignored; add a file org.ktcs.rule~NAME.cfg");
        }
        for (Rule rule : rules.inOrder()) {
            try {
                if (rule.takesStreams()) {
                    host.pipelines(rule);
                } else {
                    host.check(rule);
                }
            } catch (UnknownPluginException e) {
                log.accept("jobs will wait for a plug-in: " + e.getMessage());
            }
        }
    }

    private static Node start(NodeSettings settings, Host host, Invocation call) throws IOException {
        Node node = Node.start(settings, host, logTo(call.console().err()));
        NodeSettings.Door door = settings.door();
        PrintStream out = call.out();
        settings.streams()
                .ifPresent(streams -> out.println(
                        "Listening for MRD streams on " + streams.address().getHostString() + ":" + node.streamPort()));
        if (settings.takesDicom()) {
            out.println("Listening as " + door.title() + "@" + door.address().getHostString() + ":" + node.port()
                    + (door.tls().isPresent() ? " with TLS" : "")
                    + settings.watch().map(folder -> ", watching " + folder).orElse("")
                    + "; the queue is in " + settings.queue());
        }
        out.flush();
        return node;
    }

    /** Waits a moment, and tells whether to go on. An interrupt is the usual way to stop a node, and so no failure. */
    private static boolean pause(Invocation call) {
        try {
            Thread.sleep(POLL_MILLIS);
            return !call.console().cancelled().getAsBoolean();
        } catch (InterruptedException e) {
            return false;
        }
    }
}
