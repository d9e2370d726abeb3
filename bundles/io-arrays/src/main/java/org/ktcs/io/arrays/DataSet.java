package org.ktcs.io.arrays;

import static org.ktcs.io.arrays.Axis.COIL;
import static org.ktcs.io.arrays.Axis.COLUMN;
import static org.ktcs.io.arrays.Axis.FRAME;
import static org.ktcs.io.arrays.Axis.ROW;
import static org.ktcs.io.arrays.Axis.SLICE;

import java.util.Optional;
import java.util.stream.Stream;
import org.ktcs.io.arrays.spi.Variable;

/**
 * A public data set whose files say by their variables' names what the axes mean.
 *
 * @param name its name
 * @param axes the meanings of one variable's axes
 */
record DataSet(String name, Axes axes) {
    private static final Axes CMR = Axes.of(COLUMN, ROW, COIL, SLICE, FRAME);
    private static final Axes FAST_MRI = Axes.of(SLICE, COIL, COLUMN, ROW);

    /** The data set whose habits an array follows. NumPy's files belong to none: their axes may have been reversed. */
    static Optional<DataSet> of(ArrayFile file, Variable array) {
        if (file.dialect() != Dialect.MATLAB && file.dialect() != Dialect.HDF5) {
            return Optional.empty();
        }
        String name = array.name();
        int count = array.sizes().length;
        if (file.dialect() == Dialect.HDF5
                && (file.has("ismrmrd_header") || file.has("reconstruction_rss"))
                && name.matches("kspace|reconstruction_(rss|esc)")
                && (count == 3 || count == 4)) {
            return Optional.of(new DataSet("fastMRI", count == 3 ? FAST_MRI.without(COIL) : FAST_MRI));
        }
        // The challenge of 2025 calls its k-space plain kspace, as many others do, but few of those have five axes.
        if (name.matches("kus|kspace_(full|sub\\d+)")
                || (name.equals("kspace") && count == 5 && file.dialect() == Dialect.MATLAB)) {
            return cmrxRecon(CMR, file, count);
        }
        if (name.matches("kspace_single_(full|sub\\d+)")) {
            return cmrxRecon(CMR.without(COIL), file, count);
        }
        return name.matches("mask\\d\\d") ? cmrxRecon(CMR.without(COIL, SLICE), file, count) : Optional.empty();
    }

    /** Copied into plain HDF5, its arrays keep their order in the file, and so are listed in reverse. */
    private static Optional<DataSet> cmrxRecon(Axes axes, ArrayFile file, int count) {
        Axes present =
                new Axes(axes.list().subList(0, Math.min(count, axes.list().size())));
        return Optional.of(new DataSet("CMRxRecon", file.dialect() == Dialect.MATLAB ? axes : present.reversed()));
    }

    /**
     * The pattern that a data set's file holds for its k-space. Full k-space keeps all its samples where the pattern
     * belongs to an undersampled copy beside it.
     */
    static Optional<Variable> patternBeside(ArrayFile file, Variable kSpace) {
        boolean besideCopy = kSpace.name().endsWith("_full")
                && file.arrays().stream().filter(Role.K_SPACE::names).count() > 1;
        if (of(file, kSpace).isEmpty() || besideCopy) {
            return Optional.empty();
        }
        return Stream.of(patternName(kSpace), "mask")
                .flatMap(name ->
                        file.arrays().stream().filter(array -> array.name().equals(name)))
                .findFirst();
    }

    /** The name of the pattern of some k-space: {@code mask04} for {@code kspace_sub04}. */
    static String patternName(Variable kSpace) {
        return "mask" + kSpace.name().replaceAll("\\D", "");
    }
}
