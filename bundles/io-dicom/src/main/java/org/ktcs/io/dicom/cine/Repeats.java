package org.ktcs.io.dicom.cine;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ktcs.io.dicom.image.Cue.Role;
import org.ktcs.io.dicom.image.Frame;

/** Tells a gated slice that was scanned again, as after a failed breath-hold, from one long real-time series. */
final class Repeats {
    private Repeats() {}

    /** The scans among the frames of one place, the earliest first. */
    static List<List<Frame>> of(List<Frame> frames) {
        Optional<Track> trigger = Phases.triggers(frames);
        Optional<Track> clock = Track.of(frames, Role.CLOCK);
        int declared = Phases.declared(frames);
        if (declared >= frames.size() || (trigger.isEmpty() && declared == 0)) {
            return List.of(frames);
        }
        List<List<Frame>> scans = List.of(frames);
        if (clock.isPresent()) {
            scans = clock.get().split(frames, Slice.LONGEST_BEAT_MILLIS);
        }
        if (scans.size() == 1 && declared > 0 && clock.filter(Track::isDistinct).isEmpty()) {
            scans = Track.of(frames, Role.ACQUISITION)
                    .map(numbers -> numbers.split(frames, 0))
                    .orElse(scans);
        }
        boolean eachIsWhole = scans.stream()
                .allMatch(scan -> scan.size() > 1
                        && (trigger.isEmpty()
                                || Phases.triggers(scan)
                                        .filter(Track::isDistinct)
                                        .isPresent()));
        return eachIsWhole && !runOn(scans, Role.TRIGGER) && !runOn(scans, Role.TEMPORAL_POSITION)
                ? scans
                : List.of(frames);
    }

    /** Whether each scan takes up a count where the last left it, as a dynamic series does after a pause. */
    private static boolean runOn(List<List<Frame>> scans, Role role) {
        List<Track> counts =
                scans.stream().flatMap(scan -> Track.of(scan, role).stream()).toList();
        return counts.size() == scans.size()
                && IntStream.range(1, counts.size())
                        .allMatch(
                                i -> counts.get(i).lowest() > counts.get(i - 1).highest());
    }
}
