package org.ktcs.numerics;

import java.util.Arrays;
import org.ktcs.api.data.ComplexMatrix;

/**
 * Arithmetic on whole rows of equal length. Each loop is tiny, uses one index on every array and does a few operations,
 * since JDK 17 vectorises nothing larger. A call costs about 20 ns before its first element, so long rows pay.
 */
public final class Rows {
    private Rows() {}

    /** y = x. */
    public static void copy(float[] y, float[] x) {
        System.arraycopy(x, 0, y, 0, y.length);
    }

    /** y = a x, where y may be x. */
    public static void scale(float[] y, float a, float[] x) {
        for (int i = 0; i < y.length; i++) {
            y[i] = a * x[i];
        }
    }

    /** y += a x. */
    public static void addScaled(float[] y, float a, float[] x) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }

    /** y = a u + b v, where y may be u or v. */
    public static void mix(float[] y, float a, float[] u, float b, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] = a * u[i] + b * v[i];
        }
    }

    /** y = u v, entry by entry, where y may be u or v. */
    public static void multiply(float[] y, float[] u, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] = u[i] * v[i];
        }
    }

    /** y += u v, entry by entry. */
    public static void addProduct(float[] y, float[] u, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] += u[i] * v[i];
        }
    }

    /** y -= u v, entry by entry. */
    public static void subtractProduct(float[] y, float[] u, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] -= u[i] * v[i];
        }
    }

    /** y = p q + u v, entry by entry. */
    public static void sumOfProducts(float[] y, float[] p, float[] q, float[] u, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] = p[i] * q[i] + u[i] * v[i];
        }
    }

    /** y = p q - u v, entry by entry. */
    public static void differenceOfProducts(float[] y, float[] p, float[] q, float[] u, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] = p[i] * q[i] - u[i] * v[i];
        }
    }

    /** y += p q + u v, entry by entry. */
    public static void addSumOfProducts(float[] y, float[] p, float[] q, float[] u, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] += p[i] * q[i] + u[i] * v[i];
        }
    }

    /** y += p q - u v, entry by entry. */
    public static void addDifferenceOfProducts(float[] y, float[] p, float[] q, float[] u, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] += p[i] * q[i] - u[i] * v[i];
        }
    }

    /** (u, v) = (u + v, u - v). */
    public static void butterfly(float[] u, float[] v) {
        for (int i = 0; i < u.length; i++) {
            float a = u[i];
            float b = v[i];
            u[i] = a + b;
            v[i] = a - b;
        }
    }

    /** The real or the imaginary half of a DFT of four rows: (a, b, c, d) = (a + c + (b + d), a + c - (b + d), a - c, b - d). */
    static void butterflies(float[] a, float[] b, float[] c, float[] d) {
        for (int i = 0; i < a.length; i++) {
            float p = a[i] + c[i];
            float q = a[i] - c[i];
            float r = b[i] + d[i];
            float s = b[i] - d[i];
            a[i] = p + r;
            b[i] = p - r;
            c[i] = q;
            d[i] = s;
        }
    }

    /** (u, v) = (u - i v, u + i v), for complex rows. */
    static void crossButterfly(float[] uRe, float[] uIm, float[] vRe, float[] vIm) {
        for (int i = 0; i < uRe.length; i++) {
            float a = uRe[i];
            float b = uIm[i];
            float c = vRe[i];
            float d = vIm[i];
            uRe[i] = a + d;
            uIm[i] = b - c;
            vRe[i] = a - d;
            vIm[i] = b + c;
        }
    }

    /** A row of y becomes, or has added to it, a row of x times the complex number c + i s. */
    static void turn(ComplexMatrix x, int from, float c, float s, ComplexMatrix y, int to, boolean add) {
        if (add) {
            addMix(y.re()[to], c, x.re()[from], -s, x.im()[from]);
            addMix(y.im()[to], s, x.re()[from], c, x.im()[from]);
        } else {
            mix(y.re()[to], c, x.re()[from], -s, x.im()[from]);
            mix(y.im()[to], s, x.re()[from], c, x.im()[from]);
        }
    }

    private static void addMix(float[] y, float a, float[] u, float b, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * u[i] + b * v[i];
        }
    }

    /** re + i im is multiplied by the complex number c + i s. */
    public static void rotate(float[] re, float[] im, float c, float s) {
        for (int i = 0; i < re.length; i++) {
            float x = re[i];
            float y = im[i];
            re[i] = x * c - y * s;
            im[i] = x * s + y * c;
        }
    }

    /** y += the sum of {@code weights[j] * rows[j]} for j from 0 to {@code count - 1}. */
    public static void addCombination(float[] y, float[] weights, float[][] rows, int count) {
        int j = 0;
        for (; j + 4 <= count; j += 4) {
            addFour(y, weights, rows, j);
        }
        for (; j < count; j++) {
            addScaled(y, weights[j], rows[j]);
        }
    }

    /** y = the sum of {@code weights[j] * rows[j]} for j from 0 to {@code count - 1}. */
    public static void combine(float[] y, float[] weights, float[][] rows, int count) {
        Arrays.fill(y, 0);
        addCombination(y, weights, rows, count);
    }

    private static void addFour(float[] y, float[] weights, float[][] rows, int first) {
        float a = weights[first];
        float b = weights[first + 1];
        float c = weights[first + 2];
        float d = weights[first + 3];
        float[] p = rows[first];
        float[] q = rows[first + 1];
        float[] u = rows[first + 2];
        float[] v = rows[first + 3];
        for (int i = 0; i < y.length; i++) {
            y[i] += (a * p[i] + b * q[i]) + (c * u[i] + d * v[i]);
        }
    }

    /** y += the sum of {@code u[j] * v[j]}, entry by entry, for j from {@code from} to {@code to - 1}. */
    public static void addProducts(float[] y, float[][] u, float[][] v, int from, int to) {
        int j = from;
        for (; j + 3 <= to && j + 4 != to; j += 3) {
            addThreeProducts(y, u[j], v[j], u[j + 1], v[j + 1], u[j + 2], v[j + 2]);
        }
        for (; j + 2 <= to; j += 2) {
            addSumOfProducts(y, u[j], v[j], u[j + 1], v[j + 1]);
        }
        if (j < to) {
            addProduct(y, u[j], v[j]);
        }
    }

    private static void addThreeProducts(float[] y, float[] a, float[] b, float[] p, float[] q, float[] u, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a[i] * b[i] + p[i] * q[i] + u[i] * v[i];
        }
    }

    /** y = the sum of {@code u[j] * v[j]}, entry by entry, for j from {@code from} to {@code to - 1}. */
    public static void products(float[] y, float[][] u, float[][] v, int from, int to) {
        if (to - from >= 2) {
            sumOfProducts(y, u[from], v[from], u[from + 1], v[from + 1]);
            addProducts(y, u, v, from + 2, to);
        } else {
            Arrays.fill(y, 0);
            addProducts(y, u, v, from, to);
        }
    }

    /** y = w (u - v), entry by entry, where y may be any of them. */
    public static void weightedDifference(float[] y, float[] w, float[] u, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] = w[i] * (u[i] - v[i]);
        }
    }

    /** The sum of u v, in double precision. A sum along a row is not vectorised. */
    public static double dot(float[] u, float[] v) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += (double) u[i] * v[i];
        }
        return sum;
    }

    /** Rows of zeros. */
    public static float[][] zeros(int count, int length) {
        float[][] rows = new float[count][];
        for (int i = 0; i < count; i++) {
            rows[i] = new float[length];
        }
        return rows;
    }
}
