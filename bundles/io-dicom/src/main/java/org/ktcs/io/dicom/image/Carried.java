package org.ktcs.io.dicom.image;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ktcs.io.dicom.file.Tag;

/**
 * The attributes that pass from a source to its derived images. Nothing else does, so private tags, overlays, icons and
 * pixel statistics cannot go stale.
 */
public final class Carried {
    /** Those that the basic confidentiality profile removes, empties or replaces (PS3.15 Table E.1-1). */
    public static final List<Tag> IDENTIFYING = List.of(
            Tag.PatientName,
            Tag.PatientID,
            Tag.IssuerOfPatientID,
            Tag.PatientBirthDate,
            Tag.PatientBirthTime,
            Tag.PatientSex,
            Tag.OtherPatientNames,
            Tag.PatientComments,
            Tag.PatientAge,
            Tag.PatientSize,
            Tag.PatientWeight,
            Tag.AdditionalPatientHistory,
            Tag.AdmittingDiagnosesDescription,
            Tag.AdmissionID,
            Tag.PatientSexNeutered,
            Tag.ResponsiblePerson,
            Tag.ResponsiblePersonRole,
            Tag.ResponsibleOrganization,
            Tag.StudyDate,
            Tag.StudyTime,
            Tag.StudyID,
            Tag.StudyDescription,
            Tag.AccessionNumber,
            Tag.ReferringPhysicianName,
            Tag.PhysiciansOfRecord,
            Tag.NameOfPhysiciansReadingStudy,
            Tag.SeriesDate,
            Tag.SeriesTime,
            Tag.TimezoneOffsetFromUTC,
            Tag.ProtocolName,
            Tag.PerformingPhysicianName,
            Tag.InstitutionName,
            Tag.InstitutionAddress,
            Tag.InstitutionalDepartmentName,
            Tag.StationName,
            Tag.DeviceSerialNumber,
            Tag.PatientIdentityRemoved,
            Tag.DeidentificationMethod);

    /** Those of the series, the scanner and an animal's kind that the profile leaves. */
    public static final List<Tag> SERIES = List.of(
            Tag.PatientPosition,
            Tag.BodyPartExamined,
            Tag.AnatomicalOrientationType,
            Tag.PatientSpeciesDescription,
            Tag.PatientBreedDescription,
            Tag.StrainDescription,
            Tag.StrainNomenclature,
            Tag.PositionReferenceIndicator,
            Tag.Manufacturer,
            Tag.ManufacturerModelName,
            Tag.SoftwareVersions,
            Tag.MagneticFieldStrength,
            Tag.BurnedInAnnotation);

    /** Those of the MR Image and Image Plane modules that stay true of a derived image. The profile leaves them. */
    public static final List<Tag> ACQUISITION = List.of(
            Tag.ScanningSequence,
            Tag.SequenceVariant,
            Tag.ScanOptions,
            Tag.MRAcquisitionType,
            Tag.SequenceName,
            Tag.RepetitionTime,
            Tag.EchoTime,
            Tag.EchoNumbers,
            Tag.EchoTrainLength,
            Tag.InversionTime,
            Tag.FlipAngle,
            Tag.NumberOfAverages,
            Tag.ImagingFrequency,
            Tag.ImagedNucleus,
            Tag.PixelBandwidth,
            Tag.InPlanePhaseEncodingDirection,
            Tag.ReceiveCoilName,
            Tag.TransmitCoilName,
            Tag.NominalInterval,
            Tag.HeartRate,
            Tag.LowRRValue,
            Tag.HighRRValue,
            Tag.IntervalsAcquired,
            Tag.IntervalsRejected,
            Tag.CardiacNumberOfImages,
            Tag.AcquisitionNumber,
            Tag.SpacingBetweenSlices,
            Tag.SliceLocation,
            Tag.SliceThickness,
            Tag.PixelSpacing);

    /** Those that the writers map or choose from, and do not just copy. */
    public static final List<Tag> CONSULTED = List.of(
            Tag.StudyInstanceUID,
            Tag.FrameOfReferenceUID,
            Tag.SpecificCharacterSet,
            Tag.PhotometricInterpretation,
            Tag.ContrastBolusAgent,
            Tag.Laterality,
            Tag.EchoPulseSequence,
            Tag.CardiacSynchronizationTechnique,
            Tag.VelocityEncodingDirection,
            Tag.VelocityEncodingMaximumValue,
            Tag.LossyImageCompressionRatio,
            Tag.LossyImageCompressionMethod);

    /** The names that Enhanced MR gives to some of the above. */
    public static final Map<Tag, Tag> ENHANCED_NAMES = Map.of(
            Tag.EchoTime, Tag.EffectiveEchoTime,
            Tag.ImagingFrequency, Tag.TransmitterFrequency,
            Tag.ImagedNucleus, Tag.ResonantNucleus,
            Tag.NominalInterval, Tag.RRIntervalTimeNominal,
            Tag.SequenceName, Tag.PulseSequenceName,
            Tag.Laterality, Tag.FrameLaterality);

    private static final List<Tag> CODE = List.of(Tag.CodeValue, Tag.CodingSchemeDesignator, Tag.CodeMeaning);

    /** Sequences, with the attributes that an item must have, and alone keeps. */
    public static final Map<Tag, List<Tag>> SEQUENCES = Map.of(
            Tag.OtherPatientIDsSequence, List.of(Tag.PatientID, Tag.IssuerOfPatientID, Tag.TypeOfPatientID),
            Tag.IssuerOfPatientIDQualifiersSequence, List.of(Tag.UniversalEntityID, Tag.UniversalEntityIDType),
            Tag.IssuerOfAccessionNumberSequence, List.of(Tag.LocalNamespaceEntityID),
            Tag.ProcedureCodeSequence, CODE,
            Tag.PatientSpeciesCodeSequence, CODE,
            Tag.PatientBreedCodeSequence, CODE,
            Tag.DeidentificationMethodCodeSequence, CODE);

    /** Those of the sequences that the profile leaves. */
    public static final Set<Tag> HARMLESS_SEQUENCES =
            Set.of(Tag.PatientSpeciesCodeSequence, Tag.PatientBreedCodeSequence);

    private Carried() {}
}
