package org.ktcs.io.arrays.spi;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/**
 * A stream of a chunk's elements.
 *
 * @param bytes starts at the first element; if it is compressed, it compares its checksum when it reaches its end
 * @param type the type of a real or an imaginary part
 * @param step the bytes from one element to the next
 * @param realAt where an element's real part starts, or {@link #ABSENT}
 * @param imaginaryAt the same for its imaginary part
 */
public record Numbers(InputStream bytes, ElementType type, int step, int realAt, int imaginaryAt) implements Closeable {
    /** The place of a part that is not in this stream. */
    public static final int ABSENT = -1;

    /** Elements that lie side by side. */
    public static Numbers of(InputStream bytes, ElementType type) {
        int half = type.bytes() / 2;
        return type.kind() == 'c'
                ? new Numbers(bytes, new ElementType('f', half, type.order()), type.bytes(), 0, half)
                : new Numbers(bytes, type, type.bytes(), 0, ABSENT);
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
