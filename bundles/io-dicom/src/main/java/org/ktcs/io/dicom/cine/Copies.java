package org.ktcs.io.dicom.cine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Cue.Role;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.pixels.Codecs;

/** Folds frames that claim to be the same into one. {@link Duplicates} tells whether their pixels bear that out. */
final class Copies {
    private Copies() {}

    /** Folds the same instance stored twice. The UID is not enough: some anonymisers give all images one. */
    static List<Frame> foldInstances(List<Frame> frames) {
        return fold(Groups.by(
                frames,
                frame -> List.of(
                        frame.instance().uid(),
                        frame.index(),
                        frame.header().place(),
                        frame.header().part(),
                        frame.header().facts().text(Tag.EchoTime),
                        times(frame))));
    }

    /** Folds the frames of one slice that were exported again under new UIDs, unless no times tell any frames apart. */
    static List<Frame> foldReexports(List<Frame> slice, Codecs codecs) {
        List<List<Frame>> groups = Groups.by(slice, Copies::times);
        List<Frame> frames = groups.size() > 1 ? fold(groups) : slice;
        // A copy keeps the other cues even where it is numbered anew.
        List<List<Frame>> phases = Phases.simultaneous(frames, Role.COUNTER, Role.CONTENT);
        boolean declared = phases.size() == Phases.declared(frames);
        if (phases.size() == frames.size() || !(declared || Phases.areTimes(phases))) {
            return frames;
        }
        // A lossy copy differs from its original, but no scanner stores only some images of a series with loss.
        boolean comparable =
                Groups.by(frames, frame -> frame.instance().lossy()).size() == 1;
        Map<Frame, Long> prints = comparable ? Fingerprints.of(frames, codecs) : Map.of();
        if (prints.size() < frames.size() || Set.copyOf(prints.values()).size() == 1) {
            return declared ? fold(phases) : frames;
        }
        return byPixels(frames, phases, prints, declared);
    }

    /** Further beats, and other images of the same times, have the headers of a copy that was numbered on. */
    private static List<Frame> byPixels(
            List<Frame> frames, List<List<Frame>> phases, Map<Frame, Long> prints, boolean declared) {
        List<List<Frame>> images =
                Groups.refine(phases, phase -> Groups.by(phase, frame -> prints.getOrDefault(frame, 0L)));
        boolean whole = phases.stream()
                        .map(phase -> phase.stream().map(prints::get).distinct().count())
                        .distinct()
                        .count()
                == 1;
        if (whole) {
            return fold(images);
        }
        boolean beats = images.size() == frames.size() && Beats.mayBeSeveral(frames);
        // More images for only some of the declared times are none of these, and are refused when they are read.
        return declared && !beats ? fold(phases) : frames;
    }

    private static List<Double> times(Frame frame) {
        return Arrays.stream(frame.header().cues()).boxed().toList();
    }

    private static List<Frame> fold(List<List<Frame>> groups) {
        return groups.stream()
                .map(group -> group.size() == 1 ? group.get(0) : merge(group))
                .toList();
    }

    private static Frame merge(List<Frame> group) {
        List<Frame> all = group.stream()
                .flatMap(frame -> Stream.concat(Stream.of(frame), frame.copies().stream()))
                .sorted(Comparator.comparing(frame -> frame.instance().lossy()))
                .toList();
        Frame best = all.get(0);
        return new Frame(best.instance(), best.index(), best.tile(), best.header(), all.subList(1, all.size()));
    }
}
