package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/** The samples of single frames. */
final class FrameSamples {
    private FrameSamples() {}

    /** A frame like another, in which nothing was measured. */
    static Samples none(Samples like) {
        Shape shape = like.shape();
        return like.trajectory().isPresent()
                ? Samples.zeros(
                        new Trajectory(
                                shape, like.trajectory().get().readoutLength(), new float[1][0], new float[1][0]),
                        like.coils())
                : Samples.of(new KSpace(new SamplingPattern(shape, new int[1][0]), like.coils()));
    }

    /** Whether two frames can be of one slice. */
    static boolean areAlike(Samples one, Samples other) {
        return one.shape().equals(other.shape())
                && one.coils() == other.coils()
                && one.trajectory()
                        .map(Trajectory::readoutLength)
                        .equals(other.trajectory().map(Trajectory::readoutLength));
    }

    /** A copy of some frames as one scan, without those that were missed, unless all were. */
    static Samples joined(List<Samples> all) {
        List<Samples> frames = new ArrayList<>(all);
        frames.removeIf(frame -> frame.count() == 0);
        if (frames.isEmpty()) {
            return all.get(0).copy();
        }
        Shape shape = frames.get(0).shape().withFrames(frames.size());
        List<ComplexMatrix> values = new ArrayList<>();
        for (Samples frame : frames) {
            values.add(frame.frame(0).copy());
        }
        Optional<Trajectory> path = frames.get(0).trajectory();
        if (path.isEmpty()) {
            int[][] locations = new int[frames.size()][];
            Arrays.setAll(
                    locations,
                    t -> frames.get(t).onGrid().orElseThrow().pattern().locations(0));
            return Samples.of(new KSpace(new SamplingPattern(shape, locations), values));
        }
        float[][] kx = new float[frames.size()][];
        float[][] ky = new float[frames.size()][];
        Arrays.setAll(kx, t -> frames.get(t).trajectory().orElseThrow().kx(0));
        Arrays.setAll(ky, t -> frames.get(t).trajectory().orElseThrow().ky(0));
        return Samples.of(new Trajectory(shape, path.get().readoutLength(), kx, ky), values);
    }
}
