package org.ktcs.io.scanner;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where the samples of some lines are strongest. It is there that k = 0 lies, give or take a few steps. */
final class EchoPeak {
    // An echo has many times the power of a usual sample. Noise, and the k-space of a point, have no such peak.
    private static final double ECHO = 20;
    // Of the power at a supposed centre, for the peak to count against it.
    private static final double CLEARLY_HIGHER = 3;

    private final NavigableMap<Integer, float[]> sizesOfLine;
    private final int centreSample;
    private int line;
    private int sample;

    private EchoPeak(NavigableMap<Integer, float[]> sizesOfLine, int centreSample) {
        this.sizesOfLine = sizesOfLine;
        this.centreSample = centreSample;
    }

    /** The peak of the forward lines of the middle slice, if they have one. */
    static Optional<EchoPeak> of(List<Acquisition> lines, Measurement.Samples samples) {
        List<List<Acquisition>> slices = List.copyOf(Acquisition.bySlice(lines.stream()
                        .filter(line -> !line.is(Acquisition.Flag.REVERSE))
                        .toList())
                .values());
        if (slices.isEmpty()) {
            return Optional.empty();
        }
        List<Acquisition> slice = slices.get(slices.size() / 2);
        Acquisition.Readout readout = slice.get(slice.size() / 2).readout();
        NavigableMap<Integer, float[]> sizes = new TreeMap<>();
        slice.stream()
                .filter(line -> line.readout().equals(readout))
                .collect(Collectors.groupingBy(line -> line.counters().line()))
                .forEach((counter, visits) -> sizes.put(counter, steadySizes(visits, samples)));
        EchoPeak peak = new EchoPeak(sizes, readout.centre());
        return peak.find() ? Optional.of(peak) : Optional.empty();
    }

    // The lesser of two visits, since a spike does not strike twice.
    private static float[] steadySizes(List<Acquisition> visits, Measurement.Samples samples) {
        float[] sizes = visits.get(visits.size() - 1).magnitudes(samples);
        float[] earlier = visits.size() > 1 ? visits.get(visits.size() / 2 - 1).magnitudes(samples) : sizes;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.min(sizes[i], earlier[i]);
        }
        return sizes;
    }

    // A spike is also confined to its line, so a neighbouring line has to bear the peak out.
    private boolean find() {
        double best = 0;
        for (int counter : sizesOfLine.keySet()) {
            float[] own = at(counter);
            float[] below = at(Objects.requireNonNullElse(sizesOfLine.lowerKey(counter), -1));
            float[] above = at(Objects.requireNonNullElse(sizesOfLine.higherKey(counter), -1));
            for (int i = 0; i < own.length; i++) {
                double borneOut = Math.min(own[i], Math.sqrt((double) own[i] * Math.max(below[i], above[i])));
                if (borneOut > best) {
                    best = borneOut;
                    line = counter;
                    sample = i;
                }
            }
        }
        double usual = Median.of(sizesOfLine.values().stream()
                        .flatMapToDouble(own -> IntStream.range(0, own.length).mapToDouble(i -> own[i])))
                .orElse(0);
        return best * best > ECHO * usual * usual;
    }

    private float[] at(int counter) {
        float[] own = sizesOfLine.get(counter);
        return own == null ? new float[sizesOfLine.firstEntry().getValue().length] : own;
    }

    int line() {
        return line;
    }

    /** Its distance from the readouts' stated centre. */
    int offset() {
        return sample - centreSample;
    }

    /** The distance to the nearest other line, within which the true peak can hide. */
    int lineGap() {
        return Math.min(
                line - Objects.requireNonNullElse(sizesOfLine.lowerKey(line), line - 1),
                Objects.requireNonNullElse(sizesOfLine.higherKey(line), line + 1) - line);
    }

    /** Whether the samples at a supposed centre are clearly weaker. */
    boolean outweighs(int counter, int offset) {
        int index = centreSample + offset;
        float[] own = at(counter);
        double there = index >= 0 && index < own.length ? own[index] : 0;
        double peak = at(line)[sample];
        return peak * peak > CLEARLY_HIGHER * there * there;
    }
}
