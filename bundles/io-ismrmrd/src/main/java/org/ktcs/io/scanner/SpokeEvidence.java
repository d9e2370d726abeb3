package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the samples say of the spokes' angles. A spoke is the transform of a projection, and the centre of mass of what
 * one coil sees projects to a cos(angle) + b sin(angle). That centre shows in the imaginary part of the sum of
 * s[i + 1] conj(s[i]), which neither a gradient delay nor a spoke's own phase changes. Mirrored angles fit equally well.
 */
final class SpokeEvidence {
    private static final int MOST_SPOKES = 1024;
    private static final int LEAST_SPOKES = 16;
    private static final int SPOKES_PER_GROUP = 16;

    // The right angles leave less than this part of the centres' power unexplained.
    private static final double UNEXPLAINED = 0.3;
    // Groups of spokes that are turned by more degrees than this follow another scheme, if that halves the misfit.
    private static final double MOST_TURN = 2;

    private final List<Acquisition> spokes;
    private final double[][] centres;
    private final int groupLength;

    /**
     * How well some angles fit.
     *
     * @param misfit the parts of the power that the first harmonic, and the first and third, leave unexplained, added
     * @param isPlausible whether the centres go round with them
     * @param isExact whether, besides, no stretch of the scan is turned against the rest
     */
    record Fit(double misfit, boolean isPlausible, boolean isExact) {}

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
        double[] angles =
                spokes.stream().mapToDouble(degrees).map(Math::toRadians).toArray();
        double[] cos = wave(angles, 1, 0);
        double[] sin = wave(angles, 1, Math.PI / 2);
        List<double[]> basis = orthonormal(List.of(cos, sin, wave(angles, 3, 0), wave(angles, 3, Math.PI / 2)));
        double power = Double.MIN_NORMAL;
        double afterFirst = 0;
        double afterThird = 0;
        int groups = Math.max(1, spokes.size() / groupLength);
        double[] along = new double[groups];
        double[] slopePower = new double[groups];
        double determinant = dot(cos, cos) * dot(sin, sin) - dot(cos, sin) * dot(cos, sin);
        for (double[] coil : centres) {
            double[] rest = without(coil, basis.subList(0, 2));
            power += dot(coil, coil);
            afterFirst += dot(rest, rest);
            rest = without(rest, basis.subList(2, 4));
            afterThird += dot(rest, rest);
            double a = (dot(coil, cos) * dot(sin, sin) - dot(coil, sin) * dot(cos, sin)) / determinant;
            double b = (dot(coil, sin) * dot(cos, cos) - dot(coil, cos) * dot(cos, sin)) / determinant;
            for (int n = 0; n < rest.length; n++) {
                int group = Math.min(groups - 1, n / groupLength);
                double slope = b * cos[n] - a * sin[n];
                along[group] += slope * rest[n];
                slopePower[group] += slope * slope;
            }
        }
        double explainedByTurns = IntStream.range(0, groups)
                .mapToDouble(group -> along[group] * along[group] / slopePower[group])
                .sum();
        boolean turned =
                explainedByTurns > afterThird / 2 && Math.toDegrees(Math.sqrt(explainedByTurns / power)) > MOST_TURN;
        boolean plausible = spokes.size() >= LEAST_SPOKES && afterFirst > 0 && afterFirst < UNEXPLAINED * power;
        return new Fit((afterFirst + afterThird) / power, plausible, plausible && !turned);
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
