package org.ktcs.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.commands.Text;
import org.ktcs.engine.JobOptions;
import org.ktcs.report.page.Coverage;
import org.ktcs.report.page.Words;

/** The sentences of the page that depend on what was run. */
final class Prose {
    private Prose() {}

    static List<String> facts(Results results) {
        JobOptions options = results.plan().options();
        return List.of(
                results.pictured().info().shape().toString(),
                slices(results.subjects(), results.pictured()),
                Text.count(options.coils(), "simulated coil"),
                options.noise() > 0 ? "noise " + Words.plain(options.noise()) + " of the peak" : "no added noise",
                "seed " + options.seed());
    }

    static String slices(List<Subject> subjects, Subject pictured) {
        return subjects.size() == 1
                ? pictured.toString()
                : "scores are means of " + subjects.size() + " slices; pictures are of " + pictured;
    }

    static String pictureNote(Results results) {
        return results.gallery()
                        .view()
                        .inWords(results.pictured().info().shape().frames())
                + " Scores use every frame in full precision.";
    }

    /** How the simulation is kinder than a scanner. */
    static List<String> limits(Results results) {
        JobOptions options = results.plan().options();
        return List.of(
                results.real()
                        ? "The images are real-valued, and the solvers are told so: each sample also gives its mirror"
                                + " image in k-space. A scanner's images have phase."
                        : "The images are complex, not real-valued as in the paper. Where their phase is simulated, it"
                                + " is smooth and still; flow and fat give a scanner's images a rougher one.",
                options.coils() == 1
                        ? "There is one coil, which sees every pixel alike. A scanner has 8 to 32, whose maps must be"
                                + " estimated. --coils simulates some."
                        : "The " + options.coils() + " coils, in place of the paper's one coil, are simulated, and the"
                                + " solvers are given their true maps. With a scanner the maps must be estimated.",
                results.kinds().stream().map(Prose::limitOf).collect(Collectors.joining(" ")),
                options.noise() > 0
                        ? "The added noise is white, and alike and independent in all coils."
                        : "No noise is added to the samples. --noise adds some.",
                "The truth is itself a reconstruction or a phantom. Its own noise counts as signal, and any smoothing or"
                        + " lossy compression in its past flatters every solver.");
    }

    private static String limitOf(Coverage.Kind kind) {
        return switch (kind) {
            case POINTS ->
                "Point sampling picks single points of k-space, as the paper does. A 2D scanner reads whole"
                        + " lines, which is harder at the same acceleration. --sampling lines simulates that.";
            case LINES ->
                "Whole readout lines are measured, as by a scanner, and not by the paper's point sampling."
                        + " But each frame is taken in an instant, and no jump in k-space causes eddy currents.";
            case TRAJECTORY ->
                "Spokes and arms lie exactly where they should, and each frame is taken in an instant. A"
                        + " scanner adds gradient delays, blur off resonance, and streaks from tissue beyond the images.";
        };
    }

    /** The conditions of the timing, and what the input and the plug-ins had to say. */
    static List<String> notes(Results results) {
        String timing = "Times are of single runs on "
                + Text.count(results.plan().options().threads(), "thread")
                + ". A method's first run is repeated if it takes under " + Words.plain(Runner.WARM_UP_SECONDS)
                + " s, so that Java has compiled it.";
        return Stream.concat(Stream.of(timing), Words.lines(results.notes()).stream())
                .toList();
    }
}
