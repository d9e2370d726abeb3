package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/** The spokes or arms of a scan off the grid. Those of one frame that take the same path are averaged. */
final class PathEncoding implements Encoding {
    // Paths that agree to this part of a cycle per field of view are the same.
    private static final int FINEST = 100;
    // A sample may lie this far beyond the edge of the images' k-space, as a part of the way there.
    private static final double BEYOND = 1.05;

    private final EncodingSpace space;
    private final Positions.Source positions;
    private final Map<Integer, Route> routeOfLine = new HashMap<>();
    private final Map<List<Integer>, Route> routes = new HashMap<>();
    private final int first;
    private final int length;

    private record Weighted(Acquisition line, float weight) {}

    /** A path, and the first line to take it, with the counters that it was measured with: a spoke's angle can depend on them. */
    private record Route(int number, Acquisition measured) {}

    /**
     * Tells the paths of a cine apart, and finds the samples that its images can hold.
     *
     * @param space the images' matrix and field of view
     */
    PathEncoding(
            String source,
            EncodingSpace space,
            List<Acquisition> lines,
            Positions.Source positions,
            Consumer<String> notes) {
        this.space = space;
        this.positions = positions;
        boolean[] outside = new boolean[lines.get(0).readout().kept()];

        for (Acquisition line : lines) {
            Positions own = positions.of(line);
            for (int i = 0; i < outside.length; i++) {
                outside[i] |= 2 * Math.abs(own.x()[i]) > BEYOND * space.x().image()
                        || 2 * Math.abs(own.y()[i]) > BEYOND * space.y().image();
            }
            route(line, own);
        }
        first = (int)
                IntStream.range(0, outside.length).takeWhile(i -> outside[i]).count();
        length = (int) IntStream.range(first, outside.length)
                .takeWhile(i -> !outside[i])
                .count();
        if (length == 0) {
            throw new InputException(source + ": no readout falls inside the images' k-space; give a larger --size");
        }
        if (length < outside.length) {
            notes.accept("left out " + (outside.length - length) + " of each readout's " + outside.length
                    + " samples, which are finer than the images' matrix; a larger --size keeps them");
        }
    }

    private PathEncoding(PathEncoding earlier, List<Acquisition> lines) {
        space = earlier.space;
        positions = earlier.positions;
        first = earlier.first;
        length = earlier.length;
        lines.forEach(line -> route(line, positions.of(line)));
    }

    @Override
    public Encoding forLater(List<Acquisition> lines, CalibrationScans calibration) {
        return new PathEncoding(this, lines);
    }

    private void route(Acquisition line, Positions own) {
        routeOfLine.put(line.index(), routes.computeIfAbsent(landmarks(own), marks -> new Route(routes.size(), line)));
    }

    private Route route(Acquisition line) {
        return Objects.requireNonNull(routeOfLine.get(line.index()));
    }

    private static List<Integer> landmarks(Positions path) {
        int last = path.x().length - 1;
        return IntStream.of(0, last / 3, last)
                .flatMap(i -> IntStream.of(Math.round(FINEST * path.x()[i]), Math.round(FINEST * path.y()[i])))
                .boxed()
                .toList();
    }

    /** The lines with a line counter that tells their paths apart, as that of a Cartesian scan does. */
    List<Acquisition> numberedByPath(List<Acquisition> lines) {
        return lines.stream().map(line -> line.onLine(path(line))).toList();
    }

    private int path(Acquisition line) {
        return route(line).number();
    }

    @Override
    public EncodingSpace space() {
        return space;
    }

    @Override
    public String trajectory() {
        return space.trajectory();
    }

    @Override
    public Shape shape(int frames) {
        return new Shape(frames, space.y().image(), space.x().image());
    }

    @Override
    public long sampleCount(List<Acquisition> slice, Frames frames) {
        return length
                * byFrameAndPath(slice, frames).stream().mapToLong(Map::size).sum();
    }

    private List<Map<Integer, List<Weighted>>> byFrameAndPath(List<Acquisition> slice, Frames frames) {
        List<Map<Integer, List<Weighted>>> all = new ArrayList<>();
        for (int t = 0; t < frames.count(); t++) {
            all.add(new LinkedHashMap<>());
        }
        for (Acquisition line : slice) {
            for (Frames.Part part : frames.of(line)) {
                all.get(part.frame())
                        .computeIfAbsent(path(line), path -> new ArrayList<>())
                        .add(new Weighted(line, part.weight()));
            }
        }
        return all;
    }

    @Override
    public Assembled read(List<Acquisition> slice, Frames frames, Measurement measurement) {
        float[][] kx = new float[frames.count()][];
        float[][] ky = new float[frames.count()][];
        List<ComplexMatrix> values = new ArrayList<>();
        double noisePower = 0;
        for (Map<Integer, List<Weighted>> paths : byFrameAndPath(slice, frames)) {
            int t = values.size();
            kx[t] = new float[Math.multiplyExact(paths.size(), length)];
            ky[t] = new float[kx[t].length];
            values.add(new ComplexMatrix(slice.get(0).channels(), kx[t].length));
            int at = 0;
            for (List<Weighted> repeats : paths.values()) {
                Positions path = positions.of(route(repeats.get(0).line()).measured());
                System.arraycopy(path.x(), first, kx[t], at, length);
                System.arraycopy(path.y(), first, ky[t], at, length);
                double sum = repeats.stream().mapToDouble(Weighted::weight).sum();
                for (Weighted each : repeats) {
                    float share = sum == 0 ? 0 : (float) (each.weight() / sum);
                    add(each.line(), share, measurement, values.get(t), at);
                    noisePower += (double) length * share * share;
                }
                at += length;
            }
        }
        Samples samples = Samples.of(new Trajectory(shape(frames.count()), length, kx, ky), values);
        return new Assembled(samples, noisePower / (double) Math.max(1, samples.count()), Optional.empty());
    }

    private void add(Acquisition line, float share, Measurement measurement, ComplexMatrix frame, int at) {
        float[] stored = measurement.samples().of(line);
        float imaginaryShare = measurement.header().vendor().hasOppositeSign() ? -share : share;
        for (int channel = 0; channel < line.channels(); channel++) {
            int start = channel * line.readout().samples() + line.readout().discardPre() + first;
            for (int i = 0; i < length; i++) {
                frame.re()[channel][at + i] += share * stored[2 * (start + i)];
                frame.im()[channel][at + i] += imaginaryShare * stored[2 * (start + i) + 1];
            }
        }
    }
}
