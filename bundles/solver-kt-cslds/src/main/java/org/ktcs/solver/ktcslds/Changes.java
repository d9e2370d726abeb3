package org.ktcs.solver.ktcslds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.Rows;

/** Watches how iterations change some images, on every so many rows, which is enough to tell. */
final class Changes {
    private static final int ROW_STRIDE = 8;

    // For each watched row of an image, that row in each of the images.
    private final float[][][] watched;
    private final float[][][] before;
    private final float[] row;
    private final float[] other;
    private final float[] energy;
    private final float[] shares;

    Changes(Cine images, boolean real) {
        Shape shape = images.shape();
        List<float[][]> rows = new ArrayList<>();
        for (int r = shape.rows() / 2 % ROW_STRIDE; r < shape.rows(); r += ROW_STRIDE) {
            float[][] re = new float[shape.frames()][];
            float[][] im = new float[shape.frames()][];
            for (int t = 0; t < re.length; t++) {
                re[t] = images.frame(t).re()[r];
                im[t] = images.frame(t).im()[r];
            }
            rows.addAll(real ? List.<float[][]>of(re) : List.of(re, im));
        }
        watched = rows.toArray(new float[0][][]);
        before = new float[watched.length][][];
        for (int i = 0; i < before.length; i++) {
            before[i] = Rows.zeros(shape.frames(), shape.columns());
        }
        row = new float[shape.columns()];
        other = new float[row.length];
        energy = new float[row.length];
        shares = new float[shape.frames()];
        Arrays.fill(shares, 1f / shares.length);
        sinceLastCall();
    }

    /** The norm of the images' change, over their own. */
    double sinceLastCall() {
        float[] change = other;
        Arrays.fill(change, 0);
        Arrays.fill(energy, 0);
        for (int i = 0; i < watched.length; i++) {
            for (int t = 0; t < watched[i].length; t++) {
                Rows.mix(row, 1, watched[i][t], -1, before[i][t]);
                Rows.addProduct(change, row, row);
                Rows.addProduct(energy, watched[i][t], watched[i][t]);
                Rows.copy(before[i][t], watched[i][t]);
            }
        }
        return sum(energy) > 0 ? Math.sqrt(sum(change) / sum(energy)) : 0;
    }

    /** The energy of what moves: of the images less their mean. */
    double motion() {
        float[] mean = other;
        Arrays.fill(energy, 0);
        for (float[][] overTime : watched) {
            Rows.combine(mean, shares, overTime, shares.length);
            for (float[] values : overTime) {
                Rows.mix(row, 1, values, -1, mean);
                Rows.addProduct(energy, row, row);
            }
        }
        return sum(energy);
    }

    private static double sum(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum;
    }
}
