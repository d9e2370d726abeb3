package org.ktcs.commands.basic;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.Provenance;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Text;
import org.ktcs.engine.Outcome;
import org.ktcs.engine.Score;
import org.ktcs.engine.SliceOutcome;

/** Tells the user what became of a series. */
final class Summary {
    private static final String ROW = "%-14s %9s %16s %7s%n";
    private static final String SLICE_ROW = "%5s %9s %16s %7s %6s %14s%n";

    private Summary() {}

    /** What a shell variable receives: the outcome, or a list of them for several series. */
    static Object value(List<Outcome> outcomes) {
        return outcomes.size() == 1 ? outcomes.get(0) : outcomes;
    }

    static Object printAll(List<Outcome> outcomes, Invocation call) {
        for (Outcome outcome : outcomes) {
            print(outcome, true, call);
        }
        return value(outcomes);
    }

    static void print(Outcome outcome, boolean namesOutput, Invocation call) {
        PrintStream out = call.out();
        Provenance made = outcome.info().provenance().orElseThrow();
        String solver =
                outcome.slices().isEmpty() ? "" : made.get(Provenance.SOLVER).orElse("");
        if (outcome.score().isPresent()) {
            printScores(outcome, solver, out);
        }
        // Without scores, the order and the rank would pass for a measure of quality.
        if (outcome.score().isPresent() || call.verbose()) {
            printFit(outcome.slices(), out);
        }
        if (call.verbose()) {
            call.err().print(made.toText());
            for (SliceOutcome slice : outcome.slices()) {
                slice.fit().ifPresent(fit -> printTransition(slice.number(), fit.transition(), call.err()));
            }
        }
        StringBuilder line = new StringBuilder();
        line.append(
                        namesOutput && outcome.output().isPresent()
                                ? "Wrote " + outcome.output().get() + ": "
                                : "Made ")
                .append(outcome);
        if (Double.isFinite(outcome.acceleration())) {
            line.append(", ").append(Text.decimal(outcome.acceleration(), 1)).append("x");
        }
        line.append(solver.isEmpty() ? "" : ", " + solver + " in " + Text.decimal(outcome.seconds(), 1) + " s");
        out.println(line);
    }

    private static void printScores(Outcome outcome, String solver, PrintStream out) {
        if (outcome.slices().size() > 1) {
            out.printf(
                    Locale.ROOT, SLICE_ROW, "Slice", "SNR (dB)", "Motion SNR (dB)", "SSIM", "Order", "Observability");
            for (SliceOutcome slice : outcome.slices()) {
                Score score = slice.score().orElseThrow();
                out.printf(
                        Locale.ROOT,
                        SLICE_ROW,
                        slice.number(),
                        Text.decimal(score.snr(), 2),
                        Text.decimal(score.motionSnr(), 2),
                        Text.decimal(score.ssim(), 3),
                        slice.fit().map(fit -> Integer.toString(fit.order())).orElse("-"),
                        slice.fit()
                                .map(fit -> Integer.toString(fit.observabilityRank()))
                                .orElse("-"));
            }
            out.println();
        }
        out.printf(
                Locale.ROOT,
                ROW,
                outcome.slices().size() > 1 ? "Mean of slices" : "",
                "SNR (dB)",
                "Motion SNR (dB)",
                "SSIM");
        printScore(solver, outcome.score().orElseThrow(), out);
        printScore("zero filling", outcome.baselines().orElseThrow().zeroFilled(), out);
        printScore("time average", outcome.baselines().orElseThrow().timeAverage(), out);
        if (!outcome.info().provenance().orElseThrow().get("coils").orElse("1").equals("1")) {
            out.println("The coils are simulated, and the solver was given their true maps.");
        }
        if (outcome.info().provenance().orElseThrow().get("sampled").orElse("").equals("points")) {
            out.println(
                    "The samples are single points, which no 2D scanner can measure, so the scores flatter; --sampling lines --coils 8 is nearer to a real scan.");
        }
    }

    /** A row for each slice, and the mean of several. */
    static void printScores(List<Score> slices, PrintStream out) {
        out.printf(Locale.ROOT, ROW, "", "SNR (dB)", "Motion SNR (dB)", "SSIM");
        for (int i = 0; i < slices.size(); i++) {
            printScore("Slice " + (i + 1), slices.get(i), out);
        }
        if (slices.size() > 1) {
            printScore("Mean of slices", Score.mean(slices), out);
        }
    }

    private static void printScore(String method, Score score, PrintStream out) {
        out.printf(
                Locale.ROOT,
                ROW,
                method,
                Text.decimal(score.snr(), 2),
                Text.decimal(score.motionSnr(), 2),
                Text.decimal(score.ssim(), 3));
    }

    private static void printFit(List<SliceOutcome> slices, PrintStream out) {
        for (SliceOutcome slice : slices) {
            boolean inTable = slices.size() > 1 && slice.score().isPresent();
            if (slice.fit().isPresent() && !inTable) {
                out.println((slices.size() > 1 ? "Slice " + slice.number() + ": fitted" : "Fitted")
                        + " a dynamical system of order " + slice.fit().get().order() + ", observability rank "
                        + slice.fit().get().observabilityRank());
            }
        }
    }

    private static void printTransition(int slice, ComplexMatrix transition, PrintStream out) {
        out.println("Transition matrix A of slice " + slice + ", " + transition + ", in x(t + 1) = A x(t):");
        boolean complex = false;
        for (float[] row : transition.im()) {
            for (float value : row) {
                complex |= value != 0;
            }
        }
        for (int row = 0; row < transition.rows(); row++) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < transition.columns(); column++) {
                line.append(String.format(Locale.ROOT, " %10.3e", transition.re()[row][column]));
                if (complex) {
                    line.append(String.format(Locale.ROOT, "%+.3ei", transition.im()[row][column]));
                }
            }
            out.println(line);
        }
    }
}
