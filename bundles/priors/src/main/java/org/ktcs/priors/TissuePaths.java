package org.ktcs.priors;

import java.util.Arrays;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.LocalMean;
import org.ktcs.numerics.OpticalFlow;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.Warp;

/** How the tissue in a box moves: from each frame to the next, and from a place of rest to each frame. */
final class TissuePaths {
    // The place of rest is the mean over so many frames each way, so that errors of the flow do not add up.
    private static final int FRAMES_OF_REST = 32;

    private final Box box;
    private final Workers workers;
    private final Warp[] toNext;
    private final Warp[] toRest;
    private final float[][] down;
    private final float[][] right;
    private final OpticalFlow[] estimators;

    TissuePaths(Box box, int frames, boolean aligns, Workers workers) {
        this.box = box;
        this.workers = workers;
        toNext = new Warp[frames];
        toRest = new Warp[aligns ? frames : 0];
        down = Rows.zeros(frames, box.newImage().length);
        right = Rows.zeros(frames, down[0].length);
        estimators = new OpticalFlow[workers.count()];
        Arrays.setAll(toNext, t -> new Warp(box.rows(), box.columns()));
        Arrays.setAll(toRest, t -> new Warp(box.rows(), box.columns()));
        Arrays.setAll(estimators, worker -> new OpticalFlow(box.rows(), box.columns(), LocalMean.wide()));
    }

    /** Finds the warps from the frames' magnitudes, which are flat images. */
    void estimate(float[][] magnitudes, boolean periodic, Context context) {
        int frames = toNext.length;
        workers.forEach(frames, (t, worker) -> {
            context.checkCancelled();
            if (periodic || t < frames - 1) {
                estimators[worker].estimate(magnitudes[t], magnitudes[(t + 1) % frames], down[t], right[t]);
            } else {
                Arrays.fill(down[t], 0);
                Arrays.fill(right[t], 0);
            }
            toNext[t].set(down[t], right[t]);
        });
        if (toRest.length > 0) {
            workers.forEach(2, (axis, worker) -> toPaths(axis == 0 ? down : right, periodic));
            workers.forEach(frames, (t, worker) -> toRest[t].set(down[t], right[t]));
        }
    }

    /** Replaces each frame's flow u by the tissue's displacement from rest, c(t + 1) = c(t) - u(t). */
    private void toPaths(float[][] flows, boolean periodic) {
        int frames = flows.length;
        float[] drift = periodic ? mean(flows, 0, frames) : box.newImage();
        float[] place = box.newImage();
        for (int t = 0; t < frames; t++) {
            float[] step = flows[t];
            flows[t] = place;
            Rows.mix(step, 1, drift, -1, step);
            Rows.addScaled(step, 1, place);
            place = step;
        }
        // Rest is found for runs of frames, and passes evenly from one run's to the next's.
        int runs = Math.max(1, frames / FRAMES_OF_REST);
        float[][] rests = new float[runs][];
        Arrays.setAll(rests, run -> mean(flows, run * frames / runs, (run + 1) * frames / runs));
        for (int t = 0; t < frames; t++) {
            float at = Math.max(0, Math.min(runs - 1, (t + 0.5f) * runs / frames - 0.5f));
            int run = (int) at;
            Rows.addScaled(flows[t], at - run - 1, rests[run]);
            Rows.addScaled(flows[t], run - at, rests[Math.min(run + 1, runs - 1)]);
        }
    }

    private float[] mean(float[][] images, int first, int end) {
        float[] mean = box.newImage();
        for (int t = first; t < end; t++) {
            Rows.addScaled(mean, 1f / (end - first), images[t]);
        }
        return mean;
    }

    /** W(t), which turns frame t into the next. */
    Warp toNext(int t) {
        return toNext[t];
    }

    /** V(t), which puts the tissue of frame t at its place of rest. */
    Warp toRest(int t) {
        return toRest[t];
    }
}
