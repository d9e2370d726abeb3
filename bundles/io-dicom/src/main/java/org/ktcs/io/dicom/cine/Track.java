package org.ktcs.io.dicom.cine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ktcs.io.dicom.image.Cue;
import org.ktcs.io.dicom.image.Cue.Role;
import org.ktcs.io.dicom.image.Frame;

/**
 * One attribute's value for each frame of a slice.
 *
 * @param role what it measures
 * @param label its name for the user
 * @param values a value for each frame
 */
record Track(Role role, String label, double[] values) {
    private static final double DAY_MILLIS = 86_400_000;

    /** The attribute of a role that all frames have and that tells most of them apart, if any varies. */
    static Optional<Track> of(List<Frame> frames, Role role) {
        Optional<Track> best = Optional.empty();
        long most = 1;
        for (Cue cue : Cue.values()) {
            if (cue.role() != role) {
                continue;
            }
            double[] values =
                    frames.stream().mapToDouble(frame -> frame.cue(cue)).toArray();
            long different = Arrays.stream(values).allMatch(Double::isFinite) ? differentValues(values) : 0;
            if (different > most) {
                most = different;
                best = Optional.of(new Track(role, cue.label(), cue.isTimeOfDay() ? pastMidnight(values) : values));
            }
        }
        return best;
    }

    private static long differentValues(double[] values) {
        return Arrays.stream(values).map(value -> value + 0.0).distinct().count();
    }

    /** Moves each time by whole days to within half a day of the first. */
    private static double[] pastMidnight(double[] times) {
        return Arrays.stream(times)
                .map(time -> time - DAY_MILLIS * Math.rint((time - times[0]) / DAY_MILLIS))
                .toArray();
    }

    boolean isDistinct() {
        return differentValues(values) == values.length;
    }

    double lowest() {
        return Arrays.stream(values).min().orElseThrow();
    }

    double highest() {
        return Arrays.stream(values).max().orElseThrow();
    }

    /** The usual step between its sorted values. */
    double usualStep() {
        return usualStep(steps(order()));
    }

    /** The frames' indices by ascending value. */
    int[] order() {
        return sorted(Comparator.comparingDouble(i -> values[i]));
    }

    private int[] sorted(Comparator<Integer> comparator) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(comparator)
                .mapToInt(i -> i)
                .toArray();
    }

    /** The change from each frame to the next, in some order. */
    double[] steps(int[] order) {
        return IntStream.range(1, order.length)
                .mapToDouble(i -> values[order[i]] - values[order[i - 1]])
                .toArray();
    }

    boolean risesAlong(int[] order) {
        return Arrays.stream(steps(order)).allMatch(step -> step > 0);
    }

    /** Whether this never falls in the other's order. */
    boolean agreesWith(Track other) {
        return Arrays.stream(steps(other.order())).allMatch(step -> step >= 0);
    }

    /** The ranks by this attribute, with its ties broken by another. */
    Track refinedBy(Track finer) {
        int[] order =
                sorted(Comparator.<Integer>comparingDouble(i -> values[i]).thenComparingDouble(i -> finer.values[i]));
        double[] ranks = new double[values.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
        return new Track(role, label + ", then " + finer.label, ranks);
    }

    /** Whether no two frames have the same values of both. */
    boolean isDistinctWith(Track other) {
        return IntStream.range(0, values.length)
                        .mapToObj(i -> List.of(values[i], other.values[i]))
                        .distinct()
                        .count()
                == values.length;
    }

    /** The frames in groups, cut wherever this leaps by more than a gap. */
    List<List<Frame>> split(List<Frame> frames, double gap) {
        List<List<Frame>> groups = new ArrayList<>();
        int[] order = order();
        for (int i = 0; i < order.length; i++) {
            if (i == 0 || values[order[i]] - values[order[i - 1]] > gap) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(frames.get(order[i]));
        }
        return groups;
    }

    /** The lower median of the positive steps, or NaN. */
    static double usualStep(double[] steps) {
        double[] rises = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
        return rises.length == 0 ? Double.NaN : rises[(rises.length - 1) / 2];
    }
}
