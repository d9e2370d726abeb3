package org.ktcs.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ktcs.commands.basic.ConvertCommand;
import org.ktcs.commands.basic.InfoCommand;
import org.ktcs.commands.basic.PluginsCommand;
import org.ktcs.commands.basic.ReconCommand;
import org.ktcs.commands.basic.ScoreCommand;
import org.ktcs.commands.basic.SimulateCommand;
import org.ktcs.commands.basic.UndersampleCommand;
import org.ktcs.engine.Engine;

/** Runs command lines in this JVM, and keeps what the last one printed. */
final class Session {
    private final Commands commands;
    private final Path folder;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    boolean shell;
    boolean terminal;

    Session(Path folder, Optional<Peers> peers, Engine engine, Command... more) {
        this.folder = folder;
        Stream<Command> basic = Stream.of(
                new InfoCommand(),
                new ConvertCommand(),
                new UndersampleCommand(),
                new ReconCommand(),
                new SimulateCommand(),
                new ScoreCommand(),
                new PluginsCommand());
        commands =
                Commands.of(engine, peers, Stream.concat(basic, Stream.of(more)).toArray(Command[]::new));
    }

    Session(Path folder, Commands commands) {
        this.folder = folder;
        this.commands = commands;
    }

    /** Runs a line whose text is split at spaces, and whose other parts are values. */
    Result run(Object... parts) {
        out.reset();
        err.reset();
        List<Object> words = Stream.of(parts)
                .flatMap(part ->
                        part instanceof String text ? Stream.<Object>of((Object[]) text.split(" ")) : Stream.of(part))
                .toList();
        return commands.run(
                words,
                new Console(
                        InputStream.nullInputStream(), print(out), print(err), folder, terminal, shell, () -> false));
    }

    Object succeed(Object... parts) {
        Result result = run(parts);
        assertThat(result.exitCode()).as(err()).isZero();
        return result.value().orElse("");
    }

    private static PrintStream print(ByteArrayOutputStream bytes) {
        return new PrintStream(bytes, true, StandardCharsets.UTF_8);
    }

    String out() {
        return out.toString(StandardCharsets.UTF_8);
    }

    String err() {
        return err.toString(StandardCharsets.UTF_8);
    }
}
