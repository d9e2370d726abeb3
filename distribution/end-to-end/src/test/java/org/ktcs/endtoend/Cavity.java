package org.ktcs.endtoend;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Measures the left ventricle's cavity in square images of the phantom heart: the region around its centre that is
 * brighter than half-way between blood and muscle. Lengths are in millimetres from that centre.
 */
final class Cavity {
    static final double FIELD_OF_VIEW = 280;
    static final double CENTRE_X = -18;
    static final double CENTRE_Y = -1;

    // The relaxed wall's outer edge. It stops a region that leaks through a blurred wall.
    private static final double REACH = 36;
    private static final double MID_WALL = 32;
    private static final double MID_BLOOD = 6;
    private static final int POINTS_ON_A_RING = 101;
    private static final double STEP = 0.125;
    private static final int HALF = (int) (REACH / STEP) + 1;
    private static final int SIDE = 2 * HALF + 1;

    private final int size;
    private final double threshold;

    /** Takes the two tissues' brightness from the truth at end-diastole, once for all images. */
    Cavity(double[] relaxed) {
        size = (int) Math.round(Math.sqrt(relaxed.length));
        threshold = (medianOnRing(relaxed, MID_BLOOD) + medianOnRing(relaxed, MID_WALL)) / 2;
    }

    /** In square millimetres. */
    double area(double[] image) {
        BitSet inside = new BitSet();
        Deque<Integer> next = new ArrayDeque<>();
        next.push(HALF * SIDE + HALF);
        while (!next.isEmpty()) {
            int point = next.pop();
            double x = (point % SIDE - HALF) * STEP;
            double y = (Math.floorDiv(point, SIDE) - HALF) * STEP;
            if (!inside.get(point) && x * x + y * y <= REACH * REACH && brightness(image, x, y) > threshold) {
                inside.set(point);
                IntStream.of(-1, 1, -SIDE, SIDE).forEach(step -> next.push(point + step));
            }
        }
        return inside.cardinality() * STEP * STEP;
    }

    private double medianOnRing(double[] image, double radius) {
        return IntStream.range(0, POINTS_ON_A_RING)
                .mapToDouble(i -> 2 * Math.PI * i / POINTS_ON_A_RING)
                .map(angle -> brightness(image, radius * Math.cos(angle), radius * Math.sin(angle)))
                .sorted()
                .toArray()[POINTS_ON_A_RING / 2];
    }

    private double brightness(double[] image, double x, double y) {
        double column = (CENTRE_X + x) * size / FIELD_OF_VIEW + (size - 1) / 2.0;
        double row = (CENTRE_Y + y) * size / FIELD_OF_VIEW + (size - 1) / 2.0;
        int upper = (int) row * size + (int) column;
        int lower = upper + size;
        return mix(
                mix(image[upper], image[upper + 1], column % 1),
                mix(image[lower], image[lower + 1], column % 1),
                row % 1);
    }

    private static double mix(double from, double to, double share) {
        return from + share * (to - from);
    }
}
