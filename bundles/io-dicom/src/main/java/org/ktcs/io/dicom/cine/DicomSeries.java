package org.ktcs.io.dicom.cine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.FrameCodec.Samples;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.io.dicom.file.DamageException;
import org.ktcs.io.dicom.file.Entry;
import org.ktcs.io.dicom.file.Limits;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Facts;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.FrameHeader;
import org.ktcs.io.dicom.image.Instance;
import org.ktcs.io.dicom.image.Part;
import org.ktcs.io.dicom.image.Scale;
import org.ktcs.io.dicom.pixels.Codecs;
import org.ktcs.io.dicom.pixels.FrameReader;
import org.ktcs.io.dicom.pixels.NoCodecException;
import org.ktcs.io.dicom.pixels.PixelFormat;

/** A cine whose pixels are still in their files. */
final class DicomSeries implements ImageSeries {
    private final Candidate cine;
    private final Codecs codecs;
    private final List<InputException> damage;
    private final boolean auxiliary;
    private final boolean mapped;
    private final Duplicates duplicates;
    private final SeriesInfo info;

    /**
     * @param label what tells it from the other cines of its series, or empty text
     * @param damage the refusals of its series' damaged files
     */
    DicomSeries(
            Candidate cine, int number, String label, List<InputException> damage, Codecs codecs, boolean auxiliary) {
        this.auxiliary = auxiliary;
        this.cine = cine;
        this.codecs = codecs;
        this.damage = damage;
        Instance first = cine.first().instance();
        this.mapped = cine.isScaledByMapping();
        this.duplicates = new Duplicates(cine.slices(), codecs);
        List<String> warnings = new ArrayList<>(Cautions.of(cine, damage, codecs));
        warnings.addAll(duplicates.warnings());
        this.info = new SeriesInfo(
                first.series().uid(),
                number,
                label.isEmpty() ? first.description() : (first.description() + " (" + label + ")").strip(),
                cine.shape(),
                cine.slices().stream()
                        .map(slice -> describe(slice, cine.shape().frames()))
                        .toList(),
                exam(),
                cine.slices().stream()
                        .filter(slice ->
                                slice.frames().size() > 1 || cine.shape().frames() == 1)
                        .map(slice ->
                                slice.orderedBy().isEmpty() ? "nothing: the order is ambiguous" : slice.orderedBy())
                        .distinct()
                        .collect(Collectors.joining("; ")),
                warnings,
                first.provenance());
    }

    private Exam exam() {
        FrameHeader header = cine.first().header();
        Facts facts = header.facts();
        if (header.place().geometry().isPresent()) {
            facts = facts.with(Tag.PixelSpacing, "")
                    .with(Tag.SliceThickness, "")
                    .with(Tag.SpacingBetweenSlices, "");
        }
        boolean burnedIn = cine.allFrames()
                .anyMatch(frame -> frame.header()
                        .facts()
                        .text(Tag.BurnedInAnnotation)
                        .toUpperCase(Locale.ROOT)
                        .startsWith("Y"));
        return facts.with(Tag.BurnedInAnnotation, burnedIn ? "YES" : "")
                .with(Tag.ComplexImageComponent, header.part() == Part.PHASE ? "PHASE" : "")
                .with(Tag.RescaleType, scale(header).unit())
                .toExam();
    }

    private Scale scale(FrameHeader header) {
        return mapped ? header.fullScale() : header.scale();
    }

    private static SliceInfo describe(Slice slice, int frames) {
        Optional<Geometry> geometry = slice.frames().get(0).header().place().geometry();
        return new SliceInfo(
                geometry, slice.millis().size() == frames ? slice.millis() : List.of(), Optional.of(slice));
    }

    @Override
    public SeriesInfo info() {
        return info;
    }

    @Override
    public boolean isAuxiliary() {
        return auxiliary;
    }

    @Override
    public List<String> missingFrames() {
        return cine.gaps().stream()
                .map(Gaps.Gap::words)
                .filter(lack -> !lack.isEmpty())
                .toList();
    }

    @Override
    public Cine read(int index) throws IOException {
        check(index);
        List<Frame> frames = cine.slices().get(index).frames();
        ComplexMatrix[] images = new ComplexMatrix[frames.size()];
        Map<Entry, List<Integer>> timesByFile = IntStream.range(0, frames.size())
                .boxed()
                .sorted(Comparator.comparingInt(t -> frames.get(t).index()))
                .collect(Collectors.groupingBy(
                        t -> frames.get(t).instance().file(), LinkedHashMap::new, Collectors.toList()));
        for (List<Integer> times : timesByFile.values()) {
            List<ComplexMatrix> read = readFile(times.stream().map(frames::get).toList());
            for (int i = 0; i < times.size(); i++) {
                images[times.get(i)] = read.get(i);
            }
        }
        return new Cine(List.of(images));
    }

    private void check(int index) {
        if (!damage.isEmpty()) {
            throw damage.get(0);
        }
        Slice slice = cine.slices().get(index);
        Shape shape = info.shape();
        String which = "series " + info.number() + ", slice " + (index + 1);
        if (slice.frames().size() < shape.frames()) {
            throw new InputException(which + ": " + cine.gaps().get(index).words()
                    + "; export the series again, or pick the other slices with --slice");
        }
        duplicates.rivalsIn(index).ifPresent(rivals -> {
            throw new InputException(rivals + "; move one of them away");
        });
        String where = slice.frames().get(0).name() + ": " + which;
        if (slice.orderedBy().isEmpty()) {
            throw new InputException(where + ": the time order is ambiguous, as " + slice.doubt()
                    + "; export the series with its trigger times or instance numbers");
        }
        PixelFormat stored = slice.frames().get(0).instance().format();
        // A frame is also held as bytes and as samples while it is decoded.
        long needed = shape.bytes() + 16L * stored.rows() * stored.columns();
        if (needed > Runtime.getRuntime().maxMemory() * 3 / 4) {
            throw new InputException(where + ": its " + shape + " need " + Limits.size(needed)
                    + ", which a heap of " + Limits.size(Runtime.getRuntime().maxMemory())
                    + " cannot spare; give Java more memory");
        }
    }

    /** Frames of one file, in ascending order. */
    private List<ComplexMatrix> readFile(List<Frame> frames) throws IOException {
        Instance instance = frames.get(0).instance();
        if (!FrameReader.canDecode(instance.pixels(), codecs)) {
            throw new InputException(instance.file().name() + ": "
                    + Codecs.lacking(instance.pixels().transferSyntax()));
        }
        List<ComplexMatrix> images = new ArrayList<>();
        try (FrameReader reader = new FrameReader(instance.file(), instance.pixels(), instance.format(), codecs)) {
            for (Frame frame : frames) {
                images.add(realWorld(reader.read(frame.index()), frame));
            }
            reader.finish();
        } catch (NoCodecException lacking) {
            throw new InputException(
                    instance.file().name() + ": " + lacking.getMessage() + "; export the series uncompressed", lacking);
        } catch (IOException failure) {
            throw DamageException.from(failure).refusal(instance.file());
        }
        return images;
    }

    private ComplexMatrix realWorld(Samples samples, Frame frame) throws DamageException {
        Scale scale = scale(frame.header());
        ComplexMatrix image =
                new ComplexMatrix(frame.tile().rows(), frame.tile().columns());
        for (int index = 0; index < image.rows(); index++) {
            float[] row = image.re()[index];
            for (int column = 0; column < row.length; column++) {
                row[column] = (float) scale.apply(frame.stored(samples, index, column));
                if (!Float.isFinite(row[column])) {
                    throw new DamageException("its rescale slope or intercept takes values out of range");
                }
            }
        }
        return image;
    }
}
