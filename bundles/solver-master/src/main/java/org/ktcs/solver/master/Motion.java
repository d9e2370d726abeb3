package org.ktcs.solver.master;

import java.util.Arrays;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.LocalMean;
import org.ktcs.numerics.OpticalFlow;
import org.ktcs.numerics.Warp;

/** The warps from each frame to the next and to the previous one, round a circle. They start as the identity. */
final class Motion {
    private final Workers workers;
    private final Warp[] forward;
    private final Warp[] backward;
    private final OpticalFlow[] estimators;

    Motion(Shape shape, Workers workers) {
        this.workers = workers;
        forward = new Warp[shape.frames()];
        backward = new Warp[shape.frames()];
        estimators = new OpticalFlow[workers.count()];
        Arrays.setAll(forward, t -> new Warp(shape.rows(), shape.columns()));
        Arrays.setAll(backward, t -> new Warp(shape.rows(), shape.columns()));
        Arrays.setAll(estimators, worker -> new OpticalFlow(shape.rows(), shape.columns(), LocalMean.narrow()));
    }

    static long bytesNeeded(Shape shape, Workers workers) {
        return 3 * shape.bytes() + 10L * workers.count() * shape.withFrames(1).bytes();
    }

    /** Sets the warps to the motion in a video. */
    void estimate(Cine video, Context context) {
        workers.forEach(forward.length, (t, worker) -> {
            context.checkCancelled();
            estimators[worker].estimate(video.frame(t), video.frame(next(t)), forward[t]);
            estimators[worker].estimate(video.frame(t), video.frame(previous(t)), backward[t]);
        });
    }

    /** F_t, which turns frame t into the next. */
    Warp forward(int t) {
        return forward[t];
    }

    /** B_t, which turns frame t into the previous one. */
    Warp backward(int t) {
        return backward[t];
    }

    int next(int t) {
        return (t + 1) % forward.length;
    }

    int previous(int t) {
        return (t + forward.length - 1) % forward.length;
    }
}
