package org.ktcs.io.scanner;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Vector3;

/**
 * What is needed of one readout's header.
 *
 * @param index its place in the file
 * @param flags its bit mask of {@link Flag}s
 * @param channels the active receive coils
 * @param space its index among the header's encoding spaces
 * @param readout its samples' number and timing
 * @param counters its place in the sequence's loops
 * @param placement its slice's place in the patient
 * @param clockTicks the time of day
 * @param triggerTicks the time since the last heartbeat's trigger
 */
public record Acquisition(
        int index,
        long flags,
        int channels,
        int space,
        Readout readout,
        Counters counters,
        Placement placement,
        long clockTicks,
        long triggerTicks) {

    /** The samples of a readout, of which some at each end are to be discarded; {@code centre} is the one at k = 0. */
    public record Readout(int samples, int discardPre, int discardPost, int centre, float dwellMicros) {
        int kept() {
            return samples - discardPre - discardPost;
        }
    }

    /**
     * The loop counters. Segments need none. {@code centreLine} is no counter, but the place where Siemens' readouts
     * give the line through k = 0.
     */
    public record Counters(
            int line,
            int partition,
            int slice,
            int contrast,
            int phase,
            int repetition,
            int set,
            int average,
            int centreLine) {}

    /** The centre of the field of view and its directions, in DICOM's patient coordinates. */
    public record Placement(Vector3 centre, Vector3 read, Vector3 phase) {}

    /** The flags that bear on reconstruction, with ISMRMRD's numbers, which count bits from 1. */
    public enum Flag {
        LAST_IN_SLICE(8),
        LAST_IN_PHASE(12),
        LAST_IN_REPETITION(14),
        NOISE(19),
        CALIBRATION(20),
        CALIBRATION_AND_IMAGING(21),
        REVERSE(22),
        NAVIGATION(23),
        PHASE_CORRECTION(24),
        HP_FEEDBACK(26),
        DUMMY(27),
        RT_FEEDBACK(28),
        SURFACE_COIL_CORRECTION(29),
        PHASE_STABILIZATION_REFERENCE(30),
        PHASE_STABILIZATION(31);

        private final long mask;

        Flag(int number) {
            mask = 1L << (number - 1);
        }

        public long mask() {
            return mask;
        }
    }

    private static final long NOT_K_SPACE = Flag.NOISE.mask()
            | Flag.NAVIGATION.mask()
            | Flag.PHASE_CORRECTION.mask()
            | Flag.HP_FEEDBACK.mask()
            | Flag.DUMMY.mask()
            | Flag.RT_FEEDBACK.mask()
            | Flag.SURFACE_COIL_CORRECTION.mask()
            | Flag.PHASE_STABILIZATION_REFERENCE.mask()
            | Flag.PHASE_STABILIZATION.mask();

    public boolean is(Flag flag) {
        return (flags & flag.mask()) != 0;
    }

    /** Whether it is a line of the images or of a calibration scan. */
    public boolean isKSpace() {
        return (flags & NOT_K_SPACE) == 0 && channels > 0 && readout.kept() > 0;
    }

    boolean isCalibrationOnly() {
        return is(Flag.CALIBRATION) && !is(Flag.CALIBRATION_AND_IMAGING);
    }

    /** The same with another phase counter. */
    Acquisition inPhase(int phase) {
        return renumbered(counters.line, phase, counters.repetition);
    }

    /** The same as a line of one of a series of frames that follow one another. */
    Acquisition inRepetition(int repetition) {
        return renumbered(counters.line, 0, repetition);
    }

    /** The same in a repetition beyond those that 16 bits can count. */
    Acquisition repeatedLater(int repetitions) {
        return renumbered(counters.line, counters.phase, counters.repetition + repetitions);
    }

    /** The same with another line counter. */
    Acquisition onLine(int line) {
        return renumbered(line, counters.phase, counters.repetition);
    }

    private Acquisition renumbered(int line, int phase, int repetition) {
        Counters c = counters;
        Counters numbered =
                new Counters(line, c.partition, c.slice, c.contrast, phase, repetition, c.set, c.average, c.centreLine);
        return new Acquisition(index, flags, channels, space, readout, numbered, placement, clockTicks, triggerTicks);
    }

    /** The same without at least so many of its first and last samples. */
    Acquisition discarding(int first, int last) {
        Readout r = readout;
        Readout trimmed = new Readout(
                r.samples, Math.max(first, r.discardPre), Math.max(last, r.discardPost), r.centre, r.dwellMicros);
        return new Acquisition(index, flags, channels, space, trimmed, counters, placement, clockTicks, triggerTicks);
    }

    /** For each stored sample, the root sum of squares over the channels; 0 where it is to be discarded. */
    float[] magnitudes(Measurement.Samples source) {
        float[] values = source.of(this);
        float[] sizes = new float[readout.samples];
        for (int sample = readout.discardPre; sample < readout.samples - readout.discardPost; sample++) {
            double power = 0;
            for (int at = 2 * sample; at < values.length; at += 2 * readout.samples) {
                power += (double) values[at] * values[at] + (double) values[at + 1] * values[at + 1];
            }
            sizes[sample] = (float) Math.sqrt(power);
        }
        return sizes;
    }

    /** Its samples, once they are found to be numbers. */
    public float[] requireFinite(float[] values, String source) {
        for (float value : values) {
            if (!Float.isFinite(value)) {
                throw new InputException(
                        source + ": acquisition " + index + " holds NaN or infinity; export or convert the scan again");
            }
        }
        return values;
    }

    /** Some lines by their slice counter, which ascends, each slice's in their own order. */
    static Map<Integer, List<Acquisition>> bySlice(List<Acquisition> lines) {
        return lines.stream()
                .collect(Collectors.groupingBy(line -> line.counters().slice(), TreeMap::new, Collectors.toList()));
    }
}
