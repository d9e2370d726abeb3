package org.ktcs.numerics;

import java.util.Arrays;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Trajectory;

/**
 * The Fourier transform at points off the grid, as {@link Trajectory} defines it: scale the image, pad it, transform it, and
 * interpolate with a small kernel (Fessler and Sutton, IEEE Trans Signal Process 51, 2003). The first pass of the FFT skips
 * the columns of padding. It has scratch space, so one thread uses it at a time.
 */
final class Nufft {
    private final NufftGrid grid;
    private final Fft down;
    private final Fft across;

    /** The image with rows of padding, and the same rows in the order of their ky, with repeats and with spare rows. */
    private final ComplexMatrix tall;

    private final ComplexMatrix tallRepeating;
    private final ComplexMatrix tallSpare;

    /** A row for each kx; those that come from the image's columns; and all in the order of their kx, with repeats. */
    private final ComplexMatrix spectrum;

    private final ComplexMatrix middle;
    private final ComplexMatrix cells;

    Nufft(NufftGrid grid) {
        this.grid = grid;
        int repeats = grid.down.kernel().width() - 1;
        int height = grid.down.cells();
        down = new Fft(height, grid.columns);
        across = new Fft(grid.across.cells(), height + repeats);
        tall = new ComplexMatrix(height, grid.columns);
        tallRepeating = unscrambled(tall, down, repeats);
        tallSpare = unscrambled(tall, down, repeats);
        for (int row = height; row < height + repeats; row++) {
            tallSpare.re()[row] = new float[grid.columns];
            tallSpare.im()[row] = new float[grid.columns];
        }
        spectrum = new ComplexMatrix(grid.across.cells(), height + repeats);
        int first = margin(spectrum.rows(), grid.columns);
        middle = new ComplexMatrix(
                Arrays.copyOfRange(spectrum.re(), first, first + grid.columns),
                Arrays.copyOfRange(spectrum.im(), first, first + grid.columns));
        cells = unscrambled(spectrum, across, repeats);
    }

    private static int margin(int cells, int pixels) {
        return cells / 2 - pixels / 2;
    }

    private static ComplexMatrix unscrambled(ComplexMatrix matrix, Fft fft, int repeats) {
        float[][] re = new float[matrix.rows() + repeats][];
        float[][] im = new float[re.length][];
        for (int k = 0; k < re.length; k++) {
            re[k] = matrix.re()[fft.slot(k % matrix.rows())];
            im[k] = matrix.im()[fft.slot(k % matrix.rows())];
        }
        return new ComplexMatrix(re, im);
    }

    /** Overwrites the samples. */
    void forward(ComplexMatrix image, Stencils stencils, float[] re, float[] im) {
        int top = margin(tall.rows(), grid.rows);
        clearAround(tall, top, grid.rows);
        for (int row = 0; row < grid.rows; row++) {
            Rows.multiply(tall.re()[top + row], grid.scale[row], image.re()[row]);
            Rows.multiply(tall.im()[top + row], grid.scale[row], image.im()[row]);
        }
        down.forwardScrambled(tall.re(), tall.im());
        clearAround(spectrum, margin(spectrum.rows(), grid.columns), grid.columns);
        Matrices.transpose(tallRepeating.re(), 1, middle.re());
        Matrices.transpose(tallRepeating.im(), 1, middle.im());
        across.forwardScrambled(spectrum.re(), spectrum.im());
        stencils.interpolate(cells.re(), re);
        stencils.interpolate(cells.im(), im);
    }

    private static void clearAround(ComplexMatrix matrix, int first, int count) {
        for (int row = 0; row < matrix.rows(); row++) {
            if (row < first || row >= first + count) {
                Arrays.fill(matrix.re()[row], 0);
                Arrays.fill(matrix.im()[row], 0);
            }
        }
    }

    /** Overwrites the image with the adjoint of {@link #forward}. */
    void adjoint(float[] re, float[] im, Stencils stencils, ComplexMatrix image) {
        begin();
        add(re, im, stencils);
        finish(image);
    }

    /** Starts an adjoint of samples that come in several parts. */
    void begin() {
        spectrum.clear();
    }

    void add(float[] re, float[] im, Stencils stencils) {
        stencils.spread(re, cells.re());
        stencils.spread(im, cells.im());
    }

    /** Overwrites the image with the adjoint of all that was added. */
    void finish(ComplexMatrix image) {
        across.inverseScrambled(spectrum.re(), spectrum.im());
        for (int row = 0; row < middle.rows(); row++) {
            Stencils.foldRepeats(middle.re()[row], tall.rows());
            Stencils.foldRepeats(middle.im()[row], tall.rows());
        }
        Matrices.transpose(middle.re(), 1, tallSpare.re());
        Matrices.transpose(middle.im(), 1, tallSpare.im());
        down.inverseScrambled(tall.re(), tall.im());
        int top = margin(tall.rows(), grid.rows);
        for (int row = 0; row < grid.rows; row++) {
            Rows.multiply(image.re()[row], grid.scale[row], tall.re()[top + row]);
            Rows.multiply(image.im()[row], grid.scale[row], tall.im()[top + row]);
        }
    }
}
