package org.ktcs.io.arrays;

import static org.ktcs.io.arrays.Axis.COIL;
import static org.ktcs.io.arrays.Axis.COLUMN;
import static org.ktcs.io.arrays.Axis.FRAME;
import static org.ktcs.io.arrays.Axis.NONE;
import static org.ktcs.io.arrays.Axis.ROW;
import static org.ktcs.io.arrays.Axis.SLICE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.io.arrays.spi.Variable;

/**
 * What the axes of k-space off the grid, and of its trajectory, mean. Each spoke or arm is a row, and its samples are
 * the columns. A trajectory has its coordinates where k-space has coils.
 */
final class TrajectoryAxes {
    private TrajectoryAxes() {}

    /**
     * K-space with the axes that are usual off the grid, unless the user stated them.
     *
     * @param continuous whether it is still to be cut into frames, so that a third axis is the coils
     */
    static Described ofSamples(Described onGrid, boolean continuous) {
        if (onGrid.basis() == Described.Basis.STATED) {
            return onGrid;
        }
        Variable array = onGrid.array();
        Dialect dialect = onGrid.file().dialect();
        if (dialect == Dialect.BART && array.listedSizes()[0] == 1) {
            return new Described(onGrid.file(), array, Dialect.BART_CROSS_AXES, Described.Basis.CERTAIN);
        }
        Axes axes = dialect == Dialect.MATLAB
                ? Axes.of(COLUMN, ROW, FRAME, COIL, SLICE)
                : dialect.usualAxes(Role.K_SPACE, array.listedSizes());
        if (continuous && dialect != Dialect.BART && array.sizes().length == 3) {
            axes = dialect == Dialect.MATLAB ? Axes.of(COLUMN, ROW, COIL) : Axes.of(COIL, ROW, COLUMN);
        }
        return new Described(onGrid.file(), array, axes, Described.Basis.ASSUMED);
    }

    /** The line that says what was assumed of such k-space, if anything was. */
    static Optional<String> assumption(Described kSpace) {
        if (kSpace.basis() != Described.Basis.ASSUMED) {
            return Optional.empty();
        }
        return Optional.of(kSpace.source() + ": assumed the axes " + inWords(kSpace.matched()) + " for its "
                + kSpace.file().sizes(kSpace.array()) + ", so " + inWords(kSpace.layout())
                + "; if that is wrong, give --axes");
    }

    /** The trajectory of some k-space in a file: the first reading of its axes that fits. */
    static Described ofTrajectory(ArrayFile file, Described kSpace) {
        List<Variable> arrays = Companion.candidates(file, Role.TRAJECTORY, Optional.of(kSpace));
        Variable array = Companion.only(file, arrays, Role.TRAJECTORY);
        for (Axes axes : possible(file.dialect(), kSpace)) {
            Described reading = new Described(file, array, axes, Described.Basis.CERTAIN);
            if (reading.match().isPresent() && fits(reading, kSpace)) {
                return reading;
            }
        }
        throw new InputException(file.source(array) + ": it is " + file.sizes(array) + ", which is no trajectory for "
                + inWords(kSpace.layout()) + "; it needs 2 or 3 coordinates for each sample of each spoke, in one frame"
                + " or in all");
    }

    private static List<Axes> possible(Dialect dialect, Described kSpace) {
        List<Axes> possible = new ArrayList<>();
        if (dialect == Dialect.BART) {
            possible.add(withCoordinates(Dialect.BART_CROSS_AXES));
        }
        if (kSpace.matched().list().get(0) == NONE) {
            possible.add(withCoordinates(kSpace.matched()));
        }
        Axes all = kSpace.matched().without(NONE, COIL);
        for (Axes some : List.of(all, all.without(SLICE), all.without(SLICE, FRAME))) {
            for (Axes order : List.of(some, some.reversed())) {
                for (int place : new int[] {order.list().size(), 0, 1}) {
                    List<Axis> axes = new ArrayList<>(order.list());
                    axes.add(Math.min(place, axes.size()), COIL);
                    possible.add(new Axes(axes));
                }
                possible.add(order);
            }
        }
        return possible;
    }

    /** BART keeps the coordinates in the first dimension, which its k-space leaves empty. */
    private static Axes withCoordinates(Axes kSpace) {
        List<Axis> axes = new ArrayList<>(kSpace.list());
        axes.replaceAll(axis -> axis == COIL ? NONE : axis);
        axes.set(0, COIL);
        return new Axes(axes);
    }

    private static boolean fits(Described trajectory, Described kSpace) {
        long coordinates = trajectory.size(COIL);
        return (coordinates == 2
                        || coordinates == 3
                        || (coordinates == 1 && trajectory.array().complex()))
                && trajectory.size(COLUMN) == kSpace.size(COLUMN)
                && trajectory.size(ROW) == kSpace.size(ROW)
                && (trajectory.size(FRAME) == 1 || trajectory.size(FRAME) == kSpace.size(FRAME))
                && (trajectory.size(SLICE) == 1 || trajectory.size(SLICE) == kSpace.size(SLICE));
    }

    private static String inWords(Axes axes) {
        return axes.toString().replace("row", "spoke").replace("column", "sample");
    }

    private static String inWords(Layout layout) {
        return layout.toString().replaceFirst("(\\d+) x (\\d+)", "$1 spokes of $2 samples");
    }
}
