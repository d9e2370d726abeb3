package org.ktcs.api.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ktcs.api.InputException;

/**
 * The matrix of the images to make from samples off the grid.
 *
 * @param rows the pixels down a column
 * @param columns the pixels along a row
 */
public record ImageSize(int rows, int columns) {
    private static final int LARGEST = 8192;
    private static final Pattern TEXT = Pattern.compile("(\\d{1,9})(?:\\s*[xX]\\s*(\\d{1,9}))?");

    /** Checks that a scan could have it. */
    public ImageSize {
        if (Math.min(rows, columns) < 2 || Math.max(rows, columns) > LARGEST) {
            throw new InputException(
                    "no images have " + rows + " x " + columns + " pixels; give a --size from 2 to " + LARGEST);
        }
    }

    /** Reads {@code 192} or {@code 144x192}. */
    public static ImageSize parse(String text) {
        Matcher sizes = TEXT.matcher(text.strip());
        if (!sizes.matches()) {
            throw new InputException(
                    "--size takes a number, such as 192, or rows and columns, such as 144x192, not '" + text + "'");
        }
        int rows = Integer.parseInt(sizes.group(1));
        return new ImageSize(rows, sizes.group(2) == null ? rows : Integer.parseInt(sizes.group(2)));
    }

    @Override
    public String toString() {
        return rows + "x" + columns;
    }
}
