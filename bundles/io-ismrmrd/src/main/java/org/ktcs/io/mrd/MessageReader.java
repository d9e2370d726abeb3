package org.ktcs.io.mrd;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ktcs.api.InputException;

/** Reads messages from a stream, and checks each length before it makes room for it. */
public final class MessageReader {
    private static final int MEGABYTE = 1 << 20;
    private static final int MOST_BYTES = 16 * MEGABYTE;
    private static final int MOST_PIXELS = 2048 * 2048;
    private static final int MOST_CHANNELS = 512;
    private static final int WAVEFORM_HEAD_BYTES = 40;
    private static final int WAVEFORM_SAMPLES = 28;
    private static final int WAVEFORM_CHANNELS = 30;

    private final InputStream in;
    private final String source;
    private final boolean skipsSamples;
    private long position;

    /** A reader whose refusals name a source. */
    public MessageReader(InputStream in, String source) {
        this(in, source, false);
    }

    MessageReader(InputStream in, String source, boolean skipsSamples) {
        this.in = in;
        this.source = source;
        this.skipsSamples = skipsSamples;
    }

    /** The bytes of the messages so far. */
    public long position() {
        return position;
    }

    /**
     * The next message.
     *
     * @throws EOFException if the stream ends before it does
     * @throws InputException if it is unknown or too long, after which nothing more can be read
     */
    public Message next() throws IOException {
        int id = Wire.count(Wire.over(read(Short.BYTES)), 0);
        return switch (id) {
            case Wire.CONFIG_NAME -> new Message.ConfigName(text(read(Wire.NAME_BYTES)));
            case Wire.CONFIG_TEXT -> new Message.ConfigText(text(read(length())));
            case Wire.HEADER -> new Message.ScanHeader(withoutPadding(read(length())));
            case Wire.CLOSE -> new Message.Close();
            case Wire.TEXT -> new Message.Note(text(read(length())));
            case Wire.QUERY ->
                new Message.Query(Wire.over(read(2 * Long.BYTES)).getLong(Long.BYTES), text(read(longNumber())));
            case Wire.RESPONSE -> new Message.Response(longNumber(), text(read(longNumber())));
            case Wire.ACQUISITION -> readout();
            case Wire.IMAGE -> image();
            case Wire.WAVEFORM -> waveform();
            default ->
                throw new InputException(source + ": the message at byte " + (position - Short.BYTES)
                        + " has the unknown id " + id + ", and MRD gives no way to skip it");
        };
    }

    private ReadoutMessage readout() throws IOException {
        byte[] start = Wire.message(Wire.ACQUISITION, ReadoutMessage.HEAD_BYTES)
                .put(read(ReadoutMessage.HEAD_BYTES))
                .array();
        ReadoutMessage head = new ReadoutMessage(start);
        if (head.isCompressed()) {
            throw new InputException(
                    source + ": its samples are compressed, which is not supported; send them as they are");
        }
        int length = checked(head.payloadBytes());
        if (head.channels() > MOST_CHANNELS) {
            throw new InputException(
                    source + ": a readout has " + head.channels() + " channels, and the limit is " + MOST_CHANNELS);
        }
        if (skipsSamples) {
            in.skipNBytes(length);
            position += length;
            return head;
        }
        return new ReadoutMessage(extended(start, length));
    }

    private Message waveform() throws IOException {
        byte[] head = read(WAVEFORM_HEAD_BYTES);
        long values =
                (long) Wire.count(Wire.over(head), WAVEFORM_SAMPLES) * Wire.count(Wire.over(head), WAVEFORM_CHANNELS);
        return new Message.Waveform(
                extended(Wire.message(Wire.WAVEFORM, head.length).put(head).array(), checked(Integer.BYTES * values)));
    }

    private Message image() throws IOException {
        ImageHead head = new ImageHead(read(ImageHead.BYTES), OptionalDouble.empty());
        byte[] xml = withoutPadding(read(longNumber()));
        Optional<PixelType> type = PixelType.ofCode(Wire.count(Wire.over(head.bytes()), ImageHead.DATA_TYPE));
        long pixels = (long) head.rows() * head.columns();
        if (type.isEmpty() || head.planes() != 1 || pixels < 1 || pixels > MOST_PIXELS) {
            throw new InputException(source + ": an image is not one plane of numbers, of at most 2048 x 2048 pixels");
        }
        return ImageMessage.parse(
                head,
                type.get(),
                xml,
                extended(new byte[0], (int) pixels * type.get().bytes()));
    }

    private long length() throws IOException {
        return Wire.stamp(Wire.over(read(Integer.BYTES)), 0);
    }

    private long longNumber() throws IOException {
        return Wire.over(read(Long.BYTES)).getLong();
    }

    private int checked(long length) {
        if (length < 0 || length > MOST_BYTES) {
            throw new InputException(source + ": a message claims " + Long.toUnsignedString(length)
                    + " bytes, and the limit is " + MOST_BYTES / MEGABYTE + " MB");
        }
        return (int) length;
    }

    private byte[] read(long length) throws IOException {
        return extended(new byte[0], checked(length));
    }

    private byte[] extended(byte[] start, int more) throws IOException {
        byte[] all = Arrays.copyOf(start, start.length + more);
        if (in.readNBytes(all, start.length, more) < more) {
            throw new EOFException(source + ": ends without a close message");
        }
        position += more;
        return all;
    }

    // Python's client counts a NUL at the end of a text, and Gadgetron's does not.
    private static byte[] withoutPadding(byte[] text) {
        int length = text.length;
        while (length > 0 && text[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(text, length);
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8).split("\0", 2)[0];
    }
}
