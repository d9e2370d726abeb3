package org.ktcs.numerics;

import java.util.Arrays;

/**
 * Cooley-Tukey on whole rows, in place and depth first, so that the short transforms stay in the cache. Decimation in
 * frequency scrambles its output, and its transpose, decimation in time, takes that order back.
 */
final class MixedRadix implements ColumnTransform {
    // A prime p costs p operations a point; JTransforms' Bluestein transform wins well beyond this.
    private static final int LARGEST_PRIME = 61;

    private final int size;
    private final int[] radices;
    private final OddButterfly[] odd;
    private final float[] cos;
    private final float[] sin;

    MixedRadix(int size, int width) {
        this.size = size;
        radices = radices(size);
        odd = new OddButterfly[radices.length];
        for (int level = 0; level < radices.length; level++) {
            if (radices[level] % 2 != 0) {
                odd[level] = new OddButterfly(radices[level], width);
            }
        }
        cos = new float[size];
        sin = new float[size];
        for (int k = 0; k < size; k++) {
            cos[k] = (float) Math.cos(2 * Math.PI * k / size);
            sin[k] = (float) -Math.sin(2 * Math.PI * k / size);
        }
    }

    static boolean serves(int size) {
        int[] factors = primeFactors(size);
        return factors.length == 0 || factors[factors.length - 1] <= LARGEST_PRIME;
    }

    /** About how many kernels are called for each row of a transform, which stands for its time. */
    static double callsPerRow(int size) {
        double calls = 0;
        for (int radix : radices(size)) {
            calls += radix == 2 ? 1.5 : radix == 4 ? 1.4 : 4 + radix / 3.0;
        }
        return serves(size) ? calls : LARGEST_PRIME;
    }

    /** The prime factors, with pairs of 2 as 4. */
    private static int[] radices(int size) {
        int[] primes = primeFactors(size);
        int fours = Integer.numberOfTrailingZeros(size) / 2;
        int[] radices = Arrays.copyOfRange(primes, fours, primes.length);
        Arrays.fill(radices, 0, fours, 4);
        return radices;
    }

    private static int[] primeFactors(int size) {
        int[] factors = new int[Integer.SIZE];
        int count = 0;
        int rest = size;
        for (int prime = 2; rest > 1; prime++) {
            for (; rest % prime == 0; rest /= prime) {
                factors[count++] = prime;
            }
        }
        return Arrays.copyOf(factors, count);
    }

    @Override
    public int position(int index) {
        int position = 0;
        int length = size;
        int rest = index;
        for (int radix : radices) {
            length /= radix;
            position += place(rest % radix, radix) * length;
            rest /= radix;
        }
        return position;
    }

    // The kernels of radix 4 leave outputs 1 and 2 in each other's rows.
    private static int place(int output, int radix) {
        return radix == 4 && output % 3 != 0 ? 3 - output : output;
    }

    @Override
    public void toScrambled(float[][] re, float[][] im) {
        decimateInFrequency(re, im, 0, size, 0);
    }

    @Override
    public void fromScrambled(float[][] re, float[][] im) {
        decimateInTime(re, im, 0, size, 0);
    }

    private void decimateInFrequency(float[][] re, float[][] im, int first, int length, int level) {
        if (length == 1) {
            return;
        }
        int stride = length / radices[level];
        for (int j = 0; j < stride; j++) {
            butterfly(re, im, first + j, stride, level, false);
            twiddle(re, im, first + j, stride, level, j * (size / length));
        }
        for (int part = first; stride > 1 && part < first + length; part += stride) {
            decimateInFrequency(re, im, part, stride, level + 1);
        }
    }

    private void decimateInTime(float[][] re, float[][] im, int first, int length, int level) {
        if (length == 1) {
            return;
        }
        int stride = length / radices[level];
        for (int part = first; stride > 1 && part < first + length; part += stride) {
            decimateInTime(re, im, part, stride, level + 1);
        }
        for (int j = 0; j < stride; j++) {
            twiddle(re, im, first + j, stride, level, j * (size / length));
            butterfly(re, im, first + j, stride, level, true);
        }
    }

    private void butterfly(float[][] re, float[][] im, int first, int stride, int level, boolean transposed) {
        if (radices[level] == 4) {
            int second = first + (transposed ? 2 : 1) * stride;
            int third = first + (transposed ? 1 : 2) * stride;
            int fourth = first + 3 * stride;
            Rows.butterflies(re[first], re[second], re[third], re[fourth]);
            Rows.butterflies(im[first], im[second], im[third], im[fourth]);
            Rows.crossButterfly(re[third], im[third], re[fourth], im[fourth]);
        } else if (radices[level] == 2) {
            Rows.butterfly(re[first], re[first + stride]);
            Rows.butterfly(im[first], im[first + stride]);
        } else {
            odd[level].apply(re, im, first, stride);
        }
    }

    private void twiddle(float[][] re, float[][] im, int first, int stride, int level, int turn) {
        for (int q = 1; turn != 0 && q < radices[level]; q++) {
            int row = first + place(q, radices[level]) * stride;
            Rows.rotate(re[row], im[row], cos[q * turn], sin[q * turn]);
        }
    }
}
