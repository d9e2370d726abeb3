package org.ktcs.io.arrays;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.io.arrays.spi.Variable;

/** An array of noise samples. One axis is the coils, and all others count samples, as for {@code bart whiten}. */
final class NoiseScan {
    private static final int BART_COILS = 3;
    /** With fewer, the covariance is singular or nearly so. An array that is itself a covariance has too few. */
    private static final int LEAST_SAMPLES_PER_COIL = 2;

    private NoiseScan() {}

    /** The mean of n n^H over the samples. Those that are zero in every coil were not measured. */
    static ComplexMatrix covariance(ArrayFile file, Described kSpace) throws IOException {
        Variable array = Companion.only(file, Companion.candidates(file, Role.NOISE, Optional.of(kSpace)), Role.NOISE);
        String source = file.source(array);
        int coils = kSpace.layout().coils();
        long[] sizes = array.sizes();
        int listedAxis = coilAxis(file, array, kSpace);
        int axis = array.listedFastestFirst() ? sizes.length - 1 - listedAxis : listedAxis;
        int step = coils == 1 ? 1 : (int) Sizes.product(Arrays.copyOfRange(sizes, axis + 1, sizes.length));
        float[] pairs = Block.whole(source, array, file.sizes(array));

        double[][] re = new double[coils][coils];
        double[][] im = new double[coils][coils];
        long samples = 0;
        for (int sample = 0; sample < pairs.length / 2 / coils; sample++) {
            int first = sample / step * step * coils + sample % step;
            samples += addOuterProduct(pairs, 2 * first, 2 * step, re, im) ? 1 : 0;
        }
        if (samples < (long) LEAST_SAMPLES_PER_COIL * coils) {
            throw new InputException(source + ": " + samples + " samples are too few to tell the noise of " + coils
                    + " coils; give the noise scan's samples, not their covariance");
        }
        ComplexMatrix covariance = new ComplexMatrix(coils, coils);
        for (int i = 0; i < coils; i++) {
            for (int j = 0; j < coils; j++) {
                covariance.re()[i][j] = (float) (re[i][j] / (double) samples);
                covariance.im()[i][j] = (float) (im[i][j] / (double) samples);
                if (!StoredArray.isFinite(covariance.re()[i][j], covariance.im()[i][j])) {
                    throw new InputException(
                            source + ": it holds NaN or an infinite value; mend the step that wrote it");
                }
            }
        }
        return covariance;
    }

    /** Returns whether any coil's value is not zero. */
    private static boolean addOuterProduct(float[] pairs, int first, int step, double[][] re, double[][] im) {
        boolean measured = false;
        for (int i = 0; i < re.length; i++) {
            double a = pairs[first + i * step];
            double b = pairs[first + i * step + 1];
            measured |= a != 0 || b != 0;
            for (int j = 0; j < re.length; j++) {
                double c = pairs[first + j * step];
                double d = pairs[first + j * step + 1];
                re[i][j] += a * c + b * d;
                im[i][j] += b * c - a * d;
            }
        }
        return measured;
    }

    /** The coils' place among the listed axes: BART's, the k-space's, or that of the only axis of the right size. */
    private static int coilAxis(ArrayFile file, Variable array, Described kSpace) {
        long[] sizes = array.listedSizes();
        int coils = kSpace.layout().coils();
        boolean bart = file.dialect() == Dialect.BART;
        List<Integer> fitting = IntStream.range(0, sizes.length)
                .filter(axis -> sizes[axis] == coils)
                .boxed()
                .toList();
        if (bart && (sizes[BART_COILS] > 1 || coils == 1)) {
            fitting = fitting.contains(BART_COILS) ? List.of(BART_COILS) : List.of();
        } else if (coils == 1) {
            // Any other array with two long axes may be of several coils.
            boolean oneRun = LongStream.of(sizes).filter(size -> size > 1).count() == 1;
            fitting = oneRun || !fitting.isEmpty() || kSpace.array().sizes().length == sizes.length
                    ? List.of(0)
                    : List.of();
        }
        int inKSpace = kSpace.matched().list().indexOf(Axis.COIL);
        boolean alike = file.dialect() == kSpace.file().dialect()
                && sizes.length == kSpace.array().sizes().length;
        if (alike && fitting.contains(inKSpace)) {
            return inKSpace;
        }
        if (fitting.size() != 1) {
            throw new InputException(file.source(array) + ": it is " + file.sizes(array) + ", in which no "
                    + (fitting.isEmpty() ? "" : "single ") + "axis is plainly the k-space's " + coils
                    + (coils == 1 ? " coil" : " coils") + "; give this scan's noise as samples x coils");
        }
        return fitting.get(0);
    }
}
