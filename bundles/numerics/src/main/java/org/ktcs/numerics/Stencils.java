package org.ktcs.numerics;

/**
 * The cells of a periodic grid that some samples touch, and their weights. The grid has a row for each kx and a column for
 * each ky, and repeats its first rows and columns after its last, so that no stencil wraps round.
 */
final class Stencils {
    private static final int UNROLLED = 4;

    private final int width;
    private final int[] rows;
    private final int[] columns;
    private final float[] rowWeights;
    private final float[] columnWeights;

    /**
     * One axis of the grid.
     *
     * @param cells its size
     * @param perCycle the cells from one step of the images' k-space to the next
     */
    record Axis(int cells, double perCycle, GridKernel kernel) {
        int weigh(float k, float factor, float[] weights, int offset) {
            return Math.floorMod(kernel.weigh(k * perCycle, factor, weights, offset) + cells / 2, cells);
        }
    }

    /** The stencils of samples at (kx, ky), each multiplied by its factor. */
    Stencils(Axis across, Axis down, float[] kx, float[] ky, float[] factors) {
        width = across.kernel().width();
        rows = new int[kx.length];
        columns = new int[kx.length];
        rowWeights = new float[width * kx.length];
        columnWeights = new float[width * kx.length];
        for (int i = 0; i < kx.length; i++) {
            rows[i] = across.weigh(kx[i], factors[i], rowWeights, width * i);
            columns[i] = down.weigh(ky[i], 1, columnWeights, width * i);
        }
    }

    /** Overwrites each value with the weighted sum of its cells. */
    void interpolate(float[][] grid, float[] values) {
        if (width == UNROLLED) {
            interpolateFour(grid, values);
            return;
        }
        for (int i = 0; i < rows.length; i++) {
            float sum = 0;
            for (int r = 0; r < width; r++) {
                float[] row = grid[rows[i] + r];
                for (int c = 0; c < width; c++) {
                    sum += rowWeights[width * i + r] * columnWeights[width * i + c] * row[columns[i] + c];
                }
            }
            values[i] = sum;
        }
    }

    /** Adds the adjoint of {@link #interpolate} to the grid. */
    void spread(float[] values, float[][] grid) {
        if (width == UNROLLED) {
            spreadFour(values, grid);
            return;
        }
        for (int i = 0; i < rows.length; i++) {
            for (int r = 0; r < width; r++) {
                float[] row = grid[rows[i] + r];
                for (int c = 0; c < width; c++) {
                    row[columns[i] + c] += rowWeights[width * i + r] * columnWeights[width * i + c] * values[i];
                }
            }
        }
    }

    // A loop of four turns costs the JIT's code more than its arithmetic does.
    private void interpolateFour(float[][] grid, float[] values) {
        for (int i = 0, at = 0; i < rows.length; i++, at += UNROLLED) {
            float a = columnWeights[at];
            float b = columnWeights[at + 1];
            float c = columnWeights[at + 2];
            float d = columnWeights[at + 3];
            int row = rows[i];
            int column = columns[i];
            values[i] = (rowWeights[at] * sumOfFour(grid[row], column, a, b, c, d)
                            + rowWeights[at + 1] * sumOfFour(grid[row + 1], column, a, b, c, d))
                    + (rowWeights[at + 2] * sumOfFour(grid[row + 2], column, a, b, c, d)
                            + rowWeights[at + 3] * sumOfFour(grid[row + 3], column, a, b, c, d));
        }
    }

    private static float sumOfFour(float[] row, int at, float a, float b, float c, float d) {
        return (a * row[at] + b * row[at + 1]) + (c * row[at + 2] + d * row[at + 3]);
    }

    private void spreadFour(float[] values, float[][] grid) {
        for (int i = 0, at = 0; i < rows.length; i++, at += UNROLLED) {
            float a = values[i] * columnWeights[at];
            float b = values[i] * columnWeights[at + 1];
            float c = values[i] * columnWeights[at + 2];
            float d = values[i] * columnWeights[at + 3];
            int row = rows[i];
            int column = columns[i];
            addFour(grid[row], column, rowWeights[at], a, b, c, d);
            addFour(grid[row + 1], column, rowWeights[at + 1], a, b, c, d);
            addFour(grid[row + 2], column, rowWeights[at + 2], a, b, c, d);
            addFour(grid[row + 3], column, rowWeights[at + 3], a, b, c, d);
        }
    }

    private static void addFour(float[] row, int at, float weight, float a, float b, float c, float d) {
        row[at] += weight * a;
        row[at + 1] += weight * b;
        row[at + 2] += weight * c;
        row[at + 3] += weight * d;
    }

    /** The adjoint of repeating a row's first columns after its last. */
    static void foldRepeats(float[] row, int cells) {
        for (int column = cells; column < row.length; column++) {
            row[column - cells] += row[column];
        }
    }
}
