package org.ktcs.solver.lpluss;

import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Fista;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.TransformShrinkage;

/**
 * The proximal step on the pair (L, S), seen from their sum. Both parts have the gradient g of the sum, and a stable
 * step is g / 2. With M = L + S - g and D = L - S, both taken ahead by the momentum:
 *
 * <pre>
 *   2 L' = svt(M + D, lambda_L)
 *   2 S' = T^H soft(T (M - D), lambda_S)
 * </pre>
 */
final class Split implements Prior.Denoiser {
    private final Fista fista;
    private final SingularValueShrinkage lowRank;
    private final TransformShrinkage sparse;
    private final double lambdaL;
    private final double lambdaS;
    private final Workers workers;
    private final Cine difference;
    private final Cine ahead;

    /** Starts with all of the iteration's estimate in L. */
    Split(
            Fista fista,
            SingularValueShrinkage lowRank,
            double lambdaL,
            TransformShrinkage sparse,
            double lambdaS,
            Workers workers) {
        this.lowRank = lowRank;
        this.lambdaL = lambdaL;
        this.sparse = sparse;
        this.lambdaS = lambdaS;
        this.workers = workers;
        this.fista = fista;
        difference = fista.estimate().copy();
        ahead = fista.estimate().copy();
    }

    @Override
    public void apply(Cine video, float boost) {
        float momentum = fista.momentum();
        int frames = video.shape().frames();
        workers.forEach(frames, (t, worker) -> sumAndDifference(video.frame(t), ahead.frame(t)));
        lowRank.apply(video, boost * lambdaL);
        sparse.apply(ahead, (float) (boost * lambdaS));
        workers.forEach(frames, (t, worker) -> {
            ComplexMatrix next = ahead.frame(t);
            ComplexMatrix last = difference.frame(t);
            sumAndDifference(video.frame(t), next);
            Matrices.scale(video.frame(t), 0.5f, video.frame(t));
            Matrices.mix(last, 0.5f * (1 + momentum), next, -momentum, last);
            swapHalving(last, next);
        });
    }

    private static void swapHalving(ComplexMatrix last, ComplexMatrix next) {
        for (int row = 0; row < last.rows(); row++) {
            swapHalving(last.re()[row], next.re()[row]);
            swapHalving(last.im()[row], next.im()[row]);
        }
    }

    private static void swapHalving(float[] u, float[] v) {
        for (int i = 0; i < u.length; i++) {
            float a = u[i];
            u[i] = 0.5f * v[i];
            v[i] = a;
        }
    }

    private static void sumAndDifference(ComplexMatrix u, ComplexMatrix v) {
        for (int row = 0; row < u.rows(); row++) {
            Rows.butterfly(u.re()[row], v.re()[row]);
            Rows.butterfly(u.im()[row], v.im()[row]);
        }
    }
}
