package org.ktcs.solver.ktcslds;

import java.util.Optional;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.numerics.NoiseLevel;
import org.ktcs.numerics.ScanOperator;
import org.ktcs.numerics.Weights;

/**
 * Works out the settings that were left at auto, and records them. They depend on the noise, the acceleration, the
 * number of frames and the kind of scan alone; the host has already scaled the image to a peak of 1.
 */
final class Tuning {
    private static final int MOST_STATES = 48;

    private final Context context;
    private final int frames;
    private final boolean oneRealCoil;
    private final boolean onGrid;
    private final double noise;
    private final double rootAcceleration;
    private final double effort;

    Tuning(Scan scan, WorkingForm form, Context context) {
        this.context = context;
        frames = scan.shape().frames();
        oneRealCoil = form.is(ScanOperator.Form.MIRRORED_PAIRS);
        onGrid = !form.is(ScanOperator.Form.TRAJECTORY);
        noise = Weights.givenOr(
                context, Settings.NOISE, context.get(Settings.NOISE).isPresent() ? 0 : NoiseLevel.of(scan));
        rootAcceleration = Math.sqrt(Math.max(1, scan.samples().acceleration()));
        effort = context.get(Settings.EFFORT);
    }

    /** The deviation of a sample: the user's, the measured one, or an estimate. */
    double noise() {
        return noise;
    }

    /** More states than this cost more than they gain, since the refinement recovers what they would. */
    static int mostStates(int frames) {
        return (int) Math.ceil(Math.min(3.3 * Math.sqrt(frames), MOST_STATES));
    }

    /** With coils, a state costs as much as a frame does. */
    int mostStates() {
        int affordable = (int) Math.ceil(MOST_STATES * effort);
        return Math.min(Math.min(mostStates(frames), affordable), oneRealCoil ? frames : (frames + 1) / 2);
    }

    /** Fewer iterations must each remove more. */
    private double levelForLowEffort() {
        return 1 / Math.sqrt(Math.min(effort, 1));
    }

    /** Off the grid a step of the fit costs as much as one of the refinement, which gains more by it. */
    Schedule fit() {
        double level = Weights.givenOr(context, Settings.LEVEL, Math.hypot(0.05 * levelForLowEffort(), 2 * noise));
        Penalty penalty = new Penalty(Weights.givenOr(context, Settings.PENALTY, 0.005), aliasedNoise(0.5));
        double usual = Math.min((onGrid ? 3.2 : 0.45) * rootAcceleration, 24);
        return schedule(count(Settings.ITERATIONS, usual), level, penalty);
    }

    /** With one real coil a data step is exact; coils need more iterations to be told apart, the more so the sparser. */
    Schedule refinement() {
        double level = Weights.givenOr(
                context,
                Settings.FRAME_LEVEL,
                Math.hypot((oneRealCoil ? 0.004 : 0.008) * levelForLowEffort(), 0.6 * noise));
        double usual = oneRealCoil ? 8 : Math.min(onGrid ? 9 * rootAcceleration : refinementsOffGrid(), 48);
        return schedule(count(Settings.REFINEMENTS, usual), level, new Penalty(0, aliasedNoise(0.95)));
    }

    /** Each costs several on the grid. A long scan needs the fewest, as it starts from a time average without streaks. */
    private double refinementsOffGrid() {
        return Math.max(12, rootAcceleration * rootAcceleration * Math.max(1.3, 60.0 / frames));
    }

    /** A multiple of the noise that the samples spread over each pixel of a zero-filled image. */
    private float aliasedNoise(double multiple) {
        return (float) (multiple * noise / rootAcceleration);
    }

    private Schedule schedule(int iterations, double level, Penalty penalty) {
        return new Schedule(iterations, (float) (level * context.get(Settings.COOLING)), (float) level, penalty);
    }

    private int count(Parameter<Optional<Integer>> parameter, double usual) {
        Optional<Integer> given = context.get(parameter);
        int automatic = (int) Math.max(1, Math.round(usual * effort));
        if (given.isEmpty()) {
            context.resolved(parameter, Integer.toString(automatic));
        }
        return given.orElse(automatic);
    }
}
