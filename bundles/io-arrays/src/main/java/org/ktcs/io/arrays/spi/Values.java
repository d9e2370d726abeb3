package org.ktcs.io.arrays.spi;

import java.io.IOException;
import org.osgi.annotation.versioning.ProviderType;

/** An array's values, which lie in a grid of equal boxes, its chunks. Most arrays are one chunk. */
@ProviderType
public interface Values {
    /** A chunk's size along each axis, slowest first. Chunks at the far edges may reach beyond the array. */
    long[] chunkSizes();

    /** Whether it is one compressed stream, so that reading any part costs as much as reading all. */
    boolean isOneStream();

    /**
     * Checks that the file can hold as many values as it claims, before they are read.
     *
     * @param source how a message names the array
     * @param sizes its sizes, in words
     * @param count its number of values
     * @throws org.ktcs.api.InputException if it cannot
     */
    void requireWhole(String source, String sizes, long count);

    /** The number of streams in which a chunk lies: two where the imaginary parts follow all the real ones. */
    default int parts() {
        return 1;
    }

    /**
     * Opens one stream of a chunk.
     *
     * @param origin the chunk's first index along each axis
     */
    Numbers open(long[] origin, int part) throws IOException;
}
