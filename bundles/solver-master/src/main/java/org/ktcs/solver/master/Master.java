package org.ktcs.solver.master;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.algorithm.ScanSolver;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.algorithm.SparsifyingTransform;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Fista;
import org.ktcs.numerics.Priors;
import org.ktcs.numerics.TransformShrinkage;
import org.ktcs.numerics.Weights;
import org.osgi.service.component.annotations.Component;

/**
 * MASTeR, motion-adaptive spatio-temporal regularisation (Asif, Hamilton, Brummer and Romberg, Magnetic Resonance in
 * Medicine 2013). From a first video, each round estimates the motion and then, warm-started, solves
 *
 * <pre>
 *   minimise 1/2 |E y - z|^2 + sum_t alpha |F_t y_t - y_{t+1}|_1 + beta |B_t y_t - y_{t-1}|_1 + gamma |Psi y_t|_1
 * </pre>
 *
 * y is the video, z the samples, E the encoding operator, F and B the warps by the forward and backward motion, and Psi
 * a spatial wavelet. The published objective has gamma = 0. An iteration shrinks along the motion and then in space.
 */
@Component(service = Solver.class)
@PluginName("master")
public final class Master implements ScanSolver {
    private static final String STILL = "still";

    private static final Parameter<Optional<Double>> ALPHA = Parameter.autoReal(
            "alpha", 1e-9, 1, "the weight of forward motion, where the image peaks at 1; auto follows the noise");
    private static final Parameter<Optional<Double>> BETA =
            Parameter.autoReal("beta", 0, 1, "the weight of backward motion; auto is alpha");
    private static final Parameter<Optional<Double>> GAMMA =
            Parameter.autoReal("gamma", 0, 1, "the weight of sparsity in each frame; auto follows alpha");
    private static final Parameter<String> TRANSFORM =
            Parameter.plugin("transform", SparsifyingTransform.class, "haar", "the transform that gamma weighs");
    private static final Parameter<String> START = Parameter.choice(
            "start",
            STILL,
            List.of(STILL, "frames"),
            "the first video: the same objective with zero motion, or each frame alone as published");
    private static final Parameter<Integer> START_ITERATIONS =
            Parameter.integer("start-iterations", 50, 1, 100_000, "FISTA iterations for the first video");
    private static final Parameter<Integer> ROUNDS =
            Parameter.integer("rounds", 3, 0, 1000, "how often the motion is estimated");
    private static final Parameter<Integer> ITERATIONS =
            Parameter.integer("iterations", 15, 1, 100_000, "FISTA iterations in each round");
    private static final Parameter<Boolean> MOTION =
            Parameter.flag("motion", true, "whether the motion is estimated; false sets it to zero");

    private static final double FIRST_ALPHA = 0.02;
    private static final double ALPHA_WITHOUT_NOISE = 1e-4;
    private static final double ALPHA_PER_NOISE = 0.07;
    private static final double GAMMA_PER_ALPHA = 0.25;
    // A longer video measures more of its still detail, which shrinking every frame would wear away.
    private static final double SHORT_VIDEO_FRAMES = 28;

    @Override
    public String description() {
        return "MASTeR: sparse changes along estimated forward and backward motion (Asif et al. 2013)";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                ALPHA,
                BETA,
                GAMMA,
                TRANSFORM,
                START,
                START_ITERATIONS,
                ROUNDS,
                ITERATIONS,
                MOTION,
                Weights.PUT_BACK,
                Priors.ADDED,
                Priors.LEVEL);
    }

    @Override
    public Reconstruction solve(Scan scan, Context context) {
        Weights weights = new Weights(scan, context);
        float alpha = weights.followingNoise(ALPHA, ALPHA_WITHOUT_NOISE, ALPHA_PER_NOISE);
        float beta = Weights.givenOr(context, BETA, alpha);
        double shortness = Math.min(1, SHORT_VIDEO_FRAMES / scan.shape().frames());
        float gamma = Weights.givenOr(context, GAMMA, GAMMA_PER_ALPHA * shortness * alpha);

        TransformShrinkage inSpace = new TransformShrinkage(
                scan, List.of(context.plugin(SparsifyingTransform.class, context.get(TRANSFORM))), true, context);
        Motion motion = new Motion(scan.shape(), context.workers());
        MotionShrinkage alongMotion = new MotionShrinkage(motion, scan, context.workers());
        Prior.Denoiser framesAlone = (video, boost) -> inSpace.apply(video, boost * alpha);
        Prior.Denoiser own = (video, boost) -> {
            alongMotion.apply(video, boost * alpha, boost * beta);
            if (gamma > 0) {
                inSpace.apply(video, boost * gamma);
            }
        };

        Prior.Denoiser objective = Priors.added(own, scan, weights, context);
        int startIterations = context.get(START_ITERATIONS);
        int rounds = context.get(ROUNDS);
        int iterations = context.get(ITERATIONS);
        Fista fista = new Fista(scan, context, startIterations + rounds * iterations);
        fista.minimise(
                context.get(START).equals(STILL) ? objective : framesAlone, startIterations, FIRST_ALPHA / alpha);
        for (int round = 0; round < rounds; round++) {
            if (context.get(MOTION)) {
                motion.estimate(fista.estimate(), context);
            }
            fista.minimise(objective, iterations, 1);
        }
        return fista.finish(weights.putBack());
    }

    @Override
    public long bytesNeeded(Shape shape, int coils, long samples, Context context) {
        Workers workers = context.workers();
        return Fista.bytesNeeded(shape, coils, samples, workers)
                + TransformShrinkage.bytesNeeded(shape, 1, workers)
                + Motion.bytesNeeded(shape, workers)
                + MotionShrinkage.bytesNeeded(shape, workers);
    }
}
