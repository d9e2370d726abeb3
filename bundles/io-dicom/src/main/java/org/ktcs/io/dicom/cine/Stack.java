package org.ktcs.io.dicom.cine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ktcs.io.dicom.image.Cue;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.pixels.Codecs;

/**
 * Parallel slices of one kind of image: a cine, once each slice's frames are in order.
 *
 * @param slices each slice's frames, ascending along the normal
 * @param repeat how many earlier scans of the same places the series holds
 */
record Stack(List<List<Frame>> slices, int repeat) {
    /** Sorts the frames of one series into stacks. */
    static List<Stack> of(List<Frame> series, Codecs codecs) {
        List<List<Frame>> groups = Groups.by(
                Copies.foldInstances(series),
                frame -> List.of(
                        frame.header().part(),
                        frame.tile().rows(),
                        frame.tile().columns(),
                        frame.header().place().geometry().isPresent()));
        groups = Groups.refine(groups, Places::planes);
        groups = Groups.refine(groups, Kinds::of);
        return groups.stream().flatMap(group -> scans(group, codecs).stream()).toList();
    }

    int mostFrames() {
        return slices.stream().mapToInt(List::size).max().orElseThrow();
    }

    /** Whether the images are numbered on without a hole past the end of a short slice, which is then short by design. */
    boolean hasUnevenSlices() {
        double[] numbers = slices.stream()
                .flatMap(List::stream)
                .mapToDouble(Stack::number)
                .sorted()
                .toArray();
        if (!IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i)) {
            return false;
        }
        int most = mostFrames();
        return slices.stream()
                .anyMatch(slice -> slice.size() < most
                        && slice.stream().allMatch(frame -> number(frame) < numbers[numbers.length - 1])
                        && (numbers[0] <= 1 || slice.stream().allMatch(frame -> number(frame) > numbers[0])));
    }

    private static double number(Frame frame) {
        return frame.cue(Cue.INSTANCE_NUMBER);
    }

    /** Where a depth was scanned more than once, the first scans make one stack, the second ones the next, and so on. */
    private static List<Stack> scans(List<Frame> frames, Codecs codecs) {
        List<Stack> stacks = new ArrayList<>();
        for (List<Frame> place : Places.depths(frames)) {
            List<List<Frame>> scans =
                    Groups.refine(Places.fieldsOfView(place), view -> Repeats.of(Copies.foldReexports(view, codecs)));
            scans = Groups.refine(scans, Layers::of);
            for (int repeat = 0; repeat < scans.size(); repeat++) {
                if (repeat == stacks.size()) {
                    stacks.add(new Stack(new ArrayList<>(), repeat));
                }
                stacks.get(repeat).slices().add(scans.get(repeat));
            }
        }
        return stacks;
    }
}
