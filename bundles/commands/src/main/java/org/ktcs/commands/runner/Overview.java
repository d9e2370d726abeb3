package org.ktcs.commands.runner;

import java.io.PrintStream;
import java.util.Locale;
import java.util.Map;
import org.ktcs.api.algorithm.SamplingStrategy;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.io.Provenance;
import org.ktcs.engine.Engine;

/** The help of {@code ktcs} itself. */
final class Overview {
    private Overview() {}

    static void print(Engine engine, Map<String, String> summaries, PrintStream out) {
        out.println("Usage: ktcs COMMAND [OPTIONS]");
        out.println("Dynamic MRI from a small part of k-space. " + Provenance.NOTICE + ".");
        out.println();
        out.println("Commands:");
        summaries.forEach((name, summary) -> out.printf(Locale.ROOT, "  %-12s %s%n", name, summary));
        out.println();
        out.println("Solvers:   " + String.join(", ", engine.plugins().names(Solver.class)));
        out.println("Sampling:  " + String.join(", ", engine.plugins().names(SamplingStrategy.class)));
        out.println();
        out.println("'ktcs COMMAND --help' gives a command's options and an example.");
        out.println(
                "'ktcs plugins' lists every plug-in, and 'ktcs --version' gives the version. Start with 'ktcs demo'.");
    }
}
