package org.ktcs.numerics;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Workers;

/**
 * The encoding operator A, from a video to its samples: coil maps, then the Fourier transform at the samples' places. There
 * is one form for each kind of scan, and {@link DataTerm} picks the fastest. It works on all frames with all workers, for
 * one caller at a time. With several sets of maps, the video has the rows of them all.
 */
public final class ScanOperator {
    private final Form form;
    private final Layout layout;
    private final Workers workers;
    private final Supplier<FrameOperator> newOperator;
    private final FrameOperator[] ofWorker;

    /** The kinds of scan, and what a sample is in each. */
    public enum Form {
        /** Any locations of the grid. */
        POINTS,
        /** Whole lines, which are {@linkplain Readouts#toHybrid transformed along the readout}. */
        LINES,
        /** For real images and one uniform coil: the lesser of k and -k, times root 2 unless the two are one. */
        MIRRORED_PAIRS,
        /** Positions off the grid, each sample perhaps multiplied by a factor. */
        TRAJECTORY
    }

    private record Layout(Supplier<Samples> zeros, int frames, Sensitivities sensitivities, boolean real) {}

    private ScanOperator(Form form, Layout layout, Supplier<FrameOperator> newOperator, Workers workers) {
        this.form = form;
        this.layout = layout;
        this.workers = workers;
        this.newOperator = newOperator;
        ofWorker = new FrameOperator[workers.count()];
        for (int worker = 0; worker < ofWorker.length; worker++) {
            ofWorker[worker] = newOperator.get();
        }
    }

    /**
     * An operator on the grid. Its norm is at most 1 for maps whose sets are orthonormal.
     *
     * @param real whether the images are real, so that the adjoint keeps only its real part
     */
    public static ScanOperator onGrid(
            Form form, SamplingPattern pattern, Sensitivities sensitivities, boolean real, Workers workers) {
        Layout layout = new Layout(
                () -> Samples.of(new KSpace(pattern, sensitivities.coils())),
                pattern.shape().frames(),
                sensitivities,
                real);
        Supplier<FrameOperator> newOperator = switch (form) {
            case POINTS -> () -> new PointOperator(pattern, sensitivities);
            case LINES -> () -> new LineOperator(pattern, sensitivities);
            case MIRRORED_PAIRS -> () -> new MirroredPairOperator(pattern, Frequencies.mirrors(pattern.shape()));
            case TRAJECTORY -> throw new IllegalArgumentException("a trajectory is not on the grid");
        };
        return new ScanOperator(form, layout, newOperator, workers);
    }

    /** The operator of a trajectory, within 1e-3 of the sum that defines it. */
    public static ScanOperator offGrid(
            Trajectory trajectory, Sensitivities sensitivities, boolean real, Workers workers) {
        return offGrid(trajectory, NufftGrid.FAST, ones(trajectory), sensitivities, real, workers);
    }

    /** The same within 1e-5, at a few times the cost: for simulating a scan more exactly than it is reconstructed. */
    public static ScanOperator exactlyOffGrid(Trajectory trajectory, Sensitivities sensitivities, Workers workers) {
        return offGrid(trajectory, NufftGrid.EXACT, ones(trajectory), sensitivities, false, workers);
    }

    private static float[][] ones(Trajectory trajectory) {
        float[][] ones = new float[trajectory.shape().frames()][];
        for (int t = 0; t < ones.length; t++) {
            ones[t] = new float[trajectory.kx(t).length];
            Arrays.fill(ones[t], 1);
        }
        return ones;
    }

    static ScanOperator offGrid(
            Trajectory trajectory,
            int width,
            float[][] factors,
            Sensitivities sensitivities,
            boolean real,
            Workers workers) {
        Shape shape = trajectory.shape();
        NufftGrid grid = new NufftGrid(shape.rows(), shape.columns(), width);
        Stencils[] stencils = new Stencils[shape.frames()];
        workers.forEach(
                stencils.length,
                (t, worker) -> stencils[t] = grid.stencils(trajectory.kx(t), trajectory.ky(t), factors[t]));
        Layout layout =
                new Layout(() -> Samples.zeros(trajectory, sensitivities.coils()), shape.frames(), sensitivities, real);
        return new ScanOperator(
                Form.TRAJECTORY, layout, () -> new TrajectoryOperator(shape, sensitivities, grid, stencils), workers);
    }

    /** The same operator, for a second caller at the same time. Its workers must allow that too. */
    public ScanOperator withOwnScratch() {
        return new ScanOperator(form, layout, newOperator, workers);
    }

    /** The kind of scan. */
    public Form form() {
        return form;
    }

    /** The maps, shared. */
    public Sensitivities sensitivities() {
        return layout.sensitivities();
    }

    /** Whether it acts on real images. */
    public boolean isReal() {
        return layout.real();
    }

    /** Zeros, in the layout that {@link #forward} writes. */
    public Samples newSamples() {
        return layout.zeros().get();
    }

    /** Overwrites the samples with A video. */
    public void forward(Cine video, Samples samples) {
        workers.forEach(pieces(), (piece, worker) -> ofWorker[worker].forward(video, first(piece), samples));
    }

    /** Adds A^H samples to the video. */
    public void addAdjoint(Samples samples, Cine video) {
        workers.forEach(pieces(), (piece, worker) -> addAdjoint(samples, piece, video, worker));
    }

    /** Overwrites a second video with A^H A video. The samples are scratch space. */
    public void normal(Cine video, Samples scratch, Cine result) {
        workers.forEach(pieces(), (piece, worker) -> {
            ofWorker[worker].forward(video, first(piece), scratch);
            for (int t = first(piece); t < end(piece); t++) {
                result.frame(t).clear();
            }
            addAdjoint(scratch, piece, result, worker);
        });
    }

    /**
     * video += A^H f(A video): the data step of any iteration, in one pass that finds each frame still in the cache.
     *
     * @param f is given a frame's number, and changes that frame of the samples; several threads call it at once
     */
    public void correct(Cine video, Samples samples, IntConsumer f) {
        workers.forEach(pieces(), (piece, worker) -> {
            ofWorker[worker].forward(video, first(piece), samples);
            for (int t = first(piece); t < end(piece); t++) {
                f.accept(t);
            }
            addAdjoint(samples, piece, video, worker);
        });
    }

    private void addAdjoint(Samples samples, int piece, Cine video, int worker) {
        ofWorker[worker].addAdjoint(samples, first(piece), video);
        for (int t = first(piece); layout.real() && t < end(piece); t++) {
            Matrices.makeReal(video.frame(t));
        }
    }

    private int pieces() {
        return (layout.frames() + first(1) - 1) / first(1);
    }

    private int first(int piece) {
        return piece * ofWorker[0].framesAtOnce();
    }

    private int end(int piece) {
        return Math.min(first(piece + 1), layout.frames());
    }
}
