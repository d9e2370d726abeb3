package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.api.data.Shape;

/**
 * Picks the strokes to hold back, so that the scan stays of the same kind without them. Those that all frames share give the
 * states, and the centre of k-space gives the coil maps, so both are left whole as far as can be.
 */
final class StrokeChoice {
    private static final double SHARE = 0.05;
    private static final int FEWEST = 8;
    // Half the side of the region that coil maps are estimated from.
    private static final int CALIBRATION = 12;

    private final Strokes strokes;
    private final boolean real;
    private final int centre;
    private final BitSet[] measured;
    private final int[] visits;
    private final int wanted;
    private boolean sparesShared;

    StrokeChoice(Strokes strokes, Shape shape, boolean real) {
        this.strokes = strokes;
        this.real = real;
        centre = Math.min(CALIBRATION, Math.min(shape.rows(), shape.columns()) / 4);
        measured = new BitSet[shape.frames()];
        Arrays.setAll(measured, strokes::in);
        visits = new int[Stream.of(measured).mapToInt(BitSet::length).max().orElse(0)];
        Stream.of(measured).flatMapToInt(BitSet::stream).forEach(stroke -> visits[stroke]++);
        int all = IntStream.of(visits).sum();
        wanted = (int) Math.max(SHARE * all, Math.min(FEWEST, all / FEWEST));
    }

    /** For each frame, the strokes that it gives up. They are spread evenly from the centre outwards, or over time. */
    BitSet[] choose(long seed) {
        List<Place> candidates = candidates();
        if (candidates.size() < 2 * wanted) {
            sparesShared = true;
            candidates = candidates();
        }
        Collections.shuffle(candidates, new Random(seed));
        candidates.sort(Comparator.comparingInt(
                place -> strokes.areOnGrid() ? strokes.distance(place.stroke()) : place.frame()));
        BitSet[] chosen = new BitSet[measured.length];
        Arrays.setAll(chosen, t -> new BitSet());
        int[] left = visits.clone();
        int[] spare = Stream.of(measured).mapToInt(all -> all.cardinality() / 2).toArray();
        int count = Math.min(wanted, candidates.size() / 2);
        for (int i = 0; i < count; i++) {
            Place place = candidates.get((int) ((i + 0.5) * candidates.size() / count));
            int[] together = withMirror(place);
            int t = place.frame();
            if (together.length <= spare[t]
                    && IntStream.of(together).allMatch(s -> !chosen[t].get(s) && (left[s] > 1 || !calibrates(s)))) {
                for (int stroke : together) {
                    chosen[t].set(stroke);
                    left[stroke]--;
                    spare[t]--;
                }
            }
        }
        return chosen;
    }

    private record Place(int frame, int stroke) {}

    private List<Place> candidates() {
        List<Place> candidates = new ArrayList<>();
        for (int t = 0; t < measured.length; t++) {
            for (int stroke : measured[t].stream().toArray()) {
                Place place = new Place(t, stroke);
                int[] together = withMirror(place);
                // A pair is listed once, under its first.
                if (stroke <= together[together.length - 1]
                        && canBeSpared(stroke)
                        && canBeSpared(together[together.length - 1])) {
                    candidates.add(place);
                }
            }
        }
        return candidates;
    }

    // In a real image's spectrum, -k tells all about k.
    private int[] withMirror(Place place) {
        int mirror = strokes.mirror(place.stroke());
        return real && mirror != place.stroke() && measured[place.frame()].get(mirror)
                ? new int[] {place.stroke(), mirror}
                : new int[] {place.stroke()};
    }

    private boolean canBeSpared(int stroke) {
        boolean shared = strokes.areOnGrid() && visits[stroke] == measured.length;
        return calibrates(stroke) ? !shared && visits[stroke] > 1 : !shared || sparesShared;
    }

    private boolean calibrates(int stroke) {
        return strokes.areOnGrid() && strokes.distance(stroke) <= centre;
    }
}
