package org.ktcs.solver.ktcslds;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Fft2;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Readouts;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.ScanOperator;

/**
 * Makes whole lines of an asymmetric echo's, so that they take the fast form. What was not measured of each readout is
 * filled in from the images, and again as they improve. It is a small and faint part of k-space, so the images hardly
 * depend on its lag.
 */
final class EchoCompletion {
    // With less of the readout, the missing part would hold the images back.
    private static final double LEAST_MEASURED = 0.55;

    private final KSpace measured;
    private final int first;
    private final int count;
    private final SamplingPattern wholeLines;
    private @Nullable KSpace predicted;

    private EchoCompletion(KSpace measured, int first, int count, int[][] rows) {
        this.measured = measured;
        this.first = first;
        this.count = count;
        wholeLines = SamplingPattern.ofLines(measured.shape(), rows);
    }

    /** The completion of a scan whose lines all hold the same run of columns, which is not all of them. */
    static Optional<EchoCompletion> of(KSpace measured) {
        int width = measured.shape().columns();
        int first = width;
        int last = -1;
        for (int t = 0; t < measured.shape().frames(); t++) {
            for (int location : measured.pattern().locations(t)) {
                first = Math.min(first, location % width);
                last = Math.max(last, location % width);
            }
        }
        int count = last + 1 - first;
        if (count == width || count < LEAST_MEASURED * width) {
            return Optional.empty();
        }
        int[][] rows = new int[measured.shape().frames()][];
        for (int t = 0; t < rows.length; t++) {
            int[] locations = measured.pattern().locations(t);
            rows[t] = new int[locations.length / count];
            for (int i = 0; i < locations.length; i += count) {
                if (i + count > locations.length
                        || locations[i] % width != first
                        || locations[i + count - 1] != locations[i] + count - 1) {
                    return Optional.empty();
                }
                rows[t][i / count] = locations[i] / width;
            }
        }
        return Optional.of(new EchoCompletion(measured, first, count, rows));
    }

    /** Adds to a nearly real image the part of its spectrum that its symmetry gives, and the readouts do not. */
    void completeBySymmetry(ComplexMatrix image) {
        ComplexMatrix mirrored = image.copy();
        for (float[] row : mirrored.im()) {
            Rows.scale(row, -1, row);
        }
        Fft2 fft = new Fft2(image.rows(), image.columns());
        fft.forward(mirrored);
        for (int row = 0; row < image.rows(); row++) {
            Arrays.fill(mirrored.re()[row], first, first + count, 0);
            Arrays.fill(mirrored.im()[row], first, first + count, 0);
        }
        fft.inverse(mirrored);
        Matrices.mix(image, 1, image, 1, mirrored);
    }

    /** The measured samples as whole lines, with zeros for the rest. */
    KSpace padded() {
        KSpace padded = new KSpace(wholeLines, measured.coils());
        int width = measured.shape().columns();
        for (int t = 0; t < measured.shape().frames(); t++) {
            for (int line = 0; line * count < measured.samples(t).columns(); line++) {
                Columns.copy(measured.samples(t), line * count, padded.samples(t), line * width + first, count);
            }
        }
        return padded;
    }

    /** What a video gives of that rest, transformed along the readout. The next call overwrites it. */
    KSpace rest(Cine video, Sensitivities maps, Workers workers) {
        KSpace lines = predicted == null ? new KSpace(wholeLines, maps.coils()) : predicted;
        predicted = lines;
        ScanOperator.onGrid(ScanOperator.Form.LINES, wholeLines, maps, false, workers)
                .forward(video, Samples.of(lines));
        Readouts.removeFrequencies(lines, first, count, workers);
        return lines;
    }
}
