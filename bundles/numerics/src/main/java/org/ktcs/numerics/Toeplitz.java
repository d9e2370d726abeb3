package org.ktcs.numerics;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Trajectory;

/**
 * F^H D F, for the transform F at many points with weights D. It is a convolution, and so a product on a grid of twice the
 * size (Wajer and Pruessmann, ISMRM 2001). That pays where the samples outnumber the pixels, as those of all frames do.
 */
final class Toeplitz {
    private final int rows;
    private final int columns;

    /** The transform of the point-spread function, as a scrambled spectrum. It is real. */
    private final float[][] transfer;

    /** For the samples of all frames together. */
    Toeplitz(Trajectory trajectory, float[][] weights) {
        rows = trajectory.shape().rows();
        columns = trajectory.shape().columns();
        NufftGrid doubled = new NufftGrid(2 * rows, 2 * columns, NufftGrid.FAST);
        Nufft nufft = new Nufft(doubled);
        nufft.begin();
        for (int t = 0; t < weights.length; t++) {
            float[] kx = new float[weights[t].length];
            float[] ky = new float[kx.length];
            float[] fours = new float[kx.length];
            Rows.scale(kx, 2, trajectory.kx(t));
            Rows.scale(ky, 2, trajectory.ky(t));
            // Makes up for the unitary factors of the two doubled transforms.
            Arrays.fill(fours, 4);
            nufft.add(fours, new float[kx.length], doubled.stencils(kx, ky, weights[t]));
        }
        ComplexMatrix spread = new ComplexMatrix(2 * rows, 2 * columns);
        nufft.finish(spread);
        Fft2 fft = new Fft2(2 * rows, 2 * columns);
        ComplexMatrix spectrum = fft.newSpectrum();
        fft.forwardScrambled(spread, spectrum);
        transfer = spectrum.re();
    }

    /** The product, as out = F^H D F in, with scratch space for one thread. */
    BiConsumer<ComplexMatrix, ComplexMatrix> newProduct() {
        Fft2 fft = new Fft2(2 * rows, 2 * columns);
        ComplexMatrix padded = new ComplexMatrix(2 * rows, 2 * columns);
        ComplexMatrix spectrum = fft.newSpectrum();
        return (in, out) -> {
            padded.clear();
            copyCorner(in, padded);
            fft.forwardScrambled(padded, spectrum);
            for (int row = 0; row < transfer.length; row++) {
                Rows.multiply(spectrum.re()[row], spectrum.re()[row], transfer[row]);
                Rows.multiply(spectrum.im()[row], spectrum.im()[row], transfer[row]);
            }
            fft.inverseScrambled(spectrum, padded);
            copyCorner(padded, out);
        };
    }

    private void copyCorner(ComplexMatrix from, ComplexMatrix to) {
        for (int row = 0; row < rows; row++) {
            System.arraycopy(from.re()[row], 0, to.re()[row], 0, columns);
            System.arraycopy(from.im()[row], 0, to.im()[row], 0, columns);
        }
    }
}
