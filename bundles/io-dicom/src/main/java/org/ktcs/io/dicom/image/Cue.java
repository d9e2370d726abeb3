package org.ktcs.io.dicom.image;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.Limits;
import org.ktcs.io.dicom.file.Tag;

/** An attribute that may tell when a frame was taken. Of those with one role, the first that serves is used. */
public enum Cue {
    TRIGGER_TIME(Role.TRIGGER, "TriggerTime"),
    NOMINAL_TRIGGER_DELAY(Role.TRIGGER, "NominalCardiacTriggerDelayTime"),
    ACTUAL_TRIGGER_DELAY(Role.TRIGGER, "ActualCardiacTriggerDelayTime"),
    TEMPORAL_POSITION_INDEX(Role.TEMPORAL_POSITION, "TemporalPositionIndex"),
    TEMPORAL_POSITION_IDENTIFIER(Role.TEMPORAL_POSITION, "TemporalPositionIdentifier"),
    PERCENTAGE_OF_PHASE(Role.TEMPORAL_POSITION, "NominalPercentageOfCardiacPhase"),
    FRAME_ACQUISITION_DATE_TIME(Role.CLOCK, "FrameAcquisitionDateTime"),
    FRAME_REFERENCE_DATE_TIME(Role.CLOCK, "FrameReferenceDateTime"),
    ACQUISITION_DATE_TIME(Role.CLOCK, "AcquisitionDateTime"),
    ACQUISITION_TIME(Role.CLOCK, "AcquisitionTime"),
    TIME_OFFSET(Role.FRAME_TIME, "TemporalPositionTimeOffset"),
    FRAME_TIME_VECTOR(Role.FRAME_TIME, "FrameTimeVector"),
    FRAME_TIME(Role.FRAME_TIME, "FrameTime"),
    DIMENSION_INDEX(Role.DIMENSION, "DimensionIndexValues"),
    INSTANCE_NUMBER(Role.COUNTER, "InstanceNumber"),
    FRAME_NUMBER(Role.COUNTER, "the order of frames in the file"),
    ACQUISITION_NUMBER(Role.ACQUISITION, "AcquisitionNumber"),
    // It varies only where series were joined.
    SERIES_NUMBER(Role.ACQUISITION, "SeriesNumber"),
    CONTENT_TIME(Role.CONTENT, "ContentTime");

    private static final Pattern TIME_OF_DAY =
            Pattern.compile("([01]\\d|2[0-3]):?(?:([0-5]\\d):?([0-6]\\d(?:\\.\\d*)?)?)?(?:([+-])(\\d\\d)(\\d\\d))?");
    private static final int DATE_DIGITS = 8;
    private static final int MOST_DIMENSIONS = 4;
    private static final double INDEX_BASE = 8192;

    /** What a cue measures, and how far it is trusted against others. */
    public enum Role {
        TRIGGER(0),
        TEMPORAL_POSITION(6),
        CLOCK(6),
        FRAME_TIME(6),
        DIMENSION(4),
        COUNTER(3),
        ACQUISITION(2),
        // When the image was computed, which on real scanners is only roughly in order.
        CONTENT(2);

        private final int weight;

        Role(int weight) {
            this.weight = weight;
        }

        /** Its votes where cues disagree. */
        public int weight() {
            return weight;
        }

        /** Whether the standard defines it as time, and not just as a label. */
        public boolean isTemporal() {
            return weight == CLOCK.weight;
        }
    }

    private final Role role;
    private final String label;

    Cue(Role role, String label) {
        this.role = role;
        this.label = label;
    }

    /** What it measures. */
    public Role role() {
        return role;
    }

    /** Its name for the user. */
    public String label() {
        return label;
    }

    /** Whether it is a time of day, which starts again at midnight. */
    public boolean isTimeOfDay() {
        return role == Role.CLOCK || role == Role.CONTENT;
    }

    /** Its value for a frame, in milliseconds where it is a time, or NaN. */
    double read(Header header, int frame, double[] frameTimes) {
        return switch (this) {
            case TRIGGER_TIME -> header.number(Tag.TriggerTime);
            case NOMINAL_TRIGGER_DELAY -> header.number(Tag.NominalCardiacTriggerDelayTime);
            case ACTUAL_TRIGGER_DELAY -> header.number(Tag.ActualCardiacTriggerDelayTime);
            case TEMPORAL_POSITION_INDEX -> header.number(Tag.TemporalPositionIndex);
            case TEMPORAL_POSITION_IDENTIFIER -> header.number(Tag.TemporalPositionIdentifier);
            case PERCENTAGE_OF_PHASE -> header.number(Tag.NominalPercentageOfCardiacPhase);
            case FRAME_ACQUISITION_DATE_TIME -> afterDate(header.text(Tag.FrameAcquisitionDateTime));
            case FRAME_REFERENCE_DATE_TIME -> afterDate(header.text(Tag.FrameReferenceDateTime));
            case ACQUISITION_DATE_TIME -> afterDate(header.text(Tag.AcquisitionDateTime));
            case ACQUISITION_TIME -> timeOfDay(header.text(Tag.AcquisitionTime));
            case TIME_OFFSET -> 1000 * header.number(Tag.TemporalPositionTimeOffset);
            case FRAME_TIME_VECTOR -> frame < frameTimes.length ? frameTimes[frame] : Double.NaN;
            case FRAME_TIME -> frame * header.number(Tag.FrameTime);
            case DIMENSION_INDEX -> combined(header.numbers(Tag.DimensionIndexValues));
            case INSTANCE_NUMBER -> header.number(Tag.InstanceNumber);
            case FRAME_NUMBER ->
                (double) header.integer(Tag.InstanceNumber, 0) * Limits.FRAMES
                        + header.integer(Tag.ConcatenationFrameOffsetNumber, 0)
                        + frame;
            case ACQUISITION_NUMBER ->
                Header.parse(header.firstText(Tag.FrameAcquisitionNumber, Tag.AcquisitionNumber));
            case SERIES_NUMBER -> header.number(Tag.SeriesNumber);
            case CONTENT_TIME -> timeOfDay(header.text(Tag.ContentTime));
        };
    }

    // Dates are often wrong or replaced, and no cine lasts half a day, so only the time of day is used.
    private static double afterDate(String dateTime) {
        return dateTime.length() > DATE_DIGITS ? timeOfDay(dateTime.substring(DATE_DIGITS)) : Double.NaN;
    }

    private static double timeOfDay(String text) {
        Matcher time = TIME_OF_DAY.matcher(text);
        if (!time.matches()) {
            return Double.NaN;
        }
        double zoneMinutes = ("-".equals(time.group(4)) ? -1 : 1) * (60 * part(time, 5) + part(time, 6));
        return 1000 * (60 * (60 * part(time, 1) + part(time, 2) - zoneMinutes) + part(time, 3));
    }

    private static double part(Matcher time, int group) {
        return time.group(group) == null ? 0 : Double.parseDouble(time.group(group));
    }

    private static double combined(double[] indices) {
        return indices.length > MOST_DIMENSIONS
                ? Double.NaN
                : Arrays.stream(indices)
                        .reduce((high, low) -> high * INDEX_BASE + low)
                        .orElse(Double.NaN);
    }
}
