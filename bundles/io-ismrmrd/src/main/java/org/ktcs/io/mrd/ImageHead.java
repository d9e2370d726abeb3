package org.ktcs.io.mrd;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.scanner.Acquisition;
import org.ktcs.io.scanner.Axis;
import org.ktcs.io.scanner.EncodingSpace;
import org.ktcs.io.scanner.FramePlace;
import org.ktcs.io.scanner.SliceStack;

/** Where and when an image belongs: ISMRMRD's ImageHeader. It is immutable. */
public final class ImageHead {
    static final int BYTES = 198;

    // Offsets.
    static final int DATA_TYPE = 2;
    static final int IMAGE_TYPE = 124;
    static final int INDEX = 126;
    static final int ATTRIBUTE_LENGTH = 194;
    private static final int MEASUREMENT = 12;
    private static final int MATRIX = 16;
    private static final int FIELD_OF_VIEW = 22;
    private static final int CHANNELS = 34;
    private static final int POSITION = 36;
    private static final int READ_DIRECTION = 48;
    private static final int PHASE_DIRECTION = 60;
    private static final int SLICE_DIRECTION = 72;
    private static final int TABLE = 84;
    private static final int SLICE = 98;
    private static final int CONTRAST = 100;
    private static final int PHASE = 102;
    private static final int REPETITION = 104;
    private static final int SET = 106;
    private static final int CLOCK = 108;
    private static final int TRIGGER = 112;
    private static final int SERIES = 128;

    private final ByteBuffer bytes;
    private final OptionalDouble millis;

    ImageHead(byte[] bytes, OptionalDouble millis) {
        this.bytes = Wire.over(bytes);
        this.millis = millis;
    }

    /** The head of a frame's image, with what else one of its readouts says. */
    static ImageHead of(FramePlace place, ReadoutMessage readout) {
        ByteBuffer head = Wire.over(new byte[BYTES]);
        head.putShort(0, (short) 1).putInt(MEASUREMENT, readout.head().getInt(ReadoutMessage.MEASUREMENT));
        head.position(MATRIX)
                .putShort((short) place.space().x().image())
                .putShort((short) place.space().y().image())
                .putShort((short) 1);
        Wire.put(head, FIELD_OF_VIEW, place.fieldOfView());
        head.putShort(CHANNELS, (short) 1);
        Acquisition.Placement where = place.placement();
        Vector3 normal = where.read().cross(where.phase());
        boolean opposite = normal.dot(Wire.vector(readout.head(), ReadoutMessage.SLICE_DIRECTION)) < 0;
        Wire.put(head, POSITION, where.centre(), where.read(), where.phase());
        Wire.put(head, SLICE_DIRECTION, opposite ? normal.times(-1) : normal);
        Wire.put(head, TABLE, Wire.vector(readout.head(), ReadoutMessage.TABLE));
        Acquisition.Counters at = place.line().counters();
        FramePlace.Moment when = place.moment();
        head.putShort(SLICE, (short) at.slice())
                .putShort(CONTRAST, (short) at.contrast())
                .putShort(SET, (short) at.set());
        head.putShort(PHASE, (short) when.phase()).putShort(REPETITION, (short) when.repetition());
        head.putInt(CLOCK, (int) when.clockTicks()).putInt(TRIGGER, (int) when.triggerTicks());
        head.putShort(SERIES, (short) place.cine());
        return new ImageHead(Wire.whole(head), when.millis());
    }

    byte[] bytes() {
        return Wire.whole(bytes);
    }

    public int columns() {
        return Wire.count(bytes, MATRIX);
    }

    public int rows() {
        return Wire.count(bytes, MATRIX + Short.BYTES);
    }

    /** Its partitions times its channels. */
    long planes() {
        return (long) Wire.count(bytes, MATRIX + 2 * Short.BYTES) * Wire.count(bytes, CHANNELS);
    }

    /** The number of its cine. */
    public int series() {
        return Wire.count(bytes, SERIES);
    }

    public int slice() {
        return Wire.count(bytes, SLICE);
    }

    public int contrast() {
        return Wire.count(bytes, CONTRAST);
    }

    public int set() {
        return Wire.count(bytes, SET);
    }

    /** The frame's time in the scan, where the sender of this head knows it. The head itself does not hold it. */
    public OptionalDouble millis() {
        return millis;
    }

    /** The direction along a row. */
    public Vector3 readDirection() {
        return Wire.vector(bytes, READ_DIRECTION);
    }

    /** The direction down a column. */
    public Vector3 phaseDirection() {
        return Wire.vector(bytes, PHASE_DIRECTION);
    }

    /** Its place in the patient, if the head gives one. */
    public Optional<Geometry> geometry() {
        Vector3 field = Wire.vector(bytes, FIELD_OF_VIEW);
        Axis x = new Axis(columns(), field.x(), columns(), field.x());
        Axis y = new Axis(rows(), field.y(), rows(), field.y());
        EncodingSpace space =
                new EncodingSpace(x, y, new EncodingSpace.Depth(1, 1, field.z()), 0, RawSeries.CARTESIAN, false);
        return SliceStack.geometryIfValid(placement(), space);
    }

    /** Whether it shows another slice of the patient than an earlier image does. */
    public boolean hasMovedFrom(ImageHead earlier) {
        return SliceStack.hasMoved(
                earlier.placement(),
                placement(),
                Wire.vector(bytes, FIELD_OF_VIEW).z());
    }

    private Acquisition.Placement placement() {
        return new Acquisition.Placement(Wire.vector(bytes, POSITION), readDirection(), phaseDirection());
    }
}
