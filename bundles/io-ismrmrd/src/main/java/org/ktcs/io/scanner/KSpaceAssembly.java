package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;

/** Gathers lines into one slice's k-space. Each sample is the weighted mean of the lines that add to it. */
final class KSpaceAssembly {
    private final List<Acquisition> lines;
    private final LinePlacement placement;
    private final Function<Acquisition, List<Frames.Part>> partsOf;
    private final SamplingPattern pattern;

    /** For each sample of each frame, 1 over the sum of its lines' weights. */
    private final float[][] shares;

    private double noisePower;

    private record Weighted(Acquisition line, float weight) {}

    /** Prepares for lines that the placement holds, all of one number of channels. */
    KSpaceAssembly(
            List<Acquisition> lines,
            LinePlacement placement,
            int frames,
            Function<Acquisition, List<Frames.Part>> partsOf) {
        this.lines = lines;
        this.placement = placement;
        this.partsOf = partsOf;
        Shape shape = new Shape(frames, placement.rows(), placement.columns());
        Map<Integer, List<Weighted>> byFrame = new HashMap<>();
        for (Acquisition line : lines) {
            for (Frames.Part part : partsOf.apply(line)) {
                byFrame.computeIfAbsent(part.frame(), t -> new ArrayList<>()).add(new Weighted(line, part.weight()));
            }
        }
        int[][] locations = new int[frames][];
        shares = new float[frames][];
        float[] sums = new float[shape.pixels()];
        float[] squares = new float[shape.pixels()];
        for (int t = 0; t < frames; t++) {
            sumWeights(byFrame.getOrDefault(t, List.of()), sums, squares);
            locations[t] = IntStream.range(0, sums.length)
                    .filter(location -> squares[location] > 0)
                    .toArray();
            shares[t] = new float[locations[t].length];
            for (int i = 0; i < locations[t].length; i++) {
                float sum = sums[locations[t][i]];
                shares[t][i] = sum == 0 ? 0 : 1 / sum;
                noisePower += squares[locations[t][i]] * shares[t][i] * shares[t][i];
            }
        }
        pattern = new SamplingPattern(shape, locations);
    }

    private void sumWeights(List<Weighted> frame, float[] sums, float[] squares) {
        Arrays.fill(sums, 0);
        Arrays.fill(squares, 0);
        for (Weighted each : frame) {
            int first = firstLocation(each.line());
            int end = first + placement.measuredColumns(each.line()).length();
            for (int location = first; location < end; location++) {
                sums[location] += each.weight();
                squares[location] += each.weight() * each.weight();
            }
        }
    }

    private int firstLocation(Acquisition line) {
        return placement.row(line) * placement.columns()
                + placement.measuredColumns(line).first();
    }

    /** The mean factor by which averaging and interpolation lower a sample's noise power. */
    double noiseShare() {
        return noisePower / (double) Math.max(1, pattern.sampleCount());
    }

    /** Reads the lines' samples, in the file's order. */
    KSpace read(Measurement measurement) {
        int channels = lines.get(0).channels();
        KSpace kSpace = new KSpace(pattern, channels);
        ReadoutResampler resampler = new ReadoutResampler(
                placement, channels, measurement.header().vendor().hasOppositeSign());
        for (int first = 0; first < lines.size(); first += resampler.capacity()) {
            List<Acquisition> batch = lines.subList(first, Math.min(lines.size(), first + resampler.capacity()));
            ComplexMatrix resampled = resampler.resample(batch, measurement.samples());
            for (int i = 0; i < batch.size(); i++) {
                for (Frames.Part part : partsOf.apply(batch.get(i))) {
                    add(batch.get(i), part, resampled, i * channels, kSpace);
                }
            }
        }
        return kSpace;
    }

    private void add(Acquisition line, Frames.Part part, ComplexMatrix resampled, int firstLane, KSpace kSpace) {
        int t = part.frame();
        LinePlacement.Span span = placement.measuredColumns(line);
        int offset = Arrays.binarySearch(pattern.locations(t), firstLocation(line)) - span.first();
        float[] share = shares[t];
        for (int channel = 0; channel < kSpace.coils(); channel++) {
            float[] re = kSpace.samples(t).re()[channel];
            float[] im = kSpace.samples(t).im()[channel];
            for (int column = span.first(); column < span.end(); column++) {
                float weight = part.weight() * share[offset + column];
                re[offset + column] += weight * resampled.re()[column][firstLane + channel];
                im[offset + column] += weight * resampled.im()[column][firstLane + channel];
            }
        }
    }
}
