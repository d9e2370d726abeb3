package org.ktcs.priors;

import java.util.Arrays;
import java.util.Optional;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.Warp;

/** A rectangle of a video's pixels. */
record Box(int top, int left, int rows, int columns) {
    // Of the squared changes from frame to frame, beyond those that noise and aliasing leave everywhere.
    private static final double LEFT_OUT_ON_EACH_SIDE = 0.005;
    private static final int MARGIN = 6;
    private static final int SMALLEST = 16;

    /** The box that holds nearly all of a video's motion, unless nothing moves or the images are tiny. */
    static Optional<Box> ofMotion(Cine video) {
        Shape shape = video.shape();
        double[] down = new double[shape.rows()];
        double[] across = new double[shape.columns()];
        float[] change = new float[shape.columns()];
        float[] sums = new float[shape.columns()];
        for (int row = 0; row < shape.rows(); row++) {
            Arrays.fill(sums, 0);
            for (int i = 0; i < 2 * (shape.frames() - 1); i++) {
                Rows.mix(change, 1, Planes.of(video, i / 2 + 1, i % 2)[row], -1, Planes.of(video, i / 2, i % 2)[row]);
                Rows.addProduct(sums, change, change);
            }
            for (int column = 0; column < sums.length; column++) {
                down[row] += sums[column];
                across[column] += sums[column];
            }
        }
        int[] rows = span(down);
        int[] columns = span(across);
        return Math.min(rows[1], columns[1]) < SMALLEST
                ? Optional.empty()
                : Optional.of(new Box(rows[0], columns[0], rows[1], columns[1]));
    }

    /** The start and the length of the part of a profile that rises above its lower third. */
    private static int[] span(double[] profile) {
        double[] sorted = profile.clone();
        Arrays.sort(sorted);
        double[] sums = new double[profile.length + 1];
        for (int i = 0; i < profile.length; i++) {
            sums[i + 1] = sums[i] + Math.max(0, profile[i] - sorted[sorted.length / 3]);
        }
        double all = sums[profile.length];
        if (!(all > 0)) {
            return new int[] {0, 0};
        }
        int first = 0;
        int end = profile.length;
        while (sums[first + 1] < LEFT_OUT_ON_EACH_SIDE * all) {
            first++;
        }
        while (all - sums[end - 1] < LEFT_OUT_ON_EACH_SIDE * all) {
            end--;
        }
        first = Math.max(0, first - MARGIN);
        return new int[] {first, Math.min(profile.length, end + MARGIN) - first};
    }

    /** Whether another box reaches beyond this one by no more than its margin. */
    boolean holdsMostOf(Box other) {
        return other.top >= top - MARGIN
                && other.left >= left - MARGIN
                && other.top + other.rows <= top + rows + MARGIN
                && other.left + other.columns <= left + columns + MARGIN;
    }

    /** Copies its pixels into a flat image. */
    void cut(float[][] plane, float[] flat) {
        for (int row = 0; row < rows; row++) {
            System.arraycopy(plane[top + row], left, flat, row * columns, columns);
        }
    }

    /** Copies them back. */
    void paste(float[] flat, float[][] plane) {
        for (int row = 0; row < rows; row++) {
            System.arraycopy(flat, row * columns, plane[top + row], left, columns);
        }
    }

    /** The same size in an image of its own. */
    Box alone() {
        return new Box(0, 0, rows, columns);
    }

    /** A flat image of zeros that a warp can read. */
    float[] newImage() {
        return Warp.newImage(rows, columns);
    }
}
