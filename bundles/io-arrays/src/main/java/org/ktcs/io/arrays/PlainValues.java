package org.ktcs.io.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.ktcs.io.arrays.spi.ElementType;
import org.ktcs.io.arrays.spi.Numbers;
import org.ktcs.io.arrays.spi.Values;

/**
 * Values that lie side by side in a file, or in one compressed stream.
 *
 * @param file the file that holds the values as they are, if they are not compressed
 * @param opener opens the uncompressed bytes
 * @param offset the bytes before the first value
 * @param type the values' type
 * @param chunkSizes the size along each axis, slowest first
 * @param length the bytes that can follow the offset
 */
record PlainValues(Optional<Path> file, Opener opener, long offset, ElementType type, long[] chunkSizes, long length)
        implements Values {
    /** Opens a stream of a file's uncompressed bytes. */
    @FunctionalInterface
    interface Opener {
        InputStream open() throws IOException;
    }

    static PlainValues inFile(Path file, long offset, ElementType type, long[] sizes) throws IOException {
        long length = Math.max(0, Files.size(file) - offset);
        return new PlainValues(Optional.of(file), () -> Files.newInputStream(file), offset, type, sizes, length);
    }

    @Override
    public boolean isOneStream() {
        return file.isEmpty();
    }

    @Override
    public void requireWhole(String source, String sizes, long count) {
        if (count * type.bytes() > length) {
            throw Sizes.wrongLength(source, sizes, count * type.bytes(), length);
        }
    }

    @Override
    public Numbers open(long[] origin, int part) throws IOException {
        try (Resources held = new Resources()) {
            InputStream in = held.add(opener.open());
            in.skipNBytes(offset);
            held.handOver();
            return Numbers.of(in, type);
        }
    }
}
