package org.ktcs.io.scanner;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Counts the lines of k-space as they come, in each of the ways by which sequences turn their spokes. */
public final class ReadoutOrder {
    private final ReadoutRoles roles;
    private final Map<Integer, Rank> ranks = new HashMap<>();
    private final Map<Track, Integer> inTrack = new HashMap<>();
    private final Map<CineKey, Integer> inCine = new HashMap<>();
    private final Map<Integer, Integer> inSlice = new HashMap<>();
    private final Map<Track, LostReadouts> gaps = new HashMap<>();
    private int inAll;

    /** How many lines come before one. */
    record Rank(int inSliceOfCine, int inCine, int inSlice, int inAll) {}

    ReadoutOrder(Measurement measurement) {
        roles = new ReadoutRoles(measurement.header());
        measurement.acquisitions().forEach(this::add);
    }

    void add(Acquisition line) {
        if (line.isKSpace()) {
            // The spokes went on turning through frames that never came.
            int lost = roles.isImaging(line)
                    ? gaps.computeIfAbsent(Track.of(line), track -> new LostReadouts())
                            .before(line)
                    : 0;
            int ofSlice = next(inSlice, line.counters().slice(), lost);
            inAll += lost;
            if (!roles.isReference(line)) {
                ranks.put(
                        line.index(),
                        new Rank(
                                next(inTrack, Track.of(line), lost),
                                next(inCine, CineKey.of(line), lost),
                                ofSlice,
                                inAll));
            }
            inAll++;
        }
    }

    private static <K> int next(Map<K, Integer> counts, K group, int lost) {
        return counts.merge(group, 1 + lost, Integer::sum) - 1;
    }

    Rank of(Acquisition line) {
        return Objects.requireNonNull(ranks.get(line.index()));
    }

    void forget(Acquisition line) {
        ranks.remove(line.index());
    }
}
