package org.ktcs.io.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CancellationException;
import org.ktcs.io.arrays.spi.Numbers;

/** Decodes runs of elements from a stream, going only forwards. */
final class NumberCursor {
    private final Numbers numbers;
    private final byte[] window;
    private final ByteBuffer view;
    private long windowStart;
    private long windowEnd;

    /** @param window scratch space for many elements */
    NumberCursor(Numbers numbers, byte[] window) {
        this.numbers = numbers;
        this.window = window;
        view = ByteBuffer.wrap(window).order(numbers.type().order());
    }

    /** Writes those parts of some elements that the stream has into pairs of a real and an imaginary part. */
    void read(long first, int count, float[] pairs, int firstPair) throws IOException {
        for (int done = 0; done < count; ) {
            if (first + done >= windowEnd) {
                moveTo(first + done);
            }
            int now = (int) Math.min(count - done, windowEnd - (first + done));
            int at = (int) (first + done - windowStart) * numbers.step();
            decode(at, numbers.realAt(), now, pairs, 2 * (firstPair + done));
            decode(at, numbers.imaginaryAt(), now, pairs, 2 * (firstPair + done) + 1);
            done += now;
        }
    }

    private void decode(int at, int partAt, int count, float[] pairs, int to) {
        if (partAt != Numbers.ABSENT) {
            for (int i = 0; i < count; i++) {
                pairs[to + 2 * i] = numbers.type().real(view, at + partAt + i * numbers.step());
            }
        }
    }

    private void moveTo(long element) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted while reading an array");
        }
        int step = numbers.step();
        numbers.bytes().skipNBytes((element - windowEnd) * step);
        windowStart = element;
        windowEnd = element + numbers.bytes().readNBytes(window, 0, window.length / step * step) / step;
        if (windowEnd == windowStart) {
            throw new EOFException();
        }
    }
}
