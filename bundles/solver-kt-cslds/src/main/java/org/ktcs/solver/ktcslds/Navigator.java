package org.ktcs.solver.ktcslds;

import java.util.Arrays;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.DataTerm;
import org.ktcs.numerics.Encoding;

/**
 * The centre of each frame's k-space, on the grid, for a scan that lies off it. Every spoke or arm crosses the centre, so
 * there one frame is dense enough on its own. Only the difference from the time average is gridded: what stands still would
 * otherwise seem to change with the spokes' angles.
 */
final class Navigator {
    private static final int LEAST_RADIUS = 2;
    private static final int MOST_RADIUS = 10;
    // Of a disc's area, for its samples to count as dense enough.
    private static final double COVERED = 0.6;

    private Navigator() {}

    /** The central samples of one uniform coil. The video is scratch space. */
    static KSpace of(WorkingForm form, Trajectory trajectory, Cine video, Workers workers) {
        workers.forEach(video.shape().frames(), (t, worker) -> video.frame(t).set(form.timeAverage()));
        form.data().descend(video, 1);
        Shape shape = trajectory.shape();
        int[][] locations = new int[shape.frames()][];
        Arrays.fill(locations, disc(video.shape(), denseRadius(form.data(), trajectory)));
        KSpace centre = new KSpace(new SamplingPattern(video.shape(), locations), 1);
        new Encoding(video.shape(), CoilMaps.uniform(video.shape().rows(), shape.columns()), workers)
                .forward(video, centre);
        return centre;
    }

    /** A sample's area of k-space is 1 over its weight, up to a factor that the very centre shows. */
    private static int denseRadius(DataTerm data, Trajectory trajectory) {
        int t = trajectory.shape().frames() / 2;
        float[] weights = data.weights(t);
        double[] areaWithin = new double[MOST_RADIUS + 1];
        for (int i = 0; i < weights.length; i++) {
            int ring =
                    (int) Math.ceil(Math.hypot(trajectory.kx(t)[i], trajectory.ky(t)[i]));
            for (int radius = ring; radius <= MOST_RADIUS; radius++) {
                areaWithin[radius] += 1 / weights[i];
            }
        }
        int radius = LEAST_RADIUS;
        double perSquare = areaWithin[radius] / (radius * radius);
        while (radius < MOST_RADIUS && areaWithin[radius + 1] >= COVERED * perSquare * (radius + 1) * (radius + 1)) {
            radius++;
        }
        return radius;
    }

    private static int[] disc(Shape shape, int radius) {
        int middleRow = shape.rows() / 2;
        int middleColumn = shape.columns() / 2;
        int[] inside = new int[(2 * radius + 1) * (2 * radius + 1)];
        int count = 0;
        for (int row = Math.max(0, middleRow - radius); row < Math.min(shape.rows(), middleRow + radius + 1); row++) {
            for (int column = 0; column < shape.columns(); column++) {
                if (Math.hypot(row - middleRow, column - middleColumn) <= radius) {
                    inside[count++] = row * shape.columns() + column;
                }
            }
        }
        return Arrays.copyOf(inside, count);
    }
}
