package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.ktcs.api.InputException;

/**
 * The frames of a cine whose counters give them. Time is the {@code phase} counter within the {@code repetition} counter,
 * and values that no line has are passed over.
 */
final class CountedFrames implements Frames {
    private final Map<Integer, long[]> timesOfSlice = new HashMap<>();
    private final FrameClock clock;
    private final int count;
    private String orderedBy;

    CountedFrames(List<Acquisition> lines, FrameClock clock) {
        this.clock = clock;
        Map<Integer, SortedSet<Long>> own = new HashMap<>();
        SortedSet<Long> all = new TreeSet<>();
        for (Acquisition line : lines) {
            own.computeIfAbsent(line.counters().slice(), slice -> new TreeSet<>())
                    .add(time(line));
            all.add(time(line));
        }
        count = own.values().stream().mapToInt(Set::size).max().orElseThrow();
        // Where one slice has every time, the others' frames line up with its. Else each slice counts on its own.
        own.forEach((slice, times) -> timesOfSlice.put(
                slice,
                (all.size() == count ? all : times)
                        .stream().mapToLong(Long::longValue).toArray()));
        boolean phases = own.values().stream().anyMatch(times -> varies(times, 0));
        boolean repetitions = own.values().stream().anyMatch(times -> varies(times, Short.SIZE));
        orderedBy = phases && repetitions
                ? "the repetition counter, then the phase counter"
                : repetitions ? "the repetition counter" : "the phase counter";
    }

    /** The frames of lines that {@link #cut} has numbered. */
    CountedFrames(List<Acquisition> lines, FrameClock clock, int linesPerFrame) {
        this(lines, clock);
        orderedBy = "the readouts' order, " + linesPerFrame + " to a frame";
    }

    /** Numbers each slice's lines so that every few make a frame, and drops those that are left over. */
    static List<Acquisition> cut(String source, List<Acquisition> lines, int perFrame, Consumer<String> notes) {
        List<Acquisition> numbered = new ArrayList<>();
        for (List<Acquisition> slice : Acquisition.bySlice(lines).values()) {
            if (slice.size() < perFrame) {
                throw new InputException(source + ": a slice's " + slice.size() + " readouts make no frame of "
                        + perFrame + "; give a smaller --lines-per-frame");
            }
            for (int i = 0; i < slice.size() - slice.size() % perFrame; i++) {
                numbered.add(slice.get(i).inRepetition(i / perFrame));
            }
        }
        if (numbered.size() < lines.size()) {
            notes.accept("left out the last " + (lines.size() - numbered.size()) + " readouts, which fill no frame");
        }
        return numbered;
    }

    /** A number that grows from frame to frame. */
    static long time(Acquisition line) {
        return (long) line.counters().repetition() << Short.SIZE
                | line.counters().phase();
    }

    private static boolean varies(Set<Long> times, int shift) {
        return times.stream().map(time -> time >> shift & 0xffff).distinct().count() > 1;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public String orderedBy() {
        return orderedBy;
    }

    @Override
    public List<Part> of(Acquisition line) {
        return List.of(new Part(frameOf(line), 1));
    }

    @Override
    public List<Double> millis(List<Acquisition> lines) {
        return clock.millis(lines, this);
    }

    int frameOf(Acquisition line) {
        return Arrays.binarySearch(
                Objects.requireNonNull(timesOfSlice.get(line.counters().slice())), time(line));
    }

    /** The frame of a line that may have come after those that were counted, at the pace of the last two frames. */
    int runningOn(Acquisition line) {
        long[] times = timesOfSlice.getOrDefault(
                line.counters().slice(), timesOfSlice.values().iterator().next());
        int last = times.length - 1;
        return time(line) <= times[last] || last == 0
                ? Arrays.binarySearch(times, time(line))
                : last + (int) ((time(line) - times[last]) / (times[last] - times[last - 1]));
    }
}
