package org.ktcs.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ktcs.api.data.ComplexMatrix;

/** Finds, coarse to fine, the displacement u with |target(p)| = |source(p + u(p))|. It serves one thread. */
public final class OpticalFlow {
    private static final int MOST_LEVELS = 4;
    private static final int SMALLEST_SIDE = 16;

    private final List<FlowLevel> levels = new ArrayList<>();

    /**
     * Prepares for images of one size.
     *
     * @param strides those of the {@link LocalMean} over which the flow is taken to be even
     */
    public OpticalFlow(int rows, int columns, int[] strides) {
        int halvings = 0;
        do {
            levels.add(new FlowLevel(rows >> halvings, columns >> halvings, strides));
            halvings++;
        } while (halvings < MOST_LEVELS && Math.min(rows, columns) >> halvings >= SMALLEST_SIDE);
    }

    /** Sets a warp to the one that turns the source into the target. */
    public void estimate(ComplexMatrix source, ComplexMatrix target, Warp warp) {
        FlowLevel finest = levels.get(0);
        magnitude(source, finest.source);
        magnitude(target, finest.target);
        coarseToFine();
        warp.set(finest.down, finest.right);
    }

    /** Writes the displacement between two magnitudes. All four are flat images from {@link Warp#newImage}. */
    public void estimate(float[] source, float[] target, float[] down, float[] right) {
        FlowLevel finest = levels.get(0);
        Rows.copy(finest.source, source);
        Rows.copy(finest.target, target);
        coarseToFine();
        Rows.copy(down, finest.down);
        Rows.copy(right, finest.right);
    }

    private void coarseToFine() {
        for (int i = 1; i < levels.size(); i++) {
            levels.get(i).takeImages(levels.get(i - 1));
        }
        FlowLevel coarsest = levels.get(levels.size() - 1);
        Arrays.fill(coarsest.down, 0);
        Arrays.fill(coarsest.right, 0);
        for (int i = levels.size() - 1; i >= 0; i--) {
            levels.get(i).refine();
            if (i > 0) {
                // A second step is cheap on a coarse level, and smooths the flow that the next one takes.
                levels.get(i).refine();
                levels.get(i - 1).takeFlow(levels.get(i));
            }
        }
    }

    private static void magnitude(ComplexMatrix image, float[] flat) {
        for (int row = 0; row < image.rows(); row++) {
            float[] re = image.re()[row];
            float[] im = image.im()[row];
            for (int column = 0; column < re.length; column++) {
                flat[row * re.length + column] = (float) Math.sqrt(re[column] * re[column] + im[column] * im[column]);
            }
        }
    }
}
