package org.ktcs.io.dicom.cine;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.pixels.Codecs;

/** What the pixels say of the frames of a cine that were folded into others. */
final class Duplicates {
    private final Set<String> equal = new LinkedHashSet<>();
    private final Set<String> uncompared = new LinkedHashSet<>();
    private final Map<Integer, String> rivalsBySlice = new TreeMap<>();

    Duplicates(List<Slice> slices, Codecs codecs) {
        for (int index = 0; index < slices.size(); index++) {
            List<Frame> copied = slices.get(index).frames().stream()
                    .filter(frame -> !frame.copies().isEmpty())
                    .toList();
            Map<Frame, Long> prints = Fingerprints.of(
                    copied.stream()
                            .flatMap(frame -> Stream.concat(Stream.of(frame), frame.copies().stream()))
                            .toList(),
                    codecs);
            for (Frame frame : copied) {
                compare(index, frame, prints);
            }
        }
    }

    private void compare(int slice, Frame frame, Map<Frame, Long> prints) {
        for (Frame copy : frame.copies()) {
            if (!prints.containsKey(frame)
                    || !prints.containsKey(copy)
                    || copy.instance().lossy() != frame.instance().lossy()) {
                uncompared.add(copy.name());
            } else if (Objects.equals(prints.get(frame), prints.get(copy))) {
                equal.add(copy.name());
            } else {
                rivalsBySlice.putIfAbsent(
                        slice,
                        frame.name() + " and " + copy.name()
                                + " claim the same place and time but differ, so the order is ambiguous");
            }
        }
    }

    /** Two images of a slice that claim to be one and are not, in words. */
    Optional<String> rivalsIn(int slice) {
        return Optional.ofNullable(rivalsBySlice.get(slice));
    }

    List<String> warnings() {
        List<String> warnings =
                new ArrayList<>(rivalsBySlice.values().stream().limit(1).toList());
        if (!equal.isEmpty()) {
            warnings.add(
                    "passed over " + Words.count(equal.size(), "duplicate") + ": " + Words.list(List.copyOf(equal)));
        }
        if (!uncompared.isEmpty()) {
            warnings.add("passed over " + Words.count(uncompared.size(), "image")
                    + " with the place and time of another, and pixels that are lossy or cannot be compared: "
                    + Words.list(List.copyOf(uncompared)));
        }
        return warnings;
    }
}
