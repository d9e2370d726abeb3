package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;

/** One cine of a measurement. It holds only headers, and reads a slice's samples each time that it is asked. */
final class ScannerSeries implements RawSeries {
    private final Measurement measurement;
    private final KSpaceLayout layout;
    private final LinePlacement placement;
    private final Frames frames;
    private final Preparation preparation;
    private final List<SliceStack.Slice> slices;
    private final SeriesInfo info;
    private final Optional<RawSeries> coilReference;
    private final Optional<RawSeries> flowReference;

    /** What a cine is called, and what the user should know of it. */
    record Label(int number, String description, Exam exam, List<String> notes) {}

    /** A cine's imaging lines, and where and when they fall. */
    record Lines(List<Acquisition> all, KSpaceLayout layout, LinePlacement placement, Frames frames) {}

    /** The scans that prepare for the images. */
    record Preparation(CalibrationScans calibration, Optional<NoiseScans> noise) {}

    /**
     * A cine that follows others of its measurement.
     *
     * @param sameSpace the earlier cines of its encoding space
     * @param earlierSets those of them that have its contrast
     */
    ScannerSeries(
            Label label,
            Measurement measurement,
            Lines lines,
            Preparation preparation,
            List<ScannerSeries> sameSpace,
            List<ScannerSeries> earlierSets) {
        this.measurement = measurement;
        this.layout = lines.layout();
        this.placement = lines.placement();
        this.frames = lines.frames();
        this.preparation = preparation;
        EncodingSpace space = layout.space();
        SliceStack stack = new SliceStack(lines.all(), space);
        slices = stack.slices();
        info = new SeriesInfo(
                "",
                label.number(),
                label.description(),
                new Shape(frames.count(), space.y().image(), space.x().image()),
                slices.stream()
                        .map(slice -> new SliceInfo(slice.geometry(), frames.millis(slice.lines()), Optional.empty()))
                        .toList(),
                label.exam(),
                frames.orderedBy(),
                warnings(label.notes(), stack),
                Optional.empty());
        coilReference = sameSpace.stream().filter(this::seesSame).findFirst().map(RawSeries.class::cast);
        flowReference = earlierSets.stream()
                .filter(other -> seesSame(other) && other.frames.count() == frames.count())
                .findFirst()
                .map(RawSeries.class::cast);
    }

    private boolean seesSame(ScannerSeries other) {
        return other.coils() == coils() && other.sliceCounters().equals(sliceCounters());
    }

    private List<Integer> sliceCounters() {
        return slices.stream().map(SliceStack.Slice::counter).toList();
    }

    private List<String> warnings(List<String> notes, SliceStack stack) {
        List<String> warnings = new ArrayList<>(notes);
        if (!stack.isPlaced()) {
            warnings.add("the acquisitions give no orientation, so the images are marked as axial");
        }
        if (calibration(slices.get(0))
                .filter(CalibrationScans.Placed::renumbered)
                .isPresent()) {
            warnings.add(
                    "the reference lines are not numbered as the images' lines are, and were centred on their own");
        }
        for (int i = 0; i < slices.size(); i++) {
            long filled = slices.get(i).lines().stream()
                    .flatMap(line -> frames.of(line).stream())
                    .map(Frames.Part::frame)
                    .distinct()
                    .count();
            if (filled < frames.count()) {
                warnings.add("slice " + (i + 1) + " has no readouts in " + (frames.count() - filled) + " of its "
                        + frames.count() + " frames");
            }
        }
        return warnings;
    }

    private Optional<CalibrationScans.Placed> calibration(SliceStack.Slice slice) {
        return preparation.calibration().place(slice.lines(), layout, placement);
    }

    @Override
    public SeriesInfo info() {
        return info;
    }

    @Override
    public Shape encodedShape() {
        return new Shape(frames.count(), placement.rows(), placement.columns());
    }

    @Override
    public int coils() {
        return slices.get(0).lines().get(0).channels();
    }

    @Override
    public Optional<RawSeries> coilReference() {
        return coilReference;
    }

    @Override
    public Optional<RawSeries> flowReference() {
        return flowReference;
    }

    @Override
    public long samplesPerSlice() {
        return slices.stream().mapToLong(this::sampleCount).max().orElseThrow();
    }

    private long sampleCount(SliceStack.Slice slice) {
        Map<Long, LinePlacement.Span> spans = new HashMap<>();
        for (Acquisition line : slice.lines()) {
            for (Frames.Part part : frames.of(line)) {
                spans.merge(
                        (long) part.frame() * placement.rows() + placement.row(line),
                        placement.measuredColumns(line),
                        LinePlacement.Span::covering);
            }
        }
        return spans.values().stream().mapToLong(LinePlacement.Span::length).sum();
    }

    @Override
    public RawSlice read(int slice) {
        List<Acquisition> lines = slices.get(slice).lines();
        KSpaceAssembly assembly = new KSpaceAssembly(lines, placement, frames.count(), frames::of);
        return new RawSlice(
                assembly.read(measurement),
                preparation.noise().map(noise -> noise.covariance(lines.get(0).readout(), assembly.noiseShare())),
                calibration(slices.get(slice)).map(preparation.calibration()::read));
    }
}
