package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/** Parts of a slice's samples. */
final class Subsets {
    private Subsets() {}

    /** Some frames, as a shorter scan. The values are shared. */
    static Samples ofFrames(Samples samples, List<Integer> frames) {
        Shape shape = samples.shape().withFrames(frames.size());
        List<ComplexMatrix> values = new ArrayList<>();
        for (int t : frames) {
            values.add(samples.frame(t));
        }
        if (samples.trajectory().isEmpty()) {
            SamplingPattern pattern = samples.onGrid().orElseThrow().pattern();
            int[][] locations = new int[frames.size()][];
            for (int i = 0; i < frames.size(); i++) {
                locations[i] = pattern.locations(frames.get(i));
            }
            return Samples.of(new KSpace(new SamplingPattern(shape, locations), values));
        }
        Trajectory trajectory = samples.trajectory().get();
        float[][] kx = new float[frames.size()][];
        float[][] ky = new float[frames.size()][];
        for (int i = 0; i < frames.size(); i++) {
            kx[i] = trajectory.kx(frames.get(i));
            ky[i] = trajectory.ky(frames.get(i));
        }
        return Samples.of(new Trajectory(shape, trajectory.readoutLength(), kx, ky), values);
    }

    /** Some frames of a video, shared. */
    static Cine ofFrames(Cine video, List<Integer> frames) {
        List<ComplexMatrix> images = new ArrayList<>();
        for (int t : frames) {
            images.add(video.frame(t));
        }
        return new Cine(images);
    }

    /** The samples with the given ascending indices in each frame: off the grid, whole readouts. A whole frame is shared. */
    static Samples ofIndices(Samples samples, int[][] indices) {
        List<ComplexMatrix> values = new ArrayList<>();
        for (int t = 0; t < indices.length; t++) {
            values.add(columns(samples.frame(t), indices[t]));
        }
        if (samples.trajectory().isEmpty()) {
            SamplingPattern pattern = samples.onGrid().orElseThrow().pattern();
            int[][] locations = new int[indices.length][];
            for (int t = 0; t < indices.length; t++) {
                int[] all = pattern.locations(t);
                locations[t] = IntStream.of(indices[t]).map(i -> all[i]).toArray();
            }
            return Samples.of(new KSpace(new SamplingPattern(samples.shape(), locations), values));
        }
        Trajectory trajectory = samples.trajectory().get();
        float[][] kx = new float[indices.length][];
        float[][] ky = new float[indices.length][];
        for (int t = 0; t < indices.length; t++) {
            kx[t] = at(trajectory.kx(t), indices[t]);
            ky[t] = at(trajectory.ky(t), indices[t]);
        }
        return Samples.of(new Trajectory(samples.shape(), trajectory.readoutLength(), kx, ky), values);
    }

    private static ComplexMatrix columns(ComplexMatrix frame, int[] indices) {
        if (indices.length == frame.columns()) {
            return frame;
        }
        float[][] re = new float[frame.rows()][];
        float[][] im = new float[frame.rows()][];
        for (int coil = 0; coil < frame.rows(); coil++) {
            re[coil] = at(frame.re()[coil], indices);
            im[coil] = at(frame.im()[coil], indices);
        }
        return new ComplexMatrix(re, im);
    }

    private static float[] at(float[] values, int[] indices) {
        float[] chosen = new float[indices.length];
        for (int i = 0; i < indices.length; i++) {
            chosen[i] = values[indices[i]];
        }
        return chosen;
    }
}
