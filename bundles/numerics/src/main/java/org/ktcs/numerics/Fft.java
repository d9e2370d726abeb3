package org.ktcs.numerics;

import org.ktcs.api.data.ComplexMatrix;

/**
 * The centred DFT down the columns of a matrix, all columns at once: X(k) = sum of x(n) exp(-2 pi i (n - c)(k - c) / N),
 * with c = N / 2 rounded down. It has scratch space, so one thread uses it at a time.
 *
 * <p>The scrambled transforms are the fast ones. They leave out the factor 1 / sqrt(N), and keep frequency k in row
 * {@link #slot slot(k)}.
 */
public final class Fft {
    private final int size;
    private final ColumnTransform kernel;
    private final int[] slots;
    private final float[][] shiftedRe;
    private final float[][] shiftedIm;
    private final float[][] spare;

    /** Prepares for matrices of {@code size} rows and {@code width} columns. */
    public Fft(int size, int width) {
        this.size = size;
        kernel = ColumnTransform.of(size, width);
        slots = new int[size];
        for (int k = 0; k < size; k++) {
            slots[k] = (kernel.position((k - size / 2 + size) % size) + size / 2) % size;
        }
        shiftedRe = new float[size][];
        shiftedIm = new float[size][];
        spare = new float[size][];
    }

    /** The row in which the scrambled transforms keep a frequency, counted from 0 as in centred k-space. */
    public int slot(int frequency) {
        return slots[frequency];
    }

    /** The unitary transform, in place. */
    public void forward(ComplexMatrix matrix) {
        forwardScrambled(matrix.re(), matrix.im());
        reorder(matrix.re(), true);
        reorder(matrix.im(), true);
    }

    /** The inverse of {@link #forward}, in place. */
    public void inverse(ComplexMatrix matrix) {
        reorder(matrix.re(), false);
        reorder(matrix.im(), false);
        inverseScrambled(matrix.re(), matrix.im());
    }

    /** The transform in place, unscaled and scrambled. */
    public void forwardScrambled(float[][] re, float[][] im) {
        shift(re, im);
        kernel.toScrambled(shiftedRe, shiftedIm);
    }

    /** The adjoint of {@link #forwardScrambled}; the two together multiply by N. */
    public void inverseScrambled(float[][] re, float[][] im) {
        shift(re, im);
        // Swapping the real and imaginary parts turns a forward transform into an inverse one.
        kernel.fromScrambled(shiftedIm, shiftedRe);
    }

    // Centring costs nothing: the kernel sees the same rows, counted from the middle.
    private void shift(float[][] re, float[][] im) {
        if (re.length != size) {
            throw new IllegalArgumentException(re.length + " rows for a transform of size " + size);
        }
        int centre = size / 2;
        System.arraycopy(re, centre, shiftedRe, 0, size - centre);
        System.arraycopy(re, 0, shiftedRe, size - centre, centre);
        System.arraycopy(im, centre, shiftedIm, 0, size - centre);
        System.arraycopy(im, 0, shiftedIm, size - centre, centre);
    }

    private void reorder(float[][] rows, boolean unscramble) {
        float unitary = (float) (1 / Math.sqrt(size));
        for (int k = 0; k < size; k++) {
            if (spare[k] == null) {
                spare[k] = new float[rows[k].length];
            }
            Rows.scale(spare[k], unitary, rows[unscramble ? slots[k] : k]);
        }
        for (int k = 0; k < size; k++) {
            Rows.copy(rows[unscramble ? k : slots[k]], spare[k]);
        }
    }
}
