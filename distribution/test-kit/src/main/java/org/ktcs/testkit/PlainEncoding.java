package org.ktcs.testkit;

import java.util.Arrays;
import org.ktcs.api.data.ComplexMatrix;

/** Coil maps and the centred, unitary DFT by their definitions, so that fixtures do not rest on the tuned kernels. */
final class PlainEncoding {
    private PlainEncoding() {}

    /** One coil's whole k-space. */
    static ComplexMatrix forward(ComplexMatrix image, ComplexMatrix map) {
        ComplexMatrix seen = new ComplexMatrix(image.rows(), image.columns());
        addProduct(image, map, 1, seen);
        return dftAndTranspose(dftAndTranspose(seen, -1), -1);
    }

    /** One coil's samples at points off the grid, in cycles per field of view. */
    static void sum(ComplexMatrix image, ComplexMatrix map, float[] kx, float[] ky, float[] re, float[] im) {
        ComplexMatrix seen = new ComplexMatrix(image.rows(), image.columns());
        addProduct(image, map, 1, seen);
        for (int i = 0; i < kx.length; i++) {
            double[][] across = wave(kx[i], image.columns());
            double[][] down = wave(ky[i], image.rows());
            for (int row = 0; row < image.rows(); row++) {
                double x = 0;
                double y = 0;
                for (int column = 0; column < image.columns(); column++) {
                    x += across[0][column] * seen.re()[row][column] - across[1][column] * seen.im()[row][column];
                    y += across[0][column] * seen.im()[row][column] + across[1][column] * seen.re()[row][column];
                }
                re[i] += (float) (down[0][row] * x - down[1][row] * y);
                im[i] += (float) (down[0][row] * y + down[1][row] * x);
            }
        }
    }

    private static double[][] wave(double k, int size) {
        double[][] wave = new double[2][size];
        int centre = size / 2;
        Arrays.setAll(wave[0], i -> Math.cos(-2 * Math.PI * k * (i - centre) / size) / Math.sqrt(size));
        Arrays.setAll(wave[1], i -> Math.sin(-2 * Math.PI * k * (i - centre) / size) / Math.sqrt(size));
        return wave;
    }

    /** Adds the adjoint of {@link #forward} to an image. */
    static void addAdjoint(ComplexMatrix plane, ComplexMatrix map, ComplexMatrix image) {
        addProduct(dftAndTranspose(dftAndTranspose(plane, 1), 1), map, -1, image);
    }

    static void addProduct(ComplexMatrix image, ComplexMatrix map, int conjugation, ComplexMatrix sum) {
        for (int row = 0; row < image.rows(); row++) {
            for (int column = 0; column < image.columns(); column++) {
                float re = map.re()[row][column];
                float im = conjugation * map.im()[row][column];
                sum.re()[row][column] += re * image.re()[row][column] - im * image.im()[row][column];
                sum.im()[row][column] += re * image.im()[row][column] + im * image.re()[row][column];
            }
        }
    }

    private static ComplexMatrix dftAndTranspose(ComplexMatrix source, int sign) {
        int n = source.columns();
        double[] cos = new double[n];
        double[] sin = new double[n];
        Arrays.setAll(cos, i -> Math.cos(2 * Math.PI * i / n) / Math.sqrt(n));
        Arrays.setAll(sin, i -> Math.sin(2 * Math.PI * i / n) * sign / Math.sqrt(n));
        ComplexMatrix result = new ComplexMatrix(n, source.rows());
        for (int row = 0; row < source.rows(); row++) {
            for (int k = 0; k < n; k++) {
                double re = 0;
                double im = 0;
                for (int x = 0; x < n; x++) {
                    int turn = Math.floorMod((k - n / 2) * (x - n / 2), n);
                    re += cos[turn] * source.re()[row][x] - sin[turn] * source.im()[row][x];
                    im += cos[turn] * source.im()[row][x] + sin[turn] * source.re()[row][x];
                }
                result.re()[k][row] = (float) re;
                result.im()[k][row] = (float) im;
            }
        }
        return result;
    }
}
