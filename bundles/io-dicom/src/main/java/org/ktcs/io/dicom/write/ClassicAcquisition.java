package org.ktcs.io.dicom.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Carried;
import org.ktcs.io.dicom.image.Facts;

/** The MR Image module's account of the acquisition (PS3.3 C.8.3.1), with its conditions met. */
final class ClassicAcquisition {
    private static final Set<String> SEQUENCES = Set.of("SE", "IR", "GR", "EP", "RM");
    private static final List<Tag> CONDITIONAL = List.of(
            Tag.ScanningSequence,
            Tag.ScanOptions,
            Tag.InversionTime,
            Tag.MRAcquisitionType,
            Tag.InPlanePhaseEncodingDirection,
            Tag.SliceLocation,
            Tag.PixelSpacing,
            Tag.SliceThickness);
    private static final List<Tag> PLAIN = Carried.ACQUISITION.stream()
            .filter(tag -> !CONDITIONAL.contains(tag))
            .toList();

    private ClassicAcquisition() {}

    /** @param triggerMillis the frame's trigger time, or NaN */
    static void put(Facts facts, double triggerMillis, DataSet image) {
        CommonModules.copy(facts, PLAIN, image);
        List<String> sequences = sequences(facts);
        image.put(Tag.ScanningSequence, String.join("\\", sequences));
        if (sequences.contains("IR")) {
            image.put(Tag.InversionTime, facts.text(Tag.InversionTime));
        }
        List<String> options = new ArrayList<>(facts.terms(Tag.ScanOptions));
        if (!Double.isNaN(triggerMillis) && !Gating.isAmong(options)) {
            options.add("CG");
        }
        if (Gating.isAmong(options)) {
            image.put(Tag.TriggerTime, Fit.decimal(triggerMillis));
        }
        String dimensions = facts.text(Tag.MRAcquisitionType);
        String phaseEncoding = facts.text(Tag.InPlanePhaseEncodingDirection).replace("COLUMN", "COL");
        image.put(Tag.ScanOptions, String.join("\\", options))
                .put(Tag.MRAcquisitionType, Set.of("2D", "3D").contains(dimensions) ? dimensions : "")
                .offer(
                        Tag.InPlanePhaseEncodingDirection,
                        Set.of("ROW", "COL").contains(phaseEncoding) ? phaseEncoding : "")
                .fill(Tag.SequenceVariant, "NONE")
                .fill(Tag.RepetitionTime, "")
                .fill(Tag.EchoTime, "")
                .fill(Tag.EchoTrainLength, "");
    }

    /** The source's sequence, or RM for "research mode" where it is unknown. */
    private static List<String> sequences(Facts facts) {
        List<String> known = facts.terms(Tag.ScanningSequence).stream()
                .filter(SEQUENCES::contains)
                .toList();
        if (!known.isEmpty()) {
            return known;
        }
        return List.of(
                switch (facts.text(Tag.EchoPulseSequence)) {
                    case "GRADIENT" -> "GR";
                    case "SPIN" -> "SE";
                    default -> "RM";
                });
    }
}
