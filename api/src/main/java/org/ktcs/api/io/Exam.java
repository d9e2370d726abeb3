package org.ktcs.api.io;

import java.util.Map;

/**
 * The patient, study and scanner of a series: the facts that every format can hand to DICOM. Values are text in DICOM's
 * forms, such as {@code 20240131} for a date and {@code Family^Given} for a name.
 *
 * @param values the facts that are known
 */
public record Exam(Map<Field, String> values) {
    /** An exam of which nothing is known. */
    public static final Exam UNKNOWN = new Exam(Map.of());

    /** Copies the map. */
    public Exam {
        values = Map.copyOf(values);
    }

    /** One fact, or empty text. */
    public String get(Field field) {
        return values.getOrDefault(field, "");
    }

    /** Names no value, so that a log cannot carry a patient's. */
    @Override
    public String toString() {
        return "an exam with " + values.size() + " known fields";
    }

    /** The facts, named and measured as the DICOM attributes of the same names. */
    public enum Field {
        PATIENT_NAME,
        PATIENT_ID,
        PATIENT_BIRTH_DATE,
        PATIENT_SEX,
        PATIENT_WEIGHT,
        PATIENT_POSITION,
        STUDY_INSTANCE_UID,
        STUDY_ID,
        STUDY_DATE,
        STUDY_TIME,
        STUDY_DESCRIPTION,
        ACCESSION_NUMBER,
        REFERRING_PHYSICIAN_NAME,
        FRAME_OF_REFERENCE_UID,
        SERIES_DATE,
        SERIES_TIME,
        PROTOCOL_NAME,
        INSTITUTION_NAME,
        MANUFACTURER,
        MANUFACTURER_MODEL_NAME,
        MAGNETIC_FIELD_STRENGTH,
        IMAGING_FREQUENCY,
        REPETITION_TIME,
        ECHO_TIME,
        FLIP_ANGLE,
        /** {@code PHASE} for images of phase or velocity; otherwise absent. */
        COMPLEX_IMAGE_COMPONENT,
        /** The values' unit where they have one, such as {@code rad} or {@code cm/s}. */
        RESCALE_TYPE,
        /** {@code YES} if the pixels show text that identifies the patient; otherwise absent. */
        BURNED_IN_ANNOTATION,
        /** Between rows, a backslash, and between columns. Like the next two, given only where the geometry is unknown. */
        PIXEL_SPACING,
        SLICE_THICKNESS,
        SPACING_BETWEEN_SLICES,
        /** The velocity in cm/s that gives a phase difference of pi: the VENC. */
        VELOCITY_ENCODING_MAXIMUM_VALUE
    }
}
