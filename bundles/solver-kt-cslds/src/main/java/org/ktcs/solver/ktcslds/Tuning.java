package org.ktcs.solver.ktcslds;

import java.util.Optional;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Samples;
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
    /** The most frames for which the motion priors are used. */
    static final int LONGEST_WITH_MOTION = 64;

    private static final int SCARCE = 16;
    private static final int MOST_STATES = 48;
    private static final int MOST_FIT_ITERATIONS = 24;
    private static final int WHOLE_BEAT = 32;

    private final Context context;
    private final int frames;
    private final boolean oneRealCoil;
    private final double noise;
    private final double acceleration;
    private final double effort;
    private final Usual usual;

    /**
     * What suits a kind of scan.
     *
     * @param share what the effort multiplies the two counts of iterations by
     * @param floor the refinement's last level without noise
     * @param cost what multiplies the tolerance, where iterations are dear
     */
    private record Usual(double fit, double refinements, double share, double floor, double momentum, double cost) {}

    Tuning(Scan scan, WorkingForm form, Context context) {
        this.context = context;
        frames = scan.shape().frames();
        oneRealCoil = form.is(ScanOperator.Form.MIRRORED_PAIRS);
        noise = Weights.givenOr(
                context, Settings.NOISE, context.get(Settings.NOISE).isPresent() ? 0 : NoiseLevel.of(scan));
        // What an asymmetric echo leaves out does not make its lines harder to tell apart.
        Samples counted = form.is(ScanOperator.Form.LINES) ? form.data().samples() : scan.samples();
        acceleration = Math.max(1, counted.acceleration());
        effort = context.get(Settings.EFFORT);
        usual = switch (form.data().operator().form()) {
            case MIRRORED_PAIRS -> ofOneRealCoil();
            case POINTS, LINES -> ofCoilsOnGrid();
            case TRAJECTORY -> offGrid();
        };
    }

    /** A data step is exact, so few refinements suffice, and more of them pay only at a lower level. */
    private Usual ofOneRealCoil() {
        return new Usual(3.2 * Math.sqrt(acceleration), 8, effort, 0.004 / Math.sqrt(effort), 0.3, 1);
    }

    /**
     * Coils take iterations to be told apart, the more so the sparser, and a long video's blocks take longer to agree. Below
     * these counts the error climbs fast, so a low effort takes less from them.
     */
    private Usual ofCoilsOnGrid() {
        double refinements = Math.min(Math.max(13, acceleration + 5) + (frames > WHOLE_BEAT ? 4 : 0), 30);
        double share = Math.max(effort, Math.sqrt(effort));
        return new Usual(Math.max(4, acceleration - 4), refinements, share, 0.007 * levelForLowEffort(), 0.6, 1);
    }

    /**
     * A step of the fit costs as much as a refinement, which gains more by it. A long scan needs the fewest, as it starts
     * from a time average without streaks. The operator's norm is known too roughly for momentum.
     */
    private Usual offGrid() {
        double refinements = Math.min(Math.max(12, acceleration * Math.max(1.3, 60.0 / frames)), 48);
        return new Usual(0.45 * Math.sqrt(acceleration), refinements, effort, 0.008 * levelForLowEffort(), 0, 2);
    }

    /** Fewer iterations must each remove more. */
    private double levelForLowEffort() {
        return 1 / Math.sqrt(Math.min(effort, 1));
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
        return Math.min(Math.min(mostStates(frames), affordable), oneRealCoil ? frames : (int) Math.ceil(0.4 * frames));
    }

    Schedule fit() {
        double level = Weights.givenOr(context, Settings.LEVEL, Math.hypot(0.05 * levelForLowEffort(), 2 * noise));
        Penalty penalty = new Penalty(Weights.givenOr(context, Settings.PENALTY, 0.005), aliasedNoise(0.5));
        return schedule(count(Settings.ITERATIONS, Math.min(usual.fit(), MOST_FIT_ITERATIONS)), level, penalty);
    }

    Refinement.Plan refinement() {
        double level = Weights.givenOr(context, Settings.FRAME_LEVEL, Math.hypot(usual.floor(), 0.6 * noise));
        Schedule least =
                schedule(count(Settings.REFINEMENTS, usual.refinements()), level, new Penalty(0, aliasedNoise(0.95)));
        // The sparser the scan, the slower it converges, and so the more is still to come at one rate of change.
        double tolerance =
                Math.max(0.001, 8 / Math.pow(Math.max(8, acceleration), 3)) * usual.cost() / (effort * effort);
        if (context.get(Settings.REFINEMENTS).isPresent() || tolerance > Refinement.Plan.EXACT_COUNT) {
            tolerance = Refinement.Plan.EXACT_COUNT;
        }
        return new Refinement.Plan(
                least,
                Weights.givenOr(context, Settings.MOMENTUM, usual.momentum()),
                Weights.givenOr(context, Settings.TOLERANCE, tolerance),
                motionShare());
    }

    /**
     * The part of the level that the motion priors get. They pay where samples are scarce, and elsewhere only wear away
     * detail. In a long video other beats tell more, and the sharpened images of one real coil show their motion poorly.
     */
    private float motionShare() {
        return oneRealCoil || frames > LONGEST_WITH_MOTION ? 0 : (float) Math.min(1, acceleration / SCARCE);
    }

    /** A multiple of the noise that the samples spread over each pixel of a zero-filled image. */
    private float aliasedNoise(double multiple) {
        return (float) (multiple * noise / Math.sqrt(acceleration));
    }

    private Schedule schedule(int iterations, double level, Penalty penalty) {
        return new Schedule(iterations, (float) (level * context.get(Settings.COOLING)), (float) level, penalty);
    }

    private int count(Parameter<Optional<Integer>> parameter, double usualCount) {
        Optional<Integer> given = context.get(parameter);
        int automatic = (int) Math.max(1, Math.round(usualCount * usual.share()));
        if (given.isEmpty()) {
            context.resolved(parameter, Integer.toString(automatic));
        }
        return given.orElse(automatic);
    }
}
