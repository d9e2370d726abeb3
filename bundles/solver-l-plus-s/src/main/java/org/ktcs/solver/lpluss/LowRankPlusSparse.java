package org.ktcs.solver.lpluss;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.algorithm.ScanSolver;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.algorithm.SparsifyingTransform;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Fista;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Priors;
import org.ktcs.numerics.TransformShrinkage;
import org.ktcs.numerics.Weights;
import org.osgi.service.component.annotations.Component;

/**
 * L+S (Otazo, Candes and Sodickson, Magnetic Resonance in Medicine 2015):
 *
 * <pre>
 *   minimise 1/2 |E (L + S) - z|^2 + lambda_L s |L|_* + lambda_S |T S|_1
 * </pre>
 *
 * The video is L + S, z the samples, E the encoding operator, |L|_* the sum of the singular values of the matrix of
 * frames by pixels, s that of the frozen time average, and T the temporal DFT.
 */
@Component(service = Solver.class)
@PluginName("l+s")
public final class LowRankPlusSparse implements ScanSolver {
    private static final Parameter<Optional<Double>> LAMBDA_L = Parameter.autoReal(
            "lambda-l", 0, 1, "the weight of low rank, as a part of the largest singular value; auto follows lambda-s");
    private static final Parameter<Optional<Double>> LAMBDA_S = Parameter.autoReal(
            "lambda-s", 1e-9, 1, "the weight of sparsity, where the image peaks at 1; auto follows the noise");
    private static final Parameter<Integer> ITERATIONS =
            Parameter.integer("iterations", 35, 1, 100_000, "FISTA iterations");
    private static final Parameter<List<String>> TRANSFORM = Parameter.plugins(
            "transform", SparsifyingTransform.class, "temporal-fourier", "the transforms after which S is sparse");

    private static final double FIRST_LAMBDA_S = 0.015;
    private static final double LAMBDA_S_WITHOUT_NOISE = 3e-4;
    private static final double LAMBDA_S_PER_NOISE = 0.2;
    // The still background's cost in L over its cost in S. Towards 1, L empties as the iterations go on.
    private static final double BACKGROUND_COST_RATIO = 0.65;

    @Override
    public String description() {
        return "L+S: a low-rank video plus one that is sparse in temporal frequency (Otazo et al. 2015)";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LAMBDA_L, LAMBDA_S, ITERATIONS, TRANSFORM, Weights.PUT_BACK, Priors.ADDED, Priors.LEVEL);
    }

    @Override
    public Reconstruction solve(Scan scan, Context context) {
        List<Configured<SparsifyingTransform>> transforms = new ArrayList<>();
        for (String name : context.get(TRANSFORM)) {
            transforms.add(context.plugin(SparsifyingTransform.class, name));
        }
        int iterations = context.get(ITERATIONS);
        Fista fista = new Fista(scan, context, iterations);

        ComplexMatrix average = fista.estimate().frame(0);
        double norm = Math.sqrt(Matrices.dot(average, average));
        double largestSingularValue = Math.sqrt(scan.shape().frames()) * norm;
        Weights weights = new Weights(scan, context);
        float lambdaS = weights.followingNoise(LAMBDA_S, LAMBDA_S_WITHOUT_NOISE, LAMBDA_S_PER_NOISE);
        double evenLambdaL = norm == 0 ? 0 : lambdaS * sumOfModuli(average) / (norm * largestSingularValue);
        float lambdaL = Weights.givenOr(context, LAMBDA_L, Math.min(1, BACKGROUND_COST_RATIO * evenLambdaL));

        Split split = new Split(
                fista,
                new SingularValueShrinkage(scan.shape(), scan.real(), context.workers()),
                lambdaL * largestSingularValue,
                new TransformShrinkage(scan, transforms, true, context),
                lambdaS,
                context.workers());
        fista.minimise(Priors.added(split, scan, weights, context), iterations, FIRST_LAMBDA_S / lambdaS);
        return fista.finish(weights.putBack());
    }

    private static double sumOfModuli(ComplexMatrix image) {
        double sum = 0;
        for (int row = 0; row < image.rows(); row++) {
            for (int column = 0; column < image.columns(); column++) {
                sum += image.magnitude(row, column);
            }
        }
        return sum;
    }

    @Override
    public long bytesNeeded(Shape shape, int coils, long samples, Context context) {
        Workers workers = context.workers();
        return Fista.bytesNeeded(shape, coils, samples, workers)
                + 2 * shape.bytes()
                + SingularValueShrinkage.bytesNeeded(shape, workers)
                + TransformShrinkage.bytesNeeded(shape, context.get(TRANSFORM).size(), workers);
    }
}
