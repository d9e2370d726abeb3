package org.ktcs.numerics;

import java.util.Optional;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;

/** Works out the weights that were left at auto from the noise, and records them. */
public final class Weights {
    /** The length of the last step, on the data term alone. A solver that calls {@link #putBack} must list it. */
    public static final Parameter<Optional<Double>> PUT_BACK = Parameter.autoReal(
            "put-back", 0, 1, "how far the measured samples are put back at the end; auto is less with more noise");

    // About the detail that a regularised fit misses in a sample. Putting back gains that, and costs the noise.
    private static final double MISSED_DETAIL = 0.015;
    // Beyond this the best weight grows as the variance, as that of a Laplace prior does.
    private static final double LOUD_NOISE = 0.025;

    private final double acceleration;
    private final Context context;
    private final double noise;

    /** Takes the problem's measured noise, or else estimates it. */
    public Weights(Problem problem, Context context) {
        this(Scan.of(problem), context);
    }

    /** Takes the scan's measured noise, or else estimates it. */
    public Weights(Scan scan, Context context) {
        this.acceleration = scan.samples().acceleration();
        this.context = context;
        noise = NoiseLevel.of(scan);
    }

    /** The user's value, or else withoutNoise + perNoise s (1 + s / 0.025) for noise of deviation s, at most 1. */
    public float followingNoise(Parameter<Optional<Double>> parameter, double withoutNoise, double perNoise) {
        return givenOr(context, parameter, Math.min(1, withoutNoise + perNoise * noise * (1 + noise / LOUD_NOISE)));
    }

    /** The user's value, or else the automatic one, which is recorded to all its digits. */
    public static float givenOr(Context context, Parameter<Optional<Double>> parameter, double automatic) {
        Optional<Double> given = context.get(parameter);
        if (given.isPresent()) {
            return given.get().floatValue();
        }
        context.resolved(parameter, Float.toString((float) automatic));
        return (float) automatic;
    }

    /** The value of {@link #PUT_BACK}. By default it is a Wiener gain, and a fully sampled scan comes back as it is. */
    public float putBack() {
        double ratio = noise / MISSED_DETAIL;
        return givenOr(context, PUT_BACK, acceleration <= 1 ? 1 : 1 / (1 + ratio * ratio));
    }
}
