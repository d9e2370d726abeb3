package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;

/**
 * Finds the samples that a spark or a loose contact has struck. A spike is far larger than what is usual around its place
 * in k-space, or, where the frames show what that place holds, it leaps far out of that while the lines beside it do not.
 * Both tests allow for a frame that is brighter as a whole.
 */
final class Spikes {
    // Of the centre of k-space. A weaker one leaves stripes of under 1% of the image's mean.
    private static final float HARMLESS = 0.01f;
    // Noise has this many times the largest of FEWEST_NEIGHBOURS others in fewer than 1 of 10^9 samples.
    private static final float ABOVE_NEIGHBOURS = 6;
    private static final int FEWEST_NEIGHBOURS = 10;
    private static final int NEAR = 2;
    private static final int FARTHEST = 16;
    // From this many visits on, one spike cannot move a location's usual size, and from the second on, nor its spread.
    private static final int STEADY = 3;
    private static final int WELL_KNOWN = 5;
    private static final float SPREADS = 8;
    private static final float LEAST_LEAP = 0.05f;
    private static final float RISE = 1.5f;
    private static final float BESIDE = 0.25f;
    private static final int ENOUGH_FOR_A_MEDIAN = 41;

    private final Shape shape;
    private final SamplingPattern pattern;
    private final SampleSizes sizes;
    private final float centre;
    private final float floor;

    /** A struck sample. */
    record Spike(int frame, int location) {}

    /** Looks at samples whose squares fit a float. */
    Spikes(KSpace samples, Workers workers) {
        shape = samples.shape();
        pattern = samples.pattern();
        sizes = new SampleSizes(samples, workers);
        centre = largestNear(shape.rows() / 2, shape.columns() / 2, FARTHEST / 2);
        floor = HARMLESS * centre;
    }

    List<Spike> find() {
        List<Spike> found = new ArrayList<>();
        for (int t = 0; t < shape.frames() && floor > 0; t++) {
            int[] locations = pattern.locations(t);
            float[] own = sizes.ofFrame(t);
            float gain = gain(own, locations);
            for (int i = 0; i < own.length; i++) {
                if (own[i] > floor && isSpike(t, locations[i], own[i] / gain)) {
                    found.add(new Spike(t, locations[i]));
                }
            }
        }
        return found;
    }

    /** How much brighter a frame is than usual, if it is. */
    private float gain(float[] own, int[] locations) {
        float[] ratios = new float[own.length];
        int count = 0;
        for (int i = 0; i < own.length; i++) {
            if (own[i] > floor && sizes.visits(locations[i]) > 1 && sizes.usual(locations[i]) > floor) {
                ratios[count++] = own[i] / sizes.usual(locations[i]);
            }
        }
        int kept = Math.min(count, ENOUGH_FOR_A_MEDIAN);
        for (int i = 0; i < kept; i++) {
            ratios[i] = ratios[(int) ((long) i * count / kept)];
        }
        Arrays.sort(ratios, 0, kept);
        return kept == 0 ? 1 : Math.max(1, ratios[kept / 2]);
    }

    private boolean isSpike(int t, int location, float size) {
        if (sizes.visits(location) > 1 && size < RISE * sizes.usual(location)) {
            return false;
        }
        float leap = sizes.at(t, location) - (sizes.visits(location) > 1 ? sizes.usual(location) : 0);
        OptionalDouble beside = leapBeside(t, location);
        // What happens in the patient shows in several lines, and a spike in one.
        if (beside.orElse(0) > BESIDE * leap) {
            return false;
        }
        return size > ABOVE_NEIGHBOURS * envelope(location) || (beside.isPresent() && leaps(location, size));
    }

    /**
     * The largest usual size around a location, and around its mirror image, where an object's own ridges and peaks show
     * again. A spike rings along its line, so that line counts only where other frames measured it too.
     */
    private double envelope(int location) {
        int row = location / shape.columns();
        int column = location % shape.columns();
        for (int reach = NEAR; reach <= FARTHEST; reach *= 2) {
            int count = 0;
            float largest = 0;
            for (int other : near(row, column, reach)) {
                if (sizes.visits(other) >= (other / shape.columns() == row ? STEADY : 1)) {
                    count++;
                    largest = Math.max(largest, sizes.usual(other));
                }
            }
            if (count >= FEWEST_NEIGHBOURS) {
                int mirrorRow = 2 * (shape.rows() / 2) - row;
                return Math.max(largest, largestNear(mirrorRow, 2 * (shape.columns() / 2) - column, NEAR));
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private float largestNear(int row, int column, int reach) {
        float largest = 0;
        for (int location : near(row, column, reach)) {
            largest = Math.max(largest, sizes.usual(location));
        }
        return largest;
    }

    /** Near the centre, where every sample is large, a spike shows only against the other frames. */
    private boolean leaps(int location, float size) {
        float leap = size - sizes.usual(location);
        if (sizes.visits(location) < WELL_KNOWN || leap < LEAST_LEAP * centre) {
            return false;
        }
        double[] spreads = Arrays.stream(near(location / shape.columns(), location % shape.columns(), NEAR))
                .filter(other -> sizes.visits(other) >= WELL_KNOWN)
                .mapToDouble(sizes::spread)
                .sorted()
                .toArray();
        return spreads.length >= FEWEST_NEIGHBOURS
                && leap > SPREADS * Math.max(sizes.spread(location), spreads[spreads.length / 2]);
    }

    /** The most by which the nearby samples of a frame's other lines exceed their usual size, if it has any. */
    private OptionalDouble leapBeside(int t, int location) {
        int row = location / shape.columns();
        double most = Double.NEGATIVE_INFINITY;
        for (int other : near(row, location % shape.columns(), NEAR)) {
            float size = other / shape.columns() == row ? Float.NaN : sizes.at(t, other);
            most = Float.isNaN(size) ? most : Math.max(most, size - sizes.usual(other));
        }
        return Double.isFinite(most) ? OptionalDouble.of(most) : OptionalDouble.empty();
    }

    private int[] near(int row, int column, int reach) {
        int top = Math.max(0, row - reach);
        int left = Math.max(0, column - reach);
        int height = Math.max(0, Math.min(shape.rows(), row + reach + 1) - top);
        int width = Math.max(0, Math.min(shape.columns(), column + reach + 1) - left);
        int[] locations = new int[height * width];
        for (int i = 0; i < locations.length; i++) {
            locations[i] = (top + i / width) * shape.columns() + left + i % width;
        }
        return locations;
    }

    /**
     * Whether a spike has spoilt another sample of its frame. Removing oversampling makes it ring along its whole line,
     * falling as 1 / distance. Where no other frame measured a sample, it is kept if it stands well above that.
     */
    boolean spoils(Spike spike, int location) {
        if (location / shape.columns() != spike.location() / shape.columns()) {
            return false;
        }
        int distance = Math.abs(location - spike.location());
        return distance <= NEAR
                || sizes.visits(location) > 1
                || sizes.at(spike.frame(), location) * distance < NEAR * sizes.at(spike.frame(), spike.location());
    }
}
