package org.ktcs.commands.basic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.SeriesLabels;

/**
 * What an input holds, as {@code info} shows it.
 *
 * @param warnings lines about the input as a whole
 */
record Listing(List<Entry> series, List<String> warnings) {
    /** One cine, with its k-space if it is raw. */
    record Entry(String label, SeriesInfo info, Optional<Raw> raw) {}

    /** The size of raw data, and how it was sampled. */
    record Raw(int coils, Shape encoded, long samplesPerSlice, String trajectory, OptionalDouble acceleration) {}

    /** An array that cannot be images, such as one of many coils, is shown as k-space. */
    static Listing of(Job job, Input input) throws IOException {
        try (Archive<ImageSeries> images = job.openImages(input)) {
            return new Listing(images.series().stream().map(Listing::entry).toList(), images.warnings());
        } catch (InputException notImages) {
            if (!(input instanceof Input.Stored stored) || !job.holdsRaw(stored.path())) {
                throw notImages;
            }
            return ofRaw(job, stored);
        }
    }

    static Listing ofRaw(Job job, Input.Stored input) throws IOException {
        try (Archive<RawSeries> raw = job.openRaw(input.path())) {
            List<Entry> entries = new ArrayList<>();
            for (RawSeries series : raw.series()) {
                entries.add(entry(series));
            }
            return new Listing(entries, raw.warnings());
        }
    }

    private static Entry entry(ImageSeries series) {
        return new Entry(SeriesLabels.inInput(series), series.info(), Optional.empty());
    }

    private static Entry entry(RawSeries series) throws IOException {
        Raw size = new Raw(
                series.coils(),
                series.encodedShape(),
                series.samplesPerSlice(),
                series.trajectory(),
                acceleration(series));
        return new Entry(SeriesLabels.inInput(series), series.info(), Optional.of(size));
    }

    /** From the count of samples where that tells. Else from the first slice, if the heap has room and it is sound. */
    private static OptionalDouble acceleration(RawSeries series) throws IOException {
        double all =
                (double) series.encodedShape().frames() * series.encodedShape().pixels();
        double samples = (double) series.samplesPerSlice();
        if (series.trajectory().equals(RawSeries.CARTESIAN) && samples < all) {
            return samples > 0 ? OptionalDouble.of(all / samples) : OptionalDouble.empty();
        }
        if (samples * (series.coils() + 1) * 2 * Float.BYTES
                > Runtime.getRuntime().maxMemory() / 4.0) {
            return OptionalDouble.empty();
        }
        try {
            return DoubleStream.of(series.readScan(0).samples().acceleration())
                    .filter(Double::isFinite)
                    .findFirst();
        } catch (InputException damaged) {
            return OptionalDouble.empty();
        }
    }
}
