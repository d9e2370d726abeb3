package org.ktcs.io.dicom.write;

import com.pixelmed.dicom.SOPClass;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.io.dicom.file.Limits;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.StoredProvenance;

/** A series as one Enhanced MR Image instance (PS3.3 A.36.2), with its frames indexed by slice and by time. */
public final class EnhancedMr {
    private static final long MOST_PIXEL_BYTES = 0xFFFFFFFEL;
    private static final String UNKNOWN = "UNKNOWN";

    private EnhancedMr() {}

    /** Creates the file. */
    public static void write(ImageSeries images, Path file, WriteOptions options) throws IOException {
        Anonymity.check(images.info(), options);
        Shape shape = images.info().shape();
        long frames = (long) shape.frames() * images.info().slices().size();
        long pixelBytes = frames * shape.pixels() * Short.BYTES;
        if (frames > Limits.FRAMES || pixelBytes > MOST_PIXEL_BYTES) {
            throw new InputException(file.getFileName() + ": " + frames + " frames of " + shape.rows() + " x "
                    + shape.columns() + " are too many for one DICOM file; name a folder for classic MR files");
        }
        DerivedSeries series = new DerivedSeries(images.info(), options);
        try (Spool pixels = Spool.of(images, series.view(), file);
                OutputStream out =
                        new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
            header(series, pixels.intensities())
                    .writeHeader(out, SOPClass.EnhancedMRImageStorage, Uids.fresh(), pixelBytes);
            for (long frame = 0; frame < frames; frame++) {
                pixels.writeNext(out);
            }
        }
    }

    private static DataSet header(DerivedSeries series, Intensities intensities) {
        DataSet image = CommonModules.of(series, intensities);
        FunctionalGroups groups = new FunctionalGroups(series, image);
        groups.putDescription(image, Tag.ImageType)
                .fill(Tag.Manufacturer, StoredProvenance.MANUFACTURER)
                .fill(Tag.ManufacturerModelName, UNKNOWN)
                .fill(Tag.DeviceSerialNumber, UNKNOWN)
                .fill(Tag.SoftwareVersions, UNKNOWN)
                .put(Tag.InstanceNumber, 1)
                .put(Tag.NumberOfFrames, series.shape().frames() * series.sliceCount())
                .put(Tag.BurnedInAnnotation, "NO")
                .put(Tag.PresentationLUTShape, "IDENTITY")
                .put(Tag.ApplicableSafetyStandardAgency, "IEC")
                .put(Tag.AcquisitionContextSequence, List.of())
                .offer(Tag.AcquisitionDateTime, series.acquired(0, 0))
                .put(Tag.SharedFunctionalGroupsSequence, groups.shared(new Display(series, intensities)))
                .put(Tag.PerFrameFunctionalGroupsSequence, groups.perFrame());
        if (series.allSources().anyMatch(frame -> frame.instance().lossy())) {
            image.fill(Tag.LossyImageCompressionRatio, "1").fill(Tag.LossyImageCompressionMethod, UNKNOWN);
        }
        // Their functional groups would also need the scanner's SAR, the direction of flow and more that is not known.
        CommonModules.copy(series.facts(0), List.of(Tag.RepetitionTime, Tag.FlipAngle), image);
        series.quantity().putVenc(image);
        Set<String> phaseEncodings = IntStream.range(0, series.sliceCount())
                .mapToObj(slice -> series.facts(slice).text(Tag.InPlanePhaseEncodingDirection))
                .collect(Collectors.toSet());
        if (phaseEncodings.size() == 1) {
            image.offer(
                    Tag.InPlanePhaseEncodingDirection,
                    phaseEncodings.iterator().next().replaceFirst("^COL$", "COLUMN"));
        }
        putDimensions(image);
        putEvidence(series, image);
        return image;
    }

    private static void putDimensions(DataSet image) {
        String organization = Uids.fresh();
        image.put(Tag.DimensionOrganizationSequence, image.item().put(Tag.DimensionOrganizationUID, organization))
                .put(
                        Tag.DimensionIndexSequence,
                        Stream.of(Tag.StackID, Tag.InStackPositionNumber, Tag.TemporalPositionIndex)
                                .map(pointer -> image.item()
                                        .put(Tag.DimensionOrganizationUID, organization)
                                        .put(Tag.DimensionIndexPointer, pointer)
                                        .put(Tag.FunctionalGroupPointer, Tag.FrameContentSequence))
                                .toList());
    }

    /** Lists the instances that the frames refer to. */
    private static void putEvidence(DerivedSeries series, DataSet image) {
        Map<String, Map<String, String>> classesBySeries = new LinkedHashMap<>();
        for (int slice = 0; slice < series.sliceCount(); slice++) {
            for (int t = 0; t < series.shape().frames(); t++) {
                series.source(slice, t)
                        .map(Frame::instance)
                        .ifPresent(instance -> classesBySeries
                                .computeIfAbsent(instance.series().uid(), any -> new LinkedHashMap<>())
                                .put(instance.uid(), instance.sopClass()));
            }
        }
        List<DataSet> referenced = new ArrayList<>();
        classesBySeries.forEach((uid, classes) -> referenced.add(image.item()
                .put(Tag.SeriesInstanceUID, series.inherited(uid.isEmpty() ? Uids.fresh() : uid))
                .put(
                        Tag.ReferencedSOPSequence,
                        classes.entrySet().stream()
                                .map(instance -> image.item()
                                        .put(Tag.ReferencedSOPClassUID, instance.getValue())
                                        .put(Tag.ReferencedSOPInstanceUID, series.inherited(instance.getKey())))
                                .toList())));
        if (!referenced.isEmpty()) {
            image.put(
                    Tag.SourceImageEvidenceSequence,
                    image.item()
                            .put(Tag.StudyInstanceUID, series.studyUid())
                            .put(Tag.ReferencedSeriesSequence, referenced));
        }
    }
}
