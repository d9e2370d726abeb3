package org.ktcs.solver.master;

import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Periodicity;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.Shrinkage;

/**
 * Shrinks a video along its motion: y = y - K^H clip(K y, 8 weight) / 8, where clip limits each modulus. That is a
 * gradient step of 1 on weight |K y|_1 with its corner rounded below 8 weight (Huber's function). No sharper corner
 * allows such a step, since |K|^2 is 8 for motion that keeps area.
 */
final class MotionShrinkage {
    private static final float SQUARED_NORM = 8;

    private final MotionResiduals operator;
    private final Workers workers;
    private final Periodicity time;
    private final Cine residuals;
    private final float[][] factors;

    MotionShrinkage(Motion motion, Scan scan, Workers workers) {
        this.workers = workers;
        operator = new MotionResiduals(motion, scan.shape(), scan.real(), workers);
        time = new Periodicity(scan.shape());
        residuals = operator.newResiduals();
        factors = Rows.zeros(workers.count(), scan.shape().pixels());
    }

    static long bytesNeeded(Shape shape, Workers workers) {
        return 2 * shape.bytes() + 2L * workers.count() * shape.withFrames(1).bytes();
    }

    void apply(Cine video, float forwardWeight, float backwardWeight) {
        int last = time.closes(video) ? -1 : video.shape().frames() - 1;
        operator.apply(video, residuals);
        workers.forEach(video.shape().frames(), (t, worker) -> {
            // Unless time is periodic, nothing ties the last frame to the first.
            float forward = t == last ? 0 : SQUARED_NORM * forwardWeight;
            float backward = t == 0 && last >= 0 ? 0 : SQUARED_NORM * backwardWeight;
            clip(residuals.frame(t), MotionResiduals.FORWARD, forward, factors[worker]);
            clip(residuals.frame(t), MotionResiduals.BACKWARD, backward, factors[worker]);
        });
        operator.addAdjoint(residuals, -1 / SQUARED_NORM, video);
    }

    // Clipping keeps what soft thresholding takes away.
    private static void clip(ComplexMatrix values, int row, float limit, float[] factors) {
        float[] re = values.re()[row];
        float[] im = values.im()[row];
        Rows.sumOfProducts(factors, re, re, im, im);
        Shrinkage.toFactors(factors, limit);
        Rows.subtractProduct(re, re, factors);
        Rows.subtractProduct(im, im, factors);
    }
}
