package org.ktcs.io.dicom.image;

import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.PrivateTag;
import org.ktcs.io.dicom.file.Tag;

/** A setting that can tell two cines of one place apart, but that may also change from frame to frame within one. */
public enum Trait {
    BREATHING_PHASE("breathing phase #%"),
    BREATHING_DELAY("# ms into the breath"),
    INVERSION_TIME("TI # ms"),
    FLIP_ANGLE("flip angle #"),
    GE_FLOW("GE flow flag #"),
    SPIN_LABEL("spin label #");

    private final String words;

    Trait(String words) {
        this.words = words;
    }

    /** One of its values, in words for the user. */
    public String describe(String value) {
        return words.replace("#", value);
    }

    /** Its value in a frame's header, or NaN. */
    double read(Header header) {
        return switch (this) {
            case BREATHING_PHASE -> header.number(Tag.NominalPercentageOfRespiratoryPhase);
            case BREATHING_DELAY -> header.number(Tag.NominalRespiratoryTriggerDelayTime);
            case INVERSION_TIME -> Header.parse(header.firstText(Tag.InversionTimes, Tag.InversionTime));
            case FLIP_ANGLE -> header.number(Tag.FlipAngle);
            case GE_FLOW -> Header.parse(header.text(PrivateTag.GE_VASCULAR_FLAG));
            case SPIN_LABEL ->
                switch (header.text(PrivateTag.PHILIPS_LABEL_TYPE)) {
                    case "CONTROL" -> 0;
                    case "LABEL" -> 1;
                    default -> Double.NaN;
                };
        };
    }
}
