package org.ktcs.api.data;

/**
 * Where each frame sampled k-space, off the grid. Positions are in cycles per field of view, as in BART, so the images'
 * own k-space reaches from -n / 2 to n / 2. A sample at (kx, ky) is the sum over the pixels of
 * y exp(-2 pi i (kx (column - columns / 2) / columns + ky (row - rows / 2) / rows)) / sqrt(pixels), which on the grid is
 * {@link KSpace}. Callers must not change the arrays that it shares.
 */
public final class Trajectory {
    private final Shape shape;
    private final int readoutLength;
    private final float[][] kx;
    private final float[][] ky;

    /**
     * Wraps each frame's positions, which are shared, not copied.
     *
     * @param readoutLength the samples of one spoke or arm; a frame holds whole readouts, one after another
     * @param kx for each frame, the positions along the images' rows
     * @param ky those down their columns
     */
    public Trajectory(Shape shape, int readoutLength, float[][] kx, float[][] ky) {
        if (kx.length != shape.frames() || ky.length != shape.frames() || readoutLength < 1) {
            throw new IllegalArgumentException("a trajectory of " + kx.length + " frames for " + shape);
        }
        for (int t = 0; t < kx.length; t++) {
            if (kx[t].length != ky[t].length || kx[t].length % readoutLength != 0) {
                throw new IllegalArgumentException("frame " + t + " does not hold whole readouts");
            }
            requireFinite(kx[t]);
            requireFinite(ky[t]);
        }
        this.shape = shape;
        this.readoutLength = readoutLength;
        this.kx = kx;
        this.ky = ky;
    }

    private static void requireFinite(float[] positions) {
        for (float position : positions) {
            if (!Float.isFinite(position)) {
                throw new IllegalArgumentException("a position in k-space is " + position);
            }
        }
    }

    /** The size of the video that was measured. */
    public Shape shape() {
        return shape;
    }

    /** The samples of one spoke or arm. */
    public int readoutLength() {
        return readoutLength;
    }

    /** One frame's positions along the images' rows. Shared. */
    public float[] kx(int frame) {
        return kx[frame];
    }

    /** One frame's positions down the images' columns. Shared. */
    public float[] ky(int frame) {
        return ky[frame];
    }

    /** The number of samples in all frames, for one coil. */
    public long sampleCount() {
        long count = 0;
        for (float[] frame : kx) {
            count += frame.length;
        }
        return count;
    }

    /**
     * The size of k-t space over the length of all readouts, so that oversampling along them does not count. With n
     * columns and s spokes a frame, it is n / s.
     */
    public double acceleration() {
        double length = 0;
        for (int t = 0; t < kx.length; t++) {
            for (int i = 0; i < kx[t].length; i++) {
                int neighbour = i % readoutLength == 0 ? i + 1 : i - 1;
                length += readoutLength == 1 ? 1 : Math.min(1, distance(t, i, neighbour));
            }
        }
        return (double) shape.frames() * shape.pixels() / length;
    }

    private double distance(int t, int i, int j) {
        double x = kx[t][i] - kx[t][j];
        double y = ky[t][i] - ky[t][j];
        return Math.sqrt(x * x + y * y);
    }
}
