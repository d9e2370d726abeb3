package org.ktcs.numerics;

/**
 * Optical flow at one resolution (Lucas and Kanade 1981). With g the mean gradient of the target and the source warped
 * by the flow u so far, and d their difference, the new flow at each pixel solves
 *
 * <pre>
 *   (window(g g^T) + stiffness I) u' = window(g (g^T u + d)) + stiffness window(u)
 * </pre>
 *
 * so where the images are flat the flow is that of the neighbours.
 */
final class FlowLevel {
    // Gradients below its root, a hundredth of the peak in a pixel, are mostly noise and aliasing.
    private static final float STIFFNESS = 1e-4f;

    final int rows;
    final int columns;
    final float[] source;
    final float[] target;
    final float[] down;
    final float[] right;

    private final Warp warp;
    private final LocalMean window;
    private final float[] warped;
    private final float[] yy;
    private final float[] xy;
    private final float[] xx;

    FlowLevel(int rows, int columns, int[] strides) {
        this.rows = rows;
        this.columns = columns;
        source = Warp.newImage(rows, columns);
        target = Warp.newImage(rows, columns);
        down = Warp.newImage(rows, columns);
        right = Warp.newImage(rows, columns);
        warped = Warp.newImage(rows, columns);
        yy = Warp.newImage(rows, columns);
        xy = Warp.newImage(rows, columns);
        xx = Warp.newImage(rows, columns);
        warp = new Warp(rows, columns);
        window = new LocalMean(rows, columns, strides);
    }

    /** Improves the flow by one Gauss-Newton step. */
    void refine() {
        warp.set(down, right);
        warp.apply(source, warped);
        for (int row = 0; row < rows; row++) {
            linearise(row);
        }
        window.average(yy);
        window.average(xy);
        window.average(xx);
        window.average(down);
        window.average(right);
        for (int pixel = 0; pixel < rows * columns; pixel++) {
            float a = yy[pixel] + STIFFNESS;
            float b = xy[pixel];
            float c = xx[pixel] + STIFFNESS;
            float y = down[pixel];
            float x = right[pixel];
            float inverse = 1 / (a * c - b * b);
            down[pixel] = (c * y - b * x) * inverse;
            right[pixel] = (a * x - b * y) * inverse;
        }
    }

    /** Writes g g^T, and replaces the flow by the right-hand side. */
    private void linearise(int row) {
        int north = row > 0 ? columns : 0;
        int south = row < rows - 1 ? columns : 0;
        for (int column = 0; column < columns; column++) {
            int p = row * columns + column;
            int west = Math.min(column, 1);
            int east = Math.min(columns - 1 - column, 1);
            float gy = 0.25f * (warped[p + south] + target[p + south] - warped[p - north] - target[p - north]);
            float gx = 0.25f * (warped[p + east] + target[p + east] - warped[p - west] - target[p - west]);
            float along = gy * down[p] + gx * right[p] + target[p] - warped[p];
            yy[p] = gy * gy;
            xy[p] = gy * gx;
            xx[p] = gx * gx;
            down[p] = gy * along + STIFFNESS * down[p];
            right[p] = gx * along + STIFFNESS * right[p];
        }
    }

    /** Takes the images of a level of twice the size, as means of 2 x 2 pixels. */
    void takeImages(FlowLevel finer) {
        halve(finer, finer.source, source);
        halve(finer, finer.target, target);
    }

    private void halve(FlowLevel finer, float[] fine, float[] coarse) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                int above = 2 * (row * finer.columns + column);
                int below = above + finer.columns;
                coarse[row * columns + column] =
                        0.25f * (fine[above] + fine[above + 1] + fine[below] + fine[below + 1]);
            }
        }
    }

    /** Takes the flow of a level of half the size. */
    void takeFlow(FlowLevel coarser) {
        for (int row = 0; row < rows; row++) {
            int start = Math.min(row / 2, coarser.rows - 1) * coarser.columns;
            for (int column = 0; column < columns; column++) {
                int parent = start + Math.min(column / 2, coarser.columns - 1);
                down[row * columns + column] = 2 * coarser.down[parent];
                right[row * columns + column] = 2 * coarser.right[parent];
            }
        }
    }
}
