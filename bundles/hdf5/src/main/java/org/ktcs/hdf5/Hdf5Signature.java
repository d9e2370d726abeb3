package org.ktcs.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The eight bytes that open HDF5 data. */
public final class Hdf5Signature {
    private static final byte[] BYTES = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1a, '\n'};

    private Hdf5Signature() {}

    /** Whether they lie at an offset of a file. */
    public static boolean isAt(FileChannel channel, long offset) throws IOException {
        ByteBuffer found = ByteBuffer.allocate(BYTES.length);
        return channel.read(found, offset) == BYTES.length && found.flip().equals(ByteBuffer.wrap(BYTES));
    }
}
