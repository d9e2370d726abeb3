package org.ktcs.numerics;

import java.util.Arrays;

/**
 * Many small real symmetric matrices of one size, side by side. Entry (i, j) is a row with a lane for each matrix, so
 * plain Cholesky loops run on all of them at once. A vector is likewise a row for each entry.
 */
public final class SymmetricBatch {
    // Rounding can push a pivot of a badly conditioned matrix below zero.
    private static final float SMALLEST_PIVOT = 1e-6f;

    private final int size;
    private final float[][][] entries;
    private final float[][] packed;
    private final float[] sum;

    /** Matrices of zeros. */
    public SymmetricBatch(int size, int lanes) {
        this.size = size;
        entries = new float[size][size][];
        packed = Rows.zeros(size * (size + 1) / 2, lanes);
        int next = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                entries[i][j] = packed[next];
                entries[j][i] = packed[next++];
            }
        }
        sum = new float[lanes];
    }

    /** Entry (i, j) of every matrix, shared, and the same row as entry (j, i). */
    public float[] entry(int i, int j) {
        return entries[i][j];
    }

    /** The lower triangle, row by row: (0, 0), (1, 0), (1, 1), ... Shared. */
    public float[][] lowerTriangle() {
        return packed;
    }

    /** Adds the Gram matrix of vectors[i][q], which is entry i of vector q, for q from {@code from} to {@code to - 1}. */
    public void addGram(float[][][] vectors, int from, int to) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                Rows.addProducts(entries[i][j], vectors[i], vectors[j], from, to);
            }
        }
    }

    /** Sets every matrix to a multiple of the identity. */
    public void setIdentity(float multiple) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                Arrays.fill(entries[i][j], i == j ? multiple : 0);
            }
        }
    }

    /** A = a I + b A. */
    public void shiftAndScale(float a, float b) {
        Arrays.fill(sum, a);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                Rows.mix(entries[i][j], b, entries[i][j], i == j ? 1 : 0, sum);
            }
        }
    }

    /**
     * Writes A / ridge + I into a batch, which may be this one. The ridge is at least a part of A's trace, below which it
     * would be lost in the rounding.
     */
    public void writeScaledPlusIdentity(float ridge, float leastPart, SymmetricBatch result) {
        Arrays.fill(sum, 0);
        for (int i = 0; i < size; i++) {
            Rows.addScaled(sum, leastPart, entries[i][i]);
        }
        for (int lane = 0; lane < sum.length; lane++) {
            sum[lane] = 1 / Math.max(sum[lane], ridge);
        }
        for (int k = 0; k < packed.length; k++) {
            Rows.multiply(result.packed[k], packed[k], sum);
        }
        Arrays.fill(sum, 1);
        for (int i = 0; i < size; i++) {
            Rows.addScaled(result.entries[i][i], 1, sum);
        }
    }

    /** y = A x, where y shares no row with x. */
    public void multiply(float[][] x, float[][] y) {
        for (int i = 0; i < size; i++) {
            Rows.products(y[i], entries[i], x, 0, size);
        }
    }

    /** Writes the square of every matrix into another batch. */
    public void squareInto(SymmetricBatch square) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                Rows.products(square.entries[i][j], entries[i], entries[j], 0, size);
            }
        }
    }

    /** Replaces each positive definite A by L, where A = L L^T, with the reciprocals on the diagonal. */
    public void factor() {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                Rows.products(sum, entries[i], entries[j], 0, j);
                Rows.weightedDifference(entries[i][j], entries[j][j], entries[i][j], sum);
            }
            Rows.products(sum, entries[i], entries[i], 0, i);
            toReciprocalPivot(entries[i][i], sum);
        }
    }

    private static void toReciprocalPivot(float[] diagonal, float[] taken) {
        for (int lane = 0; lane < diagonal.length; lane++) {
            float pivot = Math.max(diagonal[lane] - taken[lane], SMALLEST_PIVOT * diagonal[lane]);
            diagonal[lane] = 1 / (float) Math.sqrt(pivot);
        }
    }

    /** Replaces x by A^-1 x, after {@link #factor}. */
    public void solve(float[][] x) {
        for (int i = 0; i < size; i++) {
            Rows.products(sum, entries[i], x, 0, i);
            Rows.weightedDifference(x[i], entries[i][i], x[i], sum);
        }
        for (int i = size - 1; i >= 0; i--) {
            Rows.products(sum, entries[i], x, i + 1, size);
            Rows.weightedDifference(x[i], entries[i][i], x[i], sum);
        }
    }

    /** Replaces each positive definite A by its inverse, which is L^-T L^-1. */
    public void invert() {
        factor();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                Rows.products(sum, entries[i], entries[j], j, i);
                Rows.multiply(sum, sum, entries[i][i]);
                Rows.scale(entries[i][j], -1, sum);
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                Rows.products(sum, entries[i], entries[j], i, size);
                Rows.copy(entries[i][j], sum);
            }
        }
    }
}
