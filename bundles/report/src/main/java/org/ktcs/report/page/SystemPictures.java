package org.ktcs.report.page;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.numerics.Matrices;

/**
 * What a page shows of a dynamical system.
 *
 * @param states the real parts of the first states
 * @param observations their images, each in its own scale
 * @param transition the magnitudes of A, row by row
 */
public record SystemPictures(
        int order, int observabilityRank, List<double[]> states, List<Film> observations, List<double[]> transition) {
    /** The number of states that get a picture. */
    public static final int STATES_SHOWN = 6;

    private static final int TRANSITIONS_SHOWN = 32;

    /** Stores a system, with its states over the first frames. */
    public static SystemPictures of(DynamicalSystem system, int shrink, int frames) {
        Cine images = system.observations();
        int shown =
                Math.min(STATES_SHOWN, Math.min(system.order(), images.shape().frames()));
        List<double[]> states = Stream.of(system.states().re())
                .limit(shown)
                .map(state -> IntStream.range(0, Math.min(state.length, frames))
                        .mapToDouble(t -> state[t])
                        .toArray())
                .toList();
        List<Film> observations = images.frames().stream()
                .limit(shown)
                .map(image -> Film.of(1, t -> image, shrink, Matrices.peak(image), Film.BYTE_WHITE))
                .toList();
        return new SystemPictures(
                system.order(), system.observabilityRank(), states, observations, magnitudes(system.transition()));
    }

    private static List<double[]> magnitudes(ComplexMatrix transition) {
        int shown = Math.min(TRANSITIONS_SHOWN, Math.min(transition.rows(), transition.columns()));
        return IntStream.range(0, shown)
                .mapToObj(row -> IntStream.range(0, shown)
                        .mapToDouble(column -> transition.magnitude(row, column))
                        .toArray())
                .toList();
    }

    /** The most characters that it takes in a page. */
    public long length() {
        return observations.stream().mapToLong(Film::length).sum()
                + Stream.concat(states.stream(), transition.stream())
                        .mapToLong(numbers -> (long) Html.LONGEST_NUMBER * numbers.length)
                        .sum();
    }
}
