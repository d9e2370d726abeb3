package org.ktcs.solver.ktsparse;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.algorithm.ScanSolver;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.algorithm.SparsifyingTransform;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.numerics.Fista;
import org.ktcs.numerics.Priors;
import org.ktcs.numerics.TransformShrinkage;
import org.ktcs.numerics.Weights;
import org.osgi.service.component.annotations.Component;

/**
 * kt-SPARSE (Lustig, Santos, Donoho and Pauly, ISMRM 2006):
 *
 * <pre>
 *   minimise 1/2 |E y - z|^2 + lambda |Psi T y|_1
 * </pre>
 *
 * y is the video, z the samples, E the encoding operator, Psi a spatial wavelet and T the temporal DFT.
 */
@Component(service = Solver.class)
@PluginName("kt-sparse")
public final class KtSparse implements ScanSolver {
    private static final Parameter<Optional<Double>> LAMBDA = Parameter.autoReal(
            "lambda", 1e-9, 1, "the weight of sparsity, where the image peaks at 1; auto follows the noise");
    private static final Parameter<Integer> ITERATIONS =
            Parameter.integer("iterations", 50, 1, 100_000, "FISTA iterations");
    private static final Parameter<String> TRANSFORM = Parameter.plugin(
            "transform", SparsifyingTransform.class, "db2", "the spatial transform; a temporal one is used alone");
    private static final Parameter<String> TEMPORAL_TRANSFORM = Parameter.plugin(
            "temporal-transform", SparsifyingTransform.class, "temporal-fourier", "the transform along time");
    private static final Parameter<Boolean> SHIFTS =
            Parameter.flag("shifts", true, "whether each iteration shifts the spatial transform's grid at random");

    private static final double FIRST_LAMBDA = 0.05;
    private static final double LAMBDA_WITHOUT_NOISE = 1.5e-4;
    private static final double LAMBDA_PER_NOISE = 0.15;

    @Override
    public String description() {
        return "kt-SPARSE: sparsity in spatial wavelets and temporal frequency (Lustig et al. 2006)";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                LAMBDA,
                ITERATIONS,
                TRANSFORM,
                TEMPORAL_TRANSFORM,
                SHIFTS,
                Weights.PUT_BACK,
                Priors.ADDED,
                Priors.LEVEL);
    }

    @Override
    public Reconstruction solve(Scan scan, Context context) {
        TransformShrinkage sparsity = new TransformShrinkage(scan, transforms(context), context.get(SHIFTS), context);
        Weights weights = new Weights(scan, context);
        float lambda = weights.followingNoise(LAMBDA, LAMBDA_WITHOUT_NOISE, LAMBDA_PER_NOISE);
        int iterations = context.get(ITERATIONS);

        Fista fista = new Fista(scan, context, iterations);
        Prior.Denoiser own = (video, boost) -> sparsity.apply(video, boost * lambda);
        fista.minimise(Priors.added(own, scan, weights, context), iterations, FIRST_LAMBDA / lambda);
        return fista.finish(weights.putBack());
    }

    private static List<Configured<SparsifyingTransform>> transforms(Context context) {
        Configured<SparsifyingTransform> first = context.plugin(SparsifyingTransform.class, context.get(TRANSFORM));
        if (first.plugin().isTemporal()) {
            return List.of(first);
        }
        Configured<SparsifyingTransform> temporal =
                context.plugin(SparsifyingTransform.class, context.get(TEMPORAL_TRANSFORM));
        if (!temporal.plugin().isTemporal()) {
            throw new InputException("temporal-transform must act along time, and " + temporal.name()
                    + " acts on each frame; set transform=" + temporal.name() + " instead");
        }
        return List.of(first, temporal);
    }

    @Override
    public long bytesNeeded(Shape shape, int coils, long samples, Context context) {
        return Fista.bytesNeeded(shape, coils, samples, context.workers())
                + TransformShrinkage.bytesNeeded(shape, 2, context.workers());
    }
}
