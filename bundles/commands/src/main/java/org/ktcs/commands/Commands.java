package org.ktcs.commands;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.ktcs.commands.runner.ListedRegistry;
import org.ktcs.commands.runner.Runner;
import org.ktcs.engine.Engine;
import org.osgi.annotation.versioning.ProviderType;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The entry point of the command line, as a service.
 *
 * <p>A launcher, which cannot see this package, takes the {@code java.util.function.ToIntFunction<String[]>} service
 * with the property {@code ktcs.main=true} instead. That runs on the process's own streams and returns the exit code.
 * Interrupting the calling thread cancels the command.
 */
@ProviderType
public interface Commands {
    /** Runs the given commands without OSGi, as a test does. */
    static Commands of(Engine engine, Optional<Peers> peers, Command... commands) {
        return new Runner(engine, new ListedRegistry(List.of(commands), peers, Optional.empty()));
    }

    /** The same with a writer of reports, and without a PACS client. */
    static Commands of(Engine engine, Reports reports, Command... commands) {
        return new Runner(engine, new ListedRegistry(List.of(commands), Optional.empty(), Optional.of(reports)));
    }

    /**
     * Runs a command line, and prints any error.
     *
     * @param arguments the command's name and what follows. Where it takes an INPUT, that may be another command's
     *     value, an {@code ImageSeries} or a {@code Cine}; anything else counts as its text.
     */
    Result run(List<?> arguments, Console console);

    /** The installed commands' summaries, by name. */
    SortedMap<String, String> summaries();

    /** A command's options and subcommands, for completion. Options that name plug-ins have candidates. */
    Optional<CommandSpec> spec(String name);
}
