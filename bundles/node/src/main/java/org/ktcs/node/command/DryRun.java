package org.ktcs.node.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.commands.Invocation;
import org.ktcs.node.config.NodeSettings;
import org.ktcs.node.config.Rule;
import org.ktcs.node.config.Rules;
import org.ktcs.node.queue.Origin;
import org.ktcs.node.work.Host;
import org.ktcs.node.work.Inputs;
import org.ktcs.pacs.AeTitle;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.Listings;
import org.ktcs.pacs.PeerText;

/** Shows the rules as they were understood, and their way with some inputs. It opens no port and writes nothing. */
record DryRun(Host host, Rules rules, NodeSettings settings, Invocation call) {
    void show(List<Path> samples, Optional<String> caller) throws IOException {
        List<Origin> origins = new ArrayList<>();
        for (Path sample : samples) {
            origins.addAll(origins(sample, caller));
        }
        NodeSettings.Door door = settings.door();
        settings.streams()
                .ifPresent(streams -> say(
                        "Would listen for MRD streams on " + streams.address().getHostString() + ":"
                                + streams.address().getPort()));
        if (settings.takesDicom()) {
            say("Would listen as " + door.title() + "@" + door.address().getHostString() + ":"
                    + door.address().getPort() + ", for " + door.callers().inWords()
                    + (door.tls().isPresent() ? ", with TLS" : ""));
        }
        call.out()
                .print(Listings.table(
                        List.of("ORDER", "RULE", "TAKES", "RESULT"),
                        rules.inOrder().stream()
                                .map(rule -> List.of(
                                        Integer.toString(rule.config().order()),
                                        rule.name(),
                                        rule.inputInWords(),
                                        result(rule)))
                                .toList()));
        origins.forEach(this::follow);
    }

    private List<Origin> origins(Path sample, Optional<String> caller) throws IOException {
        Inputs inputs = new Inputs(host.engine());
        if (Files.isRegularFile(sample) && inputs.isRaw(sample)) {
            return List.of(inputs.described(Origin.ofFile("", watchedPath(sample)), sample, rules));
        }
        List<Instance> instances = host.pacs().instances(sample, call.monitor());
        if (caller.isEmpty() && rules.inOrder().stream().anyMatch(Rule::dependsOnCaller)) {
            throw new InputException("a rule depends on who sends the series; give that AE title with --caller");
        }
        Map<String, Origin> series = new LinkedHashMap<>();
        instances.stream()
                .map(instance -> Origin.ofSeries(caller.map(AeTitle::checked).orElse(""), instance))
                .forEach(origin -> series.putIfAbsent(origin.key(), origin));
        return List.copyOf(series.values());
    }

    /** A file from elsewhere is taken as if it lay at the top of the watched folder. */
    private String watchedPath(Path sample) throws IOException {
        Path file = sample.toRealPath();
        Optional<Path> watched = settings.watch().filter(Files::isDirectory);
        boolean within = watched.isPresent() && file.startsWith(watched.get().toRealPath());
        return String.valueOf(within ? watched.get().toRealPath().relativize(file) : sample.getFileName());
    }

    private void follow(Origin origin) {
        say("");
        say(
                origin.isFile()
                        ? "File " + origin.file()
                        : "Series '" + origin.series().description() + "', "
                                + origin.series().uid());
        for (Rule rule : rules.inOrder()) {
            Optional<String> mismatch = rule.mismatch(origin);
            if (mismatch.isEmpty()) {
                indent("meets " + rule.name() + ": " + result(rule));
                return;
            }
            indent("passes " + rule.name() + ": " + mismatch.get());
        }
        indent("meets no rule, so it is ignored");
    }

    private static String result(Rule rule) {
        if (rule.destination().isEmpty()) {
            return "back to the client alone";
        }
        return (rule.config().anonymize() ? "anonymised" : "IDENTIFIABLE") + ", to " + rule.destination();
    }

    private void say(String line) {
        call.out().println(PeerText.printable(line));
    }

    private void indent(String line) {
        call.out().println("  " + PeerText.printable(line));
    }
}
