package org.ktcs.io.arrays.spi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/**
 * How a file stores one number.
 *
 * @param kind NumPy's letter for it: b for a truth value, i and u for integers, f for a float, c for a pair of floats
 * @param bytes its length
 * @param order the order of its bytes
 */
public record ElementType(char kind, int bytes, ByteOrder order) {
    /** The type of a .cfl file, and of the .npy files that we write. */
    public static final ElementType COMPLEX_FLOAT = new ElementType('c', 8, ByteOrder.LITTLE_ENDIAN);

    /** Whether {@link #decode} reads it. */
    public boolean isSupported() {
        return switch (kind) {
            case 'b' -> bytes == 1;
            case 'i', 'u' -> bytes == 1 || bytes == 2 || bytes == 4 || bytes == 8;
            case 'f' -> bytes == 2 || bytes == 4 || bytes == 8;
            case 'c' -> bytes == 8 || bytes == 16;
            default -> false;
        };
    }

    /**
     * Decodes some elements as pairs of a real and an imaginary part.
     *
     * @param from a buffer in this type's byte order, at position 0
     * @param start the byte at which the first one lies
     * @param step the bytes from one to the next
     * @param first the index of the first pair to write
     */
    public void decode(ByteBuffer from, int start, int step, int count, float[] pairs, int first) {
        if (kind == 'c' && bytes == 8 && step == bytes) {
            FloatBuffer floats = from.asFloatBuffer();
            floats.get(start / Float.BYTES, pairs, 2 * first, 2 * count);
            return;
        }
        for (int i = 0; i < count; i++) {
            int at = start + i * step;
            pairs[2 * (first + i)] = real(from, at);
            pairs[2 * (first + i) + 1] = kind == 'c' ? floating(from, at + bytes / 2, bytes / 2) : 0;
        }
    }

    /** The real part of the element at a byte of a buffer in this type's byte order. */
    public float real(ByteBuffer from, int at) {
        return switch (kind) {
            case 'c' -> floating(from, at, bytes / 2);
            case 'f' -> floating(from, at, bytes);
            case 'i' -> (float) signed(from, at);
            default -> unsigned(from, at);
        };
    }

    private long signed(ByteBuffer from, int at) {
        return switch (bytes) {
            case 1 -> from.get(at);
            case 2 -> from.getShort(at);
            case 4 -> from.getInt(at);
            default -> from.getLong(at);
        };
    }

    private float unsigned(ByteBuffer from, int at) {
        long value = signed(from, at);
        return (float) (value >= 0 ? (double) value : (double) value + Math.scalb(1.0, Byte.SIZE * bytes));
    }

    private static float floating(ByteBuffer from, int at, int length) {
        return switch (length) {
            case 2 -> half(from.getShort(at));
            case 4 -> from.getFloat(at);
            default -> (float) from.getDouble(at);
        };
    }

    /** IEEE 754 binary16, for which Java 17 has no conversion. */
    private static float half(short bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        float size;
        if (exponent == 31) {
            size = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
        } else {
            size = exponent == 0 ? Math.scalb((float) fraction, -24) : Math.scalb(1024f + fraction, exponent - 25);
        }
        return bits < 0 ? -size : size;
    }
}
