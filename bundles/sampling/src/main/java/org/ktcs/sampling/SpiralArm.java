package org.ktcs.sampling;

/** The curve k(u) = RADIUS u^power exp(i winding u), in cycles per pixel, for u from 0 to 1. */
final class SpiralArm {
    static final double RADIUS = 0.5;

    private static final int PIECES = 2048;
    private static final int HALVINGS = 30;

    private final double power;
    private final double winding;
    /** The length of the curve up to u = i / PIECES. */
    private final double[] lengths = new double[PIECES + 1];

    private SpiralArm(double power, double winding) {
        this.power = power;
        this.winding = winding;
        for (int i = 0; i < PIECES; i++) {
            double inner = radius((double) i / PIECES);
            double outer = radius((i + 1.0) / PIECES);
            double around = (inner + outer) / 2 * winding / PIECES;
            lengths[i + 1] = lengths[i] + Math.sqrt((outer - inner) * (outer - inner) + around * around);
        }
    }

    /** The arm that winds so far as to have a length of RADIUS or more. */
    static SpiralArm ofLength(double length, double power) {
        double least = 0;
        // Going round alone would take this many radians.
        double most = length * (power + 1) / RADIUS;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (least + most) / 2;
            if (new SpiralArm(power, middle).length() < length) {
                least = middle;
            } else {
                most = middle;
            }
        }
        return new SpiralArm(power, most);
    }

    private double radius(double u) {
        return RADIUS * Math.pow(u, power);
    }

    private double length() {
        return lengths[PIECES];
    }

    /** Samples from the centre outwards, evenly spaced along the curve. */
    Readout sampled(int samplesPerCycle) {
        int count = (int) Math.max(2, Math.round(length() * samplesPerCycle));
        double[] x = new double[count];
        double[] y = new double[count];
        int piece = 0;
        for (int i = 0; i < count; i++) {
            double along = length() * i / count;
            while (lengths[piece + 1] <= along) {
                piece++;
            }
            double u = (piece + (along - lengths[piece]) / (lengths[piece + 1] - lengths[piece])) / PIECES;
            x[i] = radius(u) * Math.cos(winding * u);
            y[i] = radius(u) * Math.sin(winding * u);
        }
        return new Readout(x, y);
    }
}
