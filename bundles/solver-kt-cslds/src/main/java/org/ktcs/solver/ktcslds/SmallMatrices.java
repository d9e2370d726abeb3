package org.ktcs.solver.ktcslds;

import org.ktcs.numerics.DoubleMatrix;
import org.ktcs.numerics.HermitianEigen;
import org.ktcs.numerics.WorkerPool;

/** Algebra on real matrices of the size of the states, which are too small for threads. Each result is new. */
final class SmallMatrices {
    private static final WorkerPool ONE_THREAD = new WorkerPool(1);
    // Of the largest eigenvalue.
    private static final double SMALLEST = 1e-10;

    private SmallMatrices() {}

    static DoubleMatrix identity(int size) {
        DoubleMatrix identity = new DoubleMatrix(size, size, false);
        for (int i = 0; i < size; i++) {
            identity.re()[i][i] = 1;
        }
        return identity;
    }

    static DoubleMatrix product(DoubleMatrix a, DoubleMatrix b) {
        return a.times(b, ONE_THREAD);
    }

    static DoubleMatrix scaled(DoubleMatrix a, double factor) {
        return new DoubleMatrix(a.rows(), a.columns(), false).plus(factor, a);
    }

    /** T S T^T. */
    static DoubleMatrix turned(DoubleMatrix s, DoubleMatrix t) {
        return product(t, s).timesAdjoint(t, ONE_THREAD);
    }

    static DoubleMatrix withDiagonalTimes(DoubleMatrix a, double factor) {
        DoubleMatrix changed = scaled(a, 1);
        for (int i = 0; i < a.rows(); i++) {
            changed.re()[i][i] *= factor;
        }
        return changed;
    }

    /** The pseudo-inverse of a symmetric matrix without negative eigenvalues. */
    static DoubleMatrix inverse(DoubleMatrix s) {
        HermitianEigen eigen = new HermitianEigen(s.rows());
        eigen.decompose(scaled(s, 1).re());
        DoubleMatrix root = new DoubleMatrix(s.rows(), s.rows(), false);
        for (int j = 0; j < s.rows() && eigen.value(j) > Math.max(1e-30, SMALLEST * eigen.value(0)); j++) {
            for (int i = 0; i < s.rows(); i++) {
                root.re()[i][j] = eigen.vectorRe(j)[i] / Math.sqrt(eigen.value(j));
            }
        }
        return root.timesAdjoint(root, ONE_THREAD);
    }
}
