package org.ktcs.report.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.function.IntFunction;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.ktcs.api.data.ComplexMatrix;

/**
 * Pictures of one size, stored without loss, since a codec's errors would pass for a solver's. Each pixel is its change
 * from the picture before, modulo the number of levels, counted 0, -1, 1, -2 and so on. That takes one byte, or 255 and
 * two more. All is then deflated. {@code films.js} undoes it.
 *
 * @param white the highest level, one less than a power of 2
 * @param data the bytes, in Base64
 */
public record Film(int frames, int rows, int columns, int white, String data) {
    /** The highest level of 8 bits. */
    public static final int BYTE_WHITE = 255;

    static final int ESCAPE = 255;

    /**
     * Stores the magnitudes of some images.
     *
     * @param imageAt is asked once for each frame, in order
     * @param shrink the side of the squares of pixels that are averaged
     * @param peak the magnitude that is stored as {@code white}, with all above it
     */
    public static Film of(int frames, IntFunction<ComplexMatrix> imageAt, int shrink, double peak, int white) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        ComplexMatrix first = imageAt.apply(0);
        int rows = shrunk(first.rows(), shrink);
        int columns = shrunk(first.columns(), shrink);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
            int[] levels = new int[rows * columns];
            byte[] bytes = new byte[3 * levels.length];
            for (int t = 0; t < frames; t++) {
                float[] picture = magnitudes(t == 0 ? first : imageAt.apply(t), shrink);
                int length = 0;
                for (int i = 0; i < levels.length; i++) {
                    int level = (int) Math.min(white, Math.round(white * (double) picture[i] / peak));
                    length = put(((level - levels[i] + white / 2 + 1) & white) - white / 2 - 1, bytes, length);
                    levels[i] = level;
                }
                out.write(bytes, 0, length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return new Film(frames, rows, columns, white, Base64.getEncoder().encodeToString(packed.toByteArray()));
    }

    private static int put(int change, byte[] bytes, int at) {
        int code = change < 0 ? -2 * change - 1 : 2 * change;
        bytes[at] = (byte) Math.min(code, ESCAPE);
        if (code < ESCAPE) {
            return at + 1;
        }
        bytes[at + 1] = (byte) (code >> Byte.SIZE);
        bytes[at + 2] = (byte) code;
        return at + 3;
    }

    /** The number of squares of a side that cover a length. */
    public static int shrunk(int length, int side) {
        return (length + side - 1) / side;
    }

    /** An image's magnitudes, row by row, averaged over squares of {@code shrink} pixels a side. */
    static float[] magnitudes(ComplexMatrix image, int shrink) {
        int columns = shrunk(image.columns(), shrink);
        float[] means = new float[shrunk(image.rows(), shrink) * columns];
        for (int row = 0; row < image.rows(); row++) {
            int high = Math.min(shrink, image.rows() - row / shrink * shrink);
            for (int square = 0; square < columns; square++) {
                int wide = Math.min(shrink, image.columns() - square * shrink);
                float sum = 0;
                for (int i = 0; i < wide; i++) {
                    sum += image.magnitude(row, square * shrink + i);
                }
                means[row / shrink * columns + square] += sum / (high * wide);
            }
        }
        return means;
    }

    /** The same with fewer frames, pixels or levels. */
    public Film reduced(int count, int shrink, int highest) {
        if (count == frames && shrink == 1 && highest == white) {
            return this;
        }
        try (FilmReader pictures = new FilmReader(this)) {
            return of(count, t -> pictures.next(), shrink, white, highest);
        }
    }

    /** The characters that it takes in a page. */
    public long length() {
        return data.length();
    }
}
