package org.ktcs.commands.basic;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.ktcs.commands.Text;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Quality;

/** Tells the user how far to trust a reconstruction, and how to look at it. */
final class QualityText {
    private static final String ROW = "%-14s %18s %13s %14s%n";
    // In dB. Smaller differences are within the chance of which samples were held back.
    private static final double TELLING = 1;

    // A residual over this many times the noise reads as a fault, unless it is explained.
    private static final double NOTICEABLE = 1.4;

    private QualityText() {}

    static void print(Assessment series, PrintStream out) {
        if (series.heldOut().isPresent()) {
            printCheck(series, series.heldOut().get(), out);
        }
        if (series.worst().isPresent()) {
            out.println(verdict(series.worst().get(), series.slices().size() > 1));
        }
    }

    static String verdict(Quality worst, boolean ofSeveral) {
        Quality.Residual residual = worst.residual();
        String start = (worst.fits()
                        ? "The images agree with the measured samples"
                        : "The images do NOT fit the measured samples")
                + ": the residual is " + Text.decimal(100 * residual.ofSignal(), 1) + "% of the signal";
        String where = ofSeveral ? " in the worst slice, " + worst.number() + "." : ".";
        if (worst.fits() && residual.overNoise() > NOTICEABLE) {
            return start + where + " This scan's noise is lower still, "
                    + Text.decimal(100 * residual.ofSignal() / residual.overNoise(), 2)
                    + "%, but coil maps are seldom that exact.";
        }
        return Double.isNaN(residual.overNoise())
                ? start + where
                : start + " and " + Text.decimal(residual.overNoise(), 1) + " times the noise" + where;
    }

    private static void printCheck(Assessment series, Quality.HeldOut mean, PrintStream out) {
        out.println(
                "Solved without " + Text.count(mean.count(), mean.unit()) + ", to see how well they are predicted:");
        out.printf(Locale.ROOT, ROW, "", "Held-out SNR (dB)", "Time average", "Noise allows");
        for (Quality slice : series.slices()) {
            slice.heldOut().ifPresent(figures -> printRow("Slice " + slice.number(), figures, out));
        }
        if (series.slices().size() > 1) {
            printRow("Mean of slices", mean, out);
        }
        if (mean.snr() < mean.timeAverageSnr() + TELLING
                && series.outcome().info().shape().frames() > 1) {
            out.println(
                    mean.noiseCeiling() > mean.timeAverageSnr() + 3 * TELLING
                            ? "That does not clearly beat a still image, so do not trust the motion."
                            : "Little in those samples moves by more than the noise, so the check says little of the motion.");
        }
    }

    private static void printRow(String name, Quality.HeldOut figures, PrintStream out) {
        out.printf(
                Locale.ROOT,
                ROW,
                name,
                Text.decimal(figures.snr(), 1),
                Text.decimal(figures.timeAverageSnr(), 1),
                Text.decimal(figures.noiseCeiling(), 1));
    }

    /** The last lines of a run that made no page. */
    static void printNextSteps(Optional<Path> output, JobOptions options, PrintStream out) {
        if (options.lag().isPresent()) {
            output.ifPresent(path -> out.println("To look at the result, " + howToOpen(path)));
            return;
        }
        if (!options.check()) {
            out.println("To test how well the missing samples were filled in, add --check.");
        }
        out.println("To look at the result, add --report FILE.html"
                + output.map(path -> ", or " + howToOpen(path)).orElse("."));
    }

    private static String howToOpen(Path output) {
        String name = Text.oneLine(output.toString());
        if (name.toLowerCase(Locale.ROOT).endsWith(".gif")) {
            return "open it in a browser.";
        }
        boolean plain = name.chars().allMatch(c -> Character.isLetterOrDigit(c) || "/._-".indexOf(c) >= 0);
        return "run: ktcs convert " + (plain ? name : "'" + name.replace("'", "'\\''") + "'") + " -o cine.gif";
    }
}
