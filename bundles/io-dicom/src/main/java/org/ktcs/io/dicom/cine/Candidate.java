package org.ktcs.io.dicom.cine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Geometry;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Cue;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.Trait;
import org.ktcs.io.dicom.pixels.Codecs;

/**
 * A cine that the input holds.
 *
 * @param slices its slices, ascending along the normal
 * @param gaps what each slice lacks
 * @param repeat how many earlier scans of the same places its series holds
 */
record Candidate(List<Slice> slices, List<Gaps.Gap> gaps, int repeat) {
    /** Within a series: magnitude first, then the start of the breath, the largest stack, the first echo and the first to be scanned. */
    static final Comparator<Candidate> ORDER = Comparator.comparing(
                    (Candidate cine) -> cine.first().header().part())
            .thenComparing(Candidate::breathing)
            .thenComparing(cine -> -cine.slices().size())
            .thenComparing(cine -> cine.first().header().facts().number(Tag.EchoTime))
            .thenComparing(cine -> -cine.shape().frames())
            .thenComparing(Candidate::repeat)
            .thenComparing(cine -> cine.first().cue(Cue.INSTANCE_NUMBER));

    /** The cines among the frames of a series, in {@link #ORDER}. */
    static List<Candidate> allOf(List<Frame> series, Codecs codecs) {
        return Stack.of(series, codecs).stream()
                .flatMap(stack -> of(stack).stream())
                .sorted(ORDER)
                .toList();
    }

    /**
     * The cines of a stack. A slice that lacks frames stays with the others, to be named. Slices that are whole but of
     * another length, as prospective gating gives, make cines of their own.
     */
    private static List<Candidate> of(Stack stack) {
        int most = stack.mostFrames();
        int declared = Phases.declared(stack.slices().get(0));
        int expected = declared > 0 ? Math.min(most, declared) : stack.hasUnevenSlices() ? 0 : most;
        Map<Integer, Candidate> byLength = new TreeMap<>(Comparator.reverseOrder());
        for (List<Frame> frames : stack.slices()) {
            Slice slice = Slice.of(frames);
            Gaps.Gap gap = most == 1 ? Gaps.Gap.NONE : Gaps.in(slice, expected);
            Candidate cine = byLength.computeIfAbsent(
                    gap.count() == 0 ? frames.size() : most,
                    length -> new Candidate(new ArrayList<>(), new ArrayList<>(), stack.repeat()));
            cine.slices().add(slice);
            cine.gaps().add(gap);
        }
        return List.copyOf(byLength.values());
    }

    /** The same with one account of all its gaps. */
    Candidate withGapsAs(String words) {
        return new Candidate(
                slices,
                gaps.stream()
                        .map(gap -> gap.count() == 0 ? gap : new Gaps.Gap(gap.count(), words))
                        .toList(),
                repeat);
    }

    int lacking() {
        return gaps.stream().mapToInt(Gaps.Gap::count).sum();
    }

    boolean isStill() {
        return slices.stream().allMatch(slice -> slice.frames().size() == 1);
    }

    /** Where in the breath all its frames lie, or NaN. */
    double breathing() {
        return Stream.of(Trait.BREATHING_PHASE, Trait.BREATHING_DELAY)
                .mapToDouble(this::shared)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Double.NaN);
    }

    private double shared(Trait trait) {
        double value = first().header().trait(trait);
        return slices.get(0).frames().stream().allMatch(frame -> frame.header().trait(trait) == value)
                ? value
                : Double.NaN;
    }

    /** Whether its real-world value mappings are applied, which is where no frame has a rescale. */
    boolean isScaledByMapping() {
        return allFrames().allMatch(frame -> frame.header().scale().isIdentity());
    }

    Frame first() {
        return slices.get(0).frames().get(0);
    }

    Stream<Frame> allFrames() {
        return slices.stream().flatMap(slice -> slice.frames().stream());
    }

    Shape shape() {
        int frames =
                slices.stream().mapToInt(slice -> slice.frames().size()).max().orElseThrow();
        return new Shape(frames, first().tile().rows(), first().tile().columns());
    }

    /** What tells it from the other cines of its series, in words. */
    String distinction(List<Candidate> siblings) {
        // Looking at a few is enough for a label, and keeps a series of thousands of planes quick.
        List<Candidate> some = siblings.subList(0, Math.min(siblings.size(), 32));
        List<Function<Candidate, String>> traits = List.of(
                cine -> cine.first().header().part().label(),
                cine -> "TE " + Words.number(cine.first().header().facts().number(Tag.EchoTime)) + " ms",
                Candidate::plane,
                cine -> cine.first().header().kind().split("\\|", -1)[0].replace('\\', '/'),
                cine -> cine.first().header().facts().text(Tag.SequenceName),
                cine -> cine.setting(some),
                cine -> "scan " + (cine.repeat + 1),
                cine -> cine.shape().toString());
        return traits.stream()
                .filter(trait ->
                        some.stream().anyMatch(other -> !trait.apply(other).equals(trait.apply(this))))
                .map(trait -> trait.apply(this))
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** The first of its settings that another cine does not share, or empty text. */
    private String setting(List<Candidate> others) {
        return Stream.of(Trait.values())
                .filter(trait -> Double.isFinite(shared(trait))
                        && others.stream()
                                .anyMatch(other -> other.first().header().trait(trait) != shared(trait)))
                .map(trait -> trait.describe(Words.number(shared(trait))))
                .findFirst()
                .orElse("");
    }

    private String plane() {
        return first().header()
                .place()
                .geometry()
                .map(Geometry::normal)
                .map(normal -> "normal "
                        + Stream.of(normal.x(), normal.y(), normal.z())
                                .map(cosine -> Words.number(Math.rint(100 * cosine) / 100))
                                .collect(Collectors.joining("/")))
                .orElse("no position");
    }
}
