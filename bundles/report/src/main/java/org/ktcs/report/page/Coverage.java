package org.ktcs.report.page;

import java.util.Arrays;
import java.util.BitSet;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.commands.Text;
import org.ktcs.engine.SliceDetail;

/**
 * Where a scan sampled k-space, as the page shows it.
 *
 * @param pattern the locations of the grid that were measured, or off the grid those nearest to the samples
 * @param summary the counts in words
 */
public record Coverage(Kind kind, SamplingPattern pattern, String summary) {
    /** What is measured at a time. */
    public enum Kind {
        /** Single points of the grid. */
        POINTS,
        /** Whole lines of the grid. */
        LINES,
        /** Spokes or arms. */
        TRAJECTORY
    }

    /** The pattern in each frame that a view shows, and how often all frames visit each point. */
    public record Pictures(String summary, Film frames, Film visits) {
        /** The characters that they take in a page. */
        public long length() {
            return frames.length() + visits.length();
        }
    }

    /** That of a scan's samples. */
    public static Coverage of(Samples samples) {
        if (samples.trajectory().isPresent()) {
            return of(samples.trajectory().get());
        }
        return of(samples.onGrid().orElseThrow().pattern());
    }

    private static Coverage of(SamplingPattern pattern) {
        return new Coverage(
                pattern.isWholeLines() ? Kind.LINES : Kind.POINTS,
                pattern,
                Text.count(pattern.sampleCount() / pattern.shape().frames(), "sample") + " a frame, "
                        + pattern.commonLocations().length + " of them in every frame");
    }

    /** That of the samples that a solver was given. */
    public static Coverage of(SliceDetail slice) {
        return slice.trajectory()
                .map(Coverage::of)
                .orElseGet(() -> of(slice.pattern().orElseThrow()));
    }

    private static Coverage of(Trajectory trajectory) {
        Shape shape = trajectory.shape();
        int[][] locations = new int[shape.frames()][];
        for (int t = 0; t < locations.length; t++) {
            BitSet near = new BitSet();
            for (int i = 0; i < trajectory.kx(t).length; i++) {
                near.set(nearest(trajectory.ky(t)[i], shape.rows()) * shape.columns()
                        + nearest(trajectory.kx(t)[i], shape.columns()));
            }
            locations[t] = near.stream().toArray();
        }
        long readouts = trajectory.sampleCount() / shape.frames() / trajectory.readoutLength();
        return new Coverage(
                Kind.TRAJECTORY,
                new SamplingPattern(shape, locations),
                Text.count(readouts, "readout") + " of " + Text.count(trajectory.readoutLength(), "sample")
                        + " a frame, drawn at the nearest points of the grid");
    }

    private static int nearest(float frequency, int size) {
        return Math.max(0, Math.min(size - 1, Math.round(frequency) + size / 2));
    }

    /** Stores it. */
    public Pictures pictures(View view) {
        int[] visits = pattern.visits();
        double most = Math.sqrt(Arrays.stream(visits).max().orElseThrow());
        return new Pictures(
                summary,
                Film.of(view.frames(), t -> image(mask(t)), view.shrink(), 1, Film.BYTE_WHITE),
                Film.of(1, t -> image(visits), view.shrink(), most, Film.BYTE_WHITE));
    }

    private int[] mask(int frame) {
        int[] mask = new int[pattern.shape().pixels()];
        for (int location : pattern.locations(frame)) {
            mask[location] = 1;
        }
        return mask;
    }

    /** Of square roots, so that the rarely measured edge of k-space still shows. */
    private ComplexMatrix image(int[] counts) {
        Shape shape = pattern.shape();
        ComplexMatrix image = new ComplexMatrix(shape.rows(), shape.columns());
        for (int i = 0; i < counts.length; i++) {
            image.re()[i / shape.columns()][i % shape.columns()] = (float) Math.sqrt(counts[i]);
        }
        return image;
    }
}
