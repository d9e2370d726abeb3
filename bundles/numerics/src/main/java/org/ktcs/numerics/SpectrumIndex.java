package org.ktcs.numerics;

import java.util.Arrays;
import org.ktcs.api.data.Shape;

/** For each location of centred k-space, its row and column in a scrambled spectrum. */
record SpectrumIndex(int[] rows, int[] columns) {
    static SpectrumIndex of(Fft2 fft, Shape shape) {
        int[] rows = new int[shape.pixels()];
        int[] columns = new int[shape.pixels()];
        for (int column = 0; column < shape.columns(); column++) {
            rows[column] = fft.spectrumRow(column);
        }
        for (int first = 0; first < rows.length; first += shape.columns()) {
            System.arraycopy(rows, 0, rows, first, shape.columns());
            Arrays.fill(columns, first, first + shape.columns(), fft.spectrumColumn(first));
        }
        return new SpectrumIndex(rows, columns);
    }
}
