package org.ktcs.io.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.ktcs.api.InputException;
import org.ktcs.io.arrays.spi.ElementType;

/** An array of any length whose planes each lie in one piece in a file. Only the rows that are asked for are read. */
final class FilePlanes implements Planes {
    /** Small enough to stay in the processor's cache between the read and the copy. */
    private static final int BUFFER_BYTES = 1 << 17;

    private final Path file;
    private final long offset;
    private final ElementType type;
    private final Layout layout;
    private final Strides strides;
    private final FileChannel channel;
    private final ByteBuffer buffer;

    FilePlanes(Path file, long offset, ElementType type, Layout layout, Strides strides) throws IOException {
        this.file = file;
        this.offset = offset;
        this.type = type;
        this.layout = layout;
        this.strides = strides;
        buffer = ByteBuffer.allocateDirect(BUFFER_BYTES).order(type.order());
        channel = FileChannel.open(file);
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public synchronized void read(Plane plane, int firstRow, int rows, float[] pairs) throws IOException {
        int columns = layout.shape().columns();
        int end = (firstRow + rows) * columns;
        int most = BUFFER_BYTES / type.bytes();
        for (int first = firstRow * columns; first < end; first += most) {
            int count = Math.min(most, end - first);
            fill(offset + (strides.start(plane) + first) * type.bytes(), count * type.bytes());
            type.decode(buffer, 0, type.bytes(), count, pairs, first);
        }
    }

    private void fill(long position, int length) throws IOException {
        buffer.clear().limit(length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw new InputException(file + ": the file was cut short while it was read; wait until it is whole");
            }
        }
        buffer.flip();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
