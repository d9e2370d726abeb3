package org.ktcs.node.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.ImageWriter;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Job;
import org.ktcs.engine.Monitor;
import org.ktcs.io.mrd.ImageHead;
import org.ktcs.io.mrd.ImageMessage;
import org.ktcs.io.mrd.ScanReplay;
import org.ktcs.node.stream.ImageSender;

/** Sorts a server's images into cines and slices, each slice's in the order in which they came. */
final class ReceivedImages {
    private static final double PARALLEL = 0.9999;

    private final boolean keeps;
    private final Map<Key, NavigableMap<Integer, List<ImageMessage>>> cines = new TreeMap<>(
            Comparator.comparingInt(Key::series).thenComparingInt(Key::contrast).thenComparingInt(Key::set));
    private long count;
    private long bytes;

    private record Key(int series, int contrast, int set) {}

    /** @param keeps whether they are to be written, or only counted */
    ReceivedImages(boolean keeps) {
        this.keeps = keeps;
    }

    long count() {
        return count;
    }

    void add(ImageMessage image) {
        count++;
        if (!keeps) {
            return;
        }
        ImageHead head = image.head();
        bytes += new Shape(1, head.rows(), head.columns()).bytes();
        if (bytes > Runtime.getRuntime().maxMemory() / 2) {
            throw new InputException("the " + count
                    + " images so far fill half of Java's memory; give it more with KTCS_HEAP, or leave out -o");
        }
        List<ImageMessage> slice = cines.computeIfAbsent(
                        new Key(head.series(), head.contrast(), head.set()), key -> new TreeMap<>())
                .computeIfAbsent(head.slice(), counter -> new ArrayList<>());
        if (image.attribute(ImageSender.FRAME).filter("0"::equals).isPresent()) {
            slice.clear();
        }
        slice.add(image);
    }

    /** Writes each cine. Several are named as those of {@code recon} are. */
    List<Path> write(ScanReplay scan, Path output, Invocation call) throws IOException {
        Map<Path, ImageSeries> all = new LinkedHashMap<>();
        cines.forEach((key, slices) -> all.put(
                cines.size() == 1 ? output : numbered(output, all.size() + 1, call.engine()),
                series(all.size() + 1, ordered(slices.values()), scan, call.monitor())));
        try (Job job = call.engine().job(call.options(), call.monitor())) {
            for (Map.Entry<Path, ImageSeries> each : all.entrySet()) {
                job.write(each.getValue(), each.getKey());
            }
        }
        return List.copyOf(all.keySet());
    }

    private static Path numbered(Path output, int number, Engine engine) {
        String name = String.valueOf(output.getFileName());
        for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
            if (!engine.plugins()
                    .withEnding(ImageWriter.class, name.substring(dot).toLowerCase(Locale.ROOT))
                    .isEmpty()) {
                return output.resolveSibling(name.substring(0, dot) + "-" + number + name.substring(dot));
            }
        }
        return output.resolve("series-" + number);
    }

    /** Ascending along their normal where they are parallel, else by their counter. */
    private static List<List<ImageMessage>> ordered(Collection<List<ImageMessage>> byCounter) {
        List<List<ImageMessage>> slices = new ArrayList<>(byCounter);
        List<Geometry> places = slices.stream()
                .flatMap(slice -> slice.get(0).head().geometry().stream())
                .toList();
        if (places.size() == slices.size()
                && places.stream()
                        .allMatch(
                                each -> Math.abs(each.normal().dot(places.get(0).normal())) > PARALLEL)) {
            slices.sort(Comparator.comparingDouble(slice -> places.get(0)
                    .normal()
                    .dot(slice.get(0).head().geometry().orElseThrow().position())));
        }
        return slices;
    }

    private static ImageSeries series(int number, List<List<ImageMessage>> slices, ScanReplay scan, Monitor monitor) {
        ImageMessage first = slices.get(0).get(0);
        Shape shape = new Shape(
                slices.stream().mapToInt(List::size).max().orElseThrow(),
                first.head().rows(),
                first.head().columns());
        List<Cine> videos = new ArrayList<>();
        List<SliceInfo> infos = new ArrayList<>();
        for (List<ImageMessage> slice : slices) {
            if (slice.stream()
                    .anyMatch(image ->
                            image.head().rows() != shape.rows() || image.head().columns() != shape.columns())) {
                throw new InputException("the server's series " + first.head().series()
                        + " has images of several sizes, which make no cine");
            }
            if (slice.stream()
                    .anyMatch(image -> image.head().hasMovedFrom(slice.get(0).head()))) {
                monitor.note("slice " + (videos.size() + 1)
                        + " moves during the scan, but the output gives all its frames the first position");
            }
            List<ComplexMatrix> frames =
                    new ArrayList<>(slice.stream().map(ImageMessage::pixels).toList());
            if (frames.size() < shape.frames()) {
                monitor.note("slice " + (videos.size() + 1) + " has only " + frames.size() + " of the " + shape.frames()
                        + " frames; the rest are black");
                frames.addAll(Collections.nCopies(
                        shape.frames() - frames.size(), new ComplexMatrix(shape.rows(), shape.columns())));
            }
            videos.add(new Cine(frames));
            infos.add(new SliceInfo(slice.get(0).head().geometry(), millis(slice, shape.frames()), Optional.empty()));
        }
        Optional<Provenance> provenance =
                Provenance.parse(String.join("\n", first.attributes().getOrDefault(ImageSender.PROVENANCE, List.of())));
        return ImageSeries.of(
                new SeriesInfo(
                        "",
                        number,
                        scan.description(),
                        shape,
                        infos,
                        scan.exam(first.head().contrast()),
                        "arrival",
                        List.of(),
                        provenance),
                videos);
    }

    /** The frames' times, where each has one and they ascend. */
    private static List<Double> millis(List<ImageMessage> slice, int frames) {
        List<Double> times = slice.stream()
                .flatMap(image -> image.attribute(ImageSender.MILLIS).stream())
                .filter(text -> text.matches("\\d{1,12}\\.\\d+"))
                .map(Double::valueOf)
                .toList();
        return times.size() == frames && IntStream.range(1, frames).allMatch(t -> times.get(t) > times.get(t - 1))
                ? times
                : List.of();
    }
}
