package org.ktcs.engine.slice;

import java.util.List;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.TimeAverage;

/**
 * The field of view in which to solve a scan off the grid. A readout sees the whole body, and tissue beyond the images leaves
 * streaks across them unless the solver has pixels to put it in. Oversampled readouts show how far the body reaches.
 *
 * @param widening that field over the images'
 */
record FieldOfView(double widening) {
    static final FieldOfView AS_IMAGED = new FieldOfView(1);

    private static final double WIDEST = 2;
    // The coarse image's pixels across the images' own field.
    private static final int COARSE = 32;
    private static final int STEP = 8;
    // Of the coarse image's peak, for a pixel to count as tissue. Streaks and noise stay below.
    private static final double TISSUE = 0.1;
    // Blur carries an edge over this many coarse pixels.
    private static final int BLUR = 1;

    /** The least that holds the body, as far as the readouts' spacing can tell. */
    static FieldOfView of(Samples samples, Workers workers) {
        Trajectory trajectory = samples.trajectory().orElseThrow();
        Shape shape = samples.shape();
        double oversampling = samples.acceleration() * (double) samples.count() / shape.frames() / shape.pixels();
        int seen = (int) Math.round(COARSE * Math.min(WIDEST, oversampling)) / STEP * STEP;
        if (seen <= COARSE || Math.min(shape.rows(), shape.columns()) < COARSE) {
            return AS_IMAGED;
        }
        double reach = reach(TimeAverage.coilImages(centre(samples, trajectory, seen), workers));
        return new FieldOfView(Math.max(COARSE, Math.min(seen, STEP * Math.ceil(2 * (reach - BLUR) / STEP))) / COARSE);
    }

    /** The central samples of all frames, tapered, as one frame of a coarse image of a wider field. */
    private static Samples centre(Samples samples, Trajectory trajectory, int size) {
        int count = 0;
        for (int t = 0; t < samples.shape().frames(); t++) {
            for (int i = 0; i < trajectory.kx(t).length; i++) {
                count += taper(trajectory, t, i) > 0 ? 1 : 0;
            }
        }
        float[] kx = new float[count];
        float[] ky = new float[count];
        ComplexMatrix values = new ComplexMatrix(samples.coils(), count);
        for (int t = 0, next = 0; t < samples.shape().frames(); t++) {
            for (int i = 0; i < trajectory.kx(t).length; i++) {
                float taper = taper(trajectory, t, i);
                for (int coil = 0; taper > 0 && coil < samples.coils(); coil++) {
                    values.re()[coil][next] = taper * samples.frame(t).re()[coil][i];
                    values.im()[coil][next] = taper * samples.frame(t).im()[coil][i];
                }
                if (taper > 0) {
                    kx[next] = trajectory.kx(t)[i] * size / COARSE;
                    ky[next++] = trajectory.ky(t)[i] * size / COARSE;
                }
            }
        }
        return Samples.of(
                new Trajectory(new Shape(1, size, size), 1, new float[][] {kx}, new float[][] {ky}), List.of(values));
    }

    private static float taper(Trajectory trajectory, int t, int i) {
        float kx = trajectory.kx(t)[i];
        float ky = trajectory.ky(t)[i];
        return 1 - (kx * kx + ky * ky) / (COARSE * COARSE / 4f);
    }

    /** How many pixels the tissue reaches from the middle, along a row or a column. */
    private static double reach(Cine coilImages) {
        int size = coilImages.shape().rows();
        float[][] power = Rows.zeros(size, size);
        float peak = 0;
        for (int row = 0; row < size; row++) {
            for (ComplexMatrix image : coilImages.frames()) {
                Rows.addSumOfProducts(power[row], image.re()[row], image.re()[row], image.im()[row], image.im()[row]);
            }
            for (float value : power[row]) {
                peak = Math.max(peak, value);
            }
        }
        double reach = 0;
        double middle = size / 2.0;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                // Beyond the circle that the readouts resolve, the image repeats.
                if (power[row][column] > TISSUE * TISSUE * peak && Math.hypot(row - middle, column - middle) < middle) {
                    reach = Math.max(reach, Math.max(Math.abs(row - middle), Math.abs(column - middle)));
                }
            }
        }
        return reach;
    }

    /** The same samples as those of wider images with the same pixels. The values are shared. */
    Samples widen(Samples samples) {
        if (widening == 1) {
            return samples;
        }
        Trajectory trajectory = samples.trajectory().orElseThrow();
        Shape shape = samples.shape();
        Shape wide = widen(shape);
        float[][] kx = new float[shape.frames()][];
        float[][] ky = new float[shape.frames()][];
        for (int t = 0; t < kx.length; t++) {
            kx[t] = new float[trajectory.kx(t).length];
            ky[t] = new float[kx[t].length];
            Rows.scale(kx[t], (float) wide.columns() / shape.columns(), trajectory.kx(t));
            Rows.scale(ky[t], (float) wide.rows() / shape.rows(), trajectory.ky(t));
        }
        return Samples.of(new Trajectory(wide, trajectory.readoutLength(), kx, ky), samples.frames());
    }

    private Shape widen(Shape shape) {
        return new Shape(shape.frames(), widen(shape.rows()), widen(shape.columns()));
    }

    private int widen(int pixels) {
        return (int) Math.ceil(pixels * widening / STEP) * STEP;
    }
}
