package org.ktcs.io.siemens;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.ktcs.api.InputException;

/** The bytes of a raw file, with the lines for what can be wrong with them. */
final class TwixBytes implements Closeable {
    private final Path path;
    private final FileChannel channel;
    private final long size;

    TwixBytes(Path path) throws IOException {
        this.path = path;
        this.channel = FileChannel.open(path);
        this.size = channel.size();
    }

    String name() {
        return path.toString();
    }

    long size() {
        return size;
    }

    /** A new little-endian buffer, once the file is known to hold that much. */
    ByteBuffer read(long position, int length) {
        if (position < 0 || length < 0 || length > size - position) {
            throw truncated();
        }
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, position + bytes.position()) < 0) {
                    throw truncated();
                }
            }
        } catch (IOException e) {
            if (Thread.currentThread().isInterrupted()) {
                // An interrupt closes the channel, which is no fault of the file.
                throw new CancellationException("interrupted while reading " + path);
            }
            throw new InputException(path + ": cannot be read: " + e.getMessage(), e);
        }
        return bytes.flip();
    }

    InputException truncated() {
        return new InputException(path + ": the file is truncated at " + size + " bytes; copy it again");
    }

    InputException damaged(String what) {
        return new InputException(path + ": the file is damaged: " + what + "; export or copy it again");
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
