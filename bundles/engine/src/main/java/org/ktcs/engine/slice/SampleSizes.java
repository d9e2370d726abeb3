package org.ktcs.engine.slice;

import java.util.Arrays;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Rows;

/** How large each sample of a slice is, over all coils, and how large it usually is at its place in k-space. */
final class SampleSizes {
    private final SamplingPattern pattern;
    private final float[][] ofFrame;
    private final int[] visits;
    private final int[] starts;
    private final float[] ascending;
    private final float[] usual;

    /** The sizes of samples whose squares fit a float. */
    SampleSizes(KSpace samples, Workers workers) {
        pattern = samples.pattern();
        ofFrame = new float[pattern.shape().frames()][];
        workers.forEach(ofFrame.length, (t, worker) -> ofFrame[t] = rootSumOfSquares(samples.samples(t)));
        visits = pattern.visits();
        starts = new int[visits.length + 1];
        for (int location = 0; location < visits.length; location++) {
            starts[location + 1] = starts[location] + visits[location];
        }
        ascending = new float[starts[visits.length]];
        int[] next = starts.clone();
        for (int t = 0; t < ofFrame.length; t++) {
            file(ofFrame[t], pattern.locations(t), next);
        }
        usual = new float[visits.length];
        Arrays.fill(usual, -1);
    }

    private static float[] rootSumOfSquares(ComplexMatrix frame) {
        float[] sizes = new float[frame.columns()];
        for (int coil = 0; coil < frame.rows(); coil++) {
            Rows.addSumOfProducts(sizes, frame.re()[coil], frame.re()[coil], frame.im()[coil], frame.im()[coil]);
        }
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = (float) Math.sqrt(sizes[i]);
        }
        return sizes;
    }

    private void file(float[] sizes, int[] locations, int[] next) {
        for (int i = 0; i < locations.length; i++) {
            ascending[next[locations[i]]++] = sizes[i];
        }
    }

    /** In the order of the frame's locations. Shared. */
    float[] ofFrame(int t) {
        return ofFrame[t];
    }

    /** The size at a location in a frame, or NaN if it was not measured. */
    float at(int t, int location) {
        int index = Arrays.binarySearch(pattern.locations(t), location);
        return index < 0 ? Float.NaN : ofFrame[t][index];
    }

    int visits(int location) {
        return visits[location];
    }

    /** The median over the frames that measured a location, or the lesser of two; 0 if none did. */
    float usual(int location) {
        // Sorted on demand: only the surroundings of large samples are asked for.
        if (usual[location] < 0) {
            Arrays.sort(ascending, starts[location], starts[location + 1]);
            usual[location] = visits[location] == 0 ? 0 : ascending[starts[location] + (visits[location] - 1) / 2];
        }
        return usual[location];
    }

    /** Half the distance between the quartiles of a measured location's sizes. */
    float spread(int location) {
        usual(location);
        int quarter = visits[location] / 4;
        return (ascending[starts[location + 1] - 1 - quarter] - ascending[starts[location] + quarter]) / 2;
    }
}
