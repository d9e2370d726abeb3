package org.ktcs.io.arrays;

import static org.ktcs.io.arrays.Axis.COIL;
import static org.ktcs.io.arrays.Axis.FRAME;
import static org.ktcs.io.arrays.Axis.SLICE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;
import org.ktcs.io.arrays.spi.Variable;

/**
 * Finds the pattern or the coil maps of some k-space in a file, and what their axes mean. No option says that: they
 * follow the k-space's axes, without those that they lack, or else their own format's.
 *
 * @param role pattern or maps
 * @param needed the sizes of the k-space
 * @param kSpace the k-space, if it is an array too
 */
record Companion(Role role, Layout needed, Optional<Described> kSpace) {
    /** BART's dimension for sets of maps. Maps have no frames, so the sets are read in their place. */
    private static final int SETS = 4;

    private static final int MOST_SETS = 8;

    /** The one array of a file that has this role. */
    Described in(ArrayFile file) {
        List<Variable> arrays = candidates(file, role, kSpace);
        if (arrays.size() > 1) {
            arrays =
                    arrays.stream().filter(array -> fits(describe(file, array))).toList();
        }
        return describe(file, only(file, arrays, role));
    }

    /** The arrays with the best names for a role; without a telling name, any that is not named for another. */
    static List<Variable> candidates(ArrayFile file, Role role, Optional<Described> kSpace) {
        if (file.arrays().size() == 1 && (file.arrays().get(0).name().isEmpty() || file.dialect() == Dialect.NUMPY)) {
            return file.arrays();
        }
        String ownPattern =
                kSpace.map(scan -> DataSet.patternName(scan.array())).orElse("mask");
        List<Predicate<Variable>> tests = List.of(
                array -> array.name().equals(role.arrayName()),
                array -> role == Role.PATTERN && array.name().equals(ownPattern),
                role::names,
                array -> Sizes.product(array.sizes()) > 1
                        && Stream.of(Role.values()).noneMatch(other -> other.names(array))
                        && kSpace.filter(scan -> scan.source().equals(file.source(array)))
                                .isEmpty(),
                array -> file.arrays().size() == 1
                        && kSpace.filter(scan -> scan.file().name().equals(file.name()))
                                .isEmpty());
        return tests.stream()
                .map(test -> file.arrays().stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    static Variable only(ArrayFile file, List<Variable> arrays, Role role) {
        if (arrays.size() != 1) {
            throw new InputException(
                    file.name() + ": no array in it is plainly " + role + " for this k-space; it holds "
                            + file.contents() + ", so name the right one '" + role.arrayName() + "', or save it alone");
        }
        return arrays.get(0);
    }

    /** The first reading of an array's axes that fits the k-space, or else the likeliest, to be refused. */
    Described describe(ArrayFile file, Variable array) {
        List<Described> readings = new ArrayList<>();
        for (Axes axes : possibleAxes(file, array)) {
            boolean certain = axes.equals(Dialect.BART_AXES);
            readings.add(new Described(
                    file,
                    array,
                    hasSets(file, array) ? withSets(axes) : axes,
                    certain ? Described.Basis.CERTAIN : Described.Basis.ASSUMED));
        }
        for (Described reading : readings) {
            if (fits(reading)) {
                return reading;
            }
        }
        for (Described reading : readings) {
            if (reading.match().isPresent()) {
                return reading;
            }
        }
        throw new InputException(file.source(array) + ": it is " + file.sizes(array) + ", which cannot be " + role
                + " for k-space of " + needed + "; give it the axes of the k-space");
    }

    private boolean hasSets(ArrayFile file, Variable array) {
        return role == Role.MAPS
                && file.dialect() == Dialect.BART
                && array.listedSizes()[SETS] > 1
                && array.listedSizes()[SETS] <= MOST_SETS;
    }

    private static Axes withSets(Axes axes) {
        if (axes.list().get(SETS) != Axis.NONE) {
            return axes;
        }
        List<Axis> list = new ArrayList<>(axes.list());
        list.replaceAll(axis -> axis == FRAME ? Axis.NONE : axis);
        list.set(SETS, FRAME);
        return new Axes(list);
    }

    private List<Axes> possibleAxes(ArrayFile file, Variable array) {
        Dialect dialect = file.dialect();
        Axes own = dialect.usualAxes(role, array.listedSizes());
        List<Axes> possible = new ArrayList<>();
        if (dialect == Dialect.BART) {
            kSpace.filter(scan -> scan.file().dialect() == dialect).ifPresent(scan -> possible.add(scan.matched()));
            possible.replaceAll(axes -> axes.toString().equals(own.toString()) ? own : axes);
            possible.add(own);
            return possible;
        }
        DataSet.of(file, array).ifPresent(set -> possible.add(set.axes()));
        possible.addAll(kSpace.map(scan -> following(scan, dialect, own)).orElse(List.of(own)));
        // Axes that are all there come before those with some dropped. A lone axis picks lines.
        possible.sort(Comparator.comparing(axes -> axes.list().size() != array.sizes().length));
        if (role == Role.PATTERN) {
            possible.add(Axes.of(Axis.ROW));
        }
        return possible;
    }

    /** Between MATLAB and NumPy, SciPy keeps the order in which axes are listed, and h5py reverses it. */
    private List<Axes> following(Described scan, Dialect dialect, Axes own) {
        Dialect scans = scan.file().dialect();
        boolean stated = scan.basis() == Described.Basis.STATED;
        if (dialect == Dialect.NUMPY && !stated && (scans == Dialect.NUMPY || scans == Dialect.BART)) {
            return List.of(own);
        }
        List<Axes> same = subsets(scan.axes().without(Axis.NONE));
        List<Axes> reversed = same.stream().map(Axes::reversed).toList();
        List<List<Axes>> choices;
        if (scans.ignoresTrailingOnes() == dialect.ignoresTrailingOnes()) {
            choices = List.of(same, List.of(own));
        } else {
            choices = stated ? List.of(same, List.of(own), reversed) : List.of(List.of(own), reversed, same);
        }
        return choices.stream().flatMap(List::stream).toList();
    }

    private List<Axes> subsets(Axes all) {
        Axis lacked = role == Role.PATTERN ? COIL : FRAME;
        Axes linesByFrame = all.without(COIL, SLICE, Axis.COLUMN);
        return List.of(
                all.without(lacked), all.without(lacked, SLICE), all, all.without(COIL, SLICE, FRAME), linesByFrame);
    }

    private boolean fits(Described reading) {
        if (reading.match().isEmpty()) {
            return false;
        }
        Shape shape = needed.shape();
        boolean pattern = role == Role.PATTERN;
        boolean framesAreSets = hasSets(reading.file(), reading.array())
                && reading.axes().list().get(SETS) == FRAME;
        return fits(reading.size(SLICE), needed.slices(), true)
                && (framesAreSets || fits(reading.size(FRAME), pattern ? shape.frames() : 1, true))
                && fits(reading.size(COIL), needed.coils(), pattern)
                && fits(reading.size(Axis.ROW), shape.rows(), pattern)
                && fits(reading.size(Axis.COLUMN), shape.columns(), pattern);
    }

    private static boolean fits(long size, int wanted, boolean broadcast) {
        return size == wanted || (broadcast && size == 1);
    }

    /** Refuses what {@link #in} or {@link #describe} found, if it does not fit. */
    void requireFit(Described found) {
        if (!fits(found)) {
            Layout oneFrame = new Layout(needed.slices(), needed.shape().withFrames(1), needed.coils());
            throw new InputException(found.source()
                    + (role == Role.PATTERN
                            ? ": the pattern is " + found.layout() + ", but "
                                    + kSpace.map(Described::source).orElse("the k-space") + " is " + needed
                                    + "; each of the pattern's sizes must be that of the k-space, or 1"
                            : ": the maps are " + found.layout() + ", but the k-space needs " + oneFrame
                                    + "; give the maps of this scan, or leave out --maps"));
        }
    }
}
