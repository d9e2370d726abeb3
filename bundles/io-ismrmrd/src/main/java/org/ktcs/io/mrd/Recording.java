package org.ktcs.io.mrd;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.SpokeAngle;

/**
 * A stream's messages in a file, which is itself an MRD stream. It opens with a configuration text that gives its version,
 * and what the client said of how to read the scan.
 */
public final class Recording implements Closeable {
    private static final String TITLE = "ktcs recording ";
    private static final String VERSION = "1";
    private static final String LINES_PER_FRAME = "linesPerFrame=";
    private static final String SPOKE_ANGLE = "spokeAngle=";

    private final Path path;
    private final LongConsumer room;
    // Unlike a channel, it survives an interrupt.
    private final RandomAccessFile file;
    private long length;

    /**
     * Starts a new file.
     *
     * @param room hears the length that the file is about to have, and may refuse by throwing
     */
    public Recording(Path path, Message.ScanHeader header, ReadOptions reading, LongConsumer room) throws IOException {
        this.path = path;
        this.room = room;
        List<String> lines = new ArrayList<>(List.of(TITLE + VERSION));
        reading.linesPerFrame().ifPresent(count -> lines.add(LINES_PER_FRAME + count));
        reading.spokeAngle().ifPresent(angle -> lines.add(SPOKE_ANGLE + angle.degrees()));
        file = new RandomAccessFile(path.toFile(), "rw");
        try {
            append(new Message.ConfigText(String.join("\n", lines)));
            append(header);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Some options, with what a recording's configuration text adds to them. Any other text adds nothing. */
    static ReadOptions reading(String source, String text, ReadOptions given) {
        if (!text.startsWith(TITLE)) {
            return given;
        }
        List<String> lines = text.lines().toList();
        if (!lines.get(0).equals(TITLE + VERSION)) {
            throw new InputException(
                    source + ": is not of format " + VERSION + ", which this ktcs reads; use the ktcs that wrote it");
        }
        ReadOptions reading = given;
        for (String line : lines) {
            if (line.matches(LINES_PER_FRAME + "\\d{1,9}")
                    && given.linesPerFrame().isEmpty()) {
                reading = reading.withLinesPerFrame(Integer.parseInt(line.substring(LINES_PER_FRAME.length())));
            } else if (line.startsWith(SPOKE_ANGLE) && given.spokeAngle().isEmpty()) {
                reading = reading.withSpokeAngle(SpokeAngle.parse(line.substring(SPOKE_ANGLE.length())));
            }
        }
        return reading;
    }

    public Path path() {
        return path;
    }

    /** The bytes of its messages, which is where the next will start. */
    public long length() {
        return length;
    }

    public void append(Message message) throws IOException {
        byte[] bytes = message.bytes();
        room.accept(length + bytes.length + Short.BYTES);
        file.seek(length);
        file.write(bytes);
        length += bytes.length;
    }

    /** Makes the file a whole stream, until the next message is appended. */
    public void seal() throws IOException {
        file.seek(length);
        file.write(new Message.Close().bytes());
        file.setLength(length + Short.BYTES);
    }

    RandomAccessFile file() {
        return file;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
