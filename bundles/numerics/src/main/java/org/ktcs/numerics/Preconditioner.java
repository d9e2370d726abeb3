package org.ktcs.numerics;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Workers;

/**
 * The factors f by which a trajectory's samples are multiplied so that the transform's norm is about 1: the roots of their
 * areas of k-space, over the norm that those leave.
 */
final class Preconditioner {
    private static final int FRAMES_TRIED = 6;
    private static final int POWER_STEPS = 16;

    private Preconditioner() {}

    static float[][] factors(Trajectory trajectory, Workers workers) {
        Shape shape = trajectory.shape();
        Density[] densities = new Density[workers.count()];
        Arrays.setAll(densities, worker -> new Density(shape));
        float[][] factors = new float[shape.frames()][];
        workers.forEach(factors.length, (t, worker) -> {
            factors[t] = densities[worker].areas(trajectory, t, 1)[0];
            for (int i = 0; i < factors[t].length; i++) {
                factors[t][i] = (float) Math.sqrt(factors[t][i]);
            }
        });
        double norm = norm(trajectory, factors, workers);
        for (float[] frame : factors) {
            Rows.scale(frame, norm > 0 ? (float) (1 / norm) : 0, frame);
        }
        return factors;
    }

    /** By the power method, on a few frames. The solvers' steps stay stable if another frame's is a tenth higher. */
    private static double norm(Trajectory trajectory, float[][] factors, Workers workers) {
        Shape shape = trajectory.shape();
        NufftGrid grid = new NufftGrid(shape.rows(), shape.columns(), NufftGrid.FAST);
        double[] squares = new double[Math.min(FRAMES_TRIED, shape.frames())];
        workers.forEach(squares.length, (i, worker) -> {
            int t = i * shape.frames() / squares.length;
            Stencils stencils = grid.stencils(trajectory.kx(t), trajectory.ky(t), factors[t]);
            squares[i] = largestEigenvalue(new Nufft(grid), stencils, shape, factors[t]);
        });
        double largest = 0;
        for (double square : squares) {
            largest = Math.max(largest, square);
        }
        return Math.sqrt(largest);
    }

    private static double largestEigenvalue(Nufft nufft, Stencils stencils, Shape shape, float[] factors) {
        ComplexMatrix image = new ComplexMatrix(shape.rows(), shape.columns());
        ComplexMatrix samples = new ComplexMatrix(new float[][] {factors.clone()}, Rows.zeros(1, factors.length));
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < factors.length; i++) {
            samples.im()[0][i] = factors[i] * (float) random.nextGaussian();
        }
        double growth = 0;
        for (int step = 0; step < POWER_STEPS && Matrices.dot(samples, samples) > 0; step++) {
            Matrices.scale(samples, (float) (1 / Math.sqrt(Matrices.dot(samples, samples))), samples);
            nufft.adjoint(samples.re()[0], samples.im()[0], stencils, image);
            nufft.forward(image, stencils, samples.re()[0], samples.im()[0]);
            growth = Math.sqrt(Matrices.dot(samples, samples));
        }
        return growth;
    }
}
