package org.ktcs.shell;

import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.apache.felix.gogo.jline.Builtin;
import org.apache.felix.gogo.jline.Converters;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.gogo.jline.Shell;
import org.apache.felix.gogo.runtime.CommandProcessorImpl;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Job;
import org.apache.felix.service.command.Process;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.commands.Invocation;
import org.osgi.framework.BundleContext;

/** A session with all its commands, and what it takes to cancel or end it. */
final class Workbench implements AutoCloseable {
    private static final String GOGO = "gogo";
    private static final List<String> POSIX =
            List.of("cat", "cd", "clear", "date", "echo", "grep", "head", "less", "ls", "pwd", "sort", "tail", "wc");
    private static final List<String> PROCEDURAL =
            List.of("break", "continue", "each", "if", "not", "throw", "try", "until", "while");
    private static final List<String> BUILT_IN = List.of("bg", "fg", "format", "history", "jobs", "new", "set", "type");

    private final Invocation call;
    private final Session session;
    private final KtcsFunctions functions;
    private volatile boolean cancelled;
    private volatile OptionalInt exitCode = OptionalInt.empty();

    Workbench(
            CommandProcessorImpl processor, BundleContext context, Invocation call, Terminal terminal, InputStream in) {
        this.call = call;
        this.session = new Session(processor, in, call.out(), call.err());
        this.functions = new KtcsFunctions(processor, call);
        session.put(Shell.VAR_TERMINAL, terminal);
        session.put(Shell.VAR_PROCESSOR, processor);
        session.put(Shell.VAR_SCOPE, KtcsFunctions.SCOPE + ":" + GOGO + ":*");
        if (terminal.getType().startsWith(Terminal.TYPE_DUMB)) {
            session.put("LS_COLORS", " ");
            session.put("GREP_COLORS", " ");
        }
        processor.addConverter(new Converters(context.getBundle(0).getBundleContext()));
        add(processor, new Posix(processor), POSIX);
        add(processor, new Procedural(), PROCEDURAL);
        add(processor, new Builtin(), BUILT_IN);
        processor.addCommand(KtcsFunctions.SCOPE, (Function) this::help, "help");
        processor.addCommand(KtcsFunctions.SCOPE, (Function) this::ktcs, KtcsFunctions.SCOPE);
        processor.addCommand(KtcsFunctions.SCOPE, (Function) this::exit, "exit");
        processor.addCommand(KtcsFunctions.SCOPE, (Function) this::source, "source");
        processor.addCommand(KtcsFunctions.SCOPE, (Function) Workbench::sleep, "sleep");
    }

    private static void add(CommandProcessorImpl processor, Object target, List<String> names) {
        names.forEach(name -> processor.addCommand(GOGO, target, name));
    }

    /** Runs a line as it would be typed outside the shell, such as {@code ktcs info cine}. */
    private @Nullable Object ktcs(CommandSession current, List<Object> words) {
        if (words.isEmpty() || ShellCommand.NAME.equals(String.valueOf(words.get(0)))) {
            throw new InputException("this is the shell of ktcs already; 'help' lists the commands");
        }
        return functions.run(current, String.valueOf(words.get(0)), words.subList(1, words.size()));
    }

    Session session() {
        return session;
    }

    KtcsFunctions functions() {
        return functions;
    }

    PrintStream out() {
        return call.out();
    }

    PrintStream err() {
        return call.err();
    }

    boolean verbose() {
        return call.verbose();
    }

    /** Every command, with and without its scope. */
    Set<String> commandNames() {
        Set<String> names = new TreeSet<>();
        for (String scoped : Shell.getCommands(session)) {
            names.add(scoped);
            names.add(scoped.substring(scoped.indexOf(':') + 1));
        }
        return names;
    }

    /** Cancels the job in the foreground, as Ctrl-C does. */
    void cancel() {
        cancelled = true;
        Job job = session.foregroundJob();
        if (job != null) {
            job.interrupt();
        }
    }

    /** Whether there has been a {@link #cancel} since the last call. */
    boolean takeCancellation() {
        boolean was = cancelled;
        cancelled = false;
        return was;
    }

    /** Cancels the job in the foreground, and runs no other. */
    void end() {
        exitCode = OptionalInt.of(Failure.CANCELLED);
        cancel();
    }

    /** The code to leave with, once the session is to end. */
    OptionalInt exitCode() {
        return exitCode;
    }

    @Override
    public void close() {
        try {
            functions.cancelAll();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            session.close();
        }
    }

    private @Nullable Object exit(CommandSession caller, List<Object> arguments) {
        String code = arguments.isEmpty() ? "0" : String.valueOf(arguments.get(0));
        if (!code.matches("[0-9]{1,3}") || Integer.parseInt(code) > 255) {
            throw new InputException("exit takes a code from 0 to 255, not '" + code + "'");
        }
        exitCode = OptionalInt.of(Integer.parseInt(code));
        throw new Failure(Integer.parseInt(code));
    }

    // Gogo's own takes only whole seconds, and prints an exception at Ctrl-C.
    private static @Nullable Object sleep(CommandSession caller, List<Object> arguments) throws InterruptedException {
        String seconds = arguments.size() == 1 ? String.valueOf(arguments.get(0)) : "";
        if (!seconds.matches("[0-9]+(\\.[0-9]+)?")) {
            throw new InputException("sleep takes a number of seconds, such as 2 or 0.5");
        }
        Thread.sleep(Math.round(1000 * Double.parseDouble(seconds)));
        return null;
    }

    private @Nullable Object source(CommandSession caller, List<Object> arguments) {
        if (arguments.size() != 1) {
            throw new InputException("source takes the name of one script");
        }
        Path file = session.currentDir().resolve(String.valueOf(arguments.get(0)));
        int code = new Script(this, file.toString()).run(Script.text(file).lines());
        if (code != 0 || exitCode.isPresent()) {
            throw new Failure(code);
        }
        return null;
    }

    private @Nullable Object help(CommandSession caller, List<Object> arguments) throws Exception {
        if (arguments.isEmpty()) {
            Help.print(call.commands().summaries(), Process.Utils.current().out());
            return null;
        }
        String name = String.valueOf(arguments.get(0));
        String scoped = Shell.resolve(session, name);
        String bare = name.substring(name.indexOf(':') + 1);
        if (Help.explains(bare)) {
            Help.print(bare, Process.Utils.current().out());
            return null;
        }
        if (scoped.startsWith(GOGO + ":") && session.get(scoped) instanceof Function command) {
            return command.execute(session, new ArrayList<>(List.of("--help")));
        }
        if (scoped.startsWith("felix:") && session.get("felix:help") instanceof Function felixHelp) {
            return felixHelp.execute(session, new ArrayList<>(List.of(scoped)));
        }
        List<Object> words = new ArrayList<>(arguments.subList(1, arguments.size()));
        words.add("--help");
        return functions.run(session, bare, words);
    }
}
