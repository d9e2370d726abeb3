package org.ktcs.numerics;

/**
 * A local mean of a flat image, by passes of (1, 2, 1) / 4 at growing strides: nearly a Gaussian. A pixel
 * stands in for its neighbours beyond the edge. Neighbours are copied into place first, so that the sums vectorise.
 */
public final class LocalMean {
    private final int[] strides;
    private final int rows;
    private final int columns;
    private final float[] before;
    private final float[] after;

    /** Prepares for images of one size, and one caller at a time. */
    public LocalMean(int rows, int columns, int[] strides) {
        this.strides = strides.clone();
        this.rows = rows;
        this.columns = columns;
        before = new float[rows * columns];
        after = new float[rows * columns];
    }

    /** The strides of a Gaussian of 1.7 pixels. */
    public static int[] narrow() {
        return new int[] {1, 1, 2};
    }

    /** The strides of a Gaussian of 3.2 pixels. */
    public static int[] wide() {
        return new int[] {1, 2, 4};
    }

    /** Replaces each pixel by its local mean. */
    public void average(float[] image) {
        for (int stride : strides) {
            smooth(image, Math.min(stride, rows) * columns, before.length);
            smooth(image, Math.min(stride, columns), columns);
        }
    }

    /** Smooths with the values {@code offset} away, in separate runs of {@code length}. */
    private void smooth(float[] image, int offset, int length) {
        int pixels = before.length;
        System.arraycopy(image, 0, before, offset, pixels - offset);
        System.arraycopy(image, offset, after, 0, pixels - offset);
        for (int start = 0; start < pixels; start += length) {
            int end = start + length - 1;
            for (int i = 0; i < offset; i++) {
                before[start + i] = image[start + i];
                after[end - i] = image[end - i];
            }
        }
        blend(image, before, after);
    }

    private static void blend(float[] image, float[] before, float[] after) {
        for (int i = 0; i < before.length; i++) {
            image[i] = 0.5f * image[i] + 0.25f * (before[i] + after[i]);
        }
    }
}
