package org.ktcs.io.dicom.cine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Cue.Role;
import org.ktcs.io.dicom.image.Frame;

/**
 * Puts one slice's frames in time order, by the attributes that vary and agree.
 *
 * <p>The trigger time orders a gated cine. In a real-time series it starts again at each beat, and then a clock or a
 * counter does, as they do where it only jitters. Those are the candidates below: each tells all frames apart, and they vote by their roles' weights.
 */
final class TimeOrder {
    private static final int FEWEST_TO_BE_EVEN = 5;

    private final List<Frame> frames;
    private final Optional<Track> trigger;
    private final List<Track> candidates = new ArrayList<>();
    private final double declaredPhases;

    /**
     * An order.
     *
     * @param track what gives it
     * @param note how it stands to the other attributes, or empty text
     * @param doubt why it may be wrong, or empty text
     */
    record Choice(Track track, String note, String doubt) {}

    TimeOrder(List<Frame> frames) {
        this.frames = frames;
        this.trigger = Phases.triggers(frames);
        this.declaredPhases = Phases.declaredInABeat(frames);
        for (Role role : Role.values()) {
            if (role != Role.TRIGGER) {
                Track.of(frames, role).flatMap(this::distinct).ifPresent(candidates::add);
            }
        }
        Map<Track, Integer> votes = new HashMap<>();
        candidates.forEach(candidate -> votes.put(candidate, votesFor(candidate)));
        candidates.sort(Comparator.comparing(candidate -> -votes.getOrDefault(candidate, 0)));
        // Of those that give the winning order, the most trusted speaks for it.
        candidates.stream()
                .filter(candidate -> candidate.agreesWith(candidates.get(0)))
                .max(Comparator.comparingInt(candidate -> candidate.role().weight()))
                .ifPresent(best -> Collections.swap(candidates, 0, candidates.indexOf(best)));
    }

    /** The order, unless no attribute tells the frames apart. */
    Optional<Choice> choose() {
        if (trigger.isEmpty()) {
            String note =
                    Track.of(frames, Role.TRIGGER).map(TimeOrder::onceABeat).orElse("");
            return candidates.stream().findFirst().map(best -> chosen(best, note));
        }
        Track times = trigger.get();
        Optional<Track> realTime =
                candidates.stream().filter(other -> spansBeats(times, other)).findFirst();
        if (realTime.isPresent()) {
            return Optional.of(chosen(realTime.get(), times.label() + " restarts at each beat"));
        }
        boolean unsegmented = declaredPhases == 1
                || Track.of(frames, Role.ACQUISITION).filter(Track::isDistinct).isPresent();
        if (unsegmented
                && !Beats.isEven(times)
                && !candidates.isEmpty()
                && candidates.stream().noneMatch(times::agreesWith)) {
            return Optional.of(chosen(candidates.get(0), onceABeat(times)));
        }
        if (times.isDistinct()) {
            return Optional.of(chosen(times, ""));
        }
        return candidates.stream().findFirst().map(best -> despiteTies(times, best));
    }

    private static String onceABeat(Track times) {
        return times.label() + " only wavers from beat to beat";
    }

    /** Equal trigger times that no restart explains. One for each part of a multi-frame series is no cause for doubt. */
    private Choice despiteTies(Track times, Track best) {
        boolean oneForEachPart = times.agreesWith(best)
                && frames.size() > 2 * Arrays.stream(times.values()).distinct().count();
        return best.role().isTemporal() || oneForEachPart
                ? chosen(best, "")
                : new Choice(times.refinedBy(best), "", "several frames have the same " + times.label());
    }

    /** A time that is too coarse, such as whole seconds or one stamp a beat, still orders with a finer attribute. */
    private Optional<Track> distinct(Track track) {
        if (track.isDistinct()) {
            return Optional.of(track);
        }
        if (!track.role().isTemporal() && track.role() != Role.ACQUISITION) {
            return Optional.empty();
        }
        Optional<Track> counter = Track.of(frames, Role.COUNTER);
        return counter.filter(numbers -> numbers.isDistinct() && track.agreesWith(numbers))
                .or(() -> trigger.filter(track::isDistinctWith))
                .or(() -> counter.filter(numbers ->
                        track.role() == Role.ACQUISITION && !numbers.isDistinct() && track.isDistinctWith(numbers)))
                .map(track::refinedBy);
    }

    private int votesFor(Track candidate) {
        int agreeing = candidates.stream()
                .filter(candidate::agreesWith)
                .mapToInt(other -> other.role().weight())
                .sum();
        // Evenly spaced content times are the frames' own, and not the reconstructor's.
        return agreeing
                + (candidate.role() == Role.CONTENT && frames.size() >= FEWEST_TO_BE_EVEN && Beats.isEven(candidate)
                        ? Role.CONTENT.weight()
                        : 0);
    }

    /** Whether another attribute shows that the frames run through several beats. */
    private boolean spansBeats(Track times, Track other) {
        if (times.agreesWith(other)) {
            return false;
        }
        if (!times.isDistinct()) {
            return Beats.restartsAlong(times, other.order());
        }
        boolean backed = candidates.stream().anyMatch(times::agreesWith);
        if (backed && declaredPhases >= frames.size()) {
            return false;
        }
        if (other.role() == Role.CLOCK && Beats.keepsTimeWith(times, other)) {
            return true;
        }
        if (backed) {
            return false;
        }
        boolean confirmed = other.role() == Role.TEMPORAL_POSITION
                || (other.role().isTemporal() && votesFor(other) > other.role().weight());
        boolean restarts = Beats.restartsAlong(times, other.order());
        if (!Beats.isEven(times)) {
            return restarts || confirmed;
        }
        // Shuffled numbers can climb and fall as evenly as beats do, so against even phases more is needed.
        double nominal = frames.get(0).header().facts().number(Tag.NominalInterval);
        boolean interleaved =
                !(declaredPhases >= frames.size()) && Beats.interleaveAlong(times, other.order(), nominal);
        return restarts && (confirmed || declaredPhases == 1 || interleaved);
    }

    private Choice chosen(Track best, String note) {
        List<Track> against =
                candidates.stream().filter(other -> !best.agreesWith(other)).toList();
        boolean certain =
                best.role() == Role.TRIGGER ? Beats.isEven(best) : best.role().weight() > Role.COUNTER.weight();
        boolean backed = candidates.stream().anyMatch(other -> other.role() != best.role() && best.agreesWith(other));
        List<String> doubters = against.stream()
                .filter(other -> other.role().isTemporal() || !(certain || backed))
                .map(Track::label)
                .toList();
        return new Choice(
                best,
                note,
                doubters.isEmpty() ? "" : best.label() + " disagrees with " + String.join(" and ", doubters));
    }
}
