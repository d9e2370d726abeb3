package org.ktcs.io.arrays;

import java.io.IOException;
import java.util.Arrays;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.SeriesInfo;

/**
 * A series as frames of 8-bit grey, with its slices tiled from left to right and top to bottom. All share one window,
 * from 0 to the magnitude that one pixel in a thousand exceeds.
 */
final class Mosaic {
    private static final double CLIPPED_PART = 0.001;

    /** A magnitude is held as a float's upper bits, without the sign, until the window is known. */
    private static final int DROPPED_BITS = 15;

    private static final int CODES = 1 << Character.SIZE;

    private final int enlargement;
    private final int width;
    private final int height;
    private final char[][] frames;
    private final byte[] greyOfCode = new byte[CODES];

    Mosaic(ImageSeries series, int enlargement) throws IOException {
        this.enlargement = enlargement;
        Shape shape = series.info().shape();
        int slices = series.info().slices().size();
        check(series.info(), enlargement);
        int across = across(slices);
        width = across * shape.columns();
        height = down(slices) * shape.rows();
        frames = new char[shape.frames()][width * height];
        long[] histogram = new long[CODES];
        for (int slice = 0; slice < slices; slice++) {
            Cine cine = series.read(slice);
            int corner = slice / across * shape.rows() * width + slice % across * shape.columns();
            for (int t = 0; t < frames.length; t++) {
                place(cine.frame(t), frames[t], corner, histogram);
            }
        }
        double white = magnitude(whiteCode(histogram));
        for (int code = 1; code < CODES; code++) {
            greyOfCode[code] = (byte) Math.round(255 * Math.min(1, magnitude(code) / white));
        }
    }

    /** Refuses a series that is too large for a GIF, or for the heap. */
    static void check(SeriesInfo info, int enlargement) {
        Shape shape = info.shape();
        long wide = (long) across(info.slices().size()) * shape.columns() * enlargement;
        long high = (long) down(info.slices().size()) * shape.rows() * enlargement;
        String remedy = (enlargement > 1 ? "lower --enlarge, " : "") + "pick slices with --slice, or write .npy";
        if (Math.max(wide, high) > Character.MAX_VALUE || wide * high > Integer.MAX_VALUE / 2) {
            throw new InputException("a GIF cannot be " + high + " x " + wide + " pixels; " + remedy);
        }
        long bytes = Character.BYTES * (wide / enlargement) * (high / enlargement) * shape.frames()
                + wide * high
                + shape.bytes();
        if (!Sizes.fit(bytes)) {
            throw new InputException("the GIF's frames take " + Sizes.text((double) bytes)
                    + ", too much for Java's heap; raise KTCS_HEAP, " + remedy);
        }
    }

    private static int across(int slices) {
        return (int) Math.ceil(Math.sqrt(slices));
    }

    private static int down(int slices) {
        return (slices + across(slices) - 1) / across(slices);
    }

    private void place(ComplexMatrix image, char[] frame, int corner, long[] histogram) {
        for (int row = 0; row < image.rows(); row++) {
            for (int column = 0; column < image.columns(); column++) {
                char code = (char) (Float.floatToRawIntBits(image.magnitude(row, column)) >>> DROPPED_BITS);
                frame[corner + row * width + column] = code;
                histogram[code]++;
            }
        }
    }

    /** Zeros are not counted, so that a masked background does not darken or clip the rest. */
    private static int whiteCode(long[] histogram) {
        double clipped = CLIPPED_PART * (double) (Arrays.stream(histogram).sum() - histogram[0]);
        int code = CODES - 1;
        for (long above = histogram[code]; code > 1 && above <= clipped; above += histogram[code]) {
            code--;
        }
        return code;
    }

    private static double magnitude(int code) {
        return Float.intBitsToFloat(code << DROPPED_BITS);
    }

    int width() {
        return width * enlargement;
    }

    int height() {
        return height * enlargement;
    }

    /** Overwrites some pixels, row by row, with one frame. */
    void draw(int frame, byte[] grey) {
        for (int y = 0; y < height(); y++) {
            int row = y / enlargement * width;
            for (int x = 0; x < width(); x++) {
                grey[y * width() + x] = greyOfCode[frames[frame][row + x / enlargement]];
            }
        }
    }
}
