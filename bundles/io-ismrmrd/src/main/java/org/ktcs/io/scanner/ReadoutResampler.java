package org.ktcs.io.scanner;

import java.util.Arrays;
import java.util.List;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.io.scanner.Acquisition.Readout;
import org.ktcs.numerics.Fft;

/**
 * Removes readout oversampling from a batch of lines: transform, keep the middle of the field of view, transform back.
 * Both transforms are unitary, so the image's values and the noise of a sample stay as they are.
 */
final class ReadoutResampler {
    /** The transforms run across this many channels and lines at once. */
    private static final int LANES = 256;

    private final LinePlacement placement;
    private final int channels;
    private final float imaginarySign;
    private final ComplexMatrix oversampled;
    private final ComplexMatrix middle;
    private final Fft wide;
    private final Fft narrow;

    /** A resampler that may also conjugate the samples. */
    ReadoutResampler(LinePlacement placement, int channels, boolean conjugates) {
        this.imaginarySign = conjugates ? -1 : 1;
        this.placement = placement;
        this.channels = channels;
        int grid = placement.x().grid();
        int columns = placement.columns();
        int lanes = capacity() * channels;
        oversampled = new ComplexMatrix(grid, lanes);
        int first = placement.x().margin();
        middle = new ComplexMatrix(
                Arrays.copyOfRange(oversampled.re(), first, first + columns),
                Arrays.copyOfRange(oversampled.im(), first, first + columns));
        wide = new Fft(grid, lanes);
        narrow = new Fft(columns, lanes);
    }

    /** The most lines in a batch. */
    int capacity() {
        return Math.max(1, LANES / channels);
    }

    /** A row for each column of k-space, and a column for each channel of each line. The next call overwrites it. */
    ComplexMatrix resample(List<Acquisition> batch, Measurement.Samples samples) {
        oversampled.clear();
        for (int i = 0; i < batch.size(); i++) {
            place(batch.get(i), samples.of(batch.get(i)), i * channels);
        }
        if (middle.rows() < oversampled.rows()) {
            wide.inverse(oversampled);
            narrow.forward(middle);
        }
        return middle;
    }

    private void place(Acquisition line, float[] values, int firstLane) {
        Readout readout = line.readout();
        for (int sample = readout.discardPre(); sample < readout.samples() - readout.discardPost(); sample++) {
            int index = placement.gridIndex(line, sample);
            if (index >= 0 && index < oversampled.rows()) {
                float[] re = oversampled.re()[index];
                float[] im = oversampled.im()[index];
                for (int channel = 0; channel < channels; channel++) {
                    int at = 2 * (channel * readout.samples() + sample);
                    re[firstLane + channel] = values[at];
                    im[firstLane + channel] = imaginarySign * values[at + 1];
                }
            }
        }
    }
}
