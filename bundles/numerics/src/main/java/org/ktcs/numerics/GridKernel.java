package org.ktcs.numerics;

import java.util.function.DoubleUnaryOperator;

/** A kernel that spreads a sample over the nearest few cells along one axis of a grid. */
final class GridKernel {
    private static final int STEPS = 2048;

    private final int width;
    private final float[] table;

    /** Tabulates an even function of the distance in cells, which is taken as 0 beyond half the width. */
    GridKernel(int width, DoubleUnaryOperator function) {
        this.width = width;
        table = new float[width * STEPS + 2];
        for (int i = 0; i <= width * STEPS / 2; i++) {
            table[i] = (float) function.applyAsDouble(width / 2.0 - (double) i / STEPS);
            table[width * STEPS - i] = table[i];
        }
    }

    /** Kaiser and Bessel's, with the shape that Beatty, Nishimura and Pauly give (IEEE Trans Med Imaging 24, 2005). */
    static GridKernel kaiserBessel(int width, double oversampling) {
        double beta = Math.PI * Math.sqrt(Math.pow(width * (1 - 0.5 / oversampling), 2) - 0.8);
        double peak = besselI0(beta);
        return new GridKernel(width, d -> besselI0(beta * Math.sqrt(1 - Math.pow(2 * d / width, 2))) / peak);
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }

    int width() {
        return width;
    }

    /** Writes the weights of the cells around a position, and returns the first of those cells. */
    int weigh(double position, float factor, float[] weights, int offset) {
        int first = (int) Math.ceil(position - width / 2.0);
        double steps = (first - position + width / 2.0) * STEPS;
        int index = (int) steps;
        float fraction = (float) (steps - index);
        for (int tap = 0; tap < width; tap++, index += STEPS) {
            weights[offset + tap] = factor * (table[index] + fraction * (table[index + 1] - table[index]));
        }
        return first;
    }

    /** Its Fourier transform at a frequency in cycles a cell, by the midpoint rule. */
    double transform(double cycles) {
        int stride = STEPS / 64;
        double sum = 0;
        for (int i = stride / 2; i < width * STEPS; i += stride) {
            sum += table[i] * Math.cos(2 * Math.PI * cycles * ((double) i / STEPS - width / 2.0));
        }
        return sum * stride / STEPS;
    }
}
