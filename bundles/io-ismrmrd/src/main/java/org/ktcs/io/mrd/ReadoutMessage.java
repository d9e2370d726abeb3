package org.ktcs.io.mrd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.ktcs.io.scanner.Acquisition;
import org.ktcs.io.scanner.Measurement;

/** An acquisition: its head, its trajectory, and its samples. */
public final class ReadoutMessage implements Message {
    static final int HEAD_BYTES = 340;

    // Offsets in ISMRMRD's AcquisitionHeader.
    static final int MEASUREMENT = 10;
    static final int SLICE_DIRECTION = 218;
    static final int TABLE = 230;
    private static final int FLAGS = 2;
    private static final int SCAN_COUNTER = 14;
    private static final int CLOCK = 18;
    private static final int TRIGGER = 22;
    private static final int SAMPLES = 34;
    private static final int CHANNELS = 38;
    private static final int DISCARD_PRE = 168;
    private static final int DISCARD_POST = 170;
    private static final int CENTRE = 172;
    private static final int SPACE = 174;
    private static final int DIMENSIONS = 176;
    private static final int DWELL = 178;
    private static final int POSITION = 182;
    private static final int COUNTERS = 242;
    // The user counter in which siemens_to_ismrmrd keeps the line through k = 0.
    private static final int CENTRE_LINE = COUNTERS + 14 * Short.BYTES;
    // Flags 53 to 56.
    private static final long COMPRESSED = 0xfL << 52;

    private final byte[] bytes;
    private final ByteBuffer head;

    /** Wraps a message with its id. If only its head is wanted, the rest may be missing. */
    ReadoutMessage(byte[] bytes) {
        this.bytes = bytes;
        this.head =
                Wire.over(bytes).slice(Short.BYTES, bytes.length - Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A message of a head, which is put into the buffer that is given to the first argument, and of its values. */
    static ReadoutMessage of(Consumer<ByteBuffer> head, Measurement.StoredTrajectory path, float[] samples) {
        ByteBuffer all =
                Wire.message(Wire.ACQUISITION, HEAD_BYTES + Float.BYTES * (path.values().length + samples.length));
        head.accept(all.slice(Short.BYTES, HEAD_BYTES).order(ByteOrder.LITTLE_ENDIAN));
        all.putShort(Short.BYTES + DIMENSIONS, (short) path.dimensions());
        all.position(Short.BYTES + HEAD_BYTES)
                .asFloatBuffer()
                .put(path.values())
                .put(samples);
        return new ReadoutMessage(Wire.whole(all));
    }

    /** Puts into a head as much as ktcs knows of a readout. */
    static void pack(Acquisition line, ByteBuffer head) {
        Acquisition.Readout readout = line.readout();
        Acquisition.Counters at = line.counters();
        Acquisition.Placement place = line.placement();
        head.putShort(0, (short) 1).putLong(FLAGS, line.flags()).putInt(SCAN_COUNTER, line.index());
        head.putInt(CLOCK, (int) line.clockTicks()).putInt(TRIGGER, (int) line.triggerTicks());
        putCounts(head, SAMPLES, readout.samples(), line.channels(), line.channels());
        putCounts(head, DISCARD_PRE, readout.discardPre(), readout.discardPost(), readout.centre(), line.space());
        head.putFloat(DWELL, readout.dwellMicros());
        Wire.put(
                head,
                POSITION,
                place.centre(),
                place.read(),
                place.phase(),
                place.read().cross(place.phase()));
        putCounts(
                head,
                COUNTERS,
                at.line(),
                at.partition(),
                at.average(),
                at.slice(),
                at.contrast(),
                at.phase(),
                at.repetition(),
                at.set());
        putCounts(head, CENTRE_LINE, at.centreLine());
    }

    private static void putCounts(ByteBuffer head, int offset, int... counts) {
        for (int i = 0; i < counts.length; i++) {
            head.putShort(offset + i * Short.BYTES, (short) counts[i]);
        }
    }

    @Override
    public byte[] bytes() {
        return bytes;
    }

    ByteBuffer head() {
        return head;
    }

    boolean isCompressed() {
        return (head.getLong(FLAGS) & COMPRESSED) != 0;
    }

    int channels() {
        return Wire.count(head, CHANNELS);
    }

    /** The bytes that the head says will follow it. */
    long payloadBytes() {
        return (long) Float.BYTES * Wire.count(head, SAMPLES) * (Wire.count(head, DIMENSIONS) + 2L * channels());
    }

    /** What the assembly needs of the head. */
    Acquisition acquisition(int index) {
        return new Acquisition(
                index,
                head.getLong(FLAGS),
                channels(),
                Wire.count(head, SPACE),
                new Acquisition.Readout(
                        Wire.count(head, SAMPLES),
                        Wire.count(head, DISCARD_PRE),
                        Wire.count(head, DISCARD_POST),
                        Wire.count(head, CENTRE),
                        head.getFloat(DWELL)),
                new Acquisition.Counters(
                        counter(0),
                        counter(1),
                        counter(3),
                        counter(4),
                        counter(5),
                        counter(6),
                        counter(7),
                        counter(2),
                        Wire.count(head, CENTRE_LINE)),
                new Acquisition.Placement(
                        Wire.vector(head, POSITION),
                        Wire.vector(head, POSITION + Wire.VECTOR_BYTES),
                        Wire.vector(head, POSITION + 2 * Wire.VECTOR_BYTES)),
                Wire.stamp(head, CLOCK),
                Wire.stamp(head, TRIGGER));
    }

    private int counter(int place) {
        return Wire.count(head, COUNTERS + place * Short.BYTES);
    }

    Measurement.StoredTrajectory trajectory() {
        int dimensions = Wire.count(head, DIMENSIONS);
        return new Measurement.StoredTrajectory(dimensions, floats(0, dimensions * Wire.count(head, SAMPLES)));
    }

    float[] samples() {
        int samples = Wire.count(head, SAMPLES);
        return floats(Wire.count(head, DIMENSIONS) * samples, 2 * channels() * samples);
    }

    private float[] floats(int first, int count) {
        float[] values = new float[count];
        Wire.over(bytes).position(Short.BYTES + HEAD_BYTES).asFloatBuffer().get(first, values);
        return values;
    }
}
