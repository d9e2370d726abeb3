package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Pairs of spokes that were measured soon after one another. Where two truly cross, they have measured the same value,
 * so the right delays leave only noise and motion in their difference.
 */
final class SpokeCrossings {
    private static final int MOST_FIRST_SPOKES = 256;
    private static final int LEAST_WINDOW = 12;
    // A spoke gets one partner in each of so many sectors of the circle, but none that is nearly parallel.
    private static final int SECTORS = 8;

    private final List<Pair> pairs = new ArrayList<>();
    private final Map<Integer, Middle> middles = new HashMap<>();
    private final int coils;

    private record Pair(Middle first, Middle second) {}

    /**
     * Picks the pairs.
     *
     * @param perCycle the samples in one cycle per field of view
     */
    SpokeCrossings(List<Spoke> spokes, int spokesPerFrame, double perCycle) {
        coils = spokes.get(0).frame().rows();
        int window = Math.max(LEAST_WINDOW, spokesPerFrame);
        int count = Math.min(MOST_FIRST_SPOKES, spokes.size());
        for (int n = 0; n < count; n++) {
            int i = (int) ((long) n * spokes.size() / count);
            boolean[] taken = new boolean[SECTORS];
            for (int j = i + 1; j <= i + window && j < spokes.size(); j++) {
                double turns = spokes.get(i).angleTo(spokes.get(j)) / (2 * Math.PI);
                int sector = Math.floorMod(Math.round(SECTORS * turns), SECTORS);
                if (sector % (SECTORS / 2) != 0 && !taken[sector]) {
                    taken[sector] = true;
                    pairs.add(new Pair(middle(spokes, i, perCycle), middle(spokes, j, perCycle)));
                }
            }
        }
    }

    private Middle middle(List<Spoke> spokes, int index, double perCycle) {
        return middles.computeIfAbsent(index, key -> new Middle(spokes.get(key), perCycle));
    }

    /** How many spokes are in some pair. */
    int spokes() {
        return middles.size();
    }

    /**
     * The power of the spokes' projections at their ends, over their mean power. It is near 0 if they are oversampled.
     * Otherwise the body may fold over along them, and then values between the samples are not known.
     */
    double folding() {
        double atEnds =
                middles.values().stream().mapToDouble(middle -> middle.atEnds).sum();
        return atEnds
                / middles.values().stream().mapToDouble(middle -> middle.power).sum();
    }

    /** The power of the pairs' differences at their crossings, as a part of the power that they have there. */
    double mismatch(Delays delays) {
        float[] a = new float[2 * coils];
        float[] b = new float[2 * coils];
        double difference = 0;
        double power = 0;
        for (Pair pair : pairs) {
            Spoke first = pair.first.spoke.delayed(delays);
            Spoke second = pair.second.spoke.delayed(delays);
            pair.first.valuesAt(first.crossing(second), a);
            pair.second.valuesAt(second.crossing(first), b);
            for (int i = 0; i < a.length; i++) {
                difference += (double) (a[i] - b[i]) * (a[i] - b[i]);
                power += (double) a[i] * a[i] + (double) b[i] * b[i];
            }
        }
        return difference / power;
    }

    /** The middle of a spoke, interpolated by sincs to points so close that a cubic serves between them. */
    private static final class Middle {
        private static final int POINTS_PER_CYCLE = 4;
        private static final int CYCLES_EACH_WAY = 5;
        private static final int SINC_CYCLES = 16;

        private final Spoke spoke;
        private final int perSample;
        private final int firstSample;
        /** For each point, each coil's real and imaginary part. */
        private final float[][] points;

        private double atEnds;
        private double power;

        Middle(Spoke spoke, double perCycle) {
            this.spoke = spoke;
            perSample = (int) Math.ceil(POINTS_PER_CYCLE / perCycle - 0.01);
            int eachWay = (int) Math.ceil(CYCLES_EACH_WAY * perCycle);
            int centre = (int) Math.round(spoke.centre());
            firstSample = centre - eachWay;
            points = new float[2 * eachWay * perSample + 1][2 * spoke.frame().rows()];
            int from = Math.max(0, centre - (int) (SINC_CYCLES * perCycle));
            int to = Math.min(spoke.length() - 1, centre + (int) (SINC_CYCLES * perCycle));
            for (int coil = 0; coil < spoke.frame().rows(); coil++) {
                addPowers(spoke.frame().re()[coil], spoke.start() + from, spoke.start() + to);
                addPowers(spoke.frame().im()[coil], spoke.start() + from, spoke.start() + to);
            }
            float[] sincs = new float[to - from + 1];
            for (int p = 0; p < points.length; p++) {
                double place = firstSample + (double) p / perSample - from;
                double sine = Math.sin(Math.PI * place);
                for (int i = 0; i < sincs.length; i++) {
                    sincs[i] = place == i ? 1 : (float) ((i % 2 == 0 ? sine : -sine) / (Math.PI * (place - i)));
                }
                for (int coil = 0; coil < spoke.frame().rows(); coil++) {
                    points[p][2 * coil] = sum(sincs, spoke.frame().re()[coil], spoke.start() + from);
                    points[p][2 * coil + 1] = sum(sincs, spoke.frame().im()[coil], spoke.start() + from);
                }
            }
        }

        private void addPowers(float[] values, int from, int to) {
            double alternating = 0;
            for (int i = from; i <= to; i++) {
                alternating = values[i] - alternating;
                power += (double) values[i] * values[i];
            }
            atEnds += alternating * alternating;
        }

        private static float sum(float[] weights, float[] values, int offset) {
            float sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * values[offset + i];
            }
            return sum;
        }

        /** By Lagrange's cubic through the four nearest points. */
        void valuesAt(double sample, float[] values) {
            double place = Math.max(1, Math.min(points.length - 3, (sample - firstSample) * perSample));
            int p = (int) place;
            float s = (float) (place - p);
            float before = -s * (s - 1) * (s - 2) / 6;
            float at = (s + 1) * (s - 1) * (s - 2) / 2;
            float next = -(s + 1) * s * (s - 2) / 2;
            float after = (s + 1) * s * (s - 1) / 6;
            for (int i = 0; i < values.length; i++) {
                values[i] = before * points[p - 1][i]
                        + at * points[p][i]
                        + next * points[p + 1][i]
                        + after * points[p + 2][i];
            }
        }
    }
}
