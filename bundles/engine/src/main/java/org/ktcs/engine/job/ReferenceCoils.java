package org.ktcs.engine.job;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.io.RawSeries;
import org.ktcs.engine.slice.PreparedSlice;
import org.ktcs.engine.slice.SharedCoils;

/** Keeps the coils of each slice of a first set or echo for the later ones, so that they are found once. */
final class ReferenceCoils {
    private final Map<RawSeries, Map<Integer, Optional<SharedCoils>>> found = new HashMap<>();

    /** Says, before the work, that a series is another's reference. */
    synchronized void expect(RawSeries reference) {
        found.putIfAbsent(reference, new HashMap<>());
    }

    /** The number of series whose coils are kept. */
    synchronized int count() {
        return found.size();
    }

    /** Keeps a slice's coils, if its series is expected. */
    synchronized void offer(RawSeries series, int slice, PreparedSlice prepared) {
        Map<Integer, Optional<SharedCoils>> slices = found.get(series);
        if (slices != null) {
            slices.put(slice, prepared.sharedCoils());
        }
    }

    synchronized boolean has(RawSeries reference, int slice) {
        return found.getOrDefault(reference, Map.of()).containsKey(slice);
    }

    /** Those that were offered. A slice of zeros has none. */
    synchronized Optional<SharedCoils> get(RawSeries reference, int slice) {
        return found.getOrDefault(reference, Map.of()).getOrDefault(slice, Optional.empty());
    }
}
