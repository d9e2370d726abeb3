package org.ktcs.io.arrays;

import java.io.IOException;
import org.ktcs.api.InputException;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;

/** What an array's first plane looks like. An image spreads its energy smoothly, and k-space piles it up at its centre. */
enum Appearance {
    IMAGES,
    K_SPACE,
    UNCLEAR;

    private static final int FEWEST_PIXELS = 256;
    private static final int MOST_PIXELS = 1 << 22;
    // The part of a plane that holds its energy is 0.05 to 0.5 for an image of a heart, and for k-space a few samples.
    private static final double SPREAD = 0.06;
    private static final double PILED_UP = 0.03;
    private static final double LEAST_OF_IMAGES = 0.01;
    // The correlation between neighbours. That of k-space reaches 0.8 where the body is small.
    private static final double SMOOTH = 0.6;
    private static final double VERY_SMOOTH = 0.9;

    static Appearance of(StoredArray array) throws IOException {
        Shape shape = array.layout().shape();
        if (shape.pixels() < FEWEST_PIXELS || shape.pixels() > MOST_PIXELS || !Sizes.fit(shape.bytes())) {
            return UNCLEAR;
        }
        try {
            return of(array.read(new Planes.Plane(0, 0, 0), array.newPlane()));
        } catch (InputException leftToTheReading) {
            return UNCLEAR;
        }
    }

    private static Appearance of(ComplexMatrix plane) {
        double energy = 0;
        double squares = 0;
        double peak = 0;
        boolean peakIsCentral = false;
        boolean complex = false;
        for (int row = 0; row < plane.rows(); row++) {
            for (int column = 0; column < plane.columns(); column++) {
                double re = plane.re()[row][column];
                double im = plane.im()[row][column];
                double power = re * re + im * im;
                energy += power;
                squares += power * power;
                complex |= im != 0;
                if (power > peak) {
                    peak = power;
                    peakIsCentral = isCentral(row, plane.rows()) && isCentral(column, plane.columns());
                }
            }
        }
        double filled = energy * energy / squares / plane.rows() / plane.columns();
        if (filled > LEAST_OF_IMAGES
                && Math.min(overlap(plane, 0, 1), overlap(plane, 1, 0))
                        > (filled > SPREAD ? SMOOTH : VERY_SMOOTH) * energy) {
            return IMAGES;
        }
        return filled < PILED_UP && peakIsCentral && complex ? K_SPACE : UNCLEAR;
    }

    private static boolean isCentral(int index, int size) {
        return Math.abs(index - size / 2) <= size / 8;
    }

    /** The size of the plane's inner product with itself, once shifted. */
    private static double overlap(ComplexMatrix plane, int down, int across) {
        double re = 0;
        double im = 0;
        for (int row = down; row < plane.rows(); row++) {
            for (int column = across; column < plane.columns(); column++) {
                double a = plane.re()[row][column];
                double b = plane.im()[row][column];
                double c = plane.re()[row - down][column - across];
                double d = plane.im()[row - down][column - across];
                re += a * c + b * d;
                im += b * c - a * d;
            }
        }
        return Math.hypot(re, im);
    }
}
