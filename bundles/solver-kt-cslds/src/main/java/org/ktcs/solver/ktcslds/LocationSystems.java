package org.ktcs.solver.ktcslds;

import org.ktcs.numerics.HermitianEigen;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.SymmetricBatch;

/** The d x d systems (G + rho I) w = r of a batch of locations, a lane for each. */
interface LocationSystems {
    /** Replaces one channel's r, a row for each state, by w. */
    void solve(float[][] r, int channel);

    /** The exact step: each matrix G + rho I is factored once. */
    static LocationSystems factored(SymmetricBatch matrices) {
        matrices.factor();
        return (r, channel) -> matrices.solve(r);
    }

    /** The exact step for a line, whose locations share one G, given as its lower triangle: a dense product. */
    static LocationSystems shared(float[] gram, float rho, int order, int lanes) {
        double[][] matrix = new double[order][order];
        for (int i = 0, next = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = gram[next];
                matrix[j][i] = gram[next++];
            }
        }
        HermitianEigen eigen = new HermitianEigen(order);
        eigen.decompose(matrix);
        // (G + rho I)^-1 = I / rho - the sum of q q^T lambda / (rho (lambda + rho)), over the few lambda that are not
        // 0.
        int rank = 0;
        while (rank < order && eigen.value(rank) > 1e-4 * rho) {
            rank++;
        }
        float[][] project = Rows.zeros(rank, order);
        float[][] expand = Rows.zeros(order, rank);
        for (int k = 0; k < rank; k++) {
            for (int j = 0; j < order; j++) {
                project[k][j] = (float) eigen.vectorRe(k)[j];
                expand[j][k] = (float) (-eigen.vectorRe(k)[j] * eigen.value(k) / (eigen.value(k) + rho));
            }
        }
        float[][] projected = Rows.zeros(rank, lanes);
        return (r, channel) -> {
            for (int k = 0; k < projected.length; k++) {
                Rows.combine(projected[k], project[k], r, order);
            }
            for (int j = 0; j < order; j++) {
                Rows.addCombination(r[j], expand[j], projected, projected.length);
                Rows.scale(r[j], 1 / rho, r[j]);
            }
        };
    }

    /**
     * The paper's prox-linear step: one gradient step from the last w, w -= delta ((G + rho I) w - r). ADMM converges
     * for delta below 1 / (|G| + rho), and |G| is at most |X|^2, the energy of the strongest of the orthogonal states.
     */
    static LocationSystems proxLinear(SymmetricBatch matrices, float[][] states, float[] rho, int channels) {
        double bound = 0;
        for (float[] state : states) {
            bound = Math.max(bound, Rows.dot(state, state));
        }
        float[] delta = new float[rho.length];
        for (int lane = 0; lane < delta.length; lane++) {
            delta[lane] = (float) (0.99 / (bound + rho[lane]));
        }
        float[][][] last = new float[channels][states.length][rho.length];
        float[][] product = Rows.zeros(states.length, rho.length);
        return (r, channel) -> {
            float[][] w = last[channel];
            matrices.multiply(w, product);
            for (int j = 0; j < w.length; j++) {
                Rows.weightedDifference(r[j], delta, r[j], product[j]);
                Rows.addScaled(w[j], 1, r[j]);
                Rows.copy(r[j], w[j]);
            }
        };
    }
}
