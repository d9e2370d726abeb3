package org.ktcs.coils.espirit;

import java.util.List;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Rows;

/**
 * G(x), the image-space form of the projector P onto the signal subspace: G_cd(x) is the sum over lags l of w_cd(l)
 * exp(i l . x), where w_cd(l) is the mean over patch positions a of P at (c, a + l), (d, a).
 */
final class PixelOperator {
    /** The filter is f = 1 - (1 - g^POWER)^2, which is 0.99 at g = 0.98 and 0.03 at g = 0.5. */
    private static final int POWER = 6;

    private static final int POWER_STEPS = 12;

    private final int coils;
    private final int height;
    private final int width;
    /** A row for each vertical lag; in it, for each pair of coils, each horizontal lag. */
    private final ComplexMatrix weights;

    /**
     * Unit vectors over the coils, one a column.
     *
     * @param vectors a row for each coil
     * @param eigenvalues s^H G s of each
     */
    record Solution(ComplexMatrix vectors, float[] eigenvalues) {}

    PixelOperator(ComplexMatrix basis, Patches patches) {
        coils = patches.coils();
        height = patches.height();
        width = patches.width();
        weights = new ComplexMatrix(2 * height - 1, coils * coils * lagsAcross());
        ComplexMatrix adjoint = Matrices.adjoint(basis);
        ComplexMatrix column = new ComplexMatrix(1, basis.columns());
        for (int j = 0; j < basis.columns(); j++) {
            Matrices.multiply(
                    new ComplexMatrix(new float[][] {adjoint.re()[j]}, new float[][] {adjoint.im()[j]}), basis, column);
            addColumn(j, column.re()[0], column.im()[0]);
        }
        Matrices.scale(weights, 1f / (height * width), weights);
    }

    private int lagsAcross() {
        return 2 * width - 1;
    }

    private void addColumn(int j, float[] re, float[] im) {
        int d = j / (height * width);
        int i = 0;
        for (int c = 0; c < coils; c++) {
            int first = (c * coils + d) * lagsAcross() + width - 1 - j % width;
            for (int a = 0; a < height; a++) {
                int lag = a - j / width % height + height - 1;
                for (int b = 0; b < width; b++, i++) {
                    weights.re()[lag][first + b] += re[i];
                    weights.im()[lag][first + b] += im[i];
                }
            }
        }
    }

    /** What {@link #along} needs to know of the nodes in a row. */
    ComplexMatrix waves(Nodes across) {
        return across.waves(1 - width, lagsAcross(), k -> 1);
    }

    /** G along one row of nodes: a row for each pair of coils, and a column for each node. */
    ComplexMatrix along(double verticalAngle, ComplexMatrix waves) {
        ComplexMatrix wave = new ComplexMatrix(1, weights.rows());
        for (int lag = 0; lag < weights.rows(); lag++) {
            wave.re()[0][lag] = (float) Math.cos((lag + 1 - height) * verticalAngle);
            wave.im()[0][lag] = (float) Math.sin((lag + 1 - height) * verticalAngle);
        }
        ComplexMatrix summed = Matrices.product(wave, weights);
        ComplexMatrix byPair = new ComplexMatrix(coils * coils, lagsAcross());
        for (int pair = 0; pair < byPair.rows(); pair++) {
            System.arraycopy(summed.re()[0], pair * lagsAcross(), byPair.re()[pair], 0, lagsAcross());
            System.arraycopy(summed.im()[0], pair * lagsAcross(), byPair.im()[pair], 0, lagsAcross());
        }
        return Matrices.product(byPair, waves);
    }

    /** f(G) u at each node of a row, normalised. */
    static Solution keepSignal(ComplexMatrix g, ComplexMatrix u) {
        ComplexMatrix s = power(g, u, POWER);
        Matrices.mix(s, 2, s, -1, power(g, s, POWER));
        Columns.normalise(s);
        return new Solution(s, Columns.dots(s, power(g, s, 1)));
    }

    /** At each node of a row, the leading eigenvector of G among those at right angles to some others, by power steps from u. */
    static Solution strongestBeside(ComplexMatrix g, ComplexMatrix u, List<ComplexMatrix> others) {
        ComplexMatrix s = u.copy();
        Columns.orthonormalise(s, others);
        for (int step = 0; step < POWER_STEPS; step++) {
            s = power(g, s, 1);
            Columns.orthonormalise(s, others);
        }
        // Again, as rounding is all that the first pass leaves where G has nothing more.
        Columns.orthonormalise(s, others);
        return new Solution(s, Columns.dots(s, power(g, s, 1)));
    }

    private static ComplexMatrix power(ComplexMatrix g, ComplexMatrix start, int exponent) {
        ComplexMatrix x = start;
        for (int step = 0; step < exponent; step++) {
            ComplexMatrix y = new ComplexMatrix(x.rows(), x.columns());
            for (int pair = 0; pair < g.rows(); pair++) {
                int c = pair / x.rows();
                int d = pair % x.rows();
                Rows.addDifferenceOfProducts(y.re()[c], g.re()[pair], x.re()[d], g.im()[pair], x.im()[d]);
                Rows.addSumOfProducts(y.im()[c], g.re()[pair], x.im()[d], g.im()[pair], x.re()[d]);
            }
            x = y;
        }
        return x;
    }
}
