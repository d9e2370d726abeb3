package org.ktcs.commands.runner;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ktcs.commands.Commands;
import org.ktcs.commands.Console;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Peers;
import org.ktcs.commands.Reports;
import org.ktcs.engine.Engine;
import org.ktcs.engine.JobOptions;

/** One run of a command. */
record Call(
        Console console,
        Engine engine,
        Commands commands,
        Registry registry,
        JobOptions options,
        ProgressBar monitor,
        boolean verbose,
        List<Path> pluginFolders,
        List<Path> configFolders)
        implements Invocation {
    @Override
    public PrintStream out() {
        monitor.clear();
        return console.out();
    }

    @Override
    public PrintStream err() {
        monitor.clear();
        return console.err();
    }

    @Override
    public Optional<Peers> peers() {
        return registry.peers();
    }

    @Override
    public Optional<Reports> reports() {
        return registry.reports();
    }

    @Override
    public Invocation aside() {
        Console quiet = new Console(
                console.in(),
                console.err(),
                console.err(),
                console.workingFolder(),
                console.terminal(),
                console.keepsValues(),
                console.cancelled());
        return new Call(quiet, engine, commands, registry, options, monitor, verbose, pluginFolders, configFolders);
    }
}
