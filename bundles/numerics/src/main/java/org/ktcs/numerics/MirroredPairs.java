package org.ktcs.numerics;

import java.util.Arrays;
import java.util.BitSet;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;

/**
 * The samples of real images, folded into the half of k-space that {@link MirroredPairOperator} measures.
 *
 * @param weights for each frame, half the number of samples that each pair stands for; 1 where k is its own mirror
 */
record MirroredPairs(KSpace samples, float[][] weights) {
    private static final float ROOT_TWO = (float) Math.sqrt(2);

    static MirroredPairs of(KSpace measured, Workers workers) {
        Shape shape = measured.shape();
        int[] mirrors = Frequencies.mirrors(shape);
        float[][] weights = new float[shape.frames()][];
        int[][] locations = new int[shape.frames()][];
        ComplexMatrix[] frames = new ComplexMatrix[shape.frames()];
        float[][][] sums = new float[workers.count()][3][shape.pixels()];
        workers.forEach(shape.frames(), (t, worker) -> {
            locations[t] = fold(measured, t, mirrors, sums[worker]);
            weights[t] = new float[locations[t].length];
            frames[t] = takeMeans(locations[t], mirrors, sums[worker], weights[t]);
        });
        return new MirroredPairs(new KSpace(new SamplingPattern(shape, locations), Arrays.asList(frames)), weights);
    }

    /** Sums a frame's samples (real part, imaginary part, count) at the lesser of k and -k, and lists those. */
    private static int[] fold(KSpace measured, int t, int[] mirrors, float[][] sums) {
        int[] locations = measured.pattern().locations(t);
        float[] re = measured.samples(t).re()[0];
        float[] im = measured.samples(t).im()[0];
        BitSet folded = new BitSet(mirrors.length);
        for (int i = 0; i < locations.length; i++) {
            int k = Math.min(locations[i], mirrors[locations[i]]);
            folded.set(k);
            sums[0][k] += re[i];
            sums[1][k] += Integer.signum(mirrors[locations[i]] - locations[i]) * im[i];
            sums[2][k]++;
        }
        int[] kept = new int[folded.cardinality()];
        for (int i = 0, k = -1; i < kept.length; i++) {
            k = folded.nextSetBit(k + 1);
            kept[i] = k;
        }
        return kept;
    }

    /** The scaled means, which leaves the sums at zero. */
    private static ComplexMatrix takeMeans(int[] locations, int[] mirrors, float[][] sums, float[] weights) {
        ComplexMatrix means = new ComplexMatrix(1, locations.length);
        for (int i = 0; i < locations.length; i++) {
            int k = locations[i];
            float factor = (mirrors[k] == k ? 1 : ROOT_TWO) / sums[2][k];
            means.re()[0][i] = factor * sums[0][k];
            means.im()[0][i] = factor * sums[1][k];
            weights[i] = mirrors[k] == k ? 1 : sums[2][k] / 2;
            sums[0][k] = 0;
            sums[1][k] = 0;
            sums[2][k] = 0;
        }
        return means;
    }
}
