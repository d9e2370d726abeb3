package org.ktcs.coils.espirit;

import java.util.List;
import java.util.function.IntFunction;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Rows;

/** Arithmetic on vectors over the coils, held as the columns of a matrix. */
final class Columns {
    private Columns() {}

    /** One row of each coil's image, shared. */
    static ComplexMatrix along(IntFunction<ComplexMatrix> images, int coils, int row) {
        float[][] re = new float[coils][];
        float[][] im = new float[coils][];
        for (int coil = 0; coil < coils; coil++) {
            re[coil] = images.apply(coil).re()[row];
            im[coil] = images.apply(coil).im()[row];
        }
        return new ComplexMatrix(re, im);
    }

    /** The real part of each column's inner product. */
    static float[] dots(ComplexMatrix u, ComplexMatrix v) {
        float[] dots = new float[u.columns()];
        for (int coil = 0; coil < u.rows(); coil++) {
            Rows.addSumOfProducts(dots, u.re()[coil], v.re()[coil], u.im()[coil], v.im()[coil]);
        }
        return dots;
    }

    /** Scales each column to a length of 1, or to 0 if it is too short to have a direction. */
    static void normalise(ComplexMatrix u) {
        float[] factors = dots(u, u);
        for (int i = 0; i < factors.length; i++) {
            factors[i] = factors[i] > 1e-30 ? (float) (1 / Math.sqrt(factors[i])) : 0;
        }
        scale(u, factors);
    }

    /** Takes from each column of u its part along that of s, which has a length of 1 or 0, and returns that part's power. */
    static float[] removeAlong(ComplexMatrix u, ComplexMatrix s) {
        float[] re = dots(s, u);
        float[] im = new float[re.length];
        for (int coil = 0; coil < u.rows(); coil++) {
            Rows.addDifferenceOfProducts(im, s.re()[coil], u.im()[coil], s.im()[coil], u.re()[coil]);
        }
        for (int coil = 0; coil < u.rows(); coil++) {
            for (int i = 0; i < re.length; i++) {
                u.re()[coil][i] -= s.re()[coil][i] * re[i] - s.im()[coil][i] * im[i];
                u.im()[coil][i] -= s.re()[coil][i] * im[i] + s.im()[coil][i] * re[i];
            }
        }
        float[] power = new float[re.length];
        Rows.addSumOfProducts(power, re, re, im, im);
        return power;
    }

    /** Makes each column a unit vector at right angles to those of some orthonormal others, or 0. */
    static void orthonormalise(ComplexMatrix u, List<ComplexMatrix> others) {
        for (ComplexMatrix other : others) {
            removeAlong(u, other);
        }
        normalise(u);
    }

    static ComplexMatrix transposed(ComplexMatrix u) {
        ComplexMatrix transposed = new ComplexMatrix(u.columns(), u.rows());
        Matrices.transpose(u.re(), 1, transposed.re());
        Matrices.transpose(u.im(), 1, transposed.im());
        return transposed;
    }

    static void scale(ComplexMatrix u, float[] factors) {
        for (int coil = 0; coil < u.rows(); coil++) {
            Rows.multiply(u.re()[coil], u.re()[coil], factors);
            Rows.multiply(u.im()[coil], u.im()[coil], factors);
        }
    }
}
