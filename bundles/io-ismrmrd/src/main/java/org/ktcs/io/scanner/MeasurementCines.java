package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;

/** The cines of one measurement: one for each encoding space, contrast and set. */
final class MeasurementCines {
    private final String source;
    private final Measurement measurement;
    private final Header header;
    private final NoiseSources noise;
    private final UUID study;
    private final ReadOptions options;
    private final Map<CineKey, List<Acquisition>> images = new TreeMap<>(CineKey.ORDER);
    private final Map<CineKey, ScannerSeries> made = new TreeMap<>(CineKey.ORDER);
    private final Map<Integer, KSpaceLayout> layouts = new HashMap<>();
    private final CalibrationScans calibration;
    private final FrameClock clock;
    private final Heartbeats beats;

    /** Sorts the readouts. The study stands in where the header names none. */
    MeasurementCines(String source, Measurement measurement, NoiseSources noise, UUID study, ReadOptions options) {
        this.options = options;
        this.source = source;
        this.measurement = measurement;
        this.header = measurement.header();
        this.noise = noise;
        this.study = study;
        ReadoutRoles roles = new ReadoutRoles(header);
        List<Acquisition> separate = new ArrayList<>();

        for (Acquisition stored : measurement.acquisitions()) {
            Acquisition line = roles.trimmed(stored);
            if (!line.isKSpace()) {
                continue;
            }
            if (roles.isReference(line)) {
                separate.add(line);
            } else {
                images.computeIfAbsent(CineKey.of(line), key -> new ArrayList<>())
                        .add(line);
            }
        }
        calibration = new CalibrationScans(measurement, separate);
        clock = new FrameClock(measurement);
        beats = new Heartbeats(measurement);
    }

    Set<CineKey> keys() {
        return images.keySet();
    }

    /**
     * Makes one cine. They are to be made in the order of {@link #keys}.
     *
     * @throws InputException if it cannot be reconstructed
     */
    RawSeries make(CineKey key, int number) {
        List<String> distinctions = key.distinctionsFrom(keys());
        String where = distinctions.isEmpty() ? source : source + ", " + String.join(", ", distinctions);
        List<Acquisition> all = Objects.requireNonNull(images.get(key));
        requireSameChannels(where, all);
        List<String> notes = notes();
        Optional<PathEncoding> offGrid = OffGrid.encoding(where, all, measurement, options, notes);
        ScannerSeries.Lines lines =
                offGrid.isPresent() ? offGrid(where, all, offGrid.get(), notes) : onGrid(where, all, notes);
        clock.wordOnUnit().ifPresent(notes::add);
        Optional<NoiseScans> noiseScans = noise.of(measurement, all.get(0).channels(), notes::add);
        Exam exam = header.exam(key.contrast())
                .inStudy(study)
                .number(Exam.Field.VELOCITY_ENCODING_MAXIMUM_VALUE, velocityEncoding(key, notes))
                .toExam();
        String description = Stream.concat(Stream.of(header.description()), distinctions.stream())
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
        ScannerSeries cine = new ScannerSeries(
                new ScannerSeries.Label(number, description, exam, notes),
                measurement,
                lines,
                noiseScans,
                earlierInSpace(key),
                Optional.ofNullable(made.get(firstSet(key))));
        made.put(key, cine);
        return cine;
    }

    private ScannerSeries.Lines onGrid(String where, List<Acquisition> all, List<String> notes) {
        KSpaceLayout layout = layouts.computeIfAbsent(
                all.get(0).space(), space -> KSpaceLayout.of(where, all, measurement, calibration));
        notes.addAll(layout.notes());
        LinePlacement placement = layout.placement(all, measurement.samples());
        List<Acquisition> held = all.stream().filter(placement::holds).toList();
        if (held.isEmpty()) {
            throw new InputException(where + ": no readout falls inside the header's encoded matrix;"
                    + " mend its encodedSpace and encodingLimits");
        }
        layout.wordOnStrays(all, placement).ifPresent(notes::add);
        Encoding encoding = new GridEncoding(layout, placement, calibration);
        return options.linesPerFrame().isPresent()
                ? cut(where, held, encoding, notes)
                : framed(RepeatedLines.numbered(held, notes::add), encoding, true, notes);
    }

    private ScannerSeries.Lines offGrid(String where, List<Acquisition> all, PathEncoding paths, List<String> notes) {
        if (options.linesPerFrame().isPresent()) {
            return cut(where, all, paths, notes);
        }
        // A line counter that starts again marks a frame even where the spokes go on turning.
        List<Acquisition> counted = distinctLines(all) > 1 ? all : paths.numberedByPath(all);
        List<Acquisition> lines = paths.numberedByPath(RepeatedLines.numbered(counted, notes::add));
        // Without stamps, only a path that is repeated throughout its beat shows how long that was.
        boolean gateable = beats.areStamped() || distinctLines(lines) <= distinctLines(all);
        ScannerSeries.Lines framed = framed(lines, paths, gateable, notes);
        if (framed.frames().count() == 1) {
            notes.add("no counter gives the time, so all readouts make one frame; --lines-per-frame cuts them into a"
                    + " cine");
        }
        return framed;
    }

    private static long distinctLines(List<Acquisition> lines) {
        return lines.stream().map(line -> line.counters().line()).distinct().count();
    }

    private ScannerSeries.Lines framed(
            List<Acquisition> lines, Encoding encoding, boolean gateable, List<String> notes) {
        Optional<Frames> gated = gateable ? GatedFrames.of(lines, header, beats, clock, notes::add) : Optional.empty();
        return new ScannerSeries.Lines(lines, encoding, gated.orElseGet(() -> new CountedFrames(lines, clock)));
    }

    private ScannerSeries.Lines cut(String where, List<Acquisition> all, Encoding encoding, List<String> notes) {
        int perFrame = options.linesPerFrame().getAsInt();
        List<Acquisition> lines = CountedFrames.cut(where, all, perFrame, notes::add);
        return new ScannerSeries.Lines(lines, encoding, new CountedFrames(lines, clock, perFrame));
    }

    private CineKey firstSet(CineKey key) {
        return keys().stream()
                .filter(other -> other.equals(key) || other.differsInSetAlone(key))
                .findFirst()
                .orElseThrow();
    }

    private List<ScannerSeries> earlierInSpace(CineKey key) {
        return made.entrySet().stream()
                .filter(entry -> entry.getKey().space() == key.space())
                .map(Map.Entry::getValue)
                .toList();
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(header.warnings());
        header.vendor().wordOnSign().ifPresent(notes::add);
        if (header.hasPilotTone()) {
            notes.add("left out the first " + ReadoutRoles.SPOILT_FIRST
                    + " samples of each readout and its last, which the pilot tone spoils");
        }
        return notes;
    }

    /** The first set is the reference, and each later one encodes a direction. */
    private OptionalDouble velocityEncoding(CineKey key, List<String> notes) {
        int direction = (int) keys().stream()
                        .filter(other -> key.differsInSetAlone(other) && other.set() < key.set())
                        .count()
                - 1;
        if (direction < 0) {
            return OptionalDouble.empty();
        }
        OptionalDouble own = header.velocityEncoding(direction);
        if (own.isEmpty() && header.velocityEncoding(0).isPresent()) {
            notes.add("the header gives only the first direction's VENC, which is taken for this one too");
            return header.velocityEncoding(0);
        }
        return own;
    }

    static void requireSameChannels(String where, List<Acquisition> lines) {
        for (Acquisition line : lines) {
            if (line.channels() != lines.get(0).channels()) {
                throw new InputException(where + ": acquisition " + line.index() + " has " + line.channels()
                        + " channels where earlier ones have " + lines.get(0).channels() + "; export the scan again");
            }
        }
    }
}
