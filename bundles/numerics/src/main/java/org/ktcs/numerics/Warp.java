package org.ktcs.numerics;

/**
 * Bilinear interpolation of an image at displaced positions: (W x)(p) = x(p + u(p)), with positions outside the image
 * moved to its edge. Images are flat, row after row, in arrays from {@link #newImage}.
 */
public final class Warp {
    private final int rows;
    private final int columns;
    private final int[] corners;
    private final float[] downs;
    private final float[] rights;
    private boolean identity = true;

    /** The identity. */
    public Warp(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        corners = new int[rows * columns];
        downs = new float[corners.length];
        rights = new float[corners.length];
    }

    /** An image of zeros, with room for the corners of weight 0 that lie beyond its last pixel. */
    public static float[] newImage(int rows, int columns) {
        return new float[(rows + 1) * columns + 1];
    }

    /** Sets the displacement u, in pixels. */
    public void set(float[] down, float[] right) {
        identity = false;
        for (int row = 0, pixel = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++, pixel++) {
                float y = clamp(row + down[pixel], rows - 1);
                float x = clamp(column + right[pixel], columns - 1);
                int top = (int) y;
                int left = (int) x;
                corners[pixel] = top * columns + left;
                downs[pixel] = y - top;
                rights[pixel] = x - left;
            }
        }
    }

    private static float clamp(float position, int last) {
        return position > last ? last : position > 0 ? position : 0;
    }

    /** warped = W image. */
    public void apply(float[] image, float[] warped) {
        if (identity) {
            System.arraycopy(image, 0, warped, 0, corners.length);
            return;
        }
        for (int pixel = 0; pixel < corners.length; pixel++) {
            int above = corners[pixel];
            int below = above + columns;
            float upper = image[above] + rights[pixel] * (image[above + 1] - image[above]);
            float lower = image[below] + rights[pixel] * (image[below + 1] - image[below]);
            warped[pixel] = upper + downs[pixel] * (lower - upper);
        }
    }

    /** image += W^T warped. */
    public void addAdjoint(float[] warped, float[] image) {
        if (identity) {
            for (int pixel = 0; pixel < corners.length; pixel++) {
                image[pixel] += warped[pixel];
            }
            return;
        }
        for (int pixel = 0; pixel < corners.length; pixel++) {
            int above = corners[pixel];
            int below = above + columns;
            float lower = downs[pixel] * warped[pixel];
            float upper = warped[pixel] - lower;
            float upperRight = rights[pixel] * upper;
            float lowerRight = rights[pixel] * lower;
            image[above] += upper - upperRight;
            image[above + 1] += upperRight;
            image[below] += lower - lowerRight;
            image[below + 1] += lowerRight;
        }
    }
}
