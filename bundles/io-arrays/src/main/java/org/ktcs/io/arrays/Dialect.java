package org.ktcs.io.arrays;

import static org.ktcs.io.arrays.Axis.COIL;
import static org.ktcs.io.arrays.Axis.COLUMN;
import static org.ktcs.io.arrays.Axis.FRAME;
import static org.ktcs.io.arrays.Axis.NONE;
import static org.ktcs.io.arrays.Axis.ROW;
import static org.ktcs.io.arrays.Axis.SLICE;

/** The program whose habits an array file follows, with the axes that are usual there. */
enum Dialect {
    BART,
    NUMPY,
    /** Plain HDF5, which lists axes as NumPy does. */
    HDF5,
    MATLAB;

    /** BART's own meanings of its dimensions. */
    static final Axes BART_AXES = bart(COLUMN, ROW, NONE);

    /** The same for a slice that was cut from a volume across the readout, and for spokes. */
    static final Axes BART_CROSS_AXES = bart(NONE, COLUMN, ROW);

    private static Axes bart(Axis first, Axis second, Axis third) {
        return Axes.of(first, second, third, COIL, NONE, NONE, NONE, NONE, NONE, NONE, FRAME, NONE, NONE, SLICE);
    }

    /** Whether an array is the same with more or fewer axes of size 1 at its end. These also list the fastest first. */
    boolean ignoresTrailingOnes() {
        return this == BART || this == MATLAB;
    }

    /** What an array's axes are taken for where nothing else is known. They may not suit its sizes. */
    Axes usualAxes(Role role, long[] sizes) {
        return switch (this) {
            case BART -> sizes[0] == 1 && sizes[2] > 1 ? BART_CROSS_AXES : BART_AXES;
            case NUMPY, HDF5 -> numpy(role, sizes.length);
            case MATLAB ->
                switch (role) {
                    case IMAGES -> Axes.of(ROW, COLUMN, FRAME, SLICE);
                    case MAPS -> Axes.of(ROW, COLUMN, COIL, SLICE);
                    default -> Axes.of(ROW, COLUMN, FRAME, COIL, SLICE);
                };
        };
    }

    private static Axes numpy(Role role, int count) {
        Axes all = Axes.of(SLICE, FRAME, COIL, ROW, COLUMN);
        return switch (count) {
            case 0, 1, 2 -> Axes.of(ROW, COLUMN);
            case 3 -> all.without(SLICE, role == Role.MAPS ? FRAME : COIL);
            case 4 ->
                switch (role) {
                    case IMAGES -> all.without(COIL);
                    case MAPS -> all.without(FRAME);
                    default -> all.without(SLICE);
                };
            default -> all;
        };
    }
}
