package org.ktcs.numerics;

import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;

/**
 * Samples real images with one uniform coil, in one half of k-space. A sample at k stands for its conjugate at -k too, so
 * it is root 2 times the spectrum's value. Two images a and b share a transform as a + i b, whose spectrum S gives
 * A(k) = (S(k) + conj S(-k)) / 2 and B(k) = (S(k) - conj S(-k)) / 2i.
 */
final class MirroredPairOperator implements FrameOperator {
    private static final float ROOT_HALF = (float) Math.sqrt(0.5);

    private final SamplingPattern pattern;
    private final Fft2 fft;
    private final ComplexMatrix pair;
    private final ComplexMatrix spectrum;
    private final SpectrumIndex index;
    private final int[] mirrors;

    MirroredPairOperator(SamplingPattern pattern, int[] mirrors) {
        Shape shape = pattern.shape();
        this.pattern = pattern;
        this.mirrors = mirrors;
        fft = new Fft2(shape.rows(), shape.columns());
        pair = new ComplexMatrix(shape.rows(), shape.columns());
        spectrum = fft.newSpectrum();
        index = SpectrumIndex.of(fft, shape);
    }

    @Override
    public int framesAtOnce() {
        return 2;
    }

    @Override
    public void forward(Cine images, int first, Samples samples) {
        int second = Math.min(first + 1, images.shape().frames() - 1);
        for (int row = 0; row < pair.rows(); row++) {
            Rows.copy(pair.re()[row], images.frame(first).re()[row]);
            Rows.copy(pair.im()[row], images.frame(second).re()[row]);
        }
        fft.forwardScrambled(pair, spectrum);
        extract(samples, second, spectrum.im(), spectrum.re(), -ROOT_HALF);
        extract(samples, first, spectrum.re(), spectrum.im(), ROOT_HALF);
    }

    @Override
    public void addAdjoint(Samples samples, int first, Cine images) {
        boolean paired = first + 1 < images.shape().frames();
        spectrum.clear();
        insert(samples, first, spectrum.re(), spectrum.im(), ROOT_HALF);
        if (paired) {
            insert(samples, first + 1, spectrum.im(), spectrum.re(), -ROOT_HALF);
        }
        fft.inverseScrambled(spectrum, pair);
        for (int row = 0; row < pair.rows(); row++) {
            Rows.addScaled(images.frame(first).re()[row], 1, pair.re()[row]);
            if (paired) {
                Rows.addScaled(images.frame(first + 1).re()[row], 1, pair.im()[row]);
            }
        }
    }

    /** An image's real part is the even part of one plane, and its imaginary part the odd part of the other. */
    private void extract(Samples samples, int frame, float[][] even, float[][] odd, float oddFactor) {
        int[] locations = pattern.locations(frame);
        float[] re = samples.frame(frame).re()[0];
        float[] im = samples.frame(frame).im()[0];
        int[] rows = index.rows();
        int[] columns = index.columns();
        for (int i = 0; i < locations.length; i++) {
            int k = locations[i];
            int minusK = mirrors[k];
            float evenFactor = minusK == k ? 0.5f : ROOT_HALF;
            re[i] = evenFactor * (even[rows[k]][columns[k]] + even[rows[minusK]][columns[minusK]]);
            im[i] = oddFactor * (odd[rows[k]][columns[k]] - odd[rows[minusK]][columns[minusK]]);
        }
    }

    private void insert(Samples samples, int frame, float[][] even, float[][] odd, float oddFactor) {
        int[] locations = pattern.locations(frame);
        float[] re = samples.frame(frame).re()[0];
        float[] im = samples.frame(frame).im()[0];
        int[] rows = index.rows();
        int[] columns = index.columns();
        for (int i = 0; i < locations.length; i++) {
            int k = locations[i];
            int minusK = mirrors[k];
            if (minusK == k) {
                even[rows[k]][columns[k]] += re[i];
            } else {
                even[rows[k]][columns[k]] += ROOT_HALF * re[i];
                even[rows[minusK]][columns[minusK]] += ROOT_HALF * re[i];
                odd[rows[k]][columns[k]] += oddFactor * im[i];
                odd[rows[minusK]][columns[minusK]] -= oddFactor * im[i];
            }
        }
    }
}
