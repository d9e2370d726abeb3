package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Rows;

/** The size of values, measured without squaring them, so that 1e-20 and 1e20 are as good as 1. */
public final class Levels {
    private static final int WITHOUT_SIGN = 0x7fffffff;

    private Levels() {}

    /** The largest real or imaginary part. It is NaN or infinite if any value is. */
    public static float largestPart(List<ComplexMatrix> matrices, Workers workers) {
        int[] largest = new int[matrices.size()];
        workers.forEach(
                matrices.size(),
                (i, worker) -> largest[i] = Math.max(
                        largestBits(matrices.get(i).re()),
                        largestBits(matrices.get(i).im())));
        int bits = 0;
        for (int each : largest) {
            bits = Math.max(bits, each);
        }
        return Float.intBitsToFloat(bits);
    }

    /** Whether no pixel has an imaginary part. */
    static boolean isReal(Cine video) {
        for (ComplexMatrix frame : video.frames()) {
            if (largestBits(frame.im()) != 0) {
                return false;
            }
        }
        return true;
    }

    /** The part of an image's energy that is imaginary; 0 for an empty one. */
    static double imaginaryShare(ComplexMatrix image) {
        double imaginary = 0;
        double all = 0;
        for (int row = 0; row < image.rows(); row++) {
            for (int column = 0; column < image.columns(); column++) {
                double re = image.re()[row][column];
                double im = image.im()[row][column];
                imaginary += im * im;
                all += re * re + im * im;
            }
        }
        return all > 0 ? imaginary / all : 0;
    }

    /** The largest modulus. */
    static float peak(Cine video) {
        float peak = 0;
        for (ComplexMatrix frame : video.frames()) {
            for (int row = 0; row < frame.rows(); row++) {
                for (int column = 0; column < frame.columns(); column++) {
                    peak = Math.max(peak, frame.magnitude(row, column));
                }
            }
        }
        return peak;
    }

    // Floats without their signs are ordered as their bits are, with infinity and then NaN on top.
    private static int largestBits(float[][] rows) {
        int largest = 0;
        for (float[] row : rows) {
            largest = Math.max(largest, largestBits(row));
        }
        return largest;
    }

    private static int largestBits(float[] row) {
        int largest = 0;
        for (float value : row) {
            largest = Math.max(largest, Float.floatToRawIntBits(value) & WITHOUT_SIGN);
        }
        return largest;
    }

    /** The power of two that brings a level near to 1. Multiplying by it is exact. */
    static float toUnit(float level) {
        return Math.scalb(1f, -Math.max(-126, Math.min(126, Math.getExponent(level))));
    }

    static void scale(List<ComplexMatrix> matrices, float factor, Workers workers) {
        workers.forEach(matrices.size(), (i, worker) -> Matrices.scale(matrices.get(i), factor, matrices.get(i)));
    }

    /** Multiplies each pixel of each image by that pixel's weight. */
    static void weight(List<ComplexMatrix> images, float[][] weights, Workers workers) {
        workers.forEach(images.size(), (i, worker) -> {
            ComplexMatrix image = images.get(i);
            for (int row = 0; row < weights.length; row++) {
                Rows.multiply(image.re()[row], image.re()[row], weights[row]);
                Rows.multiply(image.im()[row], image.im()[row], weights[row]);
            }
        });
    }

    /** Each frame's samples, shared. */
    public static List<ComplexMatrix> frames(KSpace kSpace) {
        List<ComplexMatrix> frames = new ArrayList<>();
        for (int t = 0; t < kSpace.shape().frames(); t++) {
            frames.add(kSpace.samples(t));
        }
        return frames;
    }

    /** Maps that share nothing with the given ones. */
    public static Sensitivities copy(Sensitivities maps) {
        return new Sensitivities(
                new CoilMaps(new Cine(images(maps.stacked())).copy().frames()), maps.sets());
    }

    /** Each coil's map, shared. */
    public static List<ComplexMatrix> images(CoilMaps maps) {
        List<ComplexMatrix> images = new ArrayList<>();
        for (int coil = 0; coil < maps.coils(); coil++) {
            images.add(maps.map(coil));
        }
        return images;
    }
}
