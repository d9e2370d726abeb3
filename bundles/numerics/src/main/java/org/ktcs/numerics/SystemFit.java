package org.ktcs.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Workers;

/**
 * Completes the system y(t) = C x(t), x(t + 1) = A x(t) from C and the states. A minimises the sum of
 * |x(t + 1) - A x(t)|^2. The rank of the observability matrix [C; C A; ...; C A^(d-1)] is found without forming it or any
 * power of A: the row space of C is multiplied by A until it stops growing, which costs d^3 in all.
 */
public final class SystemFit {
    // Well above the rounding of C and A, which are floats.
    private static final double NEGLIGIBLE = 1e-5;
    private static final int SPARE_ROWS = 8;
    private static final double CENTRAL_CYCLES = 8;

    private SystemFit() {}

    /**
     * Fits A, and finds the observability rank with C seen through the coils at the locations that every frame
     * measured, or at those of the fullest frame where there are none.
     *
     * @param observations C, an image for each state; shared with the result
     * @param states X, a row for each state; shared with the result
     */
    public static DynamicalSystem of(Cine observations, ComplexMatrix states, Problem problem, Workers workers) {
        return of(observations, states, Scan.of(problem), workers);
    }

    /** The same for a scan. Off the grid, C is seen at the first frame's samples nearest the centre. */
    public static DynamicalSystem of(Cine observations, ComplexMatrix states, Scan scan, Workers workers) {
        DoubleMatrix transition = transition(DoubleMatrix.of(states), workers);
        Samples watched = watched(scan.samples(), states.rows());
        int count = watched.frame(0).columns();
        Sensitivities maps = scan.sensitivities();
        DoubleMatrix seen = new DoubleMatrix(maps.coils() * count, states.rows(), true);
        int rank = 0;
        // More rows cannot lower the rank, and the first coil usually settles it.
        for (int coil = 0; coil < maps.coils() && rank < states.rows(); coil++) {
            Sensitivities one =
                    new Sensitivities(new CoilMaps(List.of(maps.stacked().map(coil))), maps.sets());
            plainOperator(watched, one, workers).forward(observations, watched);
            asColumns(watched, seen.rowRange(coil * count, count));
            DoubleMatrix soFar = seen.rowRange(0, (coil + 1) * count);
            rank = observabilityRank(transition.isComplex() ? soFar : partsStacked(soFar), transition, workers);
        }
        return new DynamicalSystem(observations, states, transition.toFloats(), rank);
    }

    /** Of real states, a sample's real and imaginary parts are two observations. */
    private static DoubleMatrix partsStacked(DoubleMatrix seen) {
        DoubleMatrix stacked = new DoubleMatrix(2 * seen.rows(), seen.columns(), false);
        for (int row = 0; row < seen.rows(); row++) {
            System.arraycopy(seen.re()[row], 0, stacked.re()[2 * row], 0, seen.columns());
            System.arraycopy(seen.im()[row], 0, stacked.re()[2 * row + 1], 0, seen.columns());
        }
        return stacked;
    }

    /** A, for states with a column for each frame. Where the frames do not determine it, it is the least one. */
    public static DoubleMatrix transition(DoubleMatrix states, Workers workers) {
        int steps = states.columns() - 1;
        return TruncatedSvd.leastSquares(states.columnRange(1, steps), states.columnRange(0, steps), 0, workers);
    }

    /** The rank of [C; C A; ...; C A^(d-1)], for a C with a column for each state. */
    public static int observabilityRank(DoubleMatrix observed, DoubleMatrix transition, Workers workers) {
        int order = transition.rows();
        RowSpace space = new RowSpace(order);
        double threshold = NEGLIGIBLE * largestRow(observed);
        for (int first = 0; first < observed.rows() && !space.isFull(); first += order + SPARE_ROWS) {
            space.add(observed.rowRange(first, Math.min(order + SPARE_ROWS, observed.rows() - first)), threshold);
        }
        double growthThreshold = NEGLIGIBLE * largestRow(transition);
        for (DoubleMatrix fresh = space.basis(); fresh.rows() > 0 && !space.isFull(); ) {
            fresh = space.add(fresh.times(transition, workers), growthThreshold);
        }
        return space.rank();
    }

    private static double largestRow(DoubleMatrix matrix) {
        double energy = 0;
        for (int row = 0; row < matrix.rows(); row++) {
            energy = Math.max(energy, matrix.energy(row));
        }
        return Math.sqrt(energy);
    }

    private static int[] watchedLocations(SamplingPattern pattern) {
        int[] common = pattern.commonLocations();
        if (common.length > 0) {
            return common;
        }
        int[] fullest = common;
        for (int t = 0; t < pattern.shape().frames(); t++) {
            fullest = pattern.locations(t).length > fullest.length ? pattern.locations(t) : fullest;
        }
        return fullest;
    }

    /** Zeros for one coil, at the same places in each of some images. */
    private static Samples watched(Samples measured, int images) {
        Shape shape = measured.shape().withFrames(images);
        if (measured.trajectory().isEmpty()) {
            int[][] locations = new int[images][];
            Arrays.fill(
                    locations, watchedLocations(measured.onGrid().orElseThrow().pattern()));
            return Samples.of(new KSpace(new SamplingPattern(shape, locations), 1));
        }
        float[] allX = measured.trajectory().get().kx(0);
        float[] allY = measured.trajectory().get().ky(0);
        int[] central = IntStream.range(0, allX.length)
                .filter(i -> Math.hypot(allX[i], allY[i]) <= CENTRAL_CYCLES)
                .toArray();
        float[][] kx = Rows.zeros(images, central.length);
        float[][] ky = Rows.zeros(images, central.length);
        for (int j = 0; j < images; j++) {
            for (int i = 0; i < central.length; i++) {
                kx[j][i] = allX[central[i]];
                ky[j][i] = allY[central[i]];
            }
        }
        return Samples.zeros(new Trajectory(shape, 1, kx, ky), 1);
    }

    private static ScanOperator plainOperator(Samples places, Sensitivities maps, Workers workers) {
        return places.trajectory().isPresent()
                ? ScanOperator.offGrid(places.trajectory().get(), maps, false, workers)
                : ScanOperator.onGrid(
                        ScanOperator.Form.POINTS, places.onGrid().orElseThrow().pattern(), maps, false, workers);
    }

    private static void asColumns(Samples ofStates, DoubleMatrix seen) {
        for (int state = 0; state < seen.columns(); state++) {
            for (int i = 0; i < seen.rows(); i++) {
                seen.re()[i][state] = ofStates.frame(state).re()[0][i];
                seen.im()[i][state] = ofStates.frame(state).im()[0][i];
            }
        }
    }
}
