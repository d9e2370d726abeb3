package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;

/**
 * Cuts a real-time scan into frames as its readouts come. Its opening is read as a file would be, and what that settles,
 * such as the centre of k-space or the spokes' angles, holds for the rest. It keeps only the frames that are under way.
 */
public final class LiveScan {
    private static final int MOST_TRACKS = 256;
    private static final int COUNTER_RANGE = 1 << Short.SIZE;
    private static final String REMEDY = "; send it again with the parameter mode = offline";

    private final String source;
    private final Measurement opening;
    private final ReadoutOrder order;
    private final ReadoutRoles roles;
    private final FrameClock clock;
    private final OptionalInt linesPerFrame;
    private final Opening habits;
    private final Sink sink;
    private final Map<CineKey, LiveCine> cines = new LinkedHashMap<>();
    private final Set<CineKey> passedOver = new HashSet<>();
    private final Map<Track, Cutter> cutters = new LinkedHashMap<>();
    private final Map<Integer, List<Acquisition>> references = new HashMap<>();
    private final Set<Integer> begunSlices = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private int lastSlice = -1;

    /** Takes what comes of the readouts. */
    public interface Sink {
        /** The next frame of a slice, without samples if it never came. */
        void frame(FramePlace place, Optional<RawScan> scan);

        /** A slice of a cine has had its last frame, as far as can be told. */
        void ended(int cine, int slice);

        /** A readout's samples are no longer needed. */
        void release(Acquisition line);

        void note(String line);
    }

    private LiveScan(String source, Measurement measured, ReadOptions options, Opening habits, Sink sink) {
        this.source = source;
        this.linesPerFrame = options.linesPerFrame();
        this.habits = habits;
        this.sink = sink;
        order = new ReadoutOrder(measured);
        opening = new Measurement(
                measured.name(), measured.header(), measured.acquisitions(), new Ordered(measured.samples(), order));
        roles = new ReadoutRoles(measured.header());
        clock = new FrameClock(measured);
    }

    private record Ordered(Measurement.Samples samples, ReadoutOrder kept) implements Measurement.Samples {
        @Override
        public float[] of(Acquisition line) {
            return samples.of(line);
        }

        @Override
        public Measurement.StoredTrajectory trajectoryOf(Acquisition line) {
            return samples.trajectoryOf(line);
        }

        @Override
        public Optional<ReadoutOrder> order() {
            return Optional.of(kept);
        }
    }

    /** A scan that goes on from an opening, unless that does not settle how to read it, or shows it to be gated. */
    public static Optional<LiveScan> after(
            ScanFile start, Optional<ScanFile> noise, ReadOptions options, Opening habits, Sink sink) {
        LiveScan scan = new LiveScan(start.source(), start.measurements().get(0), options, habits, sink);
        Archive<RawSeries> found;
        try {
            found = CineFinder.cines(
                    new ScanFile(start.source(), List.of(scan.opening), List.of(), start), noise, options);
        } catch (InputException theWholeMayTell) {
            return Optional.empty();
        }
        scan.notes.addAll(found.warnings());
        for (RawSeries each : found.series()) {
            ScannerSeries series = (ScannerSeries) each;
            if (!(series.frames() instanceof CountedFrames)) {
                return Optional.empty();
            }
            LiveCine cine = LiveCine.of(series);
            scan.cines.put(CineKey.of(cine.model()), cine);
            scan.notes.addAll(series.notes());
        }
        return Optional.of(scan);
    }

    /** Gives out the frames of the opening. */
    public void begin() {
        notes.forEach(sink::note);
        List<Acquisition> lines =
                opening.acquisitions().stream().map(roles::trimmed).toList();
        lines.stream()
                .filter(roles::isImaging)
                .map(CineKey::of)
                .filter(key -> !cines.containsKey(key))
                .forEach(passedOver::add);
        // The first frame needs the reference scans, even if they came after it.
        lines.stream().filter(line -> !roles.isImaging(line)).forEach(this::sort);
        lines.stream().filter(roles::isImaging).forEach(this::sort);
    }

    /**
     * Takes a readout after the opening.
     *
     * @throws InputException if it does not fit what the opening showed
     */
    public void add(Acquisition stored) {
        order.add(stored);
        sort(roles.trimmed(stored));
    }

    private void sort(Acquisition line) {
        int slice = line.counters().slice();
        if (roles.isImaging(line) && !passedOver.contains(CineKey.of(line))) {
            if (slice != lastSlice) {
                turnTo(slice);
            }
            cutter(line).add(line);
        } else if (line.isKSpace() && roles.isReference(line) && !begunSlices.contains(slice)) {
            references.computeIfAbsent(slice, counter -> new ArrayList<>()).add(line);
        } else {
            release(line);
        }
    }

    private void turnTo(int slice) {
        lastSlice = slice;
        boolean isNew = begunSlices.add(slice);
        for (Cutter other : cutters.values()) {
            if (isNew && other.seemsDone()) {
                other.end();
            } else if (!habits.slicesMingle() && linesPerFrame.isEmpty()) {
                other.close();
            }
        }
    }

    private Cutter cutter(Acquisition line) {
        if (cutters.size() >= MOST_TRACKS && !cutters.containsKey(Track.of(line))) {
            throw new InputException(
                    source + ": has more than " + MOST_TRACKS + " slices, sets and contrasts" + REMEDY);
        }
        return cutters.computeIfAbsent(Track.of(line), track -> new Cutter(cine(track.cine()), line));
    }

    private LiveCine cine(CineKey key) {
        LiveCine cine = cines.get(key);
        if (cine == null) {
            cine = cines.values().stream()
                    .filter(other -> other.model().space() == key.space())
                    .findFirst()
                    .orElseThrow(() -> new InputException(source + ": encoding space " + key.space()
                            + " begins in the middle of a real-time scan" + REMEDY))
                    .numbered(cines.size() + 1);
            cines.put(key, cine);
        }
        return cine;
    }

    private void release(Acquisition line) {
        order.forget(line);
        sink.release(line);
    }

    /** Ends every slice. The frames under way count only if the scan is whole. */
    public void end(boolean whole) {
        for (Cutter cutter : cutters.values()) {
            if (!whole) {
                cutter.lines.clear();
            }
            cutter.end();
        }
    }

    /** Gathers the lines of one slice of one cine. */
    private final class Cutter {
        private final LiveCine cine;
        private final List<Acquisition> lines = new ArrayList<>();
        private final Acquisition.Placement origin;
        private Acquisition last;
        private @Nullable FramePlace previous;
        private Optional<KSpace> calibration = Optional.empty();
        private int frames;
        private int wrapped;
        private boolean running;

        Cutter(LiveCine cine, Acquisition first) {
            this.cine = cine;
            this.origin = first.placement();
            this.last = first;
        }

        void add(Acquisition counted) {
            if (counted.counters().repetition() + wrapped < last.counters().repetition() - COUNTER_RANGE / 2) {
                wrapped += COUNTER_RANGE;
            }
            Acquisition line = counted.repeatedLater(wrapped);
            long step = linesPerFrame.isPresent() ? 0 : CountedFrames.time(line) - CountedFrames.time(last);
            if (step < 0 || (step == 0 && linesPerFrame.isEmpty() && lines.isEmpty() && frames > 0)) {
                throw new InputException(
                        source + ": acquisition " + line.index() + " belongs to a frame that is already"
                                + " made, so the scan is not the real-time one that it seemed" + REMEDY);
            }
            if (step > 0) {
                close();
            }
            lines.add(line);
            last = line;
            if (linesPerFrame.isPresent()
                    ? lines.size() == linesPerFrame.getAsInt()
                    : (line.flags() & habits.endFlags()) != 0) {
                close();
            }
        }

        void close() {
            if (lines.isEmpty()) {
                return;
            }
            Acquisition first = lines.get(0);
            List<Acquisition> own =
                    frames == 0 ? references.getOrDefault(first.counters().slice(), List.of()) : List.of();
            Optional<RawScan> scan = cine.read(source, lines, own, opening, sink::note);
            calibration = calibration.or(() -> scan.flatMap(RawScan::calibration));
            FramePlace place =
                    new FramePlace(cine.number(), first, cine.encoding().space(), moment(first));
            if (previous != null && linesPerFrame.isEmpty()) {
                bridge(previous, place);
            }
            if (calibration.isPresent()
                    && SliceStack.hasMoved(
                            origin, first.placement(), place.fieldOfView().z())) {
                sink.note("slice " + first.counters().slice()
                        + " has moved since its reference scan, so its coil maps may no longer fit");
            }
            running = true;
            sink.frame(
                    place,
                    scan.map(read ->
                            new RawScan(read.samples(), read.noiseCovariance(), calibration.map(KSpace::copy))));
            previous = place;
            frames++;
            lines.forEach(LiveScan.this::release);
            lines.clear();
        }

        private FramePlace.Moment moment(Acquisition first) {
            double start = (double) cine.model().clockTicks();
            double[] times = lines.stream()
                    .flatMapToDouble(line -> clock.between(start, (double) line.clockTicks()).stream())
                    .toArray();
            Acquisition middle = lines.get(lines.size() / 2);
            return new FramePlace.Moment(
                    linesPerFrame.isPresent() ? 0 : first.counters().phase(),
                    linesPerFrame.isPresent() ? frames : first.counters().repetition(),
                    middle.clockTicks(),
                    middle.triggerTicks(),
                    Arrays.stream(times).average());
        }

        /** Gives out the frames that never came between two. */
        private void bridge(FramePlace before, FramePlace after) {
            long missed = cine.missedBetween(before.line(), after.line());
            if (missed == 0 || !running) {
                return;
            }
            if (missed > LostReadouts.MOST_FRAMES) {
                sink.note("the counters jump by more than " + LostReadouts.MOST_FRAMES
                        + " frames, for which no images are made");
                return;
            }
            sink.note("some frames never came; their images are predicted, and say so in their ImageComment");
            for (int i = 1; i <= missed; i++) {
                FramePlace.Moment moment = before.moment().towards(after.moment(), (double) i / (double) (missed + 1));
                sink.frame(new FramePlace(after.cine(), after.line(), after.space(), moment), Optional.empty());
            }
        }

        boolean seemsDone() {
            Header header = opening.header();
            return frames >= Opening.FRAMES
                    && last.counters().repetition() >= header.limit("repetition")
                    && last.counters().phase() >= header.limit("phase");
        }

        void end() {
            if (linesPerFrame.isEmpty()) {
                close();
            } else if (!lines.isEmpty()) {
                sink.note("left out the last readouts of a slice, which fill no frame");
                lines.forEach(LiveScan.this::release);
                lines.clear();
            }
            if (running) {
                running = false;
                sink.ended(cine.number(), last.counters().slice());
            }
        }
    }
}
