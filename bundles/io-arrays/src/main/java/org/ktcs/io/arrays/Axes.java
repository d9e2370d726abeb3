package org.ktcs.io.arrays;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ktcs.api.InputException;

/**
 * The meanings of an array's axes.
 *
 * @param list in the order in which the program that wrote the array lists its axes
 */
record Axes(List<Axis> list) {
    static Axes of(Axis... axes) {
        return new Axes(List.of(axes));
    }

    /** Reads the words of {@code --axes}. */
    static Axes parse(List<String> words) {
        Axes axes = new Axes(words.stream().map(Axis::named).toList());
        for (Axis axis : axes.without(Axis.NONE).list) {
            if (Collections.frequency(axes.list, axis) > 1) {
                throw new InputException("--axes names " + axis + " twice; each axis needs a name of its own");
            }
        }
        if (!axes.list.containsAll(List.of(Axis.ROW, Axis.COLUMN))) {
            throw new InputException("--axes must name both row and column, as in row,column,frame,coil, or with a"
                    + " trajectory spoke and sample");
        }
        return axes;
    }

    Axes without(Axis... dropped) {
        List<Axis> kept = new ArrayList<>(list);
        kept.removeAll(List.of(dropped));
        return new Axes(kept);
    }

    Axes reversed() {
        List<Axis> reversed = new ArrayList<>(list);
        Collections.reverse(reversed);
        return new Axes(reversed);
    }

    /**
     * One name for each of some sizes, if these names suit them. They are matched in order: MATLAB drops trailing axes
     * of size 1 and BART adds them, so there the counts may differ. Failing that, they are matched to the sizes above 1.
     */
    Optional<Axes> matchedTo(long[] sizes, Dialect dialect) {
        List<Axis> inOrder = new ArrayList<>();
        List<Axis> skippingOnes = new ArrayList<>();
        boolean suits = sizes.length == list.size() || dialect.ignoresTrailingOnes();
        int used = 0;
        for (int i = 0; i < sizes.length; i++) {
            inOrder.add(i < list.size() ? list.get(i) : Axis.NONE);
            suits &= sizes[i] == 1 || inOrder.get(i) != Axis.NONE;
            skippingOnes.add(sizes[i] == 1 || used++ >= list.size() ? Axis.NONE : list.get(used - 1));
        }
        if (suits) {
            return Optional.of(new Axes(inOrder));
        }
        return used == list.size() && !list.contains(Axis.NONE)
                ? Optional.of(new Axes(skippingOnes))
                : Optional.empty();
    }

    /** As {@code --axes} takes them, without the axes of size 1 at the end. */
    @Override
    public String toString() {
        return list.stream()
                .map(Axis::toString)
                .collect(Collectors.joining(","))
                .replaceFirst("(,1)+$", "");
    }
}
