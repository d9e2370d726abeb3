package org.ktcs.io.dicom.cine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.io.dicom.image.Cue.Role;
import org.ktcs.io.dicom.image.Frame;

/** Parts images that have the same place and time and that no attribute names, such as label and control. */
final class Layers {
    private Layers() {}

    /** The first image of each time as one cine, the second as the next, and so on; or else the frames as they are. */
    static List<List<Frame>> of(List<Frame> frames) {
        List<List<Frame>> times = times(frames);
        int depth = times.get(0).size();
        boolean layered = depth > 1
                && times.stream().allMatch(time -> time.size() == depth)
                && (times.size() == Phases.declared(frames) || (depth < times.size() && Phases.areTimes(times)));
        if (!layered || mayBeBeats(frames)) {
            return List.of(frames);
        }
        return Stream.of(Role.DIMENSION, Role.COUNTER, Role.CONTENT)
                .flatMap(role -> byRank(times, role).stream())
                .findFirst()
                .orElse(List.of(frames));
    }

    /** Whether some frames claim the very same temporal position. */
    static boolean overlap(List<Frame> frames) {
        List<List<Frame>> times = times(frames);
        return times.size() < frames.size()
                && Track.of(frames, Role.TEMPORAL_POSITION).isPresent()
                && Phases.areTimes(times);
    }

    private static List<List<Frame>> times(List<Frame> frames) {
        return Phases.simultaneous(frames, Role.COUNTER, Role.CONTENT, Role.DIMENSION, Role.ACQUISITION);
    }

    // A further beat would have further temporal positions, and no dimension of its own.
    private static boolean mayBeBeats(List<Frame> frames) {
        return Beats.mayBeSeveral(frames)
                && Track.of(frames, Role.TEMPORAL_POSITION).isEmpty()
                && Track.of(frames, Role.DIMENSION).filter(Track::isDistinct).isEmpty();
    }

    /** The layers by a counter, if it runs with time in each. One that is shuffled would mix them. */
    private static Optional<List<List<Frame>>> byRank(List<List<Frame>> times, Role role) {
        List<List<Frame>> layers = Stream.<List<Frame>>generate(ArrayList::new)
                .limit(times.get(0).size())
                .toList();
        for (List<Frame> time : times) {
            Optional<Track> counter = Track.of(time, role).filter(Track::isDistinct);
            if (counter.isEmpty()) {
                return Optional.empty();
            }
            int[] order = counter.get().order();
            IntStream.range(0, order.length).forEach(rank -> layers.get(rank).add(time.get(order[rank])));
        }
        return Optional.of(layers).filter(all -> all.stream().allMatch(layer -> runsWithTime(layer, role)));
    }

    private static boolean runsWithTime(List<Frame> layer, Role role) {
        Optional<Track> time = Track.of(layer, Role.TEMPORAL_POSITION)
                .or(() -> Track.of(layer, Role.CLOCK))
                .or(() -> Phases.triggers(layer));
        Optional<Track> counter = Track.of(layer, role);
        return time.isPresent() && (counter.isEmpty() || time.get().agreesWith(counter.get()));
    }
}
