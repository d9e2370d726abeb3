package org.ktcs.io.arrays;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.io.arrays.spi.Variable;

/**
 * An array whose axes have been given their meanings.
 *
 * @param file where it lies
 * @param array the array
 * @param axes the meanings as they were given, which may include trailing axes that the file drops
 * @param basis why the axes are taken to mean that
 */
record Described(ArrayFile file, Variable array, Axes axes, Basis basis) {
    /** Where the meanings of axes come from. */
    enum Basis {
        /** The user gave them. */
        STATED,
        /** The format defines them, or ktcs wrote the array. */
        CERTAIN,
        DATA_SET,
        ASSUMED
    }

    /** Describes images or k-space, by the words of {@code --axes} if there are any. */
    static Described of(ArrayFile file, Variable array, Role role, List<String> words) {
        Optional<DataSet> known = DataSet.of(file, array);
        if (known.isPresent() && role == Role.IMAGES && Role.K_SPACE.names(array)) {
            throw Choice.holdsKSpace(file.source(array));
        }
        if (!words.isEmpty()) {
            return new Described(file, array, Axes.parse(words), Basis.STATED);
        }
        if (known.isPresent()) {
            return new Described(file, array, known.get().axes(), Basis.DATA_SET);
        }
        Axes usual = file.dialect().usualAxes(role, array.listedSizes());
        boolean certain = usual.equals(Dialect.BART_AXES)
                || (role == Role.IMAGES && file.notes().provenance().isPresent());
        return new Described(file, array, usual, certain ? Basis.CERTAIN : Basis.ASSUMED);
    }

    String source() {
        return file.source(array);
    }

    /** One meaning for each of the array's axes, if they suit its sizes. */
    Optional<Axes> match() {
        return axes.matchedTo(array.listedSizes(), file.dialect());
    }

    /** The same, or a refusal. */
    Axes matched() {
        Optional<Axes> matched = match();
        if (matched.isEmpty()) {
            throw new InputException(source() + ": " + mismatch());
        }
        return matched.get();
    }

    /** Refuses more names than the array has axes, where that would leave a picture without its rows or columns. */
    void requirePicture() {
        if (basis == Basis.STATED && !matched().list().containsAll(List.of(Axis.ROW, Axis.COLUMN))) {
            throw new InputException(source() + ": " + mismatch());
        }
    }

    private String mismatch() {
        long[] sizes = array.listedSizes();
        if (basis == Basis.STATED) {
            return "it is " + file.sizes(array) + ", which --axes " + axes + " does not describe; give one name for"
                    + " each axis, in that order";
        }
        if (file.dialect() == Dialect.BART) {
            int axis = 0;
            while (sizes[axis] == 1 || (axis < axes.list().size() && axes.list().get(axis) != Axis.NONE)) {
                axis++;
            }
            return "dimension " + axis + " has size " + sizes[axis] + ", but a cine has only 0 and 1, or 1 and 2"
                    + " (columns and rows), 3 (coils), 10 (time) and 13 (slices); name its dimensions with --axes, or"
                    + " pick one with bart slice";
        }
        return "the array has " + sizes.length + (sizes.length == 1 ? " axis (" : " axes (") + file.sizes(array)
                + "), which cannot be " + axes + "; name them with --axes, or reshape it";
    }

    /** The size along an axis, which is 1 if the array lacks it. */
    long size(Axis axis) {
        int index = matched().list().indexOf(axis);
        return index < 0 ? 1 : array.listedSizes()[index];
    }

    Layout layout() {
        return Layout.checked(
                source(), size(Axis.SLICE), size(Axis.FRAME), size(Axis.COIL), size(Axis.ROW), size(Axis.COLUMN));
    }

    /** Checks the sizes against the file, and opens the values. */
    StoredArray open(Resources held) throws IOException {
        Axes slowestFirst = array.listedFastestFirst() ? matched().reversed() : matched();
        Planes planes = held.add(Planes.of(source(), array, slowestFirst, layout()));
        // Stored geometry describes the axes as ktcs wrote them.
        Notes notes = basis == Basis.STATED ? new Notes(file.notes().provenance(), List.of()) : file.notes();
        return new StoredArray(source(), array.name(), planes, notes);
    }

    /** The line that says what was assumed, if anything was: slices, frames and coils would swap in silence. */
    Optional<String> assumption(Role role) {
        if (basis == Basis.STATED || basis == Basis.CERTAIN) {
            return Optional.empty();
        }
        String whose = basis == Basis.DATA_SET
                ? DataSet.of(file, array).map(set -> set.name() + "'s axes, ").orElse("")
                : "the axes ";
        String remedy = role == Role.IMAGES || role == Role.K_SPACE ? "; if that is wrong, give --axes" : "";
        if (role == Role.K_SPACE && axes.equals(Dialect.BART_CROSS_AXES)) {
            remedy += ", or for spokes --trajectory";
        }
        return Optional.of(source() + ": assumed " + whose + matched() + " for its " + file.sizes(array) + ", so "
                + role + " of " + layout() + remedy);
    }
}
