package org.ktcs.io.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.ktcs.api.InputException;
import org.ktcs.api.io.SeriesInfo;

/**
 * The text file beside a BART array.
 *
 * @param sizes the size along each dimension, of which there are at least 16
 * @param notes what ktcs stored there
 */
record CflHeader(long[] sizes, Notes notes) {
    private static final int DIMENSIONS = 16;
    private static final int COILS = 3;
    private static final int TIME = 10;
    private static final int SLICES = 13;

    static CflHeader read(Path file) throws IOException {
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = new String(in.readNBytes(Notes.MOST_BYTES), StandardCharsets.ISO_8859_1);
        }
        return new CflHeader(sizes(file, Notes.section(text, "Dimensions")), Notes.parse(text));
    }

    private static long[] sizes(Path file, String section) {
        String[] words = section.replace('\t', ' ').replace('\n', ' ').split(" ", -1);
        long[] sizes = new long[Math.max(DIMENSIONS, words.length)];
        Arrays.fill(sizes, 1);
        int count = 0;
        try {
            for (String word : words) {
                if (!word.isEmpty()) {
                    sizes[count++] = Long.parseLong(word);
                }
            }
        } catch (NumberFormatException notSize) {
            count = 0;
        }
        if (count == 0) {
            throw new InputException(file + ": not a BART header; it needs the line '# Dimensions', and under it the"
                    + " sizes as whole numbers");
        }
        return sizes;
    }

    /** The header of an array that we write. */
    static String text(Layout layout, SeriesInfo info) {
        return text(layout, info, layout.shape().columns(), layout.shape().rows());
    }

    /** The same for readouts off the grid, which are the layout's rows, with some values for each sample. */
    static String ofReadouts(int perSample, Layout layout, SeriesInfo info) {
        return text(
                layout,
                info,
                perSample,
                layout.shape().columns(),
                layout.shape().rows());
    }

    private static String text(Layout layout, SeriesInfo info, int... first) {
        int[] sizes = new int[DIMENSIONS];
        Arrays.fill(sizes, 1);
        System.arraycopy(first, 0, sizes, 0, first.length);
        sizes[COILS] = layout.coils();
        sizes[TIME] = layout.shape().frames();
        sizes[SLICES] = layout.slices();
        StringBuilder text = new StringBuilder("# Dimensions");
        for (int axis = 0; axis < DIMENSIONS; axis++) {
            text.append(axis == 0 ? '\n' : ' ').append(sizes[axis]);
        }
        return text.append('\n').append(Notes.of(info)).toString();
    }
}
