package org.ktcs.solver.ktcslds;

import java.util.Optional;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.plugin.Context;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.NoiseLevel;
import org.ktcs.numerics.ScanOperator;
import org.ktcs.numerics.TimeAverage;
import org.ktcs.numerics.Weights;

/**
 * The level and the penalty of the online refinement, which follow the latest frames' noise and brightness.
 *
 * @param level the size of the error to remove from a pixel
 * @param iterations those for each new frame, at full effort
 */
record OnlineTuning(float level, Penalty penalty, int iterations) {
    private static final float COOLING = 2.5f;

    static OnlineTuning of(Scan recent, WorkingForm form, Context context) {
        // The user's values are for an image that peaks at 1, as it did in the warm-up.
        double peak = Math.max(Float.MIN_NORMAL, Matrices.peak(TimeAverage.image(recent, context.workers())));
        Optional<Double> given = context.get(Settings.NOISE);
        double noise = Weights.givenOr(context, Settings.NOISE, given.isPresent() ? 0 : NoiseLevel.of(recent) / peak);
        boolean oneRealCoil = form.is(ScanOperator.Form.MIRRORED_PAIRS);
        int iterations = context.get(OnlineKtCslds.ITERATIONS).orElse(oneRealCoil ? 3 : 5);
        context.resolved(OnlineKtCslds.ITERATIONS, Integer.toString(iterations));
        double floor = oneRealCoil ? 0.006 : 0.009;
        double level = Weights.givenOr(context, OnlineKtCslds.LEVEL, Math.hypot(floor, 0.6 * noise));
        double aliased = 0.95 * noise / Math.sqrt(Math.max(1, recent.samples().acceleration()));
        return new OnlineTuning((float) (peak * level), new Penalty(0, (float) (peak * aliased)), iterations);
    }

    /** The levels of one frame's iterations, for a share of the effort. */
    Schedule schedule(double effort) {
        return new Schedule((int) Math.max(1, Math.round(effort * iterations)), COOLING * level, level, penalty);
    }
}
