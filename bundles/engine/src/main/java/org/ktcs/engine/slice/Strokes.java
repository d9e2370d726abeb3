package org.ktcs.engine.slice;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;

/**
 * The pieces in which a scanner measured a slice, each of which a check holds back whole: neighbours along a line or a spoke
 * would give a sample away. A stroke has the same number in every frame.
 */
final class Strokes {
    // Of the crossings of a frame's rows and columns. Lines fill them all, but for spikes.
    private static final double FILLED = 0.9;

    private final Samples samples;
    private final Kind kind;
    private final @Nullable SamplingPattern pattern;
    private final int rows;
    private final int columns;

    private enum Kind {
        ROWS,
        COLUMNS,
        POINTS,
        READOUTS
    }

    Strokes(Samples samples) {
        this.samples = samples;
        this.pattern = samples.onGrid().map(KSpace::pattern).orElse(null);
        this.kind = pattern == null ? Kind.READOUTS : kindOf(pattern);
        this.rows = samples.shape().rows();
        this.columns = samples.shape().columns();
    }

    static boolean arePoints(SamplingPattern pattern) {
        return kindOf(pattern) == Kind.POINTS;
    }

    private static Kind kindOf(SamplingPattern pattern) {
        int columns = pattern.shape().columns();
        double crossings = 0;
        long gapsAlongRows = 0;
        long gapsAlongColumns = 0;
        for (int t = 0; t < pattern.shape().frames(); t++) {
            BitSet inRows = new BitSet();
            BitSet inColumns = new BitSet();
            for (int location : pattern.locations(t)) {
                inRows.set(location / columns);
                inColumns.set(location % columns);
            }
            crossings += (double) inRows.cardinality() * inColumns.cardinality();
            gapsAlongRows += gaps(inColumns);
            gapsAlongColumns += gaps(inRows);
        }
        if ((double) pattern.sampleCount() < FILLED * crossings) {
            return Kind.POINTS;
        }
        return gapsAlongRows <= gapsAlongColumns ? Kind.ROWS : Kind.COLUMNS;
    }

    private static int gaps(BitSet measured) {
        return measured.length() - Math.max(0, measured.nextSetBit(0)) - measured.cardinality();
    }

    /** What users call one. */
    String unit() {
        return switch (kind) {
            case ROWS, COLUMNS -> "line";
            case POINTS -> "point";
            case READOUTS -> "readout";
        };
    }

    boolean areOnGrid() {
        return pattern != null;
    }

    /** The stroke of one of a frame's samples. */
    int of(int frame, int index) {
        if (pattern == null) {
            return index / samples.trajectory().orElseThrow().readoutLength();
        }
        int location = pattern.locations(frame)[index];
        return kind == Kind.ROWS ? location / columns : kind == Kind.COLUMNS ? location % columns : location;
    }

    /** Those that a frame measured. */
    BitSet in(int frame) {
        BitSet measured = new BitSet();
        for (int i = 0; i < samples.frame(frame).columns(); i++) {
            measured.set(of(frame, i));
        }
        return measured;
    }

    /** How many steps of the grid a stroke keeps from the centre of k-space, along a row or a column. */
    int distance(int stroke) {
        return switch (kind) {
            case ROWS -> Math.abs(stroke - rows / 2);
            case COLUMNS -> Math.abs(stroke - columns / 2);
            case POINTS -> Math.max(Math.abs(stroke / columns - rows / 2), Math.abs(stroke % columns - columns / 2));
            case READOUTS -> 0;
        };
    }

    /** The stroke through -k. A spoke is its own. */
    int mirror(int stroke) {
        return switch (kind) {
            case ROWS -> mirror(stroke, rows);
            case COLUMNS -> mirror(stroke, columns);
            case POINTS -> mirror(stroke / columns, rows) * columns + mirror(stroke % columns, columns);
            case READOUTS -> stroke;
        };
    }

    private static int mirror(int index, int size) {
        return (2 * (size / 2) - index) % size;
    }
}
