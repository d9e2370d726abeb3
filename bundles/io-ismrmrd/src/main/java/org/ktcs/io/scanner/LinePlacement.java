package org.ktcs.io.scanner;

import org.ktcs.io.scanner.Acquisition.Flag;
import org.ktcs.io.scanner.Acquisition.Readout;

/**
 * Where the lines of one encoding space fall in the k-space that solvers get. That has the images' pixel size and no
 * readout oversampling.
 *
 * @param x the readout direction
 * @param rows the lines of that k-space
 * @param lineStep its rows from one line counter to the next
 * @param centre where k = 0 lies
 * @param reversedCentre how reversed lines count their centre
 */
record LinePlacement(Axis x, int rows, int lineStep, KSpaceCentre centre, ReversedCentre reversedCentre) {
    /** The indices from {@code first} up to but without {@code end}. */
    record Span(int first, int end) {
        int length() {
            return end - first;
        }

        Span covering(Span other) {
            return new Span(Math.min(first, other.first), Math.max(end, other.end));
        }
    }

    int columns() {
        return Math.min(x.grid(), x.image());
    }

    int row(Acquisition line) {
        return (line.counters().line() - centre.line()) * lineStep + rows / 2;
    }

    /** Whether any of a line falls inside. */
    boolean holds(Acquisition line) {
        return row(line) >= 0 && row(line) < rows && measuredColumns(line).length() > 0;
    }

    /** The index on the oversampled grid of a stored sample. */
    int gridIndex(Acquisition line, int sample) {
        Readout readout = line.readout();
        int k = line.is(Flag.REVERSE) ? reversedCentre.storedIndex(readout) - sample : sample - readout.centre();
        return x.grid() / 2 + k - centre.offset();
    }

    /** The part of the oversampled grid that a line's samples cover. It can reach outside. */
    Span extent(Acquisition line) {
        Readout readout = line.readout();
        int start = gridIndex(line, readout.discardPre());
        int last = gridIndex(line, readout.samples() - readout.discardPost() - 1);
        return new Span(Math.min(start, last), Math.max(start, last) + 1);
    }

    /**
     * The columns that count as measured. Removing oversampling blurs the end of a shortened echo, so the column at
     * such an end does not. A line that falls short by less than a column is whole.
     */
    Span measuredColumns(Acquisition line) {
        Span extent = extent(line);
        int columns = columns();
        if (columns == x.grid()) {
            return new Span(Math.max(0, extent.first()), Math.min(columns, extent.end()));
        }
        double step = (double) x.grid() / columns;
        int gridCentre = x.grid() / 2;
        int first = columns / 2 + (int) Math.ceil((extent.first() - gridCentre) / step + 0.5);
        int last = columns / 2 + (int) Math.floor((extent.end() - 1 - gridCentre) / step - 0.5);
        return new Span(
                extent.first() < step ? 0 : Math.max(0, first),
                x.grid() - extent.end() < step ? columns : Math.min(columns, last + 1));
    }
}
