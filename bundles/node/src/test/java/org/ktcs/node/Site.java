package org.ktcs.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ktcs.api.plugin.Plugin;
import org.ktcs.commands.Commands;
import org.ktcs.commands.Console;
import org.ktcs.commands.Result;
import org.ktcs.engine.Engine;
import org.ktcs.engine.JobOptions;
import org.ktcs.node.client.StreamCommand;
import org.ktcs.node.command.JobsCommand;
import org.ktcs.node.config.NodeConfig;
import org.ktcs.node.config.NodeConfiguration;
import org.ktcs.node.config.Rule;
import org.ktcs.node.config.Rules;
import org.ktcs.node.queue.JobQueue;
import org.ktcs.node.queue.JobRecord;
import org.ktcs.node.queue.JobState;
import org.ktcs.node.queue.QueueFolder;
import org.ktcs.node.work.Host;
import org.ktcs.pacs.peers.PacsService;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.Ports;
import org.ktcs.testsupport.Ran;
import org.ktcs.testsupport.Scanner;

/** A node in this process, with DCMTK as its scanner and its PACS. */
final class Site implements AutoCloseable {
    final Path folder;
    final int pacsPort = Ports.free();
    final List<Rule> rules = new CopyOnWriteArrayList<>();
    final List<String> log = new CopyOnWriteArrayList<>();
    final Map<String, Object> settings = new HashMap<>(Map.of(
            "port",
            0,
            "queue",
            "queue",
            "watch",
            "raw",
            "quietSeconds",
            0.2,
            "retrySeconds",
            0.05,
            "longestRetrySeconds",
            0.2));
    final JobQueue queue;
    private final Engine engine;
    private Node node;
    private Daemon pacs;

    Site(Path folder, Plugin... plugins) {
        this.folder = folder;
        engine = Engine.onClassPath(plugins);
        queue = new JobQueue(new QueueFolder(folder.resolve("queue")));
    }

    void addRule(String input, Map<String, ?> more) {
        Map<String, Object> keys =
                new HashMap<>(Map.of("input", input, "send", "PACS@127.0.0.1:" + pacsPort, "solver", "zero-filled"));
        if (input.equals("series")) {
            keys.put("accel", 2.0);
        }
        keys.putAll(more);
        rules.add(Configs.rule(input, keys));
    }

    void startNode() throws IOException {
        if (node != null) {
            node.close();
        }
        Host host = new Host(
                engine,
                JobOptions.DEFAULT.withThreads(1),
                new PacsService(),
                () -> Rules.of(List.copyOf(rules), Optional.empty()));
        node = Node.start(Configs.settings(folder, settings), host, log::add);
    }

    /** It names files by their UIDs, so an instance that is sent twice is held once. */
    void startPacs() throws IOException {
        pacs = Daemon.listening(
                pacsPort,
                folder.resolve("pacs.log"),
                "storescp",
                "-od",
                Files.createDirectory(folder.resolve("pacs")),
                pacsPort);
    }

    List<Path> delivered() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("pacs"))) {
            return files.toList();
        }
    }

    /** Sends files, and returns how many were acknowledged. */
    int send(List<Path> files, String... options) {
        return Scanner.acknowledged(
                Ran.of(Scanner.sending(node.port(), files, options)).err());
    }

    /** Sends files on an association each. */
    void sendOneByOne(List<Path> files) {
        files.forEach(file -> assertThat(send(List.of(file))).isOne());
    }

    int streamPort() {
        return node.streamPort();
    }

    int port() {
        return node.port();
    }

    JobRecord await(long id, JobState state) throws IOException {
        return await(id, job -> job.state() == state);
    }

    JobRecord await(long id, Predicate<JobRecord> condition) throws IOException {
        AtomicReference<JobRecord> seen = new AtomicReference<>();
        try {
            Daemon.until("job " + id + " is as expected", () -> {
                queue.get(id).filter(condition).ifPresent(seen::set);
                return seen.get() != null;
            });
        } catch (AssertionError e) {
            throw new AssertionError(queue.all() + "\n" + String.join("\n", log), e);
        }
        return seen.get();
    }

    void awaitLog(String words) {
        Daemon.until("the log says " + words, () -> log.stream().anyMatch(line -> line.contains(words)));
    }

    /** Runs {@code ktcs jobs}. */
    Ran jobs(String... words) {
        return run("jobs", words);
    }

    /** Runs {@code ktcs stream} against this node. */
    Ran stream(Path file, String... words) {
        return run(
                "stream",
                Stream.concat(Stream.of(file.toString(), "127.0.0.1:" + streamPort()), Stream.of(words))
                        .toArray(String[]::new));
    }

    private Ran run(String command, String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                folder,
                false,
                false,
                () -> false);
        NodeConfiguration configuration = new NodeConfiguration(
                Configs.of(NodeConfig.class, settings),
                Map.of("ktcs.config.file", folder.resolve("node.cfg").toString()));
        Result result = Commands.of(engine, Optional.empty(), new JobsCommand(configuration), new StreamCommand())
                .run(Stream.concat(Stream.of(command), Stream.of(words)).toList(), console);
        return new Ran(result.exitCode(), out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    @Override
    public void close() throws IOException {
        if (pacs != null) {
            pacs.close();
        }
        if (node != null) {
            node.close();
        }
    }
}
