package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the frames of a scan whose converter set no time counter, as GE's does not. There, a line that comes again with
 * the same {@code average} belongs to a later frame.
 */
final class RepeatedLines {
    // Fewer repeats than this part of the readouts are the odd line that was measured again, and no sign of frames.
    private static final double MANY = 1 / 3.0;

    private RepeatedLines() {}

    /** What a readout shares only with its repeats. */
    private record Place(int slice, int repetition, int phase, int line, int average, boolean calibration) {
        static Place of(Acquisition line) {
            Acquisition.Counters at = line.counters();
            return new Place(
                    at.slice(), at.repetition(), at.phase(), at.line(), at.average(), line.isCalibrationOnly());
        }
    }

    /** The lines of one cine, with a phase counter where they need one. */
    static List<Acquisition> numbered(List<Acquisition> lines, Consumer<String> notes) {
        long repeats = lines.size() - lines.stream().map(Place::of).distinct().count();
        if (repeats < MANY * lines.size()) {
            return lines;
        }
        Map<Integer, List<Acquisition>> bySlice = Acquisition.bySlice(lines);
        if (bySlice.values().stream().anyMatch(RepeatedLines::countsTime)) {
            notes.accept(repeats + " readouts repeat a line of their frame with the same average counter, and were"
                    + " averaged; if they belong to other images, mend the counters");
            return lines;
        }
        notes.accept("no counter gives the time, so a line that comes again was taken to be of the next frame");
        List<Acquisition> numbered = new ArrayList<>();
        for (List<Acquisition> slice : bySlice.values()) {
            int[] frames = isSegmented(slice) ? visits(slice) : sweeps(slice);
            for (int i = 0; i < frames.length; i++) {
                numbered.add(slice.get(i).inPhase(frames[i]));
            }
        }
        numbered.sort(Comparator.comparingInt(Acquisition::index));
        return numbered;
    }

    private static boolean countsTime(List<Acquisition> slice) {
        Acquisition.Counters first = slice.get(0).counters();
        return slice.stream()
                .map(Acquisition::counters)
                .anyMatch(at -> at.phase() != first.phase() || at.repetition() != first.repetition());
    }

    /** Whether a few lines go through all their frames before the next few begin. */
    private static boolean isSegmented(List<Acquisition> slice) {
        Map<Place, Integer> lastSeen = new HashMap<>();
        int longestWait = 0;
        for (int i = 0; i < slice.size(); i++) {
            Integer before = lastSeen.put(Place.of(slice.get(i)), i);
            longestWait = Math.max(longestWait, before == null ? 0 : i - before);
        }
        return longestWait < lastSeen.size();
    }

    /** For each readout, how often its line has come before. */
    private static int[] visits(List<Acquisition> slice) {
        Map<Place, Integer> seen = new HashMap<>();
        return slice.stream()
                .mapToInt(line -> seen.merge(Place.of(line), 1, Integer::sum) - 1)
                .toArray();
    }

    /**
     * For each readout, the number of its frame, where frames follow one another. An undersampled frame can open with
     * lines that the one before lacks, so where frames sweep across k-space, each begins where its sweep does.
     */
    private static int[] sweeps(List<Acquisition> slice) {
        IntPredicate turnsBack = turns(slice);
        int[] frames = new int[slice.size()];
        Set<Place> seen = new HashSet<>();
        int frame = 0;
        int frameStart = 0;
        int sweepStart = 0;
        for (int i = 0; i < frames.length; i++) {
            sweepStart = i > 0 && turnsBack.test(i) ? i : sweepStart;
            if (seen.contains(Place.of(slice.get(i)))) {
                frameStart = sweepStart > frameStart ? sweepStart : i;
                Arrays.fill(frames, frameStart, i, ++frame);
                seen.clear();
                slice.subList(frameStart, i).forEach(line -> seen.add(Place.of(line)));
            }
            seen.add(Place.of(slice.get(i)));
            frames[i] = frame;
        }
        return frames;
    }

    /** Where the lines go against their usual direction; nowhere if they have none. */
    private static IntPredicate turns(List<Acquisition> slice) {
        IntUnaryOperator step = i -> Integer.compare(
                slice.get(i).counters().line(), slice.get(i - 1).counters().line());
        int net = IntStream.range(1, slice.size()).map(step).sum();
        return i -> 2 * Math.abs(net) > slice.size() && step.applyAsInt(i) != Integer.signum(net);
    }
}
