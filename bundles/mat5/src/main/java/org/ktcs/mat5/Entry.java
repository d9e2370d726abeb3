package org.ktcs.mat5;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * The bytes of one variable of a file, from its own tag onwards.
 *
 * @param start where they, or their compressed form, start in the file
 * @param end where they end
 */
record Entry(Path path, ByteOrder order, long start, long end, boolean compressed) {
    /** The most that deflate can shrink anything. */
    private static final int MOST_COMPRESSION = 1032;

    private static final int BUFFER_BYTES = 1 << 16;

    /** The most bytes that it can hold. */
    long capacity() {
        return (end - start) * (compressed ? MOST_COMPRESSION : 1);
    }

    /** Opens the uncompressed bytes, after some of them. */
    InputStream open(long skipped) throws IOException {
        InputStream in = Files.newInputStream(path);
        try {
            in.skipNBytes(start);
            in = compressed ? inflating(in) : in;
            in.skipNBytes(skipped);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    // Java's own skips 512 bytes at a time, and reaching the imaginary parts means skipping all the real ones.
    private static InputStream inflating(InputStream in) {
        return new InflaterInputStream(in, new Inflater(), BUFFER_BYTES) {
            private final byte[] skipped = new byte[BUFFER_BYTES];

            @Override
            public long skip(long count) throws IOException {
                return Math.max(0, read(skipped, 0, (int) Math.min(count, skipped.length)));
            }

            @Override
            public void close() throws IOException {
                super.close();
                inf.end();
            }
        };
    }
}
