package org.ktcs.solver.master;

import java.util.Arrays;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.Warp;

/** The operator K from a video to what its motion leaves unexplained: F_t y_t - y_{t+1} and B_t y_t - y_{t-1}. */
final class MotionResiduals {
    /** The row of a frame's residuals that holds the forward ones, as a flat image. */
    static final int FORWARD = 0;

    /** The row that holds the backward ones. */
    static final int BACKWARD = 1;

    private final Motion motion;
    private final Shape shape;
    private final Part[] parts;
    private final Workers workers;
    private final float[][] images;
    private final float[][] neighbours;

    MotionResiduals(Motion motion, Shape shape, boolean real, Workers workers) {
        this.motion = motion;
        this.shape = shape;
        this.workers = workers;
        parts = real ? new Part[] {Part.REAL} : Part.values();
        images = new float[workers.count()][];
        Arrays.setAll(images, worker -> Warp.newImage(shape.rows(), shape.columns()));
        neighbours = Rows.zeros(workers.count(), shape.pixels());
    }

    Cine newResiduals() {
        return new Cine(new Shape(shape.frames(), 2, shape.pixels()));
    }

    /** residuals = K video. */
    void apply(Cine video, Cine residuals) {
        workers.forEach(shape.frames(), (t, worker) -> {
            float[] image = images[worker];
            float[] neighbour = neighbours[worker];
            for (Part part : parts) {
                float[][] out = part.of(residuals, t);
                flatten(part.of(video, t), image);
                motion.forward(t).apply(image, out[FORWARD]);
                flatten(part.of(video, motion.next(t)), neighbour);
                Rows.addScaled(out[FORWARD], -1, neighbour);
                motion.backward(t).apply(image, out[BACKWARD]);
                flatten(part.of(video, motion.previous(t)), neighbour);
                Rows.addScaled(out[BACKWARD], -1, neighbour);
            }
        });
    }

    /** video += factor K^H residuals. */
    void addAdjoint(Cine residuals, float factor, Cine video) {
        workers.forEach(shape.frames(), (t, worker) -> {
            float[] sum = images[worker];
            float[] image = neighbours[worker];
            for (Part part : parts) {
                Arrays.fill(sum, 0);
                motion.forward(t).addAdjoint(part.of(residuals, t)[FORWARD], sum);
                motion.backward(t).addAdjoint(part.of(residuals, t)[BACKWARD], sum);
                flatten(part.of(video, t), image);
                Rows.addScaled(image, factor, sum);
                Rows.addScaled(image, -factor, part.of(residuals, motion.previous(t))[FORWARD]);
                Rows.addScaled(image, -factor, part.of(residuals, motion.next(t))[BACKWARD]);
                unflatten(image, part.of(video, t));
            }
        });
    }

    private void flatten(float[][] image, float[] flat) {
        for (int row = 0; row < image.length; row++) {
            System.arraycopy(image[row], 0, flat, row * shape.columns(), shape.columns());
        }
    }

    private void unflatten(float[] flat, float[][] image) {
        for (int row = 0; row < image.length; row++) {
            System.arraycopy(flat, row * shape.columns(), image[row], 0, shape.columns());
        }
    }

    /** K is real, so it acts on each part alone. */
    private enum Part {
        REAL,
        IMAGINARY;

        float[][] of(Cine cine, int t) {
            return this == REAL ? cine.frame(t).re() : cine.frame(t).im();
        }
    }
}
