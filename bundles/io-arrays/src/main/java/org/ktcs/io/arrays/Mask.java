package org.ktcs.io.arrays;

import java.io.IOException;
import java.util.Arrays;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;

/**
 * Finds the measured locations of k-space: those where a pattern is not zero or, without a pattern, those where any
 * coil's sample is not zero. It holds scratch space, so it serves one thread.
 */
final class Mask {
    private final StoredArray array;
    private final Shape target;
    private final boolean isPattern;
    private final float[] pairs;
    private final int[] found;

    /**
     * @param array the pattern, which is broadcast along its axes of size 1, or else the k-space itself
     * @param target the size of the k-space
     */
    Mask(StoredArray array, Shape target, boolean isPattern) {
        Sizes.requireHeap(array.source(), "one frame", 6L * Float.BYTES * target.pixels());
        this.array = array;
        this.target = target;
        this.isPattern = isPattern;
        pairs = array.newPlane();
        found = new int[array.layout().shape().pixels()];
    }

    /** The ascending locations that one frame measured. */
    int[] locations(int slice, int frame) throws IOException {
        Layout layout = array.layout();
        int storedSlice = layout.slices() == 1 ? 0 : slice;
        int storedFrame = layout.shape().frames() == 1 ? 0 : frame;
        int[] all = nonZero(new Planes.Plane(storedSlice, storedFrame, 0));
        for (int coil = 1; coil < layout.coils(); coil++) {
            int[] more = nonZero(new Planes.Plane(storedSlice, storedFrame, coil));
            if (Arrays.equals(all, more)) {
                continue;
            }
            if (isPattern) {
                throw new InputException(array.source() + ": the pattern differs from coil to coil in frame " + frame
                        + "; give one pattern for all coils");
            }
            all = union(all, more);
        }
        return layout.shape().pixels() == target.pixels() ? all : broadcast(all);
    }

    private int[] nonZero(Planes.Plane plane) throws IOException {
        Shape shape = array.layout().shape();
        array.planes().read(plane, 0, shape.rows(), pairs);
        int count = 0;
        for (int start = 0; start < found.length; start += shape.columns()) {
            count = collect(pairs, start, start + shape.columns(), found, count);
            if (count < 0) {
                throw array.notFinite(plane, pairs, start);
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Returns the new count, or -1 at a value that is not finite. One row a call, so the JIT compiles it at once. */
    private static int collect(float[] pairs, int start, int end, int[] found, int before) {
        int count = before;
        for (int location = start; location < end; location++) {
            float re = pairs[2 * location];
            float im = pairs[2 * location + 1];
            if (re != 0 || im != 0) {
                if (!StoredArray.isFinite(re, im)) {
                    return -1;
                }
                found[count++] = location;
            }
        }
        return count;
    }

    private int[] union(int[] first, int[] second) {
        int count = 0;
        int i = 0;
        int j = 0;
        while (i < first.length || j < second.length) {
            int a = i < first.length ? first[i] : Integer.MAX_VALUE;
            int b = j < second.length ? second[j] : Integer.MAX_VALUE;
            found[count++] = Math.min(a, b);
            i += a <= b ? 1 : 0;
            j += b <= a ? 1 : 0;
        }
        return Arrays.copyOf(found, count);
    }

    /** Spreads the locations of a pattern with one row or one column over the whole plane. */
    private int[] broadcast(int[] stored) {
        Shape shape = array.layout().shape();
        int columns = target.columns();
        int[] all = new int[stored.length * (target.pixels() / shape.pixels())];
        if (shape.columns() == 1) {
            int rowsEach = target.rows() / shape.rows();
            int run = rowsEach * columns;
            for (int i = 0; i < all.length; i++) {
                all[i] = stored[i / run] * columns + i % run;
            }
        } else {
            for (int i = 0; i < all.length; i++) {
                all[i] = i / stored.length * columns + stored[i % stored.length];
            }
        }
        return all;
    }
}
