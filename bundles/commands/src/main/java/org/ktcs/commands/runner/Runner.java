package org.ktcs.commands.runner;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.ktcs.api.InputException;
import org.ktcs.commands.Action;
import org.ktcs.commands.CommandFailure;
import org.ktcs.commands.Commands;
import org.ktcs.commands.Console;
import org.ktcs.commands.PluginNames;
import org.ktcs.commands.Result;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Input;
import org.ktcs.engine.PluginCatalogue;
import org.ktcs.engine.Suggestions;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Runs command lines. It loads only the command that is named. */
public class Runner implements Commands {
    private final Engine engine;
    private final Registry registry;

    /** Runs a registry's commands on an engine. */
    public Runner(Engine engine, Registry registry) {
        this.engine = engine;
        this.registry = registry;
    }

    @Override
    public Result run(List<?> arguments, Console console) {
        ProgressBar bar = new ProgressBar(console);
        boolean verbose = false;
        try {
            Arguments line = new Arguments(arguments, console.workingFolder());
            verbose = CommonOptions.isVerbose(line.words());
            return dispatch(line, console, bar, verbose);
        } catch (IOException
                | InterruptedException
                | RuntimeException
                | LinkageError
                | VirtualMachineError
                | AssertionError failure) {
            Ending ending =
                    bar.isCancelled() && !(failure instanceof CommandFailure) ? Ending.CANCELLED : Ending.of(failure);
            if (!ending.line().isEmpty()) {
                bar.note(ending.line());
            }
            if (verbose) {
                failure.printStackTrace(console.err());
            }
            return new Result(ending.exitCode(), Optional.empty());
        } finally {
            bar.clear();
            console.out().flush();
            console.err().flush();
        }
    }

    private Result dispatch(Arguments line, Console console, ProgressBar bar, boolean verbose)
            throws IOException, InterruptedException {
        if (line.command().isEmpty()) {
            return withoutCommand(line.words(), console);
        }
        if (line.command().equals("help")) {
            List<String> words = new ArrayList<>(line.words());
            words.add("--help");
            return run(words, console);
        }
        Optional<Registry.Found> found = registry.find(line.command());
        if (found.isEmpty()) {
            throw Suggestions.unknown("command", line.command(), summaries().keySet());
        }
        ParseResult parsed = parser(line, found.get()).parseArgs(line.words().toArray(new String[0]));
        ParseResult last = parsed;
        while (last.hasSubcommand()) {
            last = last.subcommand();
        }
        boolean helpWanted = line.words().contains("--help") || last.isUsageHelpRequested();
        if (helpWanted) {
            last.commandSpec().commandLine().usage(console.out(), CommandLine.Help.Ansi.OFF);
            return new Result(Result.OK, Optional.empty());
        }
        if (!(last.commandSpec().userObject() instanceof Action action)) {
            throw new InputException(line.command() + " needs one of "
                    + String.join(", ", last.commandSpec().subcommands().keySet()));
        }
        if (console.keepsValues()) {
            requireLoaded(parsed, CommonOptions.PLUGINS, "ktcs.plugins");
            requireLoaded(parsed, CommonOptions.CONFIG, "ktcs.config");
        }
        Call call = new Call(
                console,
                engine,
                this,
                registry,
                CommonOptions.jobOptions(parsed),
                bar,
                verbose,
                CommonOptions.givenFolders(parsed, CommonOptions.PLUGINS),
                CommonOptions.givenFolders(parsed, CommonOptions.CONFIG));
        return new Result(Result.OK, Optional.ofNullable(action.run(call)));
    }

    // Only the launcher loads such folders, and lists them in a property. A command in a shell comes too late.
    private static void requireLoaded(ParseResult parsed, String option, String property) {
        List<String> loaded = List.of(System.getProperty(property, "").split(File.pathSeparator, -1));
        for (Path folder : CommonOptions.givenFolders(parsed, option)) {
            if (!loaded.contains(folder.toAbsolutePath().normalize().toString())) {
                throw new InputException(
                        option + " " + folder + ": this shell did not load it; give it to 'ktcs shell'");
            }
        }
    }

    private Result withoutCommand(List<String> words, Console console) {
        if (words.contains("--version") || words.contains("-V")) {
            console.out().println("ktcs " + engine.version());
            return new Result(Result.OK, Optional.of(engine.version()));
        }
        if (words.contains("--help") || words.contains("-h")) {
            Overview.print(engine, summaries(), console.out());
            return new Result(Result.OK, Optional.empty());
        }
        if (!words.isEmpty()) {
            throw new InputException("no command in '" + String.join(" ", words) + "'; see 'ktcs --help'");
        }
        Overview.print(engine, summaries(), console.err());
        return new Result(Result.BAD_INPUT, Optional.empty());
    }

    private CommandLine parser(Arguments line, Registry.Found found) {
        CommandLine parser = new CommandLine(found.command().newAction(), new Factory(engine.plugins()));
        CommandSpec spec = parser.getCommandSpec().name("ktcs " + line.command());
        spec.usageMessage().header(found.summary());
        CommonOptions.addTo(spec);
        HelpPage.layOut(spec);
        return parser.registerConverter(Path.class, line.paths())
                .registerConverter(Input.class, line)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true);
    }

    @Override
    public SortedMap<String, String> summaries() {
        return registry.summaries();
    }

    @Override
    public Optional<CommandSpec> spec(String name) {
        return registry.find(name)
                .map(found ->
                        parser(new Arguments(List.of(name), Path.of("")), found).getCommandSpec());
    }

    // Hands the catalogue to the lists of plug-ins' names.
    private record Factory(PluginCatalogue catalogue) implements CommandLine.IFactory {
        @Override
        public <K> K create(Class<K> type) throws Exception {
            if (PluginNames.class.isAssignableFrom(type) || type == PluginNames.All.class) {
                return type.getConstructor(PluginCatalogue.class).newInstance(catalogue);
            }
            return CommandLine.defaultFactory().create(type);
        }
    }
}
