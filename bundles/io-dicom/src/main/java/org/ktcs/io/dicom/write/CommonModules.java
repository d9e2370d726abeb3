package org.ktcs.io.dicom.write;

import com.pixelmed.dicom.SOPClass;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.api.io.Provenance;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Carried;
import org.ktcs.io.dicom.image.Facts;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.Instance;
import org.ktcs.io.dicom.image.StoredProvenance;

/** The modules that classic and Enhanced MR share: patient, study, series, equipment, image pixel and SOP common. */
final class CommonModules {
    /** Stands for a date that must be given but may not be told. */
    static final String DUMMY_DATE = "19000101";

    private static final List<Tag> ALWAYS_PRESENT = List.of(
            Tag.PatientName,
            Tag.PatientID,
            Tag.PatientBirthDate,
            Tag.PatientSex,
            Tag.StudyDate,
            Tag.StudyTime,
            Tag.StudyID,
            Tag.AccessionNumber,
            Tag.ReferringPhysicianName,
            Tag.PatientPosition,
            Tag.PositionReferenceIndicator,
            Tag.Manufacturer);
    private static final Map<Tag, Set<String>> ENUMERATED = Map.of(
            Tag.PatientSex, Set.of("M", "F", "O"),
            Tag.AnatomicalOrientationType, Set.of("BIPED", "QUADRUPED"),
            Tag.BurnedInAnnotation, Set.of("YES", "NO"),
            Tag.PatientIdentityRemoved, Set.of("YES", "NO"),
            Tag.TypeOfPatientID, Set.of("TEXT", "RFID", "BARCODE"));
    private static final List<Tag> PRESENT_FOR_AN_ANIMAL = List.of(
            Tag.PatientBreedDescription, Tag.PatientSexNeutered, Tag.ResponsiblePerson, Tag.ResponsibleOrganization);
    private static final int PSEUDONYM_DIGITS = 12;

    private CommonModules() {}

    static DataSet of(DerivedSeries series, Intensities intensities) {
        Facts facts = series.facts(0);
        DataSet common = new DataSet(encoder(series));
        copy(facts, Carried.SERIES, common);
        putSequences(series, common);
        if (series.isAnonymous()) {
            putAnonymous(series, common);
        } else {
            putIdentity(series, common);
        }
        ALWAYS_PRESENT.forEach(tag -> common.fill(tag, ""));
        putAnimal(common);
        if (series.info().hasBurnedInText()) {
            common.put(Tag.BurnedInAnnotation, "YES");
        }
        putLoss(series, common);
        return common.put(Tag.StudyInstanceUID, series.studyUid())
                .put(Tag.FrameOfReferenceUID, series.frameOfReferenceUid())
                .put(Tag.Modality, "MR")
                .put(Tag.SeriesInstanceUID, series.uid())
                .put(Tag.SeriesNumber, series.number())
                .put(Tag.SeriesDescription, series.description())
                .put(Tag.ImageComments, Provenance.NOTICE)
                .put(Tag.ContentQualification, "RESEARCH")
                .put(Tag.ContributingEquipmentSequence, contributions(series, common))
                .put(Tag.SamplesPerPixel, 1)
                .put(Tag.PhotometricInterpretation, "MONOCHROME2")
                .put(Tag.Rows, series.shape().rows())
                .put(Tag.Columns, series.shape().columns())
                .put(Tag.BitsAllocated, Short.SIZE)
                .put(Tag.BitsStored, Short.SIZE)
                .put(Tag.HighBit, Short.SIZE - 1)
                .put(Tag.PixelRepresentation, intensities.isSigned() ? 1 : 0);
    }

    /** Copies attributes, without values that the standard does not list. */
    static void copy(Facts facts, Collection<Tag> tags, DataSet into) {
        for (Tag tag : tags) {
            Set<String> allowed = ENUMERATED.get(tag);
            String text = allowed == null ? facts.text(tag) : facts.text(tag).toUpperCase(Locale.ROOT);
            if (allowed == null || allowed.contains(text)) {
                into.offer(tag, text);
            }
        }
    }

    /** The item that refers to a source frame. */
    static DataSet reference(DerivedSeries series, Frame source, DataSet parent) {
        Instance instance = source.instance();
        DataSet item = parent.item()
                .put(Tag.ReferencedSOPClassUID, instance.sopClass())
                .put(Tag.ReferencedSOPInstanceUID, series.inherited(instance.uid()))
                .putCode(
                        Tag.PurposeOfReferenceCodeSequence,
                        "121322",
                        "DCM",
                        "Source image for image processing operation");
        // A frame number is an error in a reference to the single-frame class, however many frames the file held.
        boolean multiFrame =
                instance.format().frames() > 1 && !instance.sopClass().equals(SOPClass.MRImageStorage);
        return multiFrame ? item.put(Tag.ReferencedFrameNumber, source.index() + 1) : item;
    }

    static TextEncoder encoder(DerivedSeries series) {
        Facts facts = series.facts(0);
        String allText = Stream.concat(
                        Stream.of(facts), facts.sequences().values().stream().flatMap(List::stream))
                .flatMap(each -> each.values().values().stream())
                .collect(Collectors.joining("", series.description(), ""));
        return series.isAnonymous()
                ? TextEncoder.of("", "", "")
                : TextEncoder.of(facts.text(Tag.SpecificCharacterSet), facts.text(Tag.PatientName), allText);
    }

    private static void putSequences(DerivedSeries series, DataSet common) {
        series.facts(0).sequences().forEach((sequence, sources) -> {
            List<DataSet> items = new ArrayList<>();
            for (Facts source : sources) {
                DataSet item = common.item();
                source.values().forEach(item::put);
                items.add(item);
            }
            if (!series.isAnonymous() || Carried.HARMLESS_SEQUENCES.contains(sequence)) {
                common.put(sequence, items);
            }
        });
    }

    /** What must be present, if only empty, where the patient is an animal (PS3.3 C.7.1.1). */
    private static void putAnimal(DataSet common) {
        if (Stream.of(
                        Tag.PatientSpeciesDescription,
                        Tag.PatientSpeciesCodeSequence,
                        Tag.PatientBreedDescription,
                        Tag.StrainDescription)
                .noneMatch(common::has)) {
            return;
        }
        PRESENT_FOR_AN_ANIMAL.forEach(tag -> common.fill(tag, ""));
        Stream.of(Tag.PatientBreedCodeSequence, Tag.BreedRegistrationSequence)
                .filter(sequence -> !common.has(sequence))
                .forEach(sequence -> common.put(sequence, List.of()));
    }

    private static void putIdentity(DerivedSeries series, DataSet common) {
        Facts facts = series.facts(0);
        copy(facts, Carried.IDENTIFYING, common);
        if (facts.text(Tag.PatientIdentityRemoved).equalsIgnoreCase("YES")
                && !common.has(Tag.DeidentificationMethodCodeSequence)) {
            common.fill(Tag.DeidentificationMethod, "Not stated in the source");
        }
        // Archives file all studies without a patient ID under one patient, or refuse them.
        if (!common.has(Tag.PatientID) && series.allSources().findAny().isEmpty()) {
            common.put(Tag.PatientID, pseudonym("KTCS-", series)).fill(Tag.PatientName, "Unknown^Patient");
        }
        ZonedDateTime now = ZonedDateTime.now(zone(facts));
        String date = now.format(DateTimeFormatter.ofPattern("uuuuMMdd", Locale.ROOT));
        String time = now.format(DateTimeFormatter.ofPattern("HHmmss", Locale.ROOT));
        common.put(Tag.InstanceCreationDate, date)
                .put(Tag.InstanceCreationTime, time)
                .put(Tag.ContentDate, date)
                .put(Tag.ContentTime, time);
    }

    private static ZoneId zone(Facts facts) {
        try {
            return ZoneOffset.of(facts.text(Tag.TimezoneOffsetFromUTC));
        } catch (DateTimeException noOffset) {
            return ZoneId.systemDefault();
        }
    }

    /** The basic confidentiality profile (PS3.15 Annex E), without options. */
    private static void putAnonymous(DerivedSeries series, DataSet common) {
        common.put(Tag.PatientName, pseudonym("Anonymous^", series))
                .put(Tag.PatientID, pseudonym("ANON-", series))
                .put(Tag.ContentDate, DUMMY_DATE)
                .put(Tag.ContentTime, "000000")
                .put(Tag.PatientIdentityRemoved, "YES")
                .put(Tag.LongitudinalTemporalInformationModified, "REMOVED")
                .put(Tag.DeidentificationMethod, series.anonymity().method())
                .putCode(
                        Tag.DeidentificationMethodCodeSequence,
                        "113100",
                        "DCM",
                        "Basic Application Confidentiality Profile");
    }

    // From the study's UID: a hash of a patient's ID could be undone by trying all IDs.
    private static String pseudonym(String prefix, DerivedSeries series) {
        String digits = Uids.named("patient of " + series.studyUid());
        return prefix + digits.substring(digits.length() - PSEUDONYM_DIGITS);
    }

    /** Once lossy, always lossy (PS3.3 C.7.6.1.1.5). */
    private static void putLoss(DerivedSeries series, DataSet common) {
        Optional<Frame> lossy =
                series.allSources().filter(frame -> frame.instance().lossy()).findFirst();
        common.put(Tag.LossyImageCompression, lossy.isPresent() ? "01" : "00");
        lossy.ifPresent(frame -> copy(
                frame.header().facts(),
                List.of(Tag.LossyImageCompressionRatio, Tag.LossyImageCompressionMethod),
                common));
    }

    private static List<DataSet> contributions(DerivedSeries series, DataSet common) {
        return StoredProvenance.pieces(series.provenance()).stream()
                .map(piece -> common.item()
                        .put(Tag.Manufacturer, StoredProvenance.MANUFACTURER)
                        .offer(
                                Tag.SoftwareVersions,
                                series.provenance().get(Provenance.VERSION).orElse(""))
                        .put(Tag.ContributionDescription, piece)
                        .putCode(Tag.PurposeOfReferenceCodeSequence, "109102", "DCM", "Processing Equipment"))
                .toList();
    }
}
