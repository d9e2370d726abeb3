package org.ktcs.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/**
 * The standard deviation of the noise in one complex sample. Without a noise scan it comes from the edge of k-space,
 * where little else changes from frame to frame: it is the root of the smallest eigenvalue of the coils' covariance of
 * those changes. Noise is the same in every direction among the coils, and signal is not. One coil cannot tell the two
 * apart, so it keeps to the very edge, and takes the lesser of two upper bounds: the changes and the values themselves.
 * If the images are real, their symmetry gives the noise away.
 */
public final class NoiseLevel {
    private static final int RINGS = 256;
    private static final int WANTED_SAMPLES = 4000;
    private static final int WANTED_OF_ONE_COIL = 400;
    private static final int FEWEST_PAIRS = 10;
    private static final double LARGEST_SHARE = 0.15;
    // Of a trajectory's reach.
    private static final double OUTER_PART = 0.75;

    private NoiseLevel() {}

    /** The problem's measured noise, or else an estimate. */
    public static double of(Problem problem) {
        return of(Scan.of(problem));
    }

    /** The scan's measured noise, or else an estimate. */
    public static double of(Scan scan) {
        if (scan.noise().isPresent()) {
            return scan.noise().getAsDouble();
        }
        Optional<KSpace> onGrid = scan.samples().onGrid();
        if (onGrid.isEmpty()) {
            return alongReadouts(scan.samples(), scan.samples().trajectory().orElseThrow());
        }
        double edge = estimate(onGrid.get());
        boolean mirrored = scan.real() && scan.sensitivities().stacked().isUniform();
        return mirrored ? Math.min(edge, asymmetry(onGrid.get())) : edge;
    }

    /** Off the grid no place is measured twice. But a readout is oversampled, so its second differences are mostly noise. */
    private static double alongReadouts(Samples samples, Trajectory trajectory) {
        List<ComplexMatrix> rows = new ArrayList<>();
        int length = trajectory.readoutLength();
        float unit = (float) (1 / Math.sqrt(6));
        for (int t = 0; t < samples.shape().frames() && rows.size() < WANTED_SAMPLES; t++) {
            float[] kx = trajectory.kx(t);
            float[] ky = trajectory.ky(t);
            double edge = 0;
            for (int i = 0; i < kx.length; i++) {
                edge = Math.max(edge, OUTER_PART * OUTER_PART * (kx[i] * kx[i] + ky[i] * ky[i]));
            }
            for (int i = 1; i < kx.length - 1; i++) {
                if (kx[i] * kx[i] + ky[i] * ky[i] >= edge && i % length != 0 && (i + 1) % length != 0) {
                    ComplexMatrix bend = column(samples.frame(t), i);
                    Matrices.mix(bend, -2 * unit, bend, unit, column(samples.frame(t), i - 1));
                    Matrices.mix(bend, 1, bend, unit, column(samples.frame(t), i + 1));
                    rows.add(bend);
                }
            }
        }
        return weakestDirection(rows, samples.coils());
    }

    /** In a real image's spectrum, z(k) - conj z(-k) is pure noise. Infinite where too few such pairs were measured. */
    private static double asymmetry(KSpace samples) {
        int[] mirrors = Frequencies.mirrors(samples.shape());
        double squares = 0;
        int pairs = 0;
        for (int t = 0; t < samples.shape().frames() && pairs < WANTED_SAMPLES; t++) {
            int[] locations = samples.pattern().locations(t);
            float[] re = samples.samples(t).re()[0];
            float[] im = samples.samples(t).im()[0];
            for (int i = 0; i < locations.length; i++) {
                int other = Arrays.binarySearch(locations, i + 1, locations.length, mirrors[locations[i]]);
                if (other > i) {
                    double x = re[i] - re[other];
                    double y = im[i] + im[other];
                    squares += x * x + y * y;
                    pairs++;
                }
            }
        }
        return pairs < FEWEST_PAIRS ? Double.POSITIVE_INFINITY : Math.sqrt(squares / (2.0 * pairs));
    }

    /** An estimate from the samples alone. */
    public static double estimate(KSpace samples) {
        int[] visits = samples.pattern().visits();
        int mostVisits = 0;
        for (int count : visits) {
            mostVisits = Math.max(mostVisits, count);
        }
        // Where no location is measured twice, the edge's values stand in for its changes.
        boolean changes = mostVisits > 1;
        if (samples.coils() == 1) {
            return Math.min(ofOneCoil(samples, visits, changes), ofOneCoil(samples, visits, false));
        }
        return weakestDirection(edgeRows(samples, visits, changes, WANTED_SAMPLES), samples.coils());
    }

    private static double weakestDirection(List<ComplexMatrix> rows, int coils) {
        if (rows.size() < 4 * coils) {
            return 0;
        }
        HermitianEigen eigen = new HermitianEigen(coils);
        decomposeCovariance(rows, coils, eigen);
        // The smallest eigenvalue of a sample covariance is biased low, by at most the Marchenko-Pastur edge.
        double bias = 1 - Math.sqrt((coils - 1.0) / rows.size()) / 2;
        return Math.sqrt(Math.max(eigen.value(coils - 1), 0)) / bias;
    }

    /** The median power of the outermost samples or changes, which is ln 2 times the mean if they are noise. */
    private static double ofOneCoil(KSpace samples, int[] visits, boolean changes) {
        List<ComplexMatrix> rows = edgeRows(samples, visits, changes, WANTED_OF_ONE_COIL);
        double[] sizes = new double[rows.size()];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = rows.get(i).magnitude(0, 0);
        }
        Arrays.sort(sizes);
        return sizes.length < 4 ? 0 : sizes[sizes.length / 2] / Math.sqrt(Math.log(2));
    }

    /** Marks the outer rings of k-space that together hold enough samples. */
    private static boolean[] outermost(Shape shape, int[] visits, int lostPerLocation, int wanted) {
        int[] ring = new int[visits.length];
        long[] counts = new long[RINGS + 1];
        long total = 0;
        for (int row = 0; row < shape.rows(); row++) {
            double y = Frequencies.cycles(row, shape.rows());
            for (int column = 0; column < shape.columns(); column++) {
                double x = Frequencies.cycles(column, shape.columns());
                int location = row * shape.columns() + column;
                ring[location] = (int) (2 * RINGS * (x * x + y * y));
                int usable = Math.max(visits[location] - lostPerLocation, 0);
                counts[ring[location]] += usable;
                total += usable;
            }
        }
        int innermost = RINGS;
        for (long held = counts[RINGS]; innermost > 0 && held < Math.min(wanted, LARGEST_SHARE * (double) total); ) {
            held += counts[--innermost];
        }
        boolean[] edge = new boolean[visits.length];
        for (int location = 0; location < edge.length; location++) {
            edge[location] = ring[location] >= innermost;
        }
        return edge;
    }

    /** One row of coil values for each edge sample: its change since the location's last visit, over root 2. */
    private static List<ComplexMatrix> edgeRows(KSpace samples, int[] visits, boolean changes, int wanted) {
        boolean[] edge = outermost(samples.shape(), visits, changes ? 1 : 0, wanted);
        List<ComplexMatrix> rows = new ArrayList<>();
        ComplexMatrix[] last = new ComplexMatrix[edge.length];
        float half = (float) Math.sqrt(0.5);
        for (int t = 0; t < samples.shape().frames() && rows.size() < 4 * WANTED_SAMPLES; t++) {
            int[] locations = samples.pattern().locations(t);
            for (int i = 0; i < locations.length; i++) {
                if (edge[locations[i]]) {
                    ComplexMatrix value = column(samples.samples(t), i);
                    ComplexMatrix before = last[locations[i]];
                    last[locations[i]] = value;
                    if (!changes) {
                        rows.add(value);
                    } else if (before != null) {
                        Matrices.mix(before, half, value, -half, before);
                        rows.add(before);
                    }
                }
            }
        }
        return rows;
    }

    private static ComplexMatrix column(ComplexMatrix frame, int index) {
        ComplexMatrix value = new ComplexMatrix(1, frame.rows());
        for (int coil = 0; coil < frame.rows(); coil++) {
            value.re()[0][coil] = frame.re()[coil][index];
            value.im()[0][coil] = frame.im()[coil][index];
        }
        return value;
    }

    private static void decomposeCovariance(List<ComplexMatrix> rows, int coils, HermitianEigen eigen) {
        double[][] re = new double[coils][coils];
        double[][] im = new double[coils][coils];
        for (ComplexMatrix row : rows) {
            addOuterProduct(re, im, row.re()[0], row.im()[0], 1.0 / rows.size());
        }
        eigen.decompose(re, im);
    }

    private static void addOuterProduct(double[][] re, double[][] im, float[] x, float[] y, double weight) {
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                re[i][j] += weight * ((double) x[i] * x[j] + (double) y[i] * y[j]);
                im[i][j] += weight * ((double) y[i] * x[j] - (double) x[i] * y[j]);
            }
        }
    }
}
