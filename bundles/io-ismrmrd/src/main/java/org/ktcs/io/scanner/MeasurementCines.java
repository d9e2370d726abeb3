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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.RawSeries;

/** The cines of one measurement: one for each encoding space, contrast and set. */
final class MeasurementCines {
    // As OCMR's own reader has it.
    private static final int SPOILT_FIRST = 3;
    private static final int SPOILT_LAST = 1;

    private final String source;
    private final Measurement measurement;
    private final Header header;
    private final NoiseSources noise;
    private final UUID study;
    private final Map<CineKey, List<Acquisition>> images = new TreeMap<>(CineKey.ORDER);
    private final Map<CineKey, ScannerSeries> made = new TreeMap<>(CineKey.ORDER);
    private final Map<Integer, KSpaceLayout> layouts = new HashMap<>();
    private final CalibrationScans calibration;
    private final FrameClock clock;
    private final Heartbeats beats;

    /** Sorts the readouts. The study stands in where the header names none. */
    MeasurementCines(String source, Measurement measurement, NoiseSources noise, UUID study) {
        this.source = source;
        this.measurement = measurement;
        this.header = measurement.header();
        this.noise = noise;
        this.study = study;
        Map<Integer, EncodingSpace> spaces = new HashMap<>();
        List<Acquisition> separate = new ArrayList<>();
        boolean pilotTone = header.hasPilotTone();
        for (Acquisition stored : measurement.acquisitions()) {
            Acquisition line = pilotTone ? stored.discarding(SPOILT_FIRST, SPOILT_LAST) : stored;
            if (!line.isKSpace()) {
                continue;
            }
            if (line.isCalibrationOnly()
                    && !spaces.computeIfAbsent(line.space(), header::space).calibratesWithImages()) {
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
        KSpaceLayout layout =
                layouts.computeIfAbsent(key.space(), space -> KSpaceLayout.of(where, all, measurement, calibration));
        List<String> notes = notes(layout);
        LinePlacement placement = layout.placement(all, measurement.samples());
        List<Acquisition> held = all.stream().filter(placement::holds).toList();
        if (held.isEmpty()) {
            throw new InputException(where + ": no readout falls inside the header's encoded matrix;"
                    + " mend its encodedSpace and encodingLimits");
        }
        layout.wordOnStrays(all, placement).ifPresent(notes::add);
        List<Acquisition> lines = RepeatedLines.numbered(held, notes::add);
        Frames frames = GatedFrames.of(lines, header, beats, clock, notes::add)
                .orElseGet(() -> new CountedFrames(lines, clock));
        Optional<NoiseScans> noiseScans = noise.of(measurement, lines.get(0).channels(), notes::add);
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
                new ScannerSeries.Lines(lines, layout, placement, frames),
                new ScannerSeries.Preparation(calibration, noiseScans),
                earlier(other -> other.space() == key.space()),
                earlier(key::differsInSetAlone));
        made.put(key, cine);
        return cine;
    }

    private List<ScannerSeries> earlier(Predicate<CineKey> related) {
        return made.entrySet().stream()
                .filter(entry -> related.test(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private List<String> notes(KSpaceLayout layout) {
        List<String> notes = new ArrayList<>(header.warnings());
        header.vendor().wordOnSign().ifPresent(notes::add);
        if (header.hasPilotTone()) {
            notes.add("left out the first " + SPOILT_FIRST + " samples of each readout and its last, which the pilot"
                    + " tone spoils");
        }
        notes.addAll(layout.notes());
        clock.wordOnUnit().ifPresent(notes::add);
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

    private static void requireSameChannels(String where, List<Acquisition> lines) {
        for (Acquisition line : lines) {
            if (line.channels() != lines.get(0).channels()) {
                throw new InputException(where + ": acquisition " + line.index() + " has " + line.channels()
                        + " channels where earlier ones have " + lines.get(0).channels() + "; export the scan again");
            }
        }
    }
}
