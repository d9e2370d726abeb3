package org.ktcs.io.siemens;

import java.nio.ByteBuffer;
import java.util.Map;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.scanner.Acquisition.Counters;
import org.ktcs.io.scanner.Acquisition.Flag;
import org.ktcs.io.scanner.Acquisition.Placement;
import org.ktcs.io.scanner.Acquisition.Readout;

/** The header of one readout, which Siemens calls its MDH, in ISMRMRD's terms. */
final class ReadoutHeader {
    // Bits of the mask.
    static final int END = 0;
    static final int SYNCHRONISATION = 5;
    static final int OTHER_GAIN = 10;
    static final int NOISE = 25;

    private static final Map<Integer, Flag> FLAGS = Map.ofEntries(
            Map.entry(1, Flag.RT_FEEDBACK),
            Map.entry(2, Flag.HP_FEEDBACK),
            Map.entry(14, Flag.PHASE_STABILIZATION_REFERENCE),
            Map.entry(15, Flag.PHASE_STABILIZATION),
            Map.entry(21, Flag.PHASE_CORRECTION),
            Map.entry(22, Flag.CALIBRATION),
            Map.entry(23, Flag.CALIBRATION_AND_IMAGING),
            Map.entry(24, Flag.REVERSE),
            Map.entry(NOISE, Flag.NOISE),
            // The beat that only ends a retro-gated scan, and that scan's dummies.
            Map.entry(50, Flag.DUMMY),
            Map.entry(51, Flag.DUMMY),
            // Monitoring of the transmitter.
            Map.entry(53, Flag.HP_FEEDBACK),
            Map.entry(56, Flag.HP_FEEDBACK),
            Map.entry(60, Flag.HP_FEEDBACK));

    private static final int LENGTH_BITS = (1 << 25) - 1;
    private static final int CLOCK = 12;
    private static final int TRIGGER = 16;

    /** The 16-bit numbers that follow the mask. */
    private enum Word {
        SAMPLES(0),
        CHANNELS(1),
        LINE(2),
        AVERAGE(3),
        SLICE(4),
        PARTITION(5),
        ECHO(6),
        PHASE(7),
        REPETITION(8),
        SET(9),
        CUT_BEFORE(16),
        CUT_AFTER(17),
        CENTRE_SAMPLE(18),
        CENTRE_LINE(24);

        private final int index;

        Word(int index) {
            this.index = index;
        }
    }

    private final ByteBuffer bytes;
    private final ReadoutForm form;

    ReadoutHeader(ByteBuffer bytes, ReadoutForm form) {
        this.bytes = bytes;
        this.form = form;
    }

    boolean has(int bit) {
        return (bytes.getLong(form.block) >>> bit & 1) != 0;
    }

    private int get(Word word) {
        return Short.toUnsignedInt(bytes.getShort(form.block + Long.BYTES + Short.BYTES * word.index));
    }

    int samples() {
        return get(Word.SAMPLES);
    }

    int channels() {
        return get(Word.CHANNELS);
    }

    /** The length with all headers. Packed readouts state a wrong one, so it is trusted only where nothing else tells. */
    long length() {
        return has(SYNCHRONISATION) ? bytes.getInt(0) & LENGTH_BITS : form.bytes(samples(), channels());
    }

    long flags() {
        long flags = 0;
        for (long mask = bytes.getLong(form.block); mask != 0; mask &= mask - 1) {
            Flag flag = FLAGS.get(Long.numberOfTrailingZeros(mask));
            flags |= flag == null ? 0 : flag.mask();
        }
        return flags;
    }

    Readout readout(float dwellMicros) {
        return new Readout(samples(), get(Word.CUT_BEFORE), get(Word.CUT_AFTER), get(Word.CENTRE_SAMPLE), dwellMicros);
    }

    Counters counters() {
        return new Counters(
                get(Word.LINE),
                get(Word.PARTITION),
                get(Word.SLICE),
                get(Word.ECHO),
                get(Word.PHASE),
                get(Word.REPETITION),
                get(Word.SET),
                get(Word.AVERAGE),
                get(Word.CENTRE_LINE));
    }

    long clockTicks() {
        return Integer.toUnsignedLong(bytes.getInt(CLOCK));
    }

    long triggerTicks() {
        return Integer.toUnsignedLong(bytes.getInt(TRIGGER));
    }

    /** The slice's centre, then a quaternion (w, x, y, z) whose matrix has the phase and readout directions first. */
    Placement placement() {
        double w = real(3);
        double x = real(4);
        double y = real(5);
        double z = real(6);
        Vector3 phase = new Vector3(w * w + x * x - y * y - z * z, 2 * (x * y + z * w), 2 * (x * z - y * w));
        Vector3 read = new Vector3(2 * (x * y - z * w), w * w - x * x + y * y - z * z, 2 * (y * z + x * w));
        return new Placement(new Vector3(real(0), real(1), real(2)), read, phase);
    }

    private double real(int index) {
        return bytes.getFloat(form.slice + Float.BYTES * index);
    }
}
