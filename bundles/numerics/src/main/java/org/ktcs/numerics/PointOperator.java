package org.ktcs.numerics;

import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;

/** Samples any locations of the grid, by 2D transforms. */
final class PointOperator extends CoilOperator {
    private final SamplingPattern pattern;
    private final Fft2 fft;
    private final ComplexMatrix spectrum;
    private final SpectrumIndex index;

    PointOperator(SamplingPattern pattern, Sensitivities sensitivities) {
        super(pattern.shape(), sensitivities);
        this.pattern = pattern;
        fft = new Fft2(pattern.shape().rows(), pattern.shape().columns());
        spectrum = fft.newSpectrum();
        index = SpectrumIndex.of(fft, pattern.shape());
    }

    @Override
    void toSamples(ComplexMatrix image, int frame, float[] re, float[] im) {
        fft.forwardScrambled(image, spectrum);
        gather(spectrum.re(), pattern.locations(frame), re);
        gather(spectrum.im(), pattern.locations(frame), im);
    }

    @Override
    void toImage(float[] re, float[] im, int frame, ComplexMatrix image) {
        spectrum.clear();
        scatter(re, pattern.locations(frame), spectrum.re());
        scatter(im, pattern.locations(frame), spectrum.im());
        fft.inverseScrambled(spectrum, image);
    }

    private void gather(float[][] plane, int[] locations, float[] values) {
        for (int i = 0; i < locations.length; i++) {
            values[i] = plane[index.rows()[locations[i]]][index.columns()[locations[i]]];
        }
    }

    private void scatter(float[] values, int[] locations, float[][] plane) {
        for (int i = 0; i < locations.length; i++) {
            plane[index.rows()[locations[i]]][index.columns()[locations[i]]] = values[i];
        }
    }
}
