package org.ktcs.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.Matrices;
import org.ktcs.report.Plan.Scan;

/** The pictures of one slice, packed for the page. A scan whose pictures would pass the size limit gets none. */
final class Gallery {
    /** The limit on the packed pictures. Base64 adds a third. */
    static final long MOST_BYTES = 18_000_000;

    static final int STATES_SHOWN = 6;

    private static final int TRANSITIONS_SHOWN = 32;

    private final View view;
    private final String truth;
    private final Map<Scan, ScanPictures> scans = new HashMap<>();
    private long characters;

    /** The films of a scan: its pattern in each frame, how often it visits each point, and each method's result. */
    record ScanPictures(String patternSummary, String pattern, String visits, List<MethodPictures> methods) {}

    /** A method's film, unless it failed, and its dynamical system, if it fits one. */
    record MethodPictures(@Nullable String cine, @Nullable SystemPictures system) {
        long length() {
            return (cine == null ? 0 : cine.length()) + (system == null ? 0 : system.length());
        }
    }

    /** The first states, as their real parts, their observation images, and the magnitudes of A, row by row. */
    record SystemPictures(
            int order, int observabilityRank, List<double[]> states, String observations, List<double[]> transition) {
        long length() {
            return observations.length()
                    + (long) Page.LONGEST_NUMBER * transition.size() * transition.size()
                    + states.stream()
                            .mapToLong(state -> (long) Page.LONGEST_NUMBER * state.length)
                            .sum();
        }
    }

    Gallery(View view, Cine truth) {
        this.view = view;
        this.truth = film(truth);
        characters = this.truth.length();
    }

    View view() {
        return view;
    }

    String truth() {
        return truth;
    }

    Optional<ScanPictures> of(Scan scan) {
        return Optional.ofNullable(scans.get(scan));
    }

    MethodPictures picture(Optional<Reconstruction> result) {
        return new MethodPictures(
                result.map(done -> film(done.cine())).orElse(null),
                result.flatMap(Reconstruction::system).map(this::system).orElse(null));
    }

    void add(Scan scan, Coverage coverage, List<MethodPictures> methods) {
        SamplingPattern pattern = coverage.pattern();
        Shape shape = pattern.shape();
        int[] visits = pattern.visits();
        int mostVisits = Arrays.stream(visits).max().orElseThrow();
        String frames = Film.encode(view.frames(), t -> counts(shape, mask(pattern, t), 1));
        String often = Film.encode(1, t -> counts(shape, visits, mostVisits));
        long length = (long) frames.length()
                + often.length()
                + methods.stream().mapToLong(MethodPictures::length).sum();
        if (characters + length <= MOST_BYTES / 3 * 4) {
            characters += length;
            scans.put(scan, new ScanPictures(coverage.summary(), frames, often, methods));
        }
    }

    private String film(Cine cine) {
        return Film.encode(view.frames(), t -> Film.picture(cine.frame(t), view.shrink(), view.peak()));
    }

    private SystemPictures system(DynamicalSystem system) {
        Cine images = system.observations();
        int shown =
                Math.min(STATES_SHOWN, Math.min(system.order(), images.shape().frames()));
        List<double[]> states = Stream.of(system.states().re())
                .limit(shown)
                .map(state -> IntStream.range(0, Math.min(state.length, LowRankLimit.MOST_FRAMES))
                        .mapToDouble(t -> state[t])
                        .toArray())
                .toList();
        String observations =
                Film.encode(shown, j -> Film.picture(images.frame(j), view.shrink(), Matrices.peak(images.frame(j))));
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

    private static int[] mask(SamplingPattern pattern, int frame) {
        int[] mask = new int[pattern.shape().pixels()];
        for (int location : pattern.locations(frame)) {
            mask[location] = 1;
        }
        return mask;
    }

    /** Drawn as square roots, so that the rarely measured edge of k-space still shows. */
    private byte[] counts(Shape shape, int[] counts, int most) {
        ComplexMatrix image = new ComplexMatrix(shape.rows(), shape.columns());
        for (int i = 0; i < counts.length; i++) {
            image.re()[i / shape.columns()][i % shape.columns()] = (float) Math.sqrt(counts[i]);
        }
        return Film.picture(image, view.shrink(), Math.sqrt(most));
    }
}
