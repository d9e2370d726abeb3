package org.ktcs.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;

/** Prior plug-ins, applied one after another. */
public final class Priors {
    /** The priors that a baseline adds to its own penalty. A solver that calls {@link #added} must list it. */
    public static final Parameter<List<String>> ADDED = Parameter.plugins(
            "priors", Prior.class, Parameter.NONE, "priors on the frames, after the solver's own penalty");

    /** The level of the {@link #ADDED} priors. A solver that calls {@link #added} must list it. */
    public static final Parameter<Optional<Double>> LEVEL = Parameter.autoReal(
            "prior-level",
            1e-9,
            1,
            "the unit of those priors' thresholds, where the image peaks at 1; auto follows the noise");

    private static final double LEVEL_WITHOUT_NOISE = 0.002;
    private static final double LEVEL_PER_NOISE = 0.4;

    private Priors() {}

    /** The denoiser that applies each of some priors at the level that it is given. */
    public static Prior.Denoiser chain(List<String> names, Prior.Stack stack, Context context) {
        List<Prior.Denoiser> denoisers = new ArrayList<>();
        for (String name : names) {
            Configured<Prior> prior = context.plugin(Prior.class, name);
            denoisers.add(prior.plugin().plan(stack, prior.context()));
        }
        return (images, level) -> {
            for (int i = 0; i < denoisers.size(); i++) {
                denoisers.get(i).apply(images, level);
            }
        };
    }

    /** A solver's own penalty, and then the {@link #ADDED} priors. A level of 1 gives each its final weight. */
    public static Prior.Denoiser added(Prior.Denoiser own, Scan scan, Weights weights, Context context) {
        if (context.get(ADDED).isEmpty()) {
            return own;
        }
        Prior.Denoiser more = chain(context.get(ADDED), new Prior.Stack(scan.shape(), scan.real(), true), context);
        float level = weights.followingNoise(LEVEL, LEVEL_WITHOUT_NOISE, LEVEL_PER_NOISE);
        return (images, boost) -> {
            own.apply(images, boost);
            // Their thresholds are far larger than a baseline's, and so start less heavy.
            more.apply(images, level * (float) Math.sqrt(boost));
        };
    }
}
