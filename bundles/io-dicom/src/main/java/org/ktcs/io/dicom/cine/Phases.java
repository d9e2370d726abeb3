package org.ktcs.io.dicom.cine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Cue;
import org.ktcs.io.dicom.image.Cue.Role;
import org.ktcs.io.dicom.image.Frame;

/** What the frames of one place say of where each lies in its cine. */
final class Phases {
    private static final double JITTER_MILLIS = 20;
    private static final double LATE_JITTER_MILLIS = 150;
    private static final double SHORTEST_PHASE_MILLIS = 10;

    private Phases() {}

    /** How many frames the headers promise, or 0. GE's count may grow with each image, and then promises nothing. */
    static int declared(List<Frame> frames) {
        long counts = frames.stream()
                .mapToInt(frame -> frame.header().declaredFrames())
                .distinct()
                .count();
        return counts > 2 && 2 * counts > frames.size()
                ? 0
                : frames.get(0).header().declaredFrames();
    }

    /** The same for the phases of a heartbeat, where 1 means that the scan was not segmented; or NaN. */
    static double declaredInABeat(List<Frame> frames) {
        double phases = frames.get(0).header().facts().number(Tag.CardiacNumberOfImages);
        return phases > 1 && declared(frames) == 0 ? Double.NaN : phases;
    }

    /** The trigger times, if they vary by more than the jitter of one frame a beat. */
    static Optional<Track> triggers(List<Frame> frames) {
        return Track.of(frames, Role.TRIGGER).filter(times -> !isJitter(times, frames));
    }

    /** The trigger times, or else the temporal positions. */
    static Optional<Track> of(List<Frame> frames) {
        return triggers(frames).or(() -> Track.of(frames, Role.TEMPORAL_POSITION));
    }

    private static boolean isJitter(Track times, List<Frame> frames) {
        double span = times.highest() - times.lowest();
        if (span > JITTER_MILLIS && span >= Math.min(times.lowest(), LATE_JITTER_MILLIS)) {
            return false;
        }
        boolean likePhases = times.isDistinct()
                && (declaredInABeat(frames) >= frames.size()
                        || (Beats.isEven(times) && times.usualStep() >= SHORTEST_PHASE_MILLIS));
        return !likePhases
                || Stream.of(Role.CLOCK, Role.FRAME_TIME)
                        .flatMap(role -> Track.of(frames, role).stream())
                        .anyMatch(clock -> clock.isDistinct() && clock.usualStep() >= Beats.SHORTEST_MILLIS);
    }

    /** The frames in groups that have the same value of every cue, apart from those of some roles. */
    static List<List<Frame>> simultaneous(List<Frame> frames, Role... apart) {
        List<Cue> cues = Stream.of(Cue.values())
                .filter(cue -> !List.of(apart).contains(cue.role()))
                .toList();
        return Groups.by(frames, frame -> cues.stream().map(frame::cue).toList());
    }

    /** Whether frames that are simultaneous truly claim one time, and do not just share a coarse stamp or a file's. */
    static boolean areTimes(List<List<Frame>> groups) {
        List<Frame> firsts = groups.stream().map(group -> group.get(0)).toList();
        boolean stampedByFile = groups.stream()
                .anyMatch(group -> group.size() > 1
                        && Groups.by(group, frame -> frame.instance().file()).size() == 1
                        && Track.of(group, Role.DIMENSION).isEmpty());
        return groups.size() > 2
                && !stampedByFile
                && (Track.of(firsts, Role.TEMPORAL_POSITION).isPresent()
                        || triggers(firsts).filter(Beats::isEven).isPresent());
    }
}
