package org.ktcs.io.dicom.cine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ktcs.api.io.SourceHeaders;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Cue.Role;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.FrameHeader;

/**
 * One slice's frames in time order. A writer takes its references and attributes from them.
 *
 * @param frames the frames
 * @param millis each one's time, or nothing where that is unknown
 * @param orderedBy what put them in order, or empty text if nothing could
 * @param doubt why the order may be wrong, or empty text
 */
public record Slice(List<Frame> frames, List<Double> millis, String orderedBy, String doubt) implements SourceHeaders {
    /** Longer than any heartbeat, and shorter than the pause between breath-holds. */
    public static final double LONGEST_BEAT_MILLIS = 3000;

    static Slice of(List<Frame> unordered) {
        if (unordered.size() == 1) {
            return new Slice(unordered, List.of(), "nothing: there is one frame", "");
        }
        Optional<TimeOrder.Choice> found = new TimeOrder(unordered).choose();
        if (found.isEmpty()) {
            return new Slice(unordered, List.of(), "", "no time or number tells its frames apart");
        }
        TimeOrder.Choice choice = found.get();
        List<Frame> frames =
                Arrays.stream(choice.track().order()).mapToObj(unordered::get).toList();
        String note = choice.note().isEmpty() ? "" : " (" + choice.note() + ")";
        String doubt = choice.doubt().isEmpty() && Layers.overlap(frames)
                ? "several frames have the same temporal position"
                : choice.doubt();
        return new Slice(frames, millis(frames), choice.track().label() + note, doubt);
    }

    /** Each frame's time since its beat began, if the source gives times that vary. */
    public List<Double> triggerMillis() {
        return Track.of(frames, Role.TRIGGER)
                .map(track -> boxed(track.values()))
                .orElse(List.of());
    }

    /** Whether the trigger time climbs from each frame to the next, within one heartbeat. */
    boolean isOneBeat() {
        int[] inOrder = IntStream.range(0, frames.size()).toArray();
        return Phases.triggers(frames)
                .filter(times -> times.highest() <= LONGEST_BEAT_MILLIS && times.risesAlong(inOrder))
                .isPresent();
    }

    /** Names no file. */
    @Override
    public String toString() {
        return Words.count(frames.size(), "frame");
    }

    private static List<Double> millis(List<Frame> frames) {
        int[] inOrder = IntStream.range(0, frames.size()).toArray();
        for (Role role : List.of(Role.TRIGGER, Role.FRAME_TIME, Role.CLOCK)) {
            Optional<Track> rising = (role == Role.TRIGGER ? Phases.triggers(frames) : Track.of(frames, role))
                    .filter(track -> track.risesAlong(inOrder));
            if (rising.isPresent()) {
                double[] times = rising.get().values();
                double start = role == Role.CLOCK ? times[0] : 0;
                return boxed(Arrays.stream(times)
                        .map(time -> Math.rint(1e6 * (time - start)) / 1e6)
                        .toArray());
            }
        }
        double step = step(frames, inOrder);
        return step > 0
                ? boxed(Arrays.stream(inOrder).mapToDouble(t -> t * step).toArray())
                : List.of();
    }

    private static double step(List<Frame> frames, int[] inOrder) {
        Optional<Track> restarting = Phases.triggers(frames).filter(times -> Beats.restartsAlong(times, inOrder));
        if (restarting.isPresent()) {
            return Track.usualStep(restarting.get().steps(inOrder));
        }
        FrameHeader first = frames.get(0).header();
        boolean wavers = Track.of(frames, Role.TRIGGER).isPresent()
                && Phases.triggers(frames).isEmpty();
        if (Phases.declaredInABeat(frames) == frames.size() && !wavers) {
            return first.facts().number(Tag.NominalInterval) / frames.size();
        }
        // GE fills TemporalResolution with other things where there are no temporal positions.
        return Track.of(frames, Role.TEMPORAL_POSITION).isPresent() ? first.declaredStep() : Double.NaN;
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
