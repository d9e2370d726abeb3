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
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.io.dicom.file.Limits;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.StoredProvenance;

/** A series as one Enhanced MR Image instance (PS3.3 A.36.2), with its frames indexed by slice and by time. */
public final class EnhancedMr {
    /** What is given once for all frames, and only if they agree. */
    static final List<Tag> STATED_ONCE =
            List.of(Tag.RepetitionTime, Tag.FlipAngle, Tag.InversionTime, Tag.InPlanePhaseEncodingDirection);

    private static final long MOST_PIXEL_BYTES = 0xFFFFFFFEL;
    private static final String UNKNOWN = "UNKNOWN";

    private EnhancedMr() {}

    /** Refuses a series that is too large for one file. */
    public static void check(SeriesInfo info) {
        ClassicMr.check(info);
        Shape shape = info.shape();
        if (frames(info) > Limits.FRAMES || pixelBytes(info) > MOST_PIXEL_BYTES) {
            throw new InputException(frames(info) + " frames of " + shape.rows() + " x " + shape.columns()
                    + " are too many for one DICOM file; name a folder for classic MR files");
        }
    }

    private static long frames(SeriesInfo info) {
        return (long) info.shape().frames() * info.slices().size();
    }

    private static long pixelBytes(SeriesInfo info) {
        return frames(info) * info.shape().pixels() * Short.BYTES;
    }

    /** What the file changes, leaves out or makes up. */
    public static List<String> warnings(SeriesInfo info, Anonymity anonymity) {
        return Losses.inEnhanced(new DerivedSeries(info, anonymity));
    }

    /** Creates the file. */
    public static void write(ImageSeries images, Path file, Anonymity anonymity) throws IOException {
        check(images.info());
        DerivedSeries series = new DerivedSeries(images.info(), anonymity);
        try (Spool pixels = Spool.of(images, series.view(), file);
                OutputStream out =
                        new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
            header(series, pixels.intensities())
                    .writeHeader(out, SOPClass.EnhancedMRImageStorage, Uids.fresh(), pixelBytes(images.info()));
            for (long frame = 0; frame < frames(images.info()); frame++) {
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
                .fill(Tag.BurnedInAnnotation, "NO")
                .put(Tag.PresentationLUTShape, "IDENTITY")
                .put(Tag.ApplicableSafetyStandardAgency, "IEC")
                .put(Tag.AcquisitionContextSequence, List.of())
                .offer(Tag.AcquisitionDateTime, series.acquired(0, 0))
                .put(Tag.SharedFunctionalGroupsSequence, groups.shared(new Display(series, intensities)))
                .put(Tag.PerFrameFunctionalGroupsSequence, groups.perFrame());
        if (series.allSources().anyMatch(frame -> frame.instance().lossy())) {
            image.fill(Tag.LossyImageCompressionRatio, "1").fill(Tag.LossyImageCompressionMethod, UNKNOWN);
        }
        // Their functional groups would also need the scanner's SAR, the steps of k-space and more that is not known.
        for (Tag tag : STATED_ONCE) {
            series.agreed(tag).ifPresent(text -> image.offer(tag, text.equals("COL") ? "COLUMN" : text));
        }
        series.quantity().putFlow(image);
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

    /** Lists the instances that the frames refer to. Those of a joined cine may be of several studies. */
    private static void putEvidence(DerivedSeries series, DataSet image) {
        Map<String, Map<String, Map<String, String>>> classesByStudy = new LinkedHashMap<>();
        for (int slice = 0; slice < series.sliceCount(); slice++) {
            for (int t = 0; t < series.shape().frames(); t++) {
                series.source(slice, t)
                        .map(Frame::instance)
                        .ifPresent(instance -> classesByStudy
                                .computeIfAbsent(instance.series().studyUid(), any -> new LinkedHashMap<>())
                                .computeIfAbsent(instance.series().uid(), any -> new LinkedHashMap<>())
                                .put(instance.uid(), instance.sopClass()));
            }
        }
        List<DataSet> studies = new ArrayList<>();
        classesByStudy.forEach((uid, classesBySeries) -> studies.add(image.item()
                .put(Tag.StudyInstanceUID, uid.isEmpty() ? series.studyUid() : series.inherited(uid))
                .put(Tag.ReferencedSeriesSequence, referencedSeries(series, classesBySeries, image))));
        if (!studies.isEmpty()) {
            image.put(Tag.SourceImageEvidenceSequence, studies);
        }
    }

    private static List<DataSet> referencedSeries(
            DerivedSeries series, Map<String, Map<String, String>> classesBySeries, DataSet image) {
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
        return referenced;
    }
}
