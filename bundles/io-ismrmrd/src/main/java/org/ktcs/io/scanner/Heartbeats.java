package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The heartbeats of a measurement. A new one begins wherever the time since the trigger falls. */
final class Heartbeats {
    // A next trigger later than this many times a beat's readouts is not the next beat's: the scanner sat one out.
    private static final double SKIPPED = 1.5;

    private final int[] beatOfLine;
    private final List<Acquisition> firsts = new ArrayList<>();
    private final List<Acquisition> lasts = new ArrayList<>();
    private final double[] lengths;

    Heartbeats(Measurement measurement) {
        beatOfLine = new int[measurement.acquisitions().size()];
        DoubleStream.Builder steps = DoubleStream.builder();
        for (Acquisition line : measurement.acquisitions()) {
            if (line.isKSpace() || line.is(Acquisition.Flag.DUMMY)) {
                long step = lasts.isEmpty()
                        ? -1
                        : line.triggerTicks() - lasts.get(lasts.size() - 1).triggerTicks();
                if (step < 0) {
                    firsts.add(line);
                    lasts.add(line);
                } else if (step > 0) {
                    steps.add((double) step);
                }
                lasts.set(lasts.size() - 1, line);
                beatOfLine[line.index()] = lasts.size() - 1;
            }
        }
        lengths = lengths(Median.of(steps.build()).orElse(0));
    }

    /** From trigger to trigger where the clock shows both. Otherwise the beat's readouts, and the usual wait. */
    private double[] lengths(double step) {
        double[] filled = lasts.stream()
                .mapToDouble(last -> (double) last.triggerTicks() + step)
                .toArray();
        double[] clocked = new double[filled.length];
        Arrays.fill(clocked, Double.NaN);
        for (int beat = 0; beat + 1 < clocked.length; beat++) {
            double length = (double) (trigger(firsts.get(beat + 1)) - trigger(lasts.get(beat)));
            boolean ticks = lasts.get(beat).clockTicks() > firsts.get(beat).clockTicks();
            if (ticks && length >= filled[beat] - step && length <= SKIPPED * filled[beat]) {
                clocked[beat] = length;
            }
        }
        double wait = Median.of(IntStream.range(0, filled.length)
                        .mapToDouble(beat -> clocked[beat] - filled[beat])
                        .filter(Double::isFinite))
                .orElse(0);
        double usual =
                Median.of(DoubleStream.of(clocked).filter(Double::isFinite)).orElse(0);
        for (int beat = 0; beat < clocked.length; beat++) {
            if (Double.isNaN(clocked[beat])) {
                // A few readouts are only the end of a phase that the trigger interrupted.
                clocked[beat] = filled[beat] < usual / 2 ? usual : filled[beat] + Math.max(0, wait);
            }
        }
        return clocked;
    }

    private static long trigger(Acquisition line) {
        return line.clockTicks() - line.triggerTicks();
    }

    /** Whether the stamps show triggers at all. */
    boolean areStamped() {
        return lengths.length > 1 && Arrays.stream(lengths).allMatch(length -> length > 0);
    }

    /** The number of a line's beat. */
    int of(Acquisition line) {
        return beatOfLine[line.index()];
    }

    /** The length of a line's beat, in ticks. */
    double length(Acquisition line) {
        return lengths[of(line)];
    }

    /** How far through its beat a line was measured, from 0 to 1. */
    double fraction(Acquisition line) {
        return (double) line.triggerTicks() / length(line);
    }
}
