package org.ktcs.numerics;

/** The plain forward DFT down every column, in place, with one side in an order of the kernel's choosing. */
interface ColumnTransform {
    /** The fastest for a number of rows of some length. */
    static ColumnTransform of(int size, int width) {
        return MixedRadix.serves(size) ? new MixedRadix(size, width) : LibraryTransform.of(size);
    }

    /** The row that holds an index on the scrambled side. */
    int position(int index);

    /** Transforms rows in their natural order into scrambled ones. */
    void toScrambled(float[][] re, float[][] im);

    /** Transforms scrambled rows into ones in their natural order. */
    void fromScrambled(float[][] re, float[][] im);
}
