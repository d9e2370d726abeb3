package org.ktcs.io.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.ZipException;
import org.ktcs.api.InputException;
import org.ktcs.io.arrays.spi.Numbers;
import org.ktcs.io.arrays.spi.Values;
import org.ktcs.io.arrays.spi.Variable;

/** A box of an array's values in memory, with the axes in the file's order. */
final class Block {
    /** The most values that one Java array can hold as pairs. */
    static final long MOST_VALUES = (1 << 30) - 8;

    private static final int WINDOW_BYTES = 1 << 16;

    private final long[] start;
    private final long[] sizes;
    private final long[] strides;
    private final float[] pairs;

    private Block(long[] start, long[] sizes) {
        this.start = start;
        this.sizes = sizes;
        strides = Strides.within(sizes);
        pairs = new float[2 * (int) Sizes.product(sizes)];
    }

    /** Reads a box, chunk by chunk. */
    static Block read(String source, Variable array, long[] start, long[] sizes) throws IOException {
        double values = Sizes.product(sizes);
        Sizes.requireHeap(source, (long) values + " values at once", (long) (2 * Float.BYTES * values));
        if (values > MOST_VALUES) {
            throw new InputException(source + ": " + (long) values + " values are too many to read at once; crop it");
        }
        Block block = new Block(start, sizes);
        long[] chunk = array.values().chunkSizes();
        long[] first = new long[chunk.length];
        long[] end = new long[chunk.length];
        Arrays.setAll(first, axis -> start[axis] / chunk[axis] * chunk[axis]);
        Arrays.setAll(end, axis -> start[axis] + sizes[axis]);
        long[] origin = first.clone();
        byte[] window = new byte[WINDOW_BYTES];
        try {
            do {
                block.readChunk(array.values(), origin, window);
            } while (advance(origin, first, end, chunk, chunk.length));
        } catch (EOFException | ZipException e) {
            throw new InputException(source + ": the data are damaged or cut short; copy it again", e);
        }
        return block;
    }

    /** All of a small array's values, as pairs of a real and an imaginary part. */
    static float[] whole(String source, Variable array, String sizesInWords) throws IOException {
        long[] sizes = array.sizes();
        if (sizes.length == 0
                || LongStream.of(sizes).anyMatch(size -> size < 1)
                || Sizes.product(sizes) > MOST_VALUES) {
            throw new InputException(source + ": it is " + sizesInWords + ", which is too small or too large to use");
        }
        array.values().requireWhole(source, sizesInWords, (long) Sizes.product(sizes));
        return read(source, array, new long[sizes.length], sizes).pairs;
    }

    private void readChunk(Values values, long[] origin, byte[] window) throws IOException {
        long[] chunk = values.chunkSizes();
        long[] chunkStrides = Strides.within(chunk);
        int last = chunk.length - 1;
        long[] first = new long[chunk.length];
        long[] end = new long[chunk.length];
        long[] ones = new long[chunk.length];
        Arrays.setAll(first, axis -> Math.max(origin[axis], start[axis]));
        Arrays.setAll(end, axis -> Math.min(origin[axis] + chunk[axis], start[axis] + sizes[axis]));
        Arrays.fill(ones, 1);
        int run = (int) (end[last] - first[last]);
        for (int part = 0; part < values.parts(); part++) {
            try (Numbers numbers = values.open(origin, part)) {
                NumberCursor cursor = new NumberCursor(numbers, window);
                long[] index = first.clone();
                do {
                    cursor.read(offset(index, origin, chunkStrides), run, pairs, (int) offset(index, start, strides));
                } while (advance(index, first, end, ones, last));
                if (values.isOneStream() && part == values.parts() - 1) {
                    // A compressed stream compares its checksum when it reaches its end.
                    numbers.bytes().transferTo(OutputStream.nullOutputStream());
                }
            }
        }
    }

    /** Steps an index through the first few axes of a box, the last of them fastest. Returns false after the last. */
    private static boolean advance(long[] index, long[] first, long[] end, long[] steps, int axes) {
        for (int axis = axes - 1; axis >= 0; axis--) {
            index[axis] += steps[axis];
            if (index[axis] < end[axis]) {
                return true;
            }
            index[axis] = first[axis];
        }
        return false;
    }

    private static long offset(long[] index, long[] origin, long[] strides) {
        long offset = 0;
        for (int axis = 0; axis < index.length; axis++) {
            offset += (index[axis] - origin[axis]) * strides[axis];
        }
        return offset;
    }

    boolean contains(long[] index) {
        return IntStream.range(0, index.length)
                .allMatch(axis -> index[axis] >= start[axis] && index[axis] < start[axis] + sizes[axis]);
    }

    /** Copies the values along one axis, or one value if that is -1, from an index of the whole array onwards. */
    void copyLine(long[] index, int axis, float[] to, int firstPair) {
        int from = 2 * (int) offset(index, start, strides);
        int step = axis < 0 ? 0 : 2 * (int) strides[axis];
        int count = axis < 0 ? 1 : (int) sizes[axis];
        for (int i = 0; i < count; i++) {
            to[2 * (firstPair + i)] = pairs[from + i * step];
            to[2 * (firstPair + i) + 1] = pairs[from + i * step + 1];
        }
    }
}
