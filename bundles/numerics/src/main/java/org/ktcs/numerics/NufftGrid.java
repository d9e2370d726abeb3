package org.ktcs.numerics;

/** The oversampled grid of a {@link Nufft} for images of one size. Threads can share it. */
final class NufftGrid {
    /** Within 1e-3 of the exact sum. */
    static final int FAST = 4;
    /** As exact as floats are. */
    static final int EXACT = 7;

    private static final double LEAST_OVERSAMPLING = 1.85;
    // Odd factors of the sizes whose transforms are quick.
    private static final int[] ODD_PARTS = {1, 3, 5, 9};

    final int rows;
    final int columns;
    final Stencils.Axis down;
    final Stencils.Axis across;

    /** For each pixel, what undoes the kernel's shading and makes the transform unitary. */
    final float[][] scale;

    NufftGrid(int rows, int columns, int width) {
        this.rows = rows;
        this.columns = columns;
        down = axis(rows, width);
        across = rows == columns ? down : axis(columns, width);
        float[] alongRows = unshading(across, columns);
        float[] alongColumns = unshading(down, rows);
        scale = Rows.zeros(rows, columns);
        for (int row = 0; row < rows; row++) {
            Rows.scale(scale[row], alongColumns[row], alongRows);
        }
    }

    private static Stencils.Axis axis(int pixels, int width) {
        int cells = Integer.MAX_VALUE;
        for (int odd : ODD_PARTS) {
            int size = 2 * odd;
            while (size < Math.max(LEAST_OVERSAMPLING * pixels, 2 * width)) {
                size *= 2;
            }
            cells = Math.min(cells, size);
        }
        double oversampling = (double) cells / pixels;
        return new Stencils.Axis(cells, oversampling, GridKernel.kaiserBessel(width, oversampling));
    }

    private static float[] unshading(Stencils.Axis axis, int pixels) {
        float[] factors = new float[pixels];
        int centre = pixels / 2;
        for (int i = 0; i < pixels; i++) {
            factors[i] =
                    (float) (1 / (Math.sqrt(pixels) * axis.kernel().transform((double) (i - centre) / axis.cells())));
        }
        return factors;
    }

    /** The stencils of samples at (kx, ky), in cycles per field of view, each multiplied by its factor. */
    Stencils stencils(float[] kx, float[] ky, float[] factors) {
        return new Stencils(across, down, kx, ky, factors);
    }
}
