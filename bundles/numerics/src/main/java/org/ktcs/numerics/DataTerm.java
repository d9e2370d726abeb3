package org.ktcs.numerics;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.ScanOperator.Form;

/**
 * A scan's samples z with their operator A, both in the form that is quickest to solve. A has a norm of about 1 or less, and
 * the sum of w |A y - z|^2 / 2 over the samples is the scan's own misfit. It serves one caller at a time.
 */
public final class DataTerm {
    // Density compensation is not exact, and this many steps make up for it.
    private static final int STEPS_TO_GRID = 6;
    // Stands for infinity, in a sample whose factor is 0.
    private static final float HEAVIEST = 1e12f;

    private final ScanOperator operator;
    private final Samples samples;
    private final IntFunction<float[]> weights;
    private @Nullable Samples residuals;

    private DataTerm(ScanOperator operator, Samples samples, IntFunction<float[]> weights) {
        this.operator = operator;
        this.samples = samples;
        this.weights = weights;
    }

    /** A term of samples that are in an operator's form already, all with a weight of 1. */
    public static DataTerm of(ScanOperator operator, Samples samples) {
        return new DataTerm(operator, samples, t -> {
            float[] ones = new float[samples.frame(t).columns()];
            Arrays.fill(ones, 1);
            return ones;
        });
    }

    /** The term of a scan, in the fastest form that its samples and coils allow. */
    public static DataTerm of(Scan scan, Workers workers) {
        Optional<KSpace> onGrid = scan.samples().onGrid();
        if (onGrid.isEmpty()) {
            return offGrid(scan, scan.samples().trajectory().orElseThrow(), workers);
        }
        KSpace measured = onGrid.get();
        Sensitivities maps = scan.sensitivities();
        if (scan.real() && maps.stacked().isUniform()) {
            MirroredPairs pairs = MirroredPairs.of(measured, workers);
            return new DataTerm(
                    ScanOperator.onGrid(Form.MIRRORED_PAIRS, pairs.samples().pattern(), maps, true, workers),
                    Samples.of(pairs.samples()),
                    t -> pairs.weights()[t]);
        }
        boolean lines = measured.pattern().isWholeLines();
        return of(
                ScanOperator.onGrid(lines ? Form.LINES : Form.POINTS, measured.pattern(), maps, scan.real(), workers),
                lines ? Samples.of(Readouts.toHybrid(measured, workers)) : scan.samples());
    }

    private static DataTerm offGrid(Scan scan, Trajectory trajectory, Workers workers) {
        float[][] factors = Preconditioner.factors(trajectory, workers);
        Samples scaled = scan.samples().copy();
        workers.forEach(factors.length, (t, worker) -> {
            for (int coil = 0; coil < scaled.coils(); coil++) {
                Rows.multiply(scaled.frame(t).re()[coil], scaled.frame(t).re()[coil], factors[t]);
                Rows.multiply(scaled.frame(t).im()[coil], scaled.frame(t).im()[coil], factors[t]);
            }
        });
        ScanOperator operator =
                ScanOperator.offGrid(trajectory, NufftGrid.FAST, factors, scan.sensitivities(), scan.real(), workers);
        return new DataTerm(operator, scaled, t -> {
            float[] weights = new float[factors[t].length];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = Math.min(HEAVIEST, 1 / (factors[t][i] * factors[t][i]));
            }
            return weights;
        });
    }

    /** An upper estimate of the heap that an instance takes on the grid. */
    public static long bytesNeeded(Shape shape, int coils, long samples, Workers workers) {
        long values = 2L * Float.BYTES * coils * (samples + 8L * shape.frames());
        return 2 * values
                + 2L * Float.BYTES * samples
                + shape.withFrames(8 * workers.count()).bytes();
    }

    /** An upper estimate of the heap that a trajectory adds to that. */
    public static long bytesOffGrid(Shape shape, long samples, Workers workers) {
        return 24L * Float.BYTES * samples
                + shape.withFrames(32 + 24 * workers.count()).bytes();
    }

    /** A. */
    public ScanOperator operator() {
        return operator;
    }

    /** z. Where the form is that of the scan itself, they are shared with it. */
    public Samples samples() {
        return samples;
    }

    /** w for each of a frame's samples: 1 over the power of its noise, relative to a measured sample's. */
    public float[] weights(int frame) {
        return weights.apply(frame);
    }

    /**
     * y = y - step A^H (A y - z), in place. A step of 1 is always stable, and on the grid with one uniform coil it puts the
     * measured samples back exactly.
     */
    public void descend(Cine video, float step) {
        if (residuals == null) {
            residuals = operator.newSamples();
        }
        Samples work = residuals;
        operator.correct(video, work, t -> Matrices.mix(work.frame(t), -step, work.frame(t), step, samples.frame(t)));
    }

    /** The least video that fits the samples: A^H z on the grid, and off it what gridding aims at. */
    public Cine zeroFilled() {
        ComplexMatrix map = operator.sensitivities().stacked().map(0);
        Cine video = new Cine(new Shape(samples.shape().frames(), map.rows(), map.columns()));
        operator.addAdjoint(samples, video);
        for (int step = 1; operator.form() == Form.TRAJECTORY && step < STEPS_TO_GRID; step++) {
            descend(video, 1);
        }
        return video;
    }
}
