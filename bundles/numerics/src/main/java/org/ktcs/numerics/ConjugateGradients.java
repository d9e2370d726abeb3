package org.ktcs.numerics;

import java.util.function.BiConsumer;
import org.ktcs.api.data.ComplexMatrix;

/** Solves (N + ridge I) x = b for an image x and a positive semi-definite N (Hestenes and Stiefel 1952). */
final class ConjugateGradients {
    private ConjugateGradients() {}

    /**
     * Takes some steps from x = 0.
     *
     * @param normal overwrites its second argument with N times its first
     */
    static ComplexMatrix solve(
            BiConsumer<ComplexMatrix, ComplexMatrix> normal, float ridge, ComplexMatrix b, int steps) {
        ComplexMatrix x = new ComplexMatrix(b.rows(), b.columns());
        ComplexMatrix residual = b.copy();
        ComplexMatrix direction = b.copy();
        ComplexMatrix product = x.copy();
        double energy = Matrices.dot(residual, residual);
        for (int step = 0; step < steps && energy > 0; step++) {
            normal.accept(direction, product);
            Matrices.mix(product, 1, product, ridge, direction);
            float length = (float) (energy / Matrices.dot(direction, product));
            Matrices.mix(x, 1, x, length, direction);
            Matrices.mix(residual, 1, residual, -length, product);
            double before = energy;
            energy = Matrices.dot(residual, residual);
            Matrices.mix(direction, 1, residual, (float) (energy / before), direction);
        }
        return x;
    }
}
