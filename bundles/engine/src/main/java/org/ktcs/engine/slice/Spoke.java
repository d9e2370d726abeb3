package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Trajectory;

/**
 * A straight, evenly sampled readout through the centre of k-space. Lengths are in cycles per pixel, so that angles are
 * true in a field of view that is not square.
 *
 * @param frame the samples of its frame
 * @param start the column there of its first sample
 * @param length its number of samples
 * @param x its first sample's position along the images' rows
 * @param y that down their columns
 * @param dx the step from one sample to the next
 * @param dy the same down the columns
 */
record Spoke(ComplexMatrix frame, int start, int length, double x, double y, double dx, double dy) {
    // A sample may lie this part of a step from its even place.
    private static final double UNEVEN = 0.05;
    // A spoke passes the centre within so many samples, and has at least so many on either side.
    private static final double NEAR = 4;

    /** All readouts of a scan in order, or none if any is no spoke. */
    static List<Spoke> allOf(Samples samples, Trajectory trajectory) {
        int length = trajectory.readoutLength();
        double columns = samples.shape().columns();
        double rows = samples.shape().rows();
        List<Spoke> spokes = new ArrayList<>();
        for (int t = 0; t < samples.shape().frames(); t++) {
            float[] kx = trajectory.kx(t);
            float[] ky = trajectory.ky(t);
            for (int start = 0; start < kx.length; start += length) {
                int last = start + length - 1;
                double dx = (kx[last] - kx[start]) / columns / (length - 1);
                double dy = (ky[last] - ky[start]) / rows / (length - 1);
                Spoke spoke = new Spoke(samples.frame(t), start, length, kx[start] / columns, ky[start] / rows, dx, dy);
                double worst = 0;
                for (int i = 0; i < length; i++) {
                    double offX = kx[start + i] / columns - spoke.x - i * dx;
                    double offY = ky[start + i] / rows - spoke.y - i * dy;
                    worst = Math.max(worst, offX * offX + offY * offY);
                }
                if (!(Math.sqrt(worst) < UNEVEN * spoke.step() && spoke.crossesCentre())) {
                    return List.of();
                }
                spokes.add(spoke);
            }
        }
        return spokes;
    }

    double step() {
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** The index, which need not be whole, at which it comes nearest to the centre. */
    double centre() {
        return -(x * dx + y * dy) / (dx * dx + dy * dy);
    }

    private boolean crossesCentre() {
        return centre() >= NEAR && centre() <= length - 1 - NEAR && Math.abs(x * dy - y * dx) < NEAR * step() * step();
    }

    /** Where it truly lies, given some delays. */
    Spoke delayed(Delays delays) {
        return new Spoke(frame, start, length, x + delays.shiftX(dx, dy), y + delays.shiftY(dx, dy), dx, dy);
    }

    /** The index at which it crosses another. */
    double crossing(Spoke other) {
        return ((other.x - x) * other.dy - (other.y - y) * other.dx) / (dx * other.dy - dy * other.dx);
    }

    /** The turn from its direction to another's, from -pi to pi. */
    double angleTo(Spoke other) {
        return Math.atan2(dx * other.dy - dy * other.dx, dx * other.dx + dy * other.dy);
    }
}
