package org.ktcs.solver.ktcslds;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.StateEstimator;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.Preset;

/** The parameters and presets of kt-CSLDS. */
final class Settings {
    static final Parameter<Optional<Integer>> ORDER = Parameter.autoInteger("order", 1, 256, "the number of states, d");
    static final Parameter<Optional<String>> ESTIMATOR = Parameter.autoPlugin(
            "estimator", StateEstimator.class, "what finds the states; auto takes the one that suits the pattern best");
    static final Parameter<Double> STATE_POWER = Parameter.real(
            "state-power", 0.3, 0, 1, "each state is weighted by its singular value to this power; the paper has 1");
    static final Parameter<List<String>> PRIORS =
            Parameter.plugins("priors", Prior.class, "low-rank,joint-tv", "the priors on the observation images");
    static final Parameter<Optional<Integer>> ITERATIONS =
            Parameter.autoInteger("iterations", 1, 100_000, "ADMM iterations that fit the observation images");
    static final Parameter<Optional<Double>> LEVEL = Parameter.autoReal(
            "level", 1e-6, 100, "the unit of the priors' thresholds at the end of the fit, where the image peaks at 1");
    static final Parameter<Optional<Double>> PENALTY =
            Parameter.autoReal("penalty", 1e-5, 100, "ADMM's penalty rho in the fit, before the noise adds to it");
    static final Parameter<Double> COOLING = Parameter.real(
            "cooling", 2.5, 1, 100, "the first level of a stage over its last; 1 keeps the objective fixed");
    static final Parameter<String> C_STEP = Parameter.choice(
            "c-step", "exact", List.of("exact", "prox-linear"), "how the C-step is solved; prox-linear is the paper's");
    static final Parameter<Optional<Integer>> REFINEMENTS =
            Parameter.autoInteger("refinements", 0, 100_000, "ADMM iterations on the frames themselves, after the fit");
    static final Parameter<List<String>> FRAME_PRIORS =
            Parameter.plugins("frame-priors", Prior.class, "low-rank,temporal-tv,joint-tv", "the priors on the frames");
    static final Parameter<List<String>> MOTION_PRIORS = Parameter.plugins(
            "motion-priors",
            Prior.class,
            "motion",
            "more priors on the frames, for a cine that takes 20 refinements or more");
    static final Parameter<Optional<Double>> TOLERANCE = Parameter.autoReal(
            "tolerance",
            0,
            1,
            "more refinements follow while the motion's energy changes by this part in each; 1 allows none");
    static final Parameter<Optional<Double>> MOMENTUM =
            Parameter.autoReal("momentum", 0, 0.6, "the part of each iteration's change that is carried into the next");
    static final Parameter<Optional<Double>> FRAME_LEVEL = Parameter.autoReal(
            "frame-level", 1e-6, 100, "the unit of the priors' thresholds at the end of the refinement");
    static final Parameter<Optional<Double>> NOISE = Parameter.autoReal(
            "noise-level", 0, 100, "the noise in a sample, where the image peaks at 1; more gives a smoother result");
    static final Parameter<Double> EFFORT = Parameter.real(
            "effort",
            1,
            0.05,
            100,
            "multiplies the automatic counts of iterations; below 1, also fewer states and higher levels");
    static final Parameter<Boolean> PUT_BACK =
            Parameter.flag("put-back", true, "whether the measured samples are put back into the result");
    static final Parameter<Boolean> RESHAPE = Parameter.flag(
            "reshape", true, "whether the priors see images without their smooth phase or, if real, sharpened");

    static final List<Parameter<?>> ALL = List.of(
            ORDER,
            ESTIMATOR,
            STATE_POWER,
            PRIORS,
            ITERATIONS,
            LEVEL,
            PENALTY,
            COOLING,
            C_STEP,
            REFINEMENTS,
            FRAME_PRIORS,
            MOTION_PRIORS,
            TOLERANCE,
            MOMENTUM,
            FRAME_LEVEL,
            NOISE,
            EFFORT,
            PUT_BACK,
            RESHAPE);

    private Settings() {}

    static List<Preset> presets() {
        Preset paper = new Preset(
                "paper",
                "the published model: 4 states, wavelet joint sparsity, and nothing added",
                Map.of(
                        "order", "4",
                        "state-power", "1",
                        "priors", "wavelet",
                        "iterations", "30",
                        "level", "0.3",
                        "penalty", "0.003",
                        "cooling", "1",
                        "refinements", "0",
                        "put-back", "false",
                        "reshape", "false"));
        Preset best = new Preset(
                "best",
                "for those who will wait: to full convergence, where lighter total variation does better",
                Map.of("effort", "3", "joint-tv.weight", "0.025", "temporal-tv.weight", "0.06", "motion.refresh", "8"));
        return List.of(paper, new Preset("fast", "a quick look", Map.of("effort", "0.4")), best);
    }
}
