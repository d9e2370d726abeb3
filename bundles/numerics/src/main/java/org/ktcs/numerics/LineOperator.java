package org.ktcs.numerics;

import java.util.Arrays;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;

/** Samples whole lines that were already transformed along the readout, so that 1D transforms suffice. */
final class LineOperator extends CoilOperator {
    private final SamplingPattern pattern;
    private final Fft fft;
    private final int width;
    private final float unitary;

    LineOperator(SamplingPattern pattern, Sensitivities sensitivities) {
        super(pattern.shape(), sensitivities);
        this.pattern = pattern;
        width = pattern.shape().columns();
        fft = new Fft(pattern.shape().rows(), width);
        unitary = (float) (1 / Math.sqrt(pattern.shape().rows()));
    }

    @Override
    void toSamples(ComplexMatrix image, int frame, float[] re, float[] im) {
        fft.forwardScrambled(image.re(), image.im());
        gather(image.re(), pattern.locations(frame), re);
        gather(image.im(), pattern.locations(frame), im);
    }

    @Override
    void toImage(float[] re, float[] im, int frame, ComplexMatrix image) {
        scatter(re, pattern.locations(frame), image.re());
        scatter(im, pattern.locations(frame), image.im());
        fft.inverseScrambled(image.re(), image.im());
    }

    private void gather(float[][] plane, int[] locations, float[] values) {
        for (int i = 0; i < locations.length; i += width) {
            System.arraycopy(plane[fft.slot(locations[i] / width)], 0, values, i, width);
        }
        Rows.scale(values, unitary, values);
    }

    private void scatter(float[] values, int[] locations, float[][] plane) {
        int next = 0;
        for (int line = 0; line < plane.length; line++) {
            float[] row = plane[fft.slot(line)];
            if (next < locations.length && locations[next] == line * width) {
                System.arraycopy(values, next, row, 0, width);
                Rows.scale(row, unitary, row);
                next += width;
            } else {
                Arrays.fill(row, 0);
            }
        }
    }
}
