package org.ktcs.io.dicom.cine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.Units;
import org.ktcs.io.dicom.pixels.Codecs;
import org.ktcs.io.dicom.pixels.FrameReader;

/** What the user should know of a cine before trusting it. Each finding takes one line, however many slices show it. */
final class Cautions {
    private static final double STILL_MM = 1;

    private final Candidate cine;
    private final List<String> lines = new ArrayList<>();

    private Cautions(Candidate cine) {
        this.cine = cine;
    }

    /** @param damage the refusals of its series' damaged files */
    static List<String> of(Candidate cine, List<InputException> damage, Codecs codecs) {
        Cautions cautions = new Cautions(cine);
        cautions.addLacks(damage);
        cautions.addOrder();
        cautions.addPlace();
        cautions.addValues(codecs);
        return cautions.lines;
    }

    private void addLacks(List<InputException> damage) {
        if (!damage.isEmpty()) {
            int more = damage.size() - 1;
            lines.add(damage.get(0).getMessage() + (more > 0 ? " (and " + Words.count(more, "other file") + ")" : ""));
            return;
        }
        Map<String, List<Integer>> lacks =
                slicesBy(index -> cine.gaps().get(index).words());
        List<Integer> others =
                lacks.values().stream().skip(1).flatMap(List::stream).toList();
        lacks.entrySet().stream()
                .findFirst()
                .ifPresent(first -> lines.add(slices(first.getValue()) + ": " + first.getKey()
                        + (others.isEmpty() ? "" : "; frames are also missing from " + slices(others))));
    }

    private void addOrder() {
        addForSlices(slice -> slice.doubt().isEmpty() ? "" : "the time order is ambiguous: " + slice.doubt());
        addForSlices(slice -> {
            int declared = Phases.declared(slice.frames());
            return declared == 0 || declared >= slice.frames().size()
                    ? ""
                    : slice.frames().size() + " frames where the header declares " + declared
                            + ", so the time order is ambiguous: they may be several scans";
        });
    }

    private void addPlace() {
        double travel = cine.slices().stream()
                .mapToDouble(slice -> Motion.travel(slice.frames()))
                .max()
                .orElseThrow();
        addForSlices(slice -> Motion.travel(slice.frames()) <= STILL_MM
                ? ""
                : "the position moves by up to " + Math.round(travel)
                        + " mm in time; all frames are given the first one's");
        List<Integer> beforeGaps = slicesBeforeGaps();
        if (!beforeGaps.isEmpty()) {
            lines.add("slices "
                    + Words.list(beforeGaps.stream()
                            .map(number -> number + " and " + (number + 1))
                            .toList()) + " lie further apart than the others, so a slice may be missing");
        }
        cine.allFrames()
                .map(frame -> frame.header().place().flaw())
                .filter(flaw -> !flaw.isEmpty())
                .distinct()
                .forEach(lines::add);
        if (!cine.first().header().place().depthIsKnown()) {
            lines.add("its images give no position, so they are taken as one slice");
        }
    }

    private List<Integer> slicesBeforeGaps() {
        Optional<Vector3> normal = cine.first().header().place().geometry().map(Geometry::normal);
        double[] depths = cine.slices().stream()
                .flatMap(slice -> slice.frames().get(0).header().place().geometry().stream())
                .mapToDouble(plane -> plane.position().dot(normal.orElseThrow()))
                .toArray();
        double[] gaps = IntStream.range(1, depths.length)
                .mapToDouble(i -> depths[i] - depths[i - 1])
                .toArray();
        double usual = Track.usualStep(gaps);
        return IntStream.rangeClosed(1, gaps.length)
                .filter(number -> gaps[number - 1] >= Gaps.LEAP * usual)
                .boxed()
                .toList();
    }

    private void addValues(Codecs codecs) {
        long lossy = cine.allFrames().filter(frame -> frame.instance().lossy()).count();
        if (lossy > 0) {
            lines.add("lossy compression has changed the values of " + Words.count(lossy, "frame"));
        }
        cine.allFrames()
                .map(Frame::instance)
                .filter(instance -> !FrameReader.canDecode(instance.pixels(), codecs))
                .findFirst()
                .ifPresent(odd -> lines.add("no codec is installed for its transfer syntax "
                        + odd.pixels().transferSyntax()));
        boolean mapped = cine.isScaledByMapping();
        cine.allFrames()
                .flatMap(frame -> frame.header().mapping().stream())
                .filter(mapping ->
                        !mapping.isUsable() || !(mapped || mapping.unit().isEmpty()))
                .findFirst()
                .ifPresent(mapping -> lines.add("its real-world value mapping "
                        + (mapping.isUsable()
                                ? "to " + Units.plain(mapping.unit()) + " differs from its rescale"
                                : "is in pieces")
                        + ", and is neither applied nor kept"));
        if (cine.first().header().facts().text(Tag.PhotometricInterpretation).equals("MONOCHROME1")) {
            lines.add("it is MONOCHROME1, shown with low values white; the values are not inverted");
        }
    }

    private void addForSlices(Function<Slice, String> remark) {
        slicesBy(index -> remark.apply(cine.slices().get(index)))
                .forEach((words, numbers) -> lines.add(slices(numbers) + ": " + words));
    }

    /** The numbers of the slices that each remark is made of, without the empty one. */
    private Map<String, List<Integer>> slicesBy(IntFunction<String> remark) {
        Map<String, List<Integer>> numbers = new LinkedHashMap<>();
        for (int index = 0; index < cine.slices().size(); index++) {
            numbers.computeIfAbsent(remark.apply(index), any -> new ArrayList<>())
                    .add(index + 1);
        }
        numbers.remove("");
        return numbers;
    }

    private static String slices(List<Integer> numbers) {
        return (numbers.size() == 1 ? "slice " : "slices ") + Words.list(numbers);
    }
}
