package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.samples.HeartPhantom;
import org.ktcs.testsupport.BartArray;

/** Whether a solver smooths the wall's motion. With {@code -DeverySolver} it prints the table of docs/baselines.md. */
class WallMotionTest {
    private static final Shape ONE_BEAT = new Shape(20, 256, 256);
    private static final int DIASTOLE = 0;
    private static final int SYSTOLE = 7;
    private static final List<String> METHODS = List.of(
            "kt-cslds",
            "kt-cslds --set motion-priors=none",
            "kt-cslds --preset best",
            "kt-cslds --preset paper",
            "kt-sparse",
            "l+s",
            "master",
            "zero-filled");

    @TempDir
    static Path folder;

    private static double[] truth = {};

    @BeforeAll
    static void writeThePhantom() throws IOException {
        Cine cine = HeartPhantom.series(ONE_BEAT, 1).read(0);
        float[] values = new float[2 * ONE_BEAT.frames() * ONE_BEAT.pixels()];
        int columns = ONE_BEAT.columns();
        for (int i = 0; i < values.length / 2; i++) {
            values[2 * i] = cine.frame(i / ONE_BEAT.pixels()).re()[i % ONE_BEAT.pixels() / columns][i % columns];
        }
        int[] dimensions = {columns, ONE_BEAT.rows(), 1, 1, 1, 1, 1, 1, 1, 1, ONE_BEAT.frames()};
        BartArray phantom = new BartArray(dimensions, values);
        phantom.write(folder.resolve("phantom"));
        truth = phantom.magnitudes();
    }

    @Test
    void theRuleFindsTheAreaOfADiscAndLeavesOutWhatLiesBeyondTheWall() {
        Cavity cavity = new Cavity(disc(27));
        for (double radius : new double[] {17.3, 17.6, 27}) {
            assertThat(cavity.area(disc(radius)) / (Math.PI * radius * radius)).isCloseTo(1, within(0.005));
        }
    }

    @Test
    void theDefaultKeepsTheWallsMotion() throws IOException {
        Errors frozen = Errors.of(timeAverage());
        if (Boolean.getBoolean("everySolver")) {
            printTheTable(frozen);
        }
        Errors ours = simulate("kt-cslds", 1).get(0);
        // The provenance names a prior only if it ran.
        assertThat(folder.resolve("1.hdr")).content().contains("plugin.prior.motion=");
        assertThat(Math.abs(ours.diastole())).isLessThan(3).isLessThan(Math.abs(frozen.diastole()) / 5);
        assertThat(Math.abs(ours.systole())).isLessThan(5).isLessThan(Math.abs(frozen.systole()) / 5);
        assertThat(Math.abs(ours.change())).isLessThan(3);
    }

    private static void printTheTable(Errors frozen) throws IOException {
        Areas areas = Areas.of(truth);
        System.out.println("The truth: " + areas + ", a change of " + areas.change());
        for (String method : METHODS) {
            printRow("`" + method + "`", simulate(method, 3));
        }
        printRow("The time average", List.of(frozen));
    }

    private static void printRow(String name, List<Errors> runs) {
        StringBuilder row = new StringBuilder("| " + name + " |");
        Stream.<ToDoubleFunction<Errors>>of(Errors::diastole, Errors::systole, Errors::change)
                .map(error -> runs.stream().mapToDouble(error).summaryStatistics())
                .forEach(all -> row.append(String.format(
                        Locale.ROOT, " %+.1f (%+.1f to %+.1f) |", all.getAverage(), all.getMin(), all.getMax())));
        System.out.println(row);
    }

    private static List<Errors> simulate(String method, int seeds) throws IOException {
        String scan = "simulate phantom.cfl --accel 20 --sampling lines --coils 8 --noise 0.005 --force";
        Ktcs.in(folder)
                .shell(IntStream.rangeClosed(1, seeds)
                        .mapToObj(seed -> scan + " --seed " + seed + " -o " + seed + ".cfl --solver " + method)
                        .toArray(String[]::new))
                .succeeded();
        List<Errors> runs = new ArrayList<>();
        for (int seed = 1; seed <= seeds; seed++) {
            runs.add(Errors.of(
                    BartArray.read(folder.resolve(Integer.toString(seed))).magnitudes()));
        }
        return runs;
    }

    private static double[] timeAverage() {
        int pixels = ONE_BEAT.pixels();
        double[] mean = new double[pixels];
        for (int i = 0; i < truth.length; i++) {
            mean[i % pixels] += truth[i] / ONE_BEAT.frames();
        }
        return IntStream.range(0, truth.length)
                .mapToDouble(i -> mean[i % pixels])
                .toArray();
    }

    /** Blood inside the radius, then muscle, and from 34 mm on something as bright as blood. */
    private static double[] disc(double radius) {
        int size = ONE_BEAT.columns();
        double pixel = Cavity.FIELD_OF_VIEW / size;
        double middle = (size - 1) / 2.0;
        return IntStream.range(0, ONE_BEAT.pixels())
                .mapToDouble(i -> Math.hypot(
                        (i % size - middle) * pixel - Cavity.CENTRE_X,
                        (Math.floorDiv(i, size) - middle) * pixel - Cavity.CENTRE_Y))
                .map(distance -> distance > 34 ? 0.9 : 0.6 + 0.3 * Math.tanh(radius - distance))
                .toArray();
    }

    private record Areas(double diastole, double systole) {
        static Areas of(double[] video) {
            Cavity cavity = new Cavity(frame(truth, DIASTOLE));
            return new Areas(cavity.area(frame(video, DIASTOLE)), cavity.area(frame(video, SYSTOLE)));
        }

        private static double[] frame(double[] video, int t) {
            return Arrays.copyOfRange(video, t * ONE_BEAT.pixels(), (t + 1) * ONE_BEAT.pixels());
        }

        /** The fractional area change, in percent. */
        double change() {
            return 100 * (1 - systole / diastole);
        }
    }

    /** Those of the two areas in percent, and that of the fractional area change in points. */
    private record Errors(double diastole, double systole, double change) {
        static Errors of(double[] video) {
            Areas right = Areas.of(truth);
            Areas found = Areas.of(video);
            return new Errors(
                    100 * (found.diastole() / right.diastole() - 1),
                    100 * (found.systole() / right.systole() - 1),
                    found.change() - right.change());
        }
    }
}
