package org.ktcs.report;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.HermitianEigen;
import org.ktcs.report.page.SystemPictures;

/**
 * How well any d states could describe the truth's magnitude Y: the paper's first figure. With the eigenvalues s_j of
 * Y^T Y, the best rank-d approximation has an SNR of 10 log10(sum of all s_j / sum of those after the first d), and its
 * states are the first d eigenvectors (Eckart and Young 1936).
 *
 * @param energies the eigenvalues, falling; none where the video has too many frames
 * @param states the first eigenvectors
 */
record LowRankLimit(double[] energies, List<double[]> states) {
    /** The work grows with the cube of the frames. */
    static final int MOST_FRAMES = 512;

    /** An error below this part of the energy is rounding. */
    private static final double EXACT = 1e-12;

    static LowRankLimit of(Cine truth, Runnable checkCancelled) {
        Shape shape = truth.shape();
        int frames = shape.frames();
        if (frames > MOST_FRAMES) {
            return new LowRankLimit(new double[0], List.of());
        }
        double[][] gram = new double[frames][frames];
        double[] pixel = new double[frames];
        for (int row = 0; row < shape.rows(); row++) {
            checkCancelled.run();
            for (int column = 0; column < shape.columns(); column++) {
                for (int t = 0; t < frames; t++) {
                    pixel[t] = truth.frame(t).magnitude(row, column);
                }
                addOuterProduct(gram, pixel);
            }
        }
        HermitianEigen eigen = new HermitianEigen(frames);
        eigen.decompose(gram);
        return new LowRankLimit(
                IntStream.range(0, frames).mapToDouble(eigen::value).toArray(),
                IntStream.range(0, Math.min(frames, SystemPictures.STATES_SHOWN))
                        .mapToObj(eigen::vectorRe)
                        .toList());
    }

    private static void addOuterProduct(double[][] gram, double[] v) {
        for (int i = 0; i < v.length; i++) {
            double[] row = gram[i];
            double factor = v[i];
            for (int j = 0; j < v.length; j++) {
                row[j] += factor * v[j];
            }
        }
    }

    /** The SNR in dB of the best approximation of a rank, where that is known and not exact. */
    OptionalDouble snr(int rank) {
        double all = Arrays.stream(energies).sum();
        double left = Arrays.stream(energies).skip(rank).sum();
        return left > EXACT * all ? OptionalDouble.of(10 * Math.log10(all / left)) : OptionalDouble.empty();
    }
}
