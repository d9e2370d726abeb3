package org.ktcs.io.arrays;

import java.io.Closeable;
import java.io.IOException;
import org.ktcs.io.arrays.spi.Variable;

/** A stored array, which is read as complex planes: one for each slice, frame and coil. Any thread may read it. */
interface Planes extends Closeable {
    /**
     * Opens an array, if its file can hold it.
     *
     * @param axes the meaning of each of its axes, slowest first
     */
    static Planes of(String source, Variable array, Axes axes, Layout layout) throws IOException {
        array.values().requireWhole(source, layout.toString(), layout.values());
        if (array.values() instanceof PlainValues plain && plain.file().isPresent()) {
            Strides strides = Strides.of(axes, plain.chunkSizes());
            if (strides.keepsPlanesWhole(layout.shape())) {
                return new FilePlanes(plain.file().get(), plain.offset(), plain.type(), layout, strides);
            }
        }
        return new BlockPlanes(source, array, axes, layout, BlockPlanes.budget());
    }

    Layout layout();

    /** Whether reading means unpacking or gathering, which is too slow to do just for a count. */
    default boolean isPacked() {
        return false;
    }

    /**
     * Reads some rows of one plane.
     *
     * @param pairs a whole plane, with the real and imaginary parts interleaved; its other rows are left as they are
     */
    void read(Plane plane, int firstRow, int rows, float[] pairs) throws IOException;

    /** The place of one plane in an array. */
    record Plane(int slice, int frame, int coil) {}
}
