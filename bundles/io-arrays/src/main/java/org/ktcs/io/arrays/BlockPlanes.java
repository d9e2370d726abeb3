package org.ktcs.io.arrays;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ktcs.io.arrays.spi.Variable;

/**
 * An array that is compressed, or whose planes are interleaved. It is read a slice at a time, or as many frames of a
 * slice as the heap allows. One compressed stream is read in as few passes as the heap allows.
 */
final class BlockPlanes implements Planes {
    private static final int HEAP_SHARE = 4;

    private final String source;
    private final Variable array;
    private final List<Axis> axes;
    private final Layout layout;
    private final long framesAtOnce;
    private final long slicesAtOnce;
    /** Soft, so that the solver gets the memory if it needs it. */
    private SoftReference<@Nullable Block> kept = new SoftReference<>(null);

    /**
     * @param axes slowest first
     * @param budget the most values to hold at once, unless one frame has more
     */
    BlockPlanes(String source, Variable array, Axes axes, Layout layout, long budget) {
        this.source = source;
        this.array = array;
        this.axes = axes.list();
        this.layout = layout;
        long frames =
                Math.max(1, budget / ((long) layout.coils() * layout.shape().pixels()));
        framesAtOnce = Math.min(frames, layout.shape().frames());
        slicesAtOnce = array.values().isOneStream()
                ? Math.max(1, frames / layout.shape().frames())
                : 1;
    }

    /** The number of values that leaves most of the heap to the work on them. */
    static long budget() {
        return Math.min(Block.MOST_VALUES, Runtime.getRuntime().maxMemory() / HEAP_SHARE / (2 * Float.BYTES));
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public boolean isPacked() {
        return true;
    }

    @Override
    public synchronized void read(Plane plane, int firstRow, int rows, float[] pairs) throws IOException {
        long[] index = new long[axes.size()];
        set(index, Axis.SLICE, plane.slice());
        set(index, Axis.FRAME, plane.frame());
        set(index, Axis.COIL, plane.coil());
        Block block = keptAt(index);
        if (block == null) {
            kept.clear();
            block = around(plane);
            kept = new SoftReference<>(block);
        }
        for (int row = firstRow; row < firstRow + rows; row++) {
            set(index, Axis.ROW, row);
            block.copyLine(
                    index,
                    axes.indexOf(Axis.COLUMN),
                    pairs,
                    row * layout.shape().columns());
        }
    }

    private @Nullable Block keptAt(long[] index) {
        Block block = kept.get();
        return block != null && block.contains(index) ? block : null;
    }

    private Block around(Plane plane) throws IOException {
        if (array.values().isOneStream()) {
            // Each piece costs a pass through the whole stream, so a slice may take only a few.
            Sizes.requireHeap(source, "one slice of " + layout, layout.shape().bytes() * layout.coils());
        }
        long slice = plane.slice() / slicesAtOnce * slicesAtOnce;
        long frame = plane.frame() / framesAtOnce * framesAtOnce;
        long[] start = new long[axes.size()];
        long[] sizes = array.sizes().clone();
        set(start, Axis.SLICE, slice);
        set(start, Axis.FRAME, frame);
        set(sizes, Axis.SLICE, Math.min(slicesAtOnce, layout.slices() - slice));
        set(sizes, Axis.FRAME, Math.min(framesAtOnce, layout.shape().frames() - frame));
        return Block.read(source, array, start, sizes);
    }

    private void set(long[] values, Axis axis, long value) {
        if (axes.contains(axis)) {
            values[axes.indexOf(axis)] = value;
        }
    }

    @Override
    public synchronized void close() {
        kept.clear();
    }
}
