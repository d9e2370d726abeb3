package org.ktcs.engine.slice;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.api.data.Samples;

/**
 * The samples that a check hides from the solver. The choice depends on their places and the seed alone, so it is the same
 * for every solver.
 *
 * @param frames the frames that gave some up
 * @param samples what those frames gave up
 * @param count how many {@link Strokes} that is
 */
record HeldBack(List<Integer> frames, Samples samples, int count, String unit) {
    /** What is held back, and what the solver gets. */
    record Split(HeldBack held, Samples kept) {}

    /** Splits a slice's samples, unless it has none to spare. */
    static Optional<Split> from(Samples all, boolean real, long seed) {
        Strokes strokes = new Strokes(all);
        BitSet[] chosen = new StrokeChoice(strokes, all.shape(), real).choose(seed);
        List<Integer> frames = IntStream.range(0, chosen.length)
                .filter(t -> !chosen[t].isEmpty())
                .boxed()
                .toList();
        if (frames.isEmpty()) {
            return Optional.empty();
        }
        int[][] kept = new int[chosen.length][];
        Arrays.setAll(kept, t -> indices(all, t, i -> !chosen[t].get(strokes.of(t, i))));
        int[][] held = frames.stream()
                .map(t -> indices(all, t, i -> chosen[t].get(strokes.of(t, i))))
                .toArray(int[][]::new);
        int count = Stream.of(chosen).mapToInt(BitSet::cardinality).sum();
        return Optional.of(new Split(
                new HeldBack(frames, Subsets.ofIndices(Subsets.ofFrames(all, frames), held), count, strokes.unit()),
                Subsets.ofIndices(all, kept)));
    }

    private static int[] indices(Samples all, int frame, IntPredicate wanted) {
        return IntStream.range(0, all.frame(frame).columns()).filter(wanted).toArray();
    }
}
