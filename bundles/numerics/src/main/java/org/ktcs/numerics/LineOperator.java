package org.ktcs.numerics;

import java.util.Arrays;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;

/**
 * Samples whole lines that were already transformed along the readout, so that 1D transforms suffice. Few lines are
 * wanted, so the transform is pruned. With N = P Q rows, and Y(r) the DFT of the P rows x(r), x(r + Q), ...,
 *
 * <pre>
 *   X(k) = sum over r of exp(-2 pi i r k / N) Y(r)(k mod P)
 * </pre>
 *
 * Several coils lie side by side in a row, since a kernel's call costs as much as some 200 of its values.
 */
final class LineOperator implements FrameOperator {
    // The P rows of the coils that lie side by side stay in a core's cache.
    private static final int MOST_VALUES_AT_ONCE = 48_000;
    private static final int CALL_IN_VALUES = 200;

    private final SamplingPattern pattern;
    private final CoilMaps maps;
    private final int height;
    private final int width;
    private final int together;
    private final ColumnTransform kernel;
    private final int[] slots;
    private final float[] cos;
    private final float[] sin;
    private final ComplexMatrix part;
    private final ComplexMatrix lines;
    private final float[] coilRe;
    private final float[] coilIm;
    private final boolean[] written;

    LineOperator(SamplingPattern pattern, Sensitivities sensitivities) {
        this.pattern = pattern;
        maps = sensitivities.stacked();
        height = pattern.shape().rows();
        width = pattern.shape().columns();
        int mostLines = 1;
        for (int t = 0; t < pattern.shape().frames(); t++) {
            mostLines = Math.max(mostLines, pattern.locations(t).length / width);
        }
        int size = cheapestSize(mostLines);
        together = coilsTogether(size, mostLines);
        kernel = ColumnTransform.of(size, together * width);
        slots = new int[height];
        cos = new float[height];
        sin = new float[height];
        for (int k = 0; k < height; k++) {
            slots[k] = kernel.position(k % size);
            cos[k] = (float) (Math.cos(2 * Math.PI * k / height) / Math.sqrt(height));
            sin[k] = (float) (-Math.sin(2 * Math.PI * k / height) / Math.sqrt(height));
        }
        part = new ComplexMatrix(size, together * width);
        lines = new ComplexMatrix(mostLines, together * width);
        coilRe = new float[width];
        coilIm = new float[width];
        written = new boolean[size];
    }

    /** The P that takes the least time, by the kernels' calls and the length of their rows. */
    private int cheapestSize(int lineCount) {
        int best = height;
        double least = Double.POSITIVE_INFINITY;
        for (int size = 1; size <= height; size++) {
            if (height % size == 0) {
                double calls = height * (MixedRadix.callsPerRow(size) + 2.0 * lineCount / size);
                double time = calls * (width + (double) CALL_IN_VALUES / coilsTogether(size, lineCount));
                best = time < least ? size : best;
                least = Math.min(least, time);
            }
        }
        return best;
    }

    // A divisor of the number of coils, so that no row is partly empty.
    private int coilsTogether(int size, int lineCount) {
        int count = Math.max(1, Math.min(maps.coils(), 2 * MOST_VALUES_AT_ONCE / width / (size + lineCount)));
        while (maps.coils() % count != 0) {
            count--;
        }
        return count;
    }

    @Override
    public void forward(Cine images, int frame, Samples samples) {
        int[] locations = pattern.locations(frame);
        int step = height / part.rows();
        for (int first = 0; first < maps.coils(); first += together) {
            for (int r = 0; r < step; r++) {
                for (int m = 0; m < part.rows(); m++) {
                    see(images.frame(frame), uncentred(r + m * step), first, part.re()[m], part.im()[m]);
                }
                kernel.toScrambled(part.re(), part.im());
                for (int line = 0; line * width < locations.length; line++) {
                    int k = centred(locations[line * width] / width);
                    Rows.turn(part, slots[k], cos[r * k % height], sin[r * k % height], lines, line, r > 0);
                }
            }
            exchange(samples.frame(frame), first, true);
        }
    }

    @Override
    public void addAdjoint(Samples samples, int frame, Cine images) {
        int[] locations = pattern.locations(frame);
        int step = height / part.rows();
        for (int first = 0; first < maps.coils(); first += together) {
            exchange(samples.frame(frame), first, false);
            for (int r = 0; r < step; r++) {
                Arrays.fill(written, false);
                for (int line = 0; line * width < locations.length; line++) {
                    int k = centred(locations[line * width] / width);
                    Rows.turn(
                            lines, line, cos[r * k % height], -sin[r * k % height], part, slots[k], written[slots[k]]);
                    written[slots[k]] = true;
                }
                clearUnwritten();
                // Swapping the real and imaginary parts turns a forward transform into an inverse one.
                kernel.fromScrambled(part.im(), part.re());
                for (int m = 0; m < part.rows(); m++) {
                    addSeen(part.re()[m], part.im()[m], first, images.frame(frame), uncentred(r + m * step));
                }
            }
        }
    }

    private int centred(int row) {
        return (row + height - height / 2) % height;
    }

    private int uncentred(int index) {
        return (index + height / 2) % height;
    }

    private void clearUnwritten() {
        for (int m = 0; m < written.length; m++) {
            if (!written[m]) {
                Arrays.fill(part.re()[m], 0);
                Arrays.fill(part.im()[m], 0);
            }
        }
    }

    /** Writes what some coils see of one row, side by side. */
    private void see(ComplexMatrix image, int row, int firstCoil, float[] re, float[] im) {
        for (int coil = 0; coil < together; coil++) {
            CoilView.seeRow(
                    together == 1 ? re : coilRe,
                    together == 1 ? im : coilIm,
                    maps.map(firstCoil + coil),
                    image,
                    row,
                    height);
            if (together > 1) {
                System.arraycopy(coilRe, 0, re, coil * width, width);
                System.arraycopy(coilIm, 0, im, coil * width, width);
            }
        }
    }

    /** The adjoint of {@link #see}. */
    private void addSeen(float[] re, float[] im, int firstCoil, ComplexMatrix image, int row) {
        for (int coil = 0; coil < together; coil++) {
            if (together > 1) {
                System.arraycopy(re, coil * width, coilRe, 0, width);
                System.arraycopy(im, coil * width, coilIm, 0, width);
            }
            CoilView.addAdjointRow(
                    image,
                    maps.map(firstCoil + coil),
                    together == 1 ? re : coilRe,
                    together == 1 ? im : coilIm,
                    row,
                    height);
        }
    }

    /** Copies between some coils' samples and the lines, in which those coils lie side by side. */
    private void exchange(ComplexMatrix samples, int firstCoil, boolean toSamples) {
        for (int coil = 0; coil < together; coil++) {
            for (int line = 0; line * width < samples.columns(); line++) {
                exchange(samples.re()[firstCoil + coil], line * width, lines.re()[line], coil * width, toSamples);
                exchange(samples.im()[firstCoil + coil], line * width, lines.im()[line], coil * width, toSamples);
            }
        }
    }

    private void exchange(float[] samples, int inSamples, float[] line, int inLine, boolean toSamples) {
        if (toSamples) {
            System.arraycopy(line, inLine, samples, inSamples, width);
        } else {
            System.arraycopy(samples, inSamples, line, inLine, width);
        }
    }
}
