package org.ktcs.shell;

import java.io.PrintStream;
import java.util.Locale;
import java.util.Map;

/** What the shell says of itself. */
final class Help {
    private static final Map<String, String> OWN = Map.of(
            "ktcs", "ktcs COMMAND ...: the same as ktcs:COMMAND.",
            "exit", "exit [CODE]: leave the shell, as Ctrl-D does.",
            "help", "help [COMMAND]: list the commands, or explain one.",
            "source", "source SCRIPT: run a file of commands in this session.",
            "sleep", "sleep SECONDS: wait.",
            "format", "format VALUE: show a value with all its properties.",
            "new", "new CLASS [ARGUMENT]...: make a Java object.");

    private Help() {}

    static boolean explains(String command) {
        return OWN.containsKey(command);
    }

    static void print(String command, PrintStream out) {
        out.println(OWN.get(command));
    }

    static void print(Map<String, String> summaries, PrintStream out) {
        summaries.forEach((name, summary) -> {
            if (!name.equals(ShellCommand.NAME)) {
                out.printf(Locale.ROOT, "%-18s %s%n", KtcsFunctions.SCOPE + ":" + name, summary);
            }
        });
        out.print("""

                The ktcs: may be left out, or typed as 'ktcs '. 'help COMMAND' explains one.
                Values:   cine = simulate INPUT --accel 8      then: convert $cine -o heart.gif
                Files:    cd pwd ls cat head tail grep sort wc less echo
                Control:  each if while until not try throw sleep source gogo:jobs fg bg history exit
                Felix:    lb headers inspect which start stop
                Tab completes, Ctrl-R searches the history, Ctrl-C cancels a job, and Ctrl-D leaves.
                """);
    }
}
