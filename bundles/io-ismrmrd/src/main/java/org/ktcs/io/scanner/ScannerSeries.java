package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;

/** One cine of a measurement. It holds only headers, and reads a slice's samples each time that it is asked. */
final class ScannerSeries implements RawSeries {
    private final Measurement measurement;
    private final Encoding encoding;
    private final Frames frames;
    private final Optional<NoiseScans> noise;
    private final List<SliceStack.Slice> slices;
    private final SeriesInfo info;
    private final List<String> notes;
    private final Optional<RawSeries> coilReference;
    private final Optional<RawSeries> flowReference;

    /** What a cine is called, and what the user should know of it. */
    record Label(int number, String description, Exam exam, List<String> notes) {}

    /** A cine's imaging lines, and where and when they fall. */
    record Lines(List<Acquisition> all, Encoding encoding, Frames frames) {}

    /**
     * A cine that follows others of its measurement.
     *
     * @param sameSpace the earlier cines of its encoding space
     * @param firstSet the first set of its contrast, if that is another cine and could be made
     */
    ScannerSeries(
            Label label,
            Measurement measurement,
            Lines lines,
            Optional<NoiseScans> noise,
            List<ScannerSeries> sameSpace,
            Optional<ScannerSeries> firstSet) {
        this.measurement = measurement;
        this.encoding = lines.encoding();
        this.frames = lines.frames();
        this.noise = noise;
        EncodingSpace space = encoding.space();
        SliceStack stack = new SliceStack(lines.all(), space);
        slices = stack.slices();
        flowReference = firstSet.filter(other -> seesSame(other) && other.frames.count() == frames.count())
                .map(RawSeries.class::cast);
        notes = notes(label, stack);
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
                warnings(),
                Optional.empty());
        coilReference = sameSpace.stream().filter(this::seesSame).findFirst().map(RawSeries.class::cast);
    }

    private boolean seesSame(ScannerSeries other) {
        return other.coils() == coils() && other.sliceCounters().equals(sliceCounters());
    }

    private List<Integer> sliceCounters() {
        return slices.stream().map(SliceStack.Slice::counter).toList();
    }

    private List<String> notes(Label label, SliceStack stack) {
        List<String> warnings = new ArrayList<>(label.notes());
        String venc = label.exam().get(Exam.Field.VELOCITY_ENCODING_MAXIMUM_VALUE);
        if (!venc.isEmpty() && flowReference.isEmpty()) {
            warnings.add("it gives no velocity, since the first set was passed over or has other frames or slices");
        }
        if (!stack.isPlaced()) {
            warnings.add("the acquisitions give no orientation, so the images are marked as axial");
        }
        warnings.addAll(encoding.warnings(slices.get(0).lines()));
        return warnings;
    }

    /** The warnings that hold however many frames are still to come. */
    List<String> notes() {
        return notes;
    }

    Encoding encoding() {
        return encoding;
    }

    Frames frames() {
        return frames;
    }

    Optional<NoiseScans> noise() {
        return noise;
    }

    List<SliceStack.Slice> slices() {
        return slices;
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(notes);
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
            if (moves(slices.get(i).lines())) {
                warnings.add("slice " + (i + 1)
                        + " moves during the scan, but all its frames get the first position and the same coil maps");
            }
        }
        return warnings;
    }

    private boolean moves(List<Acquisition> lines) {
        double thickness = encoding.space().across().thickness();
        return lines.stream()
                .anyMatch(line -> SliceStack.hasMoved(lines.get(0).placement(), line.placement(), thickness));
    }

    @Override
    public SeriesInfo info() {
        return info;
    }

    @Override
    public Shape encodedShape() {
        return encoding.shape(frames.count());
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
        return slices.stream()
                .mapToLong(slice -> encoding.sampleCount(slice.lines(), frames))
                .max()
                .orElseThrow();
    }

    @Override
    public String trajectory() {
        return encoding.trajectory();
    }

    @Override
    public RawSlice read(int slice) {
        RawScan scan = readScan(slice);
        KSpace onGrid = scan.samples()
                .onGrid()
                .orElseThrow(() -> new InputException(
                        "the trajectory is '" + trajectory() + "', so only 'recon' can use these samples"));
        return new RawSlice(onGrid, scan.noiseCovariance(), scan.calibration());
    }

    @Override
    public RawScan readScan(int slice) {
        List<Acquisition> lines = slices.get(slice).lines();
        Encoding.Assembled read = encoding.read(lines, frames, measurement);
        return new RawScan(
                read.samples(),
                noise.map(scans -> scans.covariance(lines.get(0).readout(), read.noiseShare())),
                read.calibration());
    }
}
