package org.ktcs.sampling;

import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/** One spoke or arm, in cycles per pixel, of which a scan measures turned copies. Pixels are taken to be square. */
final class Readout {
    /** Samples for each cycle per field of view along a readout, as on a scanner. */
    static final int OVERSAMPLING = 2;

    static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    private static final int DIRECTIONS = 90;

    private final double[] x;
    private final double[] y;

    Readout(double[] x, double[] y) {
        this.x = x;
        this.y = y;
    }

    /** The samples for each cycle per pixel, by which a readout is oversampled in every direction. */
    static int samplesPerCycle(Shape shape) {
        return OVERSAMPLING * Math.max(shape.rows(), shape.columns());
    }

    /**
     * The length of a fully sampled frame's readouts, in cycles per pixel. A cycle per pixel is as many cycles per field of
     * view as the image is wide in its direction, which is averaged over the directions.
     */
    static double fullLength(Shape shape) {
        double width = 0;
        for (int i = 0; i < DIRECTIONS; i++) {
            double angle = Math.PI * i / DIRECTIONS;
            width += Math.hypot(shape.columns() * Math.cos(angle), shape.rows() * Math.sin(angle));
        }
        return shape.pixels() / (width / DIRECTIONS);
    }

    /** Copies that each turn by some radians from the last, from the rows' direction towards the columns', through all frames. */
    Trajectory turned(Shape shape, int perFrame, double step) {
        float[][] kx = new float[shape.frames()][Math.multiplyExact(perFrame, x.length)];
        float[][] ky = new float[shape.frames()][kx[0].length];
        for (int t = 0; t < shape.frames(); t++) {
            for (int copy = 0; copy < perFrame; copy++) {
                double angle = step * ((double) t * perFrame + copy);
                double cos = Math.cos(angle);
                double sin = Math.sin(angle);
                for (int i = 0; i < x.length; i++) {
                    kx[t][copy * x.length + i] = (float) (shape.columns() * (cos * x[i] - sin * y[i]));
                    ky[t][copy * x.length + i] = (float) (shape.rows() * (sin * x[i] + cos * y[i]));
                }
            }
        }
        return new Trajectory(shape, x.length, kx, ky);
    }
}
