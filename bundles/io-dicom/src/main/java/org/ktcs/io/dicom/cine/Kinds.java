package org.ktcs.io.dicom.cine;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.Trait;

/** Parts the frames of one plane into the kinds of image that their headers name. */
final class Kinds {
    private static final double ECHO_TOLERANCE_MILLIS = 0.05;

    private Kinds() {}

    static List<List<Frame>> of(List<Frame> frames) {
        // The echo time may differ a little from slice to slice, so it counts only where it differs within one.
        List<List<Frame>> groups = part(List.of(frames), Kinds::byEcho, echoes -> true);
        // Water and fat, flow directions, corrected copies. A name that changes with every frame marks no kind.
        groups = part(
                groups,
                group -> Groups.by(group, frame -> frame.header().kind()),
                kinds -> kinds.stream().anyMatch(kind -> kind.size() > 1));
        for (Trait trait : Trait.values()) {
            groups = part(
                    groups, group -> Groups.by(group, frame -> frame.header().trait(trait)), Kinds::areCines);
        }
        return groups;
    }

    /** Cuts each group that has a place where the cut gives several parts that pass a test. */
    private static List<List<Frame>> part(
            List<List<Frame>> groups, Function<List<Frame>, List<List<Frame>>> cut, Predicate<List<List<Frame>>> test) {
        return Groups.refine(groups, frames -> {
            List<List<Frame>> parts = cut.apply(frames);
            boolean several = parts.size() > 1
                    && Places.depths(frames).stream().map(cut).anyMatch(here -> here.size() > 1 && test.test(here));
            return several ? parts : List.of(frames);
        });
    }

    private static List<List<Frame>> byEcho(List<Frame> frames) {
        return Groups.refine(
                Groups.near(frames, frame -> orZero(frame, Tag.EchoTime), ECHO_TOLERANCE_MILLIS),
                same -> Groups.near(same, frame -> orZero(frame, Tag.EchoNumbers), 0));
    }

    private static double orZero(Frame frame, Tag tag) {
        double value = frame.header().facts().number(tag);
        return Double.isNaN(value) ? 0 : value;
    }

    /** Whether each part runs once through the same phases, so that the setting did not just change along the way. */
    private static boolean areCines(List<List<Frame>> parts) {
        List<Track> phases = parts.stream()
                .flatMap(part -> Phases.of(part).stream())
                .filter(Track::isDistinct)
                .toList();
        if (phases.size() < parts.size()) {
            return false;
        }
        IntSummaryStatistics sizes = parts.stream().mapToInt(List::size).summaryStatistics();
        long different = phases.stream()
                .flatMapToDouble(track -> Arrays.stream(track.values()))
                .distinct()
                .count();
        boolean overlap = phases.stream().mapToDouble(Track::lowest).max().orElseThrow()
                < phases.stream().mapToDouble(Track::highest).min().orElseThrow();
        return different == sizes.getMax() || (overlap && sizes.getMin() == sizes.getMax());
    }
}
