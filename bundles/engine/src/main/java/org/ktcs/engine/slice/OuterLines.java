package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Fft;
import org.ktcs.numerics.Rows;

/**
 * The coils' covariance where a scan of whole lines holds least signal: in the changes of its outer lines from visit to
 * visit, or failing that in their values. They are transformed along the readout and cut into strips across it, since
 * what moves lies in few of the strips, and noise is the same in all.
 */
final class OuterLines {
    private static final int STRIPS = 8;
    private static final int SHORTEST_LINE = 2 * STRIPS;
    // Samples of a strip for each coil.
    private static final int WANTED = 100;
    private static final int FEWEST = 12;

    private final Samples samples;
    private final int coils;
    private final List<Line> lines = new ArrayList<>();
    private int length;

    /** The samples of a line that begin at an index of a frame's, less those of an earlier visit, if any. */
    private record Line(int frame, int start, int earlierFrame, int earlierStart) {}

    /**
     * The covariances of the strips.
     *
     * @param count the samples behind each
     */
    record Covariances(List<ComplexMatrix> strips, int count) {}

    private OuterLines(Samples samples) {
        this.samples = samples;
        this.coils = samples.coils();
    }

    /** Those of a slice, unless it has too few outer lines. */
    static Optional<Covariances> covariances(Samples samples, Workers workers) {
        for (boolean changes : new boolean[] {true, false}) {
            OuterLines outer = new OuterLines(samples);
            if (samples.trajectory().isEmpty()) {
                outer.collect(samples.onGrid().orElseThrow().pattern(), changes);
            } else if (!changes) {
                outer.collect(samples.trajectory().get());
            }
            if (outer.count() >= FEWEST * outer.coils) {
                return Optional.of(outer.measure(workers));
            }
        }
        return Optional.empty();
    }

    private int count() {
        return lines.size() * (length / STRIPS);
    }

    // From the edges inwards, over three quarters of k-space at most.
    private void collect(SamplingPattern pattern, boolean changes) {
        int rows = samples.shape().rows();
        for (int step = 0; step < 3 * rows / 4 && count() < WANTED * coils; step++) {
            int row = step % 2 == 0 ? step / 2 : rows - 1 - step / 2;
            int earlierFrame = -1;
            int earlierStart = -1;
            for (int t = 0; t < samples.shape().frames() && count() < WANTED * coils; t++) {
                int start = start(pattern.locations(t), row);
                if (start >= 0 && (!changes || earlierFrame >= 0)) {
                    lines.add(new Line(t, start, earlierFrame, earlierStart));
                }
                if (start >= 0 && changes) {
                    earlierFrame = t;
                    earlierStart = start;
                }
            }
        }
    }

    /** The outer end of each spoke or arm serves as a line. */
    private void collect(Trajectory trajectory) {
        int readout = trajectory.readoutLength();
        length = readout / 4 >= SHORTEST_LINE ? readout / 4 : 0;
        for (int t = 0; t < samples.shape().frames() && length > 0; t++) {
            float[] kx = trajectory.kx(t);
            float[] ky = trajectory.ky(t);
            for (int first = 0; first < kx.length && count() < WANTED * coils; first += readout) {
                int last = first + readout - 1;
                boolean outwards = Math.hypot(kx[last], ky[last]) >= Math.hypot(kx[first], ky[first]);
                lines.add(new Line(t, outwards ? last + 1 - length : first, -1, -1));
            }
        }
    }

    /** Where a row begins among a frame's samples, if it has no gap and is as long as the lines before; otherwise -1. */
    private int start(int[] locations, int row) {
        int columns = samples.shape().columns();
        int first = firstFrom(locations, row * columns);
        int count = firstFrom(locations, (row + 1) * columns) - first;
        if (count < Math.max(SHORTEST_LINE, columns / 3)
                || locations[first + count - 1] != locations[first] + count - 1) {
            return -1;
        }
        length = length == 0 ? count : length;
        return count == length ? first : -1;
    }

    private static int firstFrom(int[] locations, int location) {
        int found = Arrays.binarySearch(locations, location);
        return found >= 0 ? found : -found - 1;
    }

    private Covariances measure(Workers workers) {
        // For each coil, a row for each place along the readout and a column for each line.
        Cine hybrid = new Cine(new Shape(coils, length, lines.size()));
        workers.forEach(coils, (coil, worker) -> {
            for (int j = 0; j < lines.size(); j++) {
                fill(hybrid.frame(coil), j, coil);
            }
            new Fft(length, lines.size()).inverse(hybrid.frame(coil));
        });
        ComplexMatrix[] strips = new ComplexMatrix[STRIPS];
        workers.forEach(STRIPS, (strip, worker) -> strips[strip] = covariance(hybrid, strip * length / STRIPS));
        return new Covariances(List.of(strips), count());
    }

    private void fill(ComplexMatrix hybrid, int column, int coil) {
        Line line = lines.get(column);
        ComplexMatrix now = samples.frame(line.frame());
        boolean changes = line.earlierFrame() >= 0;
        ComplexMatrix before = changes ? samples.frame(line.earlierFrame()) : now;
        int from = changes ? line.earlierStart() : line.start();
        float ofNow = changes ? (float) Math.sqrt(0.5) : 1;
        float ofBefore = changes ? -ofNow : 0;
        for (int i = 0; i < length; i++) {
            hybrid.re()[i][column] = ofNow * now.re()[coil][line.start() + i] + ofBefore * before.re()[coil][from + i];
            hybrid.im()[i][column] = ofNow * now.im()[coil][line.start() + i] + ofBefore * before.im()[coil][from + i];
        }
    }

    private ComplexMatrix covariance(Cine hybrid, int firstRow) {
        ComplexMatrix mean = new ComplexMatrix(coils, coils);
        for (int i = 0; i < coils; i++) {
            ComplexMatrix a = hybrid.frame(i);
            for (int j = 0; j <= i; j++) {
                ComplexMatrix b = hybrid.frame(j);
                double re = 0;
                double im = 0;
                for (int row = firstRow; row < firstRow + length / STRIPS; row++) {
                    re += Rows.dot(a.re()[row], b.re()[row]) + Rows.dot(a.im()[row], b.im()[row]);
                    im += Rows.dot(a.im()[row], b.re()[row]) - Rows.dot(a.re()[row], b.im()[row]);
                }
                mean.re()[i][j] = (float) (re / count());
                mean.re()[j][i] = (float) (re / count());
                mean.im()[i][j] = (float) (im / count());
                mean.im()[j][i] = (float) (-im / count());
            }
        }
        return mean;
    }
}
