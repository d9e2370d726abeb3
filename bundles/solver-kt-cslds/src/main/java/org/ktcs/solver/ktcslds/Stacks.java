package org.ktcs.solver.ktcslds;

import java.util.List;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.DoubleMatrix;
import org.ktcs.numerics.Rows;

/** Linear algebra on images as real vectors. */
final class Stacks {
    private Stacks() {}

    /** Overwrites image i of one stack with the sum over j of weights[i][j] times image j of another. */
    static void combine(float[][] weights, Cine from, Cine to, boolean real, Workers workers) {
        int count = from.shape().frames();
        workers.forEach(from.shape().rows(), (row, worker) -> {
            float[][] re = new float[count][];
            float[][] im = new float[count][];
            for (int j = 0; j < count; j++) {
                re[j] = from.frame(j).re()[row];
                im[j] = from.frame(j).im()[row];
            }
            for (int i = 0; i < weights.length; i++) {
                Rows.combine(to.frame(i).re()[row], weights[i], re, count);
                if (!real) {
                    Rows.combine(to.frame(i).im()[row], weights[i], im, count);
                }
            }
        });
    }

    /** The real inner product, summed down the columns first, which vectorises. */
    static double dot(ComplexMatrix u, ComplexMatrix v) {
        float[] sums = new float[u.columns()];
        Rows.addProducts(sums, u.re(), v.re(), 0, u.rows());
        Rows.addProducts(sums, u.im(), v.im(), 0, u.rows());
        double sum = 0;
        for (float part : sums) {
            sum += part;
        }
        return sum;
    }

    /** The inner product of each with each. */
    static DoubleMatrix gram(List<ComplexMatrix> vectors, Workers workers) {
        DoubleMatrix gram = new DoubleMatrix(vectors.size(), vectors.size(), false);
        workers.forEach(vectors.size(), (i, worker) -> {
            for (int j = 0; j <= i; j++) {
                gram.re()[i][j] = dot(vectors.get(i), vectors.get(j));
                gram.re()[j][i] = gram.re()[i][j];
            }
        });
        return gram;
    }
}
