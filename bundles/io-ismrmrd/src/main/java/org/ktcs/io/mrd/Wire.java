package org.ktcs.io.mrd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.ktcs.api.io.Vector3;

/** The numbers of the protocol, whose values are all little-endian. */
final class Wire {
    static final int CONFIG_NAME = 1;
    static final int CONFIG_TEXT = 2;
    static final int HEADER = 3;
    static final int CLOSE = 4;
    static final int TEXT = 5;
    static final int QUERY = 6;
    static final int RESPONSE = 7;
    static final int ACQUISITION = 1008;
    static final int IMAGE = 1022;
    static final int WAVEFORM = 1026;

    static final int NAME_BYTES = 1024;
    static final int VECTOR_BYTES = 3 * Float.BYTES;

    private Wire() {}

    static ByteBuffer over(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The array behind a buffer that {@link #over} or {@link #message} made. */
    @SuppressWarnings("ByteBufferBackingArray") // Those wrap whole arrays.
    static byte[] whole(ByteBuffer bytes) {
        return bytes.array();
    }

    /** A message with room for so many bytes after its id. */
    static ByteBuffer message(int id, int bytes) {
        return over(new byte[Short.BYTES + bytes]).putShort((short) id);
    }

    static byte[] withLength(int id, byte[] content) {
        return message(id, Integer.BYTES + content.length)
                .putInt(content.length)
                .put(content)
                .array();
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static int count(ByteBuffer bytes, int offset) {
        return Short.toUnsignedInt(bytes.getShort(offset));
    }

    static long stamp(ByteBuffer bytes, int offset) {
        return Integer.toUnsignedLong(bytes.getInt(offset));
    }

    static Vector3 vector(ByteBuffer bytes, int offset) {
        return new Vector3(
                bytes.getFloat(offset), bytes.getFloat(offset + Float.BYTES), bytes.getFloat(offset + 2 * Float.BYTES));
    }

    /** Puts vectors one after another. */
    static void put(ByteBuffer bytes, int offset, Vector3... vectors) {
        int at = offset;
        for (Vector3 vector : vectors) {
            bytes.putFloat(at, (float) vector.x())
                    .putFloat(at + Float.BYTES, (float) vector.y())
                    .putFloat(at + 2 * Float.BYTES, (float) vector.z());
            at += VECTOR_BYTES;
        }
    }

    /** Text for an XML element. */
    static String escaped(String text) {
        return text.replaceAll("\\p{Cntrl}", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
