package org.ktcs.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;

/**
 * Cuts a stack into blocks of side x side pixels and depth images. The grid can shift, and wraps round the edges. A
 * batch is a band of block rows in one window of images, with a lane for each block; what lies beyond the stack's end
 * reads as zero. A part is 0 for the real parts, and 1 for the imaginary ones.
 */
public final class BlockGrid {
    // The steps of a low-discrepancy sequence in three dimensions.
    private static final double[] STEPS = {0.8191725134, 0.6710436067, 0.5497004779};

    private final int side;
    private final int depth;
    private final Shape shape;
    private final int windows;
    private final int across;
    private final int bandHeight;
    private final int bands;
    private int shifts;
    private int rowShift;
    private int columnShift;
    private int imageShift;

    /**
     * A grid that is not shifted.
     *
     * @param window the most images in a block
     * @param lanes about how many blocks a batch holds
     */
    public BlockGrid(Shape shape, int side, int window, int lanes) {
        this.shape = shape;
        this.side = side;
        windows = ceilDiv(shape.frames(), window);
        depth = ceilDiv(shape.frames(), windows);
        across = ceilDiv(shape.columns(), side);
        int down = ceilDiv(shape.rows(), side);
        bands = ceilDiv(down, Math.max(1, lanes / across));
        bandHeight = ceilDiv(down, bands);
    }

    private static int ceilDiv(int total, int size) {
        return (total + size - 1) / size;
    }

    /** The pixels along a block's edge. */
    public int side() {
        return side;
    }

    /** The images in a block. */
    public int depth() {
        return depth;
    }

    /** The number of batches in one part. */
    public int batches() {
        return windows * bands;
    }

    /** The blocks in a batch. */
    public int lanes() {
        return bandHeight * across;
    }

    /** Room for a batch of some images, as {@code [image][pixel of the block][lane]}. */
    public float[][][] newBatch(int images) {
        float[][][] blocks = new float[images][][];
        Arrays.setAll(blocks, j -> Rows.zeros(side * side, lanes()));
        return blocks;
    }

    /** The scratch row that {@link #gather} and {@link #scatter} need. */
    public float[] newScratch() {
        return new float[across * side];
    }

    /** Moves to the next of a sequence of evenly spread offsets. */
    public void shift() {
        shifts++;
        moveTo(offset(0, side), offset(1, side));
        imageShift = windows == 1 ? 0 : offset(2, depth);
    }

    /** Puts a block's corner at a pixel. */
    public void moveTo(int row, int column) {
        rowShift = row % shape.rows();
        columnShift = column % shape.columns();
    }

    private int offset(int axis, int size) {
        return (int) (shifts * STEPS[axis] % 1 * size);
    }

    /** Fills a batch. */
    public void gather(Cine stack, int part, int batch, float[][][] blocks, float[] padded) {
        int width = shape.columns();
        Arrays.fill(padded, width, padded.length, 0);
        for (int j = 0; j < blocks.length; j++) {
            for (int y = 0; y < bandHeight * side; y++) {
                float[] row = row(stack, part, batch, j, y);
                if (row == null) {
                    Arrays.fill(padded, 0);
                } else {
                    System.arraycopy(row, columnShift, padded, 0, width - columnShift);
                    System.arraycopy(row, 0, padded, width - columnShift, columnShift);
                }
                deal(padded, blocks[j], y % side * side, y / side * across);
            }
        }
    }

    /** Writes a batch back. */
    public void scatter(float[][][] blocks, int part, int batch, Cine stack, float[] padded) {
        int width = shape.columns();
        for (int j = 0; j < blocks.length; j++) {
            for (int y = 0; y < bandHeight * side; y++) {
                float[] row = row(stack, part, batch, j, y);
                if (row != null) {
                    collect(blocks[j], y % side * side, y / side * across, padded);
                    System.arraycopy(padded, 0, row, columnShift, width - columnShift);
                    System.arraycopy(padded, width - columnShift, row, 0, columnShift);
                }
            }
        }
    }

    private float @Nullable [] row(Cine stack, int part, int batch, int imageInWindow, int rowInBand) {
        int image = batch / bands * depth + imageInWindow;
        int row = batch % bands * bandHeight * side + rowInBand;
        if (image >= shape.frames() || row >= shape.rows()) {
            return null;
        }
        ComplexMatrix frame = stack.frame((image + imageShift) % shape.frames());
        return (part == 0 ? frame.re() : frame.im())[(row + rowShift) % shape.rows()];
    }

    // Four columns of the blocks at a time share the loop's own cost.
    private void deal(float[] padded, float[][] pixels, int firstPixel, int firstLane) {
        int x = 0;
        for (; x + 4 <= side; x += 4) {
            float[] a = pixels[firstPixel + x];
            float[] b = pixels[firstPixel + x + 1];
            float[] c = pixels[firstPixel + x + 2];
            float[] d = pixels[firstPixel + x + 3];
            for (int lane = firstLane, at = x; lane < firstLane + across; lane++, at += side) {
                d[lane] = padded[at + 3];
                c[lane] = padded[at + 2];
                b[lane] = padded[at + 1];
                a[lane] = padded[at];
            }
        }
        for (; x < side; x++) {
            float[] lanes = pixels[firstPixel + x];
            for (int block = 0; block < across; block++) {
                lanes[firstLane + block] = padded[block * side + x];
            }
        }
    }

    private void collect(float[][] pixels, int firstPixel, int firstLane, float[] padded) {
        int x = 0;
        for (; x + 4 <= side; x += 4) {
            float[] a = pixels[firstPixel + x];
            float[] b = pixels[firstPixel + x + 1];
            float[] c = pixels[firstPixel + x + 2];
            float[] d = pixels[firstPixel + x + 3];
            for (int lane = firstLane, at = x; lane < firstLane + across; lane++, at += side) {
                padded[at + 3] = d[lane];
                padded[at + 2] = c[lane];
                padded[at + 1] = b[lane];
                padded[at] = a[lane];
            }
        }
        for (; x < side; x++) {
            float[] lanes = pixels[firstPixel + x];
            for (int block = 0; block < across; block++) {
                padded[block * side + x] = lanes[firstLane + block];
            }
        }
    }
}
