package org.ktcs.numerics;

import java.util.Arrays;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;

/** Tells a gated cine, whose last frame leads to its first, from a first pass or a stretch of real time. */
public final class Periodicity {
    private static final int ROW_STRIDE = 8;
    // Of the mean squared change from one frame to the next.
    private static final double LARGEST_STEP = 2;

    private final float[] scratch;
    private final float[] steps;
    private final float[] closing;

    /** Prepares for videos of one size, and one caller at a time. */
    public Periodicity(Shape shape) {
        scratch = new float[shape.columns()];
        steps = new float[shape.columns()];
        closing = new float[shape.columns()];
    }

    /** Whether the change from the last frame to the first is like those between the others. */
    public boolean closes(Cine video) {
        int last = video.shape().frames() - 1;
        Arrays.fill(steps, 0);
        Arrays.fill(closing, 0);
        for (int t = 0; t < last; t++) {
            addSquaredChange(video.frame(t), video.frame(t + 1), scratch, steps);
        }
        addSquaredChange(video.frame(last), video.frame(0), scratch, closing);
        Arrays.fill(scratch, 1);
        return last * Rows.dot(closing, scratch) <= LARGEST_STEP * Rows.dot(steps, scratch);
    }

    private static void addSquaredChange(ComplexMatrix from, ComplexMatrix to, float[] change, float[] sums) {
        for (int row = from.rows() / 2 % ROW_STRIDE; row < from.rows(); row += ROW_STRIDE) {
            Rows.mix(change, 1, to.re()[row], -1, from.re()[row]);
            Rows.addProduct(sums, change, change);
            Rows.mix(change, 1, to.im()[row], -1, from.im()[row]);
            Rows.addProduct(sums, change, change);
        }
    }
}
