package org.ktcs.solver.ktcslds;

import java.util.Arrays;
import org.ktcs.api.data.SamplingPattern;

/** The locations that any frame sampled, cut into batches that are solved side by side. A line is one batch. */
final class SampledLocations {
    private static final int LANES = 256;

    private final int[] locations;
    private final int[] ranks;
    private final int lanes;

    SampledLocations(SamplingPattern pattern, boolean lines) {
        ranks = pattern.visits();
        int[] sampled = new int[ranks.length];
        int count = 0;
        for (int location = 0; location < ranks.length; location++) {
            if (ranks[location] > 0) {
                ranks[location] = count;
                sampled[count++] = location;
            }
        }
        locations = Arrays.copyOf(sampled, count);
        lanes = lines ? pattern.shape().columns() : Math.min(LANES, count);
    }

    int[] locations() {
        return locations;
    }

    int lanes() {
        return lanes;
    }

    int batches() {
        return (locations.length + lanes - 1) / lanes;
    }

    /** The lanes that a batch uses: all of them, except in the last. */
    int used(int batch) {
        return Math.min(lanes, locations.length - batch * lanes);
    }

    int lane(int location, int batch) {
        return ranks[location] - batch * lanes;
    }

    /** The index, in one frame's locations, of the first that lies in this batch or a later one. */
    int firstIn(int[] frameLocations, int batch) {
        if (batch * lanes >= locations.length) {
            return frameLocations.length;
        }
        int found = Arrays.binarySearch(frameLocations, locations[batch * lanes]);
        return found >= 0 ? found : -found - 1;
    }
}
