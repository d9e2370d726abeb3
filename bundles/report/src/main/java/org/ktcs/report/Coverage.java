package org.ktcs.report;

import java.util.BitSet;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.commands.Text;

/**
 * Where a scan sampled k-space, as the page shows it.
 *
 * @param pattern the locations of the grid that were measured, or off the grid those nearest to the samples
 * @param summary the counts in words
 */
record Coverage(Kind kind, SamplingPattern pattern, String summary) {
    /** What is measured at a time. */
    enum Kind {
        POINTS,
        LINES,
        TRAJECTORY
    }

    static Coverage of(Samples samples) {
        if (samples.trajectory().isPresent()) {
            return of(samples.trajectory().get());
        }
        SamplingPattern pattern = samples.onGrid().orElseThrow().pattern();
        return new Coverage(
                pattern.isWholeLines() ? Kind.LINES : Kind.POINTS,
                pattern,
                Text.count(pattern.sampleCount() / pattern.shape().frames(), "sample") + " a frame, "
                        + pattern.commonLocations().length + " of them in every frame");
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
}
