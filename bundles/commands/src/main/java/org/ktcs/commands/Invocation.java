package org.ktcs.commands;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ktcs.engine.Engine;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Monitor;
import org.osgi.annotation.versioning.ProviderType;

/** What a running command is given. */
@ProviderType
public interface Invocation {
    /** The streams and the working folder. */
    Console console();

    /** The stream for results. Asking for it clears the progress bar, so ask each time. */
    PrintStream out();

    /** The stream for warnings. Asking for it clears the progress bar, so ask each time. */
    PrintStream err();

    /** The engine. */
    Engine engine();

    /** The commands, for one that runs another. */
    Commands commands();

    /** The default options, with {@code --threads} and {@code --force}. */
    JobOptions options();

    /** Draws progress on a terminal, prints notes, and tells of cancellation. */
    Monitor monitor();

    /** Whether {@code --verbose} was given. */
    boolean verbose();

    /** The folders given as {@code --plugins}, for a command that starts ktcs again. */
    List<Path> pluginFolders();

    /** The folders given as {@code --config}, likewise. */
    List<Path> configFolders();

    /** The PACS client, if its bundle is installed. Asking loads it. */
    Optional<Peers> peers();

    /** The writer of reports, if its bundle is installed. Asking loads it. */
    Optional<Reports> reports();

    /** The same with its results sent to the stream for warnings, for the steps of a command that prints JSON. */
    Invocation aside();
}
