package org.ktcs.io.dicom.cine;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.io.dicom.image.Cue;
import org.ktcs.io.dicom.image.Cue.Role;
import org.ktcs.io.dicom.image.Frame;

/** Finds the frames that a cine lacks among those of its own series that were kept apart from it. */
final class Strays {
    private Strays() {}

    /** The frames of stills and of other incomplete cines that fill all of a cine's gaps, or none if they do not. */
    static List<Frame> filling(Candidate cine, List<Candidate> siblings) {
        if (cine.lacking() == 0) {
            return List.of();
        }
        List<Frame> apart = siblings.stream()
                .filter(other -> other.isStill()
                        || (other.lacking() > 0 && other.allFrames().count() <= cine.lacking()))
                .flatMap(Candidate::allFrames)
                .filter(frame -> frame.header().part() == cine.first().header().part())
                .filter(frame -> isTimed(frame) == isTimed(cine.first()))
                .collect(Collectors.toCollection(ArrayList::new));
        Set<Frame> own = cine.allFrames().collect(Collectors.toSet());
        apart.removeIf(own::contains);
        Set<Frame> found = new LinkedHashSet<>();
        for (int index = 0; index < cine.slices().size(); index++) {
            Set<List<Double>> present = cine.slices().get(index).frames().stream()
                    .map(Strays::phase)
                    .collect(Collectors.toSet());
            int count = cine.gaps().get(index).count();
            List<Frame> fitting = apart.stream()
                    .filter(frame -> !present.contains(phase(frame)) && !found.contains(frame))
                    .limit(count)
                    .toList();
            if (fitting.size() < count) {
                return List.of();
            }
            found.addAll(fitting);
        }
        return List.copyOf(found);
    }

    private static boolean isTimed(Frame frame) {
        return Stream.of(Cue.values())
                .anyMatch(cue -> (cue.role() == Role.TRIGGER || cue.role() == Role.TEMPORAL_POSITION)
                        && !Double.isNaN(frame.cue(cue)));
    }

    /** A frame's place in its cine, by its number where it has no time. */
    private static List<Double> phase(Frame frame) {
        Set<Role> roles = isTimed(frame) ? Set.of(Role.TRIGGER, Role.TEMPORAL_POSITION) : Set.of(Role.COUNTER);
        return Stream.of(Cue.values())
                .filter(cue -> roles.contains(cue.role()))
                .map(frame::cue)
                .toList();
    }
}
