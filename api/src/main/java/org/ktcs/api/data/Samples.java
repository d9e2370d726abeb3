package org.ktcs.api.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The measured samples of one slice, on the grid or along a trajectory. The values are mutable. */
public final class Samples {
    private final Optional<SamplingPattern> pattern;
    private final Optional<Trajectory> trajectory;
    private final List<ComplexMatrix> frames;

    private Samples(Optional<SamplingPattern> pattern, Optional<Trajectory> trajectory, List<ComplexMatrix> frames) {
        this.pattern = pattern;
        this.trajectory = trajectory;
        this.frames = List.copyOf(frames);
        if (frames.size() != shape().frames()) {
            throw new IllegalArgumentException(frames.size() + " frames of samples for " + shape());
        }
        for (int t = 0; t < frames.size(); t++) {
            if (frames.get(t).rows() != coils() || frames.get(t).columns() != count(t)) {
                throw new IllegalArgumentException(
                        "frame " + t + " has " + frames.get(t) + " samples, unlike its places");
            }
        }
    }

    /** Samples on the grid, which are shared. */
    public static Samples of(KSpace kSpace) {
        List<ComplexMatrix> frames = new ArrayList<>();
        for (int t = 0; t < kSpace.shape().frames(); t++) {
            frames.add(kSpace.samples(t));
        }
        return new Samples(Optional.of(kSpace.pattern()), Optional.empty(), frames);
    }

    /** Samples along a trajectory, laid out as {@link #frames} describes. They are shared, not copied. */
    public static Samples of(Trajectory trajectory, List<ComplexMatrix> frames) {
        return new Samples(Optional.empty(), Optional.of(trajectory), frames);
    }

    /** Samples of zero along a trajectory. */
    public static Samples zeros(Trajectory trajectory, int coils) {
        List<ComplexMatrix> frames = new ArrayList<>();
        for (int t = 0; t < trajectory.shape().frames(); t++) {
            frames.add(new ComplexMatrix(coils, trajectory.kx(t).length));
        }
        return of(trajectory, frames);
    }

    /** The same values as {@link KSpace}, shared, if they lie on the grid. */
    public Optional<KSpace> onGrid() {
        return pattern.isPresent() ? Optional.of(new KSpace(pattern.get(), frames)) : Optional.empty();
    }

    /** Where they lie, if not on the grid. */
    public Optional<Trajectory> trajectory() {
        return trajectory;
    }

    /** The size of the video that was measured. */
    public Shape shape() {
        return pattern.isPresent()
                ? pattern.get().shape()
                : trajectory.orElseThrow().shape();
    }

    /** The number of receive coils. */
    public int coils() {
        return frames.get(0).rows();
    }

    /** Each frame's samples, shared: a row for each coil, and a column for each of the frame's places. */
    public List<ComplexMatrix> frames() {
        return frames;
    }

    /** One of the {@link #frames}. */
    public ComplexMatrix frame(int t) {
        return frames.get(t);
    }

    /** One frame as a scan of its own. The values are shared. */
    public Samples only(int t) {
        Shape one = shape().withFrames(1);
        return new Samples(
                pattern.map(all -> new SamplingPattern(one, new int[][] {all.locations(t)})),
                trajectory.map(all ->
                        new Trajectory(one, all.readoutLength(), new float[][] {all.kx(t)}, new float[][] {all.ky(t)})),
                List.of(frames.get(t)));
    }

    private int count(int t) {
        return pattern.isPresent()
                ? pattern.get().locations(t).length
                : trajectory.orElseThrow().kx(t).length;
    }

    /** The number of samples in all frames, for one coil. */
    public long count() {
        return pattern.isPresent()
                ? pattern.get().sampleCount()
                : trajectory.orElseThrow().sampleCount();
    }

    /** That of the pattern or the trajectory. */
    public double acceleration() {
        return pattern.isPresent()
                ? pattern.get().acceleration()
                : trajectory.orElseThrow().acceleration();
    }

    /** Other values at the same places, of any number of coils. They are shared. */
    public Samples withValues(List<ComplexMatrix> values) {
        return new Samples(pattern, trajectory, values);
    }

    /** Zeros at the same places. */
    public Samples zeros(int coils) {
        List<ComplexMatrix> zeros = new ArrayList<>();
        for (ComplexMatrix frame : frames) {
            zeros.add(new ComplexMatrix(coils, frame.columns()));
        }
        return withValues(zeros);
    }

    /** A copy that shares only the places. */
    public Samples copy() {
        List<ComplexMatrix> copies = new ArrayList<>();
        for (ComplexMatrix frame : frames) {
            copies.add(frame.copy());
        }
        return withValues(copies);
    }
}
