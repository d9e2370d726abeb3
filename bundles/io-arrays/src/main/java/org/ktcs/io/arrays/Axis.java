package org.ktcs.io.arrays;

import java.util.Locale;
import org.ktcs.api.InputException;

/** What an array's axis can mean. Columns run along the readout direction, and rows along the phase direction. */
enum Axis {
    SLICE,
    FRAME,
    COIL,
    ROW,
    COLUMN,
    /** An axis of size 1. */
    NONE;

    /** Reads a word of {@code --axes}. */
    static Axis named(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "slice", "slices" -> SLICE;
            case "frame", "frames", "time" -> FRAME;
            case "coil", "coils" -> COIL;
            case "row", "rows", "spoke", "spokes", "arm", "arms" -> ROW;
            case "column", "columns", "readout", "sample", "samples" -> COLUMN;
            case "1" -> NONE;
            default ->
                throw new InputException(
                        "--axes takes row, column, frame, coil, slice, spoke, sample, and 1 for an axis"
                                + " of that size, with commas between, not '" + word + "'");
        };
    }

    @Override
    public String toString() {
        return this == NONE ? "1" : name().toLowerCase(Locale.ROOT);
    }
}
