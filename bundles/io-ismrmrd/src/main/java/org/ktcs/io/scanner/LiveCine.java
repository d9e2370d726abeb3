package org.ktcs.io.scanner;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.api.io.RawScan;

/**
 * How one cine of a real-time scan is read, as its opening showed.
 *
 * @param number from 1
 * @param model its first readout, which the later ones must resemble
 * @param encoding where readouts lie
 * @param noise the scans of its coils' noise
 * @param step what the counters grow by from one frame to the next; 0 if that varies
 */
record LiveCine(int number, Acquisition model, Encoding encoding, Optional<NoiseScans> noise, long step) {
    static LiveCine of(ScannerSeries opening) {
        List<Acquisition> lines = opening.slices().stream()
                .map(SliceStack.Slice::lines)
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        // The noise is measured now, while its scans are at hand.
        opening.noise().ifPresent(scans -> scans.covariance(lines.get(0).readout(), 1));
        long[] times = lines.stream()
                .mapToLong(CountedFrames::time)
                .distinct()
                .sorted()
                .toArray();
        long step =
                (long) Median.of(IntStream.range(1, times.length).mapToDouble(t -> (double) (times[t] - times[t - 1])))
                        .orElse(0);
        Acquisition first = opening.slices().stream()
                .map(slice -> slice.lines().get(0))
                .min(Comparator.comparingInt(Acquisition::index))
                .orElseThrow();
        return new LiveCine(opening.info().number(), first, opening.encoding(), opening.noise(), step);
    }

    /** Another set or contrast of the same encoding space. */
    LiveCine numbered(int other) {
        return new LiveCine(other, model, encoding, noise, step);
    }

    /** How many frames never came between two that did. Where the phases start again, that cannot be told. */
    long missedBetween(Acquisition earlier, Acquisition later) {
        boolean byPhase = step < 1 << Short.SIZE;
        return step == 0
                        || (byPhase
                                && earlier.counters().repetition()
                                        != later.counters().repetition())
                ? 0
                : Math.max(0, (CountedFrames.time(later) - CountedFrames.time(earlier)) / step - 1);
    }

    /** One frame's samples, unless none falls inside the images' k-space. */
    Optional<RawScan> read(
            String source,
            List<Acquisition> lines,
            List<Acquisition> references,
            Measurement measurement,
            Consumer<String> notes) {
        List<Acquisition> withModel =
                Stream.concat(Stream.of(model), lines.stream()).toList();
        MeasurementCines.requireSameChannels(source, withModel);
        if (encoding instanceof PathEncoding) {
            OffGrid.requireSameLength(source, withModel);
        }
        List<Acquisition> held = lines.stream().filter(encoding::holds).toList();
        if (held.size() < lines.size()) {
            notes.accept("some readouts lie outside the images' k-space, and are left out");
        }
        if (held.isEmpty()) {
            return Optional.empty();
        }
        Encoding.Assembled read = encoding.forLater(held, new CalibrationScans(measurement, references))
                .read(held, new OneFrame(), measurement);
        return Optional.of(new RawScan(
                read.samples(),
                noise.map(scans -> scans.covariance(held.get(0).readout(), read.noiseShare())),
                read.calibration()));
    }

    private static final class OneFrame implements Frames {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public String orderedBy() {
            return "arrival";
        }

        @Override
        public List<Part> of(Acquisition line) {
            return List.of(new Part(0, 1));
        }

        @Override
        public List<Double> millis(List<Acquisition> lines) {
            return List.of();
        }
    }
}
