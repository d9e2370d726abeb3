package org.ktcs.shell;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.felix.gogo.runtime.CommandProcessorImpl;
import org.apache.felix.service.command.CommandProcessor;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.jspecify.annotations.Nullable;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandFailure;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Usage;
import org.ktcs.engine.osgi.OnDemand;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ktcs shell}. */
@Component(service = Command.class)
@CommandInfo(name = ShellCommand.NAME, summary = "Work in the Felix shell, or run a script of its commands.")
public final class ShellCommand implements Command {
    static final String NAME = "shell";

    private final BundleContext context;
    private final CommandProcessorImpl processor;

    /** Called by Declarative Services. */
    @Activate
    public ShellCommand(BundleContext context, @Reference CommandProcessor processor) {
        this.context = context;
        this.processor = (CommandProcessorImpl) processor;
    }

    @Override
    public Action newAction() {
        return new Run();
    }

    @Usage(
            examples = {"ktcs shell", "ktcs shell study.gosh cine/ results/"},
            ignores = {"--force", "--threads"})
    private final class Run implements Action {
        @Parameters(
                index = "0",
                arity = "0..1",
                paramLabel = "SCRIPT",
                description = "A file of commands. Without it, they are read from standard input.")
        private @Nullable Path script;

        @Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "The script's $$1, $$2 and so on.")
        private List<String> arguments = new ArrayList<>();

        @Option(
                names = "--complete",
                hidden = true,
                description = "Read a command line from standard input, a word a line, and complete its last word.")
        private boolean complete;

        @Override
        public @Nullable Object run(Invocation call) throws IOException, InterruptedException {
            BufferedReader input =
                    new BufferedReader(new InputStreamReader(call.console().in(), StandardCharsets.UTF_8));
            if (complete) {
                new Completions(call.commands(), call.engine())
                        .of(input.lines().toList())
                        .forEach(call.out()::println);
                return null;
            }
            Optional<String> text = script == null ? Optional.empty() : Optional.of(Script.text(script));
            // Here every bundle runs, so that lb shows the whole product.
            new OnDemand(context).find("(objectClass=*)");
            Optional<Terminal> keyboard = text.isPresent() ? Optional.empty() : systemTerminal();
            int exitCode;
            if (keyboard.isPresent()) {
                try (Terminal terminal = keyboard.get();
                        Workbench bench = new Workbench(processor, context, call, terminal, terminal.input())) {
                    exitCode = await(bench, new Prompt(bench, terminal, context, call)::run);
                }
            } else {
                InputStream none = InputStream.nullInputStream();
                try (Terminal terminal = new DumbTerminal(none, call.out());
                        Workbench bench = new Workbench(
                                processor,
                                context,
                                call,
                                terminal,
                                text.isPresent() ? call.console().in() : none)) {
                    bench.session().put("args", arguments);
                    Script lines = new Script(bench, Objects.toString(script, "standard input"));
                    exitCode = await(
                            bench, () -> lines.run(text.isPresent() ? text.get().lines() : input.lines()));
                }
            }
            if (exitCode != 0) {
                throw new CommandFailure(exitCode, "");
            }
            return null;
        }
    }

    private static Optional<Terminal> systemTerminal() throws IOException {
        if (Optional.ofNullable(System.console()).isEmpty()) {
            return Optional.empty();
        }
        Terminal terminal = TerminalBuilder.builder()
                .name("ktcs")
                .system(true)
                .jna(false)
                .jansi(false)
                .dumb(true)
                .encoding(StandardCharsets.UTF_8)
                .nativeSignals(true)
                .signalHandler(Terminal.SignalHandler.SIG_IGN)
                .build();
        return Optional.of(terminal);
    }

    // Reading input cannot be interrupted, so it happens on another thread than the one that a signal interrupts.
    private static int await(Workbench bench, Callable<Integer> loop) throws InterruptedException {
        FutureTask<Integer> task = new FutureTask<>(loop);
        Thread thread = new Thread(task, "ktcs-shell");
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get();
        } catch (InterruptedException e) {
            bench.end();
            throw new CommandFailure(Failure.CANCELLED, "");
        } catch (ExecutionException e) {
            throw new IllegalStateException("the shell failed: " + e.getCause(), e);
        }
    }
}
