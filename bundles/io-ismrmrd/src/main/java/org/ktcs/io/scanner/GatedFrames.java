package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The frames of a retrospectively gated cine. Its phase counter runs until the next trigger, so it ends elsewhere in
 * each beat. A line therefore belongs at its fraction of its own beat, and frame t of n is interpolated at t / n.
 */
final class GatedFrames implements Frames {
    // A beat that differs from the median by this part is irregular.
    private static final double IRREGULAR = 0.25;
    // Of the usual phase's readouts.
    private static final double TAPERED = 0.6;
    // More frames than this for each measured phase are a header's mistake.
    private static final int MOST_FRAMES_PER_PHASE = 16;

    private final Heartbeats beats;
    private final FrameClock clock;
    private final int framesPerBeat;
    private final int[] repetitions;
    private final Map<Integer, Integer> lastPhaseOfBeat = new HashMap<>();
    private final Map<Integer, Map<Integer, Float>> weightsOfLine = new HashMap<>();

    /** What the passes of one line have in common. Only a rejected beat, or a favoured line, gives it several. */
    private record Track(int slice, int repetition, int line, int average) {
        static Track of(Acquisition line) {
            Acquisition.Counters at = line.counters();
            return new Track(at.slice(), at.repetition(), at.line(), at.average());
        }
    }

    private GatedFrames(List<Acquisition> lines, int framesPerBeat, Heartbeats beats, FrameClock clock) {
        this.beats = beats;
        this.clock = clock;
        this.framesPerBeat = framesPerBeat;
        repetitions = lines.stream()
                .mapToInt(line -> line.counters().repetition())
                .distinct()
                .sorted()
                .toArray();
        lines.forEach(
                line -> lastPhaseOfBeat.merge(beats.of(line), line.counters().phase(), Math::max));
    }

    /** The frames of a cine whose header, or else whose counters, show it to be retrospectively gated. */
    static Optional<Frames> of(
            List<Acquisition> lines, Header header, Heartbeats beats, FrameClock clock, Consumer<String> notes) {
        Collection<List<List<Acquisition>>> tracks = passes(lines);
        List<List<Acquisition>> passes = tracks.stream().flatMap(List::stream).toList();
        int phases = (int) Median.of(passes.stream().mapToDouble(pass -> lastPhase(pass) + 1))
                .orElseThrow();
        boolean gated = header.retroGatedFrames().isPresent() || (beats.areStamped() && endsVary(passes));
        if (!gated && beats.areStamped() && tapersOff(lines)) {
            notes.accept(
                    "few heartbeats reach the last phase, as with retrospective gating, but the header does not say"
                            + " so; the frames follow the phase counter, and the late ones may be blurred");
        }
        if (!gated || phases < 2) {
            return Optional.empty();
        }
        int wanted = header.retroGatedFrames().orElse(phases);
        int count = wanted <= MOST_FRAMES_PER_PHASE * Math.min(phases, lines.size()) ? wanted : phases;
        GatedFrames frames = new GatedFrames(lines, count, beats, clock);
        frames.interpolate(tracks, notes);
        return Optional.of(frames);
    }

    /** For each track, its readouts in runs of ascending phase. */
    private static Collection<List<List<Acquisition>>> passes(List<Acquisition> lines) {
        Map<Track, List<List<Acquisition>>> tracks = new LinkedHashMap<>();
        for (Acquisition line : lines) {
            List<List<Acquisition>> passes = tracks.computeIfAbsent(Track.of(line), track -> new ArrayList<>());
            if (passes.isEmpty() || line.counters().phase() < lastPhase(passes.get(passes.size() - 1))) {
                passes.add(new ArrayList<>());
            }
            passes.get(passes.size() - 1).add(line);
        }
        return tracks.values();
    }

    private static int lastPhase(List<Acquisition> pass) {
        return pass.get(pass.size() - 1).counters().phase();
    }

    /** Whether every line runs through the phases from 0 without a gap, but those of one slice stop at different ones. */
    private static boolean endsVary(List<List<Acquisition>> passes) {
        Map<Integer, Set<Integer>> endsOfSlice = new HashMap<>();
        for (List<Acquisition> pass : passes) {
            if (lastPhase(pass) + 1 != pass.size()) {
                return false;
            }
            endsOfSlice
                    .computeIfAbsent(pass.get(0).counters().slice(), slice -> new HashSet<>())
                    .add(pass.size());
        }
        return endsOfSlice.values().stream().anyMatch(ends -> ends.size() > 1);
    }

    /** Whether the last phase has far fewer readouts than the others, which is all that an undersampled scan shows. */
    private static boolean tapersOff(List<Acquisition> lines) {
        NavigableMap<Integer, Integer> readouts = new TreeMap<>();
        lines.forEach(line -> readouts.merge(line.counters().phase(), 1, Integer::sum));
        double usual = Median.of(readouts.values().stream().mapToDouble(count -> count))
                .orElseThrow();
        return readouts.size() > 2 && readouts.lastEntry().getValue() < TAPERED * usual;
    }

    private void interpolate(Collection<List<List<Acquisition>>> tracks, Consumer<String> notes) {
        double usual = Median.of(tracks.stream().flatMap(List::stream).mapToDouble(this::length))
                .orElseThrow();
        Predicate<List<Acquisition>> regular = pass -> Math.abs(length(pass) - usual) <= IRREGULAR * usual;
        DoubleSummaryStatistics used = new DoubleSummaryStatistics();
        int rejected = 0;
        for (List<List<Acquisition>> passes : tracks) {
            boolean hasRegular = passes.stream().anyMatch(regular);
            for (List<Acquisition> pass : passes) {
                if (hasRegular && !regular.test(pass)) {
                    rejected += pass.size();
                } else {
                    add(pass);
                    used.accept(length(pass));
                }
            }
        }
        notes.accept("gated retrospectively: each line was placed at its fraction of its own heartbeat, and"
                + " interpolated to " + framesPerBeat + " frames");
        if (rejected > 0) {
            notes.accept("left out " + rejected + " readouts of irregular heartbeats, which were measured again");
        }
        if (beats.areStamped() && Math.max(used.getMax() - usual, usual - used.getMin()) > IRREGULAR * usual) {
            notes.accept("the heartbeats last from " + Math.round(clock.millis(used.getMin())) + " to "
                    + Math.round(clock.millis(used.getMax())) + " ms, so the cine may be blurred");
        }
    }

    /** The length of a pass's beat in ticks, or without stamps in phases. */
    private double length(List<Acquisition> pass) {
        return beats.areStamped() ? beats.length(pass.get(pass.size() / 2)) : lastPhase(pass) + 1;
    }

    private void add(List<Acquisition> readouts) {
        LinePass pass = onCircle(readouts);
        int first = framesPerBeat
                * Arrays.binarySearch(repetitions, readouts.get(0).counters().repetition());
        for (int t = 0; t < framesPerBeat; t++) {
            for (LinePass.Term term : pass.at((double) t / framesPerBeat, 0.5 / framesPerBeat)) {
                if (term.weight() != 0) {
                    weightsOfLine
                            .computeIfAbsent(term.line().index(), line -> new TreeMap<>())
                            .merge(first + t, (float) term.weight(), Float::sum);
                }
            }
        }
    }

    // The scanner finishes a phase that a trigger has interrupted, so a pass can reach into the next beat.
    private LinePass onCircle(List<Acquisition> readouts) {
        int beat = beats.of(readouts.get(readouts.size() / 2));
        List<LinePass.Node> nodes = new ArrayList<>();
        for (Acquisition line : readouts) {
            double position = beats.areStamped()
                    ? beats.of(line) - beat + beats.fraction(line)
                    : line.counters().phase() / length(readouts);
            if (nodes.isEmpty()
                    || (position > nodes.get(nodes.size() - 1).position()
                            && position < nodes.get(0).position() + 1)) {
                nodes.add(new LinePass.Node(line, position));
            }
        }
        boolean reachesEnd = !beats.areStamped() || lastPhase(readouts) + 1 >= lastPhaseOfBeat.getOrDefault(beat, 0);
        return new LinePass(nodes, reachesEnd && readouts.get(0).counters().phase() == 0);
    }

    @Override
    public int count() {
        return framesPerBeat * repetitions.length;
    }

    @Override
    public String orderedBy() {
        return (repetitions.length > 1 ? "the repetition counter, then " : "") + "the fraction of each heartbeat";
    }

    @Override
    public List<Part> of(Acquisition line) {
        return weightsOfLine.getOrDefault(line.index(), Map.of()).entrySet().stream()
                .map(entry -> new Part(entry.getKey(), entry.getValue()))
                .toList();
    }

    @Override
    public List<Double> millis(List<Acquisition> lines) {
        if (!beats.areStamped()) {
            return List.of();
        }
        Map<Integer, Double> lengths = new HashMap<>();
        lines.stream()
                .filter(line -> weightsOfLine.containsKey(line.index()))
                .forEach(line -> lengths.put(beats.of(line), beats.length(line)));
        double beat = clock.millis(lengths.values().stream()
                .mapToDouble(length -> length)
                .average()
                .orElse(0));
        return IntStream.range(0, count())
                .mapToObj(t -> Math.rint(1000 * beat * t / framesPerBeat) / 1000)
                .toList();
    }
}
