package org.ktcs.solver.ktcslds;

import java.util.Arrays;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.HermitianEigen;
import org.ktcs.numerics.Rows;

/**
 * Coil compression for each image column on its own (Zhang, Pauly, Vasanawala and Lustig 2013). Few coils see any one
 * column, so the leading eigenvectors of the maps' covariance down it keep nearly everything in far fewer virtual coils.
 * They are orthonormal, so the noise stays white.
 */
final class ColumnCoils {
    // The part of the maps' energy that may be dropped.
    private static final double MOST_LOST = 0.003;

    private final CoilMaps physical;
    private final int coils;
    private final int width;
    /** For each virtual coil, its eigenvector: a row for each physical coil, and a column for each image column. */
    private final Cine vectors;

    private final int kept;
    private final Sensitivities virtualMaps;

    ColumnCoils(Sensitivities maps, Workers workers) {
        physical = maps.stacked();
        coils = maps.coils();
        width = physical.map(0).columns();
        vectors = new Cine(new Shape(coils, coils, width));
        Cine covariance = new Cine(vectors.shape());
        workers.forEach(coils, (coil, worker) -> sumProducts(coil, covariance.frame(coil)));
        double[][] energies = new double[width][];
        HermitianEigen[] solvers = new HermitianEigen[workers.count()];
        Arrays.setAll(solvers, worker -> new HermitianEigen(coils));
        workers.forEach(width, (column, worker) -> energies[column] = decompose(covariance, column, solvers[worker]));
        kept = count(energies);
        virtualMaps = new Sensitivities(mixedMaps(workers), maps.sets());
    }

    /** Row j becomes the sum, down each column, of map i times conj(map j), for j up to i. */
    private void sumProducts(int i, ComplexMatrix sums) {
        ComplexMatrix a = physical.map(i);
        for (int j = 0; j <= i; j++) {
            ComplexMatrix b = physical.map(j);
            for (int row = 0; row < a.rows(); row++) {
                Rows.addSumOfProducts(sums.re()[j], a.re()[row], b.re()[row], a.im()[row], b.im()[row]);
                Rows.addDifferenceOfProducts(sums.im()[j], a.im()[row], b.re()[row], a.re()[row], b.im()[row]);
            }
        }
    }

    private double[] decompose(Cine covariance, int column, HermitianEigen eigen) {
        ComplexMatrix matrix = new ComplexMatrix(coils, coils);
        for (int i = 0; i < coils; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.re()[i][j] = covariance.frame(i).re()[j][column];
                matrix.re()[j][i] = matrix.re()[i][j];
                matrix.im()[i][j] = covariance.frame(i).im()[j][column];
                matrix.im()[j][i] = -matrix.im()[i][j];
            }
        }
        eigen.decompose(matrix);
        double[] energies = new double[coils];
        for (int virtual = 0; virtual < coils; virtual++) {
            energies[virtual] = eigen.value(virtual);
            for (int coil = 0; coil < coils; coil++) {
                vectors.frame(virtual).re()[coil][column] = (float) eigen.vectorRe(virtual)[coil];
                vectors.frame(virtual).im()[coil][column] = (float) eigen.vectorIm(virtual)[coil];
            }
        }
        return energies;
    }

    private int count(double[][] energies) {
        double[] tails = new double[coils + 1];
        for (int virtual = coils - 1; virtual >= 0; virtual--) {
            tails[virtual] = tails[virtual + 1];
            for (double[] column : energies) {
                tails[virtual] += column[virtual];
            }
        }
        int count = 1;
        while (count < coils && tails[count] > MOST_LOST * tails[0]) {
            count++;
        }
        return count;
    }

    /** The maps of the virtual coils. */
    Sensitivities maps() {
        return virtualMaps;
    }

    private CoilMaps mixedMaps(Workers workers) {
        Cine mixed = new Cine(new Shape(kept, physical.map(0).rows(), width));
        workers.forEach(kept, (virtual, worker) -> {
            ComplexMatrix map = mixed.frame(virtual);
            for (int row = 0; row < map.rows(); row++) {
                for (int coil = 0; coil < coils; coil++) {
                    ComplexMatrix source = physical.map(coil);
                    addShare(map.re()[row], map.im()[row], virtual, coil, source.re()[row], source.im()[row]);
                }
            }
        });
        return new CoilMaps(mixed.frames());
    }

    /** What the virtual coils would have measured, from lines that were transformed along the readout. */
    KSpace mix(KSpace hybrid, Workers workers) {
        KSpace mixed = new KSpace(hybrid.pattern(), kept);
        workers.forEach(hybrid.shape().frames(), (t, worker) -> {
            ComplexMatrix line = new ComplexMatrix(coils, width);
            ComplexMatrix sum = new ComplexMatrix(kept, width);
            for (int start = 0; start < hybrid.samples(t).columns(); start += width) {
                Columns.copy(hybrid.samples(t), start, line, 0, width);
                sum.clear();
                for (int i = 0; i < kept * coils; i++) {
                    int virtual = i / coils;
                    int coil = i % coils;
                    addShare(sum.re()[virtual], sum.im()[virtual], virtual, coil, line.re()[coil], line.im()[coil]);
                }
                Columns.copy(sum, 0, mixed.samples(t), start, width);
            }
        });
        return mixed;
    }

    private void addShare(float[] sumRe, float[] sumIm, int virtual, int coil, float[] re, float[] im) {
        float[] vectorRe = vectors.frame(virtual).re()[coil];
        float[] vectorIm = vectors.frame(virtual).im()[coil];
        Rows.addSumOfProducts(sumRe, vectorRe, re, vectorIm, im);
        Rows.addDifferenceOfProducts(sumIm, vectorRe, im, vectorIm, re);
    }
}
