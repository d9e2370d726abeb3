package org.ktcs.io.scanner;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Turns time stamps into the frames' times. ISMRMRD leaves the stamps' unit to the scanner. */
final class FrameClock {
    private static final double SIEMENS_TICK_MILLIS = 2.5;
    private static final long DAY_MILLIS = 86_400_000;
    private static final int LINES_PER_PROBE = 4;

    // No heart that is scanned beats more slowly than this.
    private static final double LONGEST_BEAT_MILLIS = 2000;

    private final double tickMillis;
    private final boolean hasClock;
    private final boolean stamped;

    FrameClock(Measurement measurement) {
        List<Acquisition> lines = measurement.acquisitions().stream()
                .filter(Acquisition::isKSpace)
                .toList();
        Vendor vendor = measurement.header().vendor();
        // GE's converter stamps each line with the time of the conversion.
        hasClock = vendor != Vendor.GE || lines.stream().allMatch(line -> line.clockTicks() <= DAY_MILLIS);
        stamped = varies(lines, Acquisition::triggerTicks) || (hasClock && varies(lines, Acquisition::clockTicks));
        tickMillis = vendor == Vendor.PHILIPS || countsMillis(lines, measurement.header()) ? 1 : SIEMENS_TICK_MILLIS;
    }

    private static boolean varies(List<Acquisition> lines, ToLongFunction<Acquisition> ticks) {
        return lines.stream().anyMatch(line -> ticks.applyAsLong(line) != ticks.applyAsLong(lines.get(0)));
    }

    /** Stamps are milliseconds where they advance by TR, or where ticks would not fit in a day or a heartbeat. */
    private boolean countsMillis(List<Acquisition> lines, Header header) {
        if (hasClock && varies(lines, Acquisition::clockTicks)) {
            return lines.stream().anyMatch(line -> line.clockTicks() * SIEMENS_TICK_MILLIS > DAY_MILLIS)
                    || advancesByRepetition(lines, Acquisition::clockTicks, header);
        }
        long longest = lines.stream().mapToLong(Acquisition::triggerTicks).max().orElse(0);
        boolean beatFitsMillisAlone =
                longest < LONGEST_BEAT_MILLIS && longest * SIEMENS_TICK_MILLIS > LONGEST_BEAT_MILLIS;
        return header.vendor() != Vendor.SIEMENS
                && (beatFitsMillisAlone || advancesByRepetition(lines, Acquisition::triggerTicks, header));
    }

    private static boolean advancesByRepetition(
            List<Acquisition> lines, ToLongFunction<Acquisition> ticks, Header header) {
        OptionalDouble step = Median.of(IntStream.range(LINES_PER_PROBE, lines.size())
                .mapToLong(i -> ticks.applyAsLong(lines.get(i)) - ticks.applyAsLong(lines.get(i - LINES_PER_PROBE)))
                .mapToDouble(span -> (double) span / LINES_PER_PROBE));
        double repetition = header.repetitionMillis().orElse(0);
        return step.isPresent() && Math.abs(step.getAsDouble() - repetition) < 0.2 * repetition;
    }

    /** What to tell the user where the unit is not the usual one. */
    Optional<String> wordOnUnit() {
        return stamped && tickMillis == 1
                ? Optional.of("read the time stamps as milliseconds, and not as ticks of 2.5 ms")
                : Optional.empty();
    }

    double millis(double ticks) {
        return tickMillis * ticks;
    }

    /**
     * The times of one slice's frames, or none if its stamps do not ascend. Cardiac phases count from the trigger, and
     * repetitions from the first frame.
     */
    List<Double> millis(List<Acquisition> lines, CountedFrames frames) {
        if (lines.stream().map(line -> line.counters().repetition()).distinct().count() == 1) {
            List<Double> afterTrigger = ascending(meanMillis(lines, frames, Acquisition::triggerTicks), false);
            if (!afterTrigger.isEmpty()) {
                return afterTrigger;
            }
        }
        if (!hasClock) {
            return List.of();
        }
        long start = lines.get(0).clockTicks();
        long day = Math.round(DAY_MILLIS / tickMillis);
        ToLongFunction<Acquisition> pastMidnight =
                line -> line.clockTicks() + (line.clockTicks() < start - day / 2 ? day : 0);
        return ascending(meanMillis(lines, frames, pastMidnight), true);
    }

    // NaN for a frame without lines.
    private double[] meanMillis(List<Acquisition> lines, CountedFrames frames, ToLongFunction<Acquisition> ticks) {
        double[] sums = new double[frames.count()];
        int[] counts = new int[frames.count()];
        for (Acquisition line : lines) {
            int frame = frames.frameOf(line);
            sums[frame] += (double) ticks.applyAsLong(line);
            counts[frame]++;
        }
        Arrays.setAll(sums, t -> tickMillis * sums[t] / counts[t]);
        return sums;
    }

    private static List<Double> ascending(double[] millis, boolean fromZero) {
        int[] known = IntStream.range(0, millis.length)
                .filter(t -> !Double.isNaN(millis[t]))
                .toArray();
        if (known.length < 2
                || IntStream.range(1, known.length).anyMatch(i -> millis[known[i]] <= millis[known[i - 1]])) {
            return List.of();
        }
        double[] filled = new double[millis.length];
        int next = 1;
        for (int t = 0; t < millis.length; t++) {
            if (t > known[next] && next < known.length - 1) {
                next++;
            }
            int before = known[next - 1];
            filled[t] = millis[before] + (t - before) * (millis[known[next]] - millis[before]) / (known[next] - before);
        }
        double origin = fromZero ? filled[0] : Math.min(0, filled[0]);
        return Arrays.stream(filled)
                .mapToObj(time -> Math.rint(1000 * (time - origin)) / 1000)
                .toList();
    }

    /** The time from one stamp of the clock to another, across midnight too, if the clock runs. */
    OptionalDouble between(double earlier, double later) {
        double span = millis(later - earlier);
        return hasClock && stamped
                ? OptionalDouble.of(span < -DAY_MILLIS / 2.0 ? span + DAY_MILLIS : span)
                : OptionalDouble.empty();
    }
}
