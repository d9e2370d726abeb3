package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the samples say of the spokes' angles. A spoke is the transform of a projection, and the centre of that
 * projection's power goes round smoothly with the angle, mostly as its first harmonic. The centre shows in the imaginary
 * part of the sum of s[i + 1] conj(s[i]), which neither a shift along the spoke nor its own phase changes. Mirrored
 * angles fit equally well.
 */
final class SpokeEvidence {
    private static final int MOST_SPOKES = 1024;
    private static final int HARMONICS = 5;
    private static final int LEAST_SPOKES = 3 * (2 * HARMONICS + 1);
    private static final int SPOKES_PER_GROUP = 16;

    // The parts of the centres' power that the right angles leave to motion and noise, and to other harmonics.
    private static final double MOST_UNEXPLAINED = 0.05;
    private static final double MOST_BEYOND_FIRST = 0.7;
    // Where a few angles repeat, any step fits them, but only the right one does so with the first harmonic.
    private static final double WEIGHT_OF_FIRST = 0.03;

    // A step is only nearly right if so many degrees more or less, over all spokes, leave less than a part of its
    // misfit.
    private static final double DRIFT = 8;
    private static final double LEFT_BY_DRIFT = 0.95;
    // So is a scheme whose groups of spokes are turned by more degrees than this, if that explains a part of it.
    private static final double MOST_TURN = 2;
    private static final double EXPLAINED_BY_TURNS = 0.3;

    private final List<Acquisition> spokes;
    private final double[][] centres;
    private final int groupLength;

    /** The parts of the centres' power that all harmonics of some angles, and the first alone, leave unexplained. */
    record Fit(double unexplained, double beyondFirst) {
        boolean isPlausible() {
            return unexplained < MOST_UNEXPLAINED && beyondFirst < MOST_BEYOND_FIRST;
        }

        /** Whether the first harmonic is so strong that no multiple of the step can have been taken for it. */
        boolean isUnmistakable() {
            return beyondFirst < MOST_BEYOND_FIRST / 2;
        }

        double misfit() {
            return unexplained + WEIGHT_OF_FIRST * beyondFirst;
        }
    }

    /** Reads the first spokes of one slice. */
    SpokeEvidence(List<Acquisition> slice, Measurement.Samples samples) {
        spokes = slice.subList(0, Math.min(slice.size(), MOST_SPOKES));
        int frame = firstFrame(spokes);
        groupLength = frame > 2 && frame <= spokes.size() / 2 ? frame : SPOKES_PER_GROUP;
        centres = new double[spokes.get(0).channels()][spokes.size()];
        for (int n = 0; n < spokes.size(); n++) {
            Acquisition.Readout readout = spokes.get(n).readout();
            float[] s = samples.of(spokes.get(n));
            double power = Double.MIN_NORMAL;
            for (int coil = 0; coil < centres.length; coil++) {
                int start = coil * readout.samples() + readout.discardPre();
                for (int i = 2 * start; i < 2 * (start + readout.kept() - 1); i += 2) {
                    centres[coil][n] += (double) s[i + 3] * s[i] - (double) s[i + 2] * s[i + 1];
                    power += (double) s[i] * s[i] + (double) s[i + 1] * s[i + 1];
                }
            }
            for (double[] coil : centres) {
                coil[n] /= spokes.get(n).is(Acquisition.Flag.REVERSE) ? -power : power;
            }
        }
    }

    Fit of(ToDoubleFunction<Acquisition> degrees) {
        return spokes.size() < LEAST_SPOKES ? new Fit(1, 1) : fit(radians(degrees, 0));
    }

    /** Whether some angles fit, and no slight change of them fits better. */
    boolean confirms(ToDoubleFunction<Acquisition> degrees) {
        Fit fit = of(degrees);
        double drifted = Math.min(
                fit(radians(degrees, DRIFT)).unexplained(),
                fit(radians(degrees, -DRIFT)).unexplained());
        double byTurns = explainedByTurns(radians(degrees, 0));
        boolean turned =
                byTurns > EXPLAINED_BY_TURNS * fit.unexplained() && Math.toDegrees(Math.sqrt(byTurns)) > MOST_TURN;
        return fit.isPlausible() && drifted > LEFT_BY_DRIFT * fit.unexplained() && !turned;
    }

    private double[] radians(ToDoubleFunction<Acquisition> degrees, double drift) {
        return IntStream.range(0, spokes.size())
                .mapToDouble(n -> Math.toRadians(degrees.applyAsDouble(spokes.get(n)) + drift * n / spokes.size()))
                .toArray();
    }

    private Fit fit(double[] angles) {
        List<double[]> basis = harmonics(angles);
        double beyondFirst = 0;
        double unexplained = 0;
        for (double[] coil : centres) {
            double[] rest = without(coil, basis.subList(0, 2));
            beyondFirst += dot(rest, rest);
            rest = without(rest, basis.subList(2, basis.size()));
            unexplained += dot(rest, rest);
        }
        return new Fit(unexplained / power(), beyondFirst / power());
    }

    private double power() {
        return Stream.of(centres).mapToDouble(coil -> dot(coil, coil)).sum();
    }

    /** The part of the power that turning each group of spokes would explain besides: the turns' mean square. */
    private double explainedByTurns(double[] angles) {
        List<double[]> basis = harmonics(angles);
        int groups = Math.max(1, spokes.size() / groupLength);
        double[] along = new double[groups];
        double[] slopePower = new double[groups];
        for (double[] coil : centres) {
            double[] rest = without(coil, basis);
            double cos = dot(coil, basis.get(0));
            double sin = dot(coil, basis.get(1));
            for (int n = 0; n < rest.length; n++) {
                int group = Math.min(groups - 1, n / groupLength);
                double slope = sin * basis.get(0)[n] - cos * basis.get(1)[n];
                along[group] += slope * rest[n];
                slopePower[group] += slope * slope;
            }
        }
        return IntStream.range(0, groups)
                        .mapToDouble(group -> along[group] * along[group] / slopePower[group])
                        .sum()
                / power();
    }

    /** An orthonormal basis that begins with the first harmonic's cosine and sine, and ends with a constant. */
    private static List<double[]> harmonics(double[] angles) {
        List<double[]> waves = new ArrayList<>();
        for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
            waves.add(wave(angles, harmonic, 0));
            waves.add(wave(angles, harmonic, Math.PI / 2));
        }
        waves.add(wave(angles, 0, 0));
        return orthonormal(waves);
    }

    /** The number of spokes before a counter of time changes. */
    private static int firstFrame(List<Acquisition> spokes) {
        Acquisition.Counters first = spokes.get(0).counters();
        return (int) spokes.stream()
                .map(Acquisition::counters)
                .takeWhile(at -> at.repetition() == first.repetition() && at.phase() == first.phase())
                .count();
    }

    private static double[] wave(double[] angles, int harmonic, double lag) {
        return IntStream.range(0, angles.length)
                .mapToDouble(n -> Math.cos(harmonic * angles[n] - lag))
                .toArray();
    }

    /** By Gram and Schmidt. A vector that adds nothing becomes zero. */
    private static List<double[]> orthonormal(List<double[]> vectors) {
        List<double[]> basis = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] rest = without(vector, basis);
            double length = Math.sqrt(dot(rest, rest));
            for (int n = 0; n < rest.length; n++) {
                rest[n] = length > 1e-6 ? rest[n] / length : 0;
            }
            basis.add(rest);
        }
        return basis;
    }

    private static double[] without(double[] vector, List<double[]> basis) {
        double[] rest = vector.clone();
        for (double[] unit : basis) {
            double part = dot(rest, unit);
            for (int n = 0; n < rest.length; n++) {
                rest[n] -= part * unit[n];
            }
        }
        return rest;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int n = 0; n < a.length; n++) {
            sum += a[n] * b[n];
        }
        return sum;
    }
}
