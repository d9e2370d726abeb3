package org.ktcs.io.arrays;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;

/** What the readers of bare arrays share. Any such array may be images, k-space, a pattern, maps or noise. */
abstract class ArrayReader implements ImageReader, RawReader, CoilMapReader {
    private volatile ArrayFiles files = ArrayFiles.onClassPath();

    /** Declarative Services calls this; on a plain class path nothing does. */
    @Activate
    void activate(BundleContext context) {
        files = new ArrayFiles(new FormatServices(context));
    }

    ArrayFiles files() {
        return files;
    }

    @Override
    public abstract boolean accepts(Path input) throws IOException;

    @Override
    public Archive<ImageSeries> open(Path input) throws IOException {
        return openImages(input, ReadOptions.NONE);
    }

    @Override
    public Archive<ImageSeries> openImages(Path input, ReadOptions options) throws IOException {
        try (Opening opening = new Opening(files)) {
            return opening.handOver(opening.images(input, options));
        }
    }

    @Override
    public Archive<RawSeries> open(Path input, Optional<Path> pattern) throws IOException {
        return openRaw(input, pattern.map(ReadOptions.NONE::withPattern).orElse(ReadOptions.NONE));
    }

    @Override
    public Archive<RawSeries> openRaw(Path input, ReadOptions options) throws IOException {
        try (Opening opening = new Opening(files)) {
            return opening.handOver(opening.kSpace(input, options));
        }
    }

    @Override
    public Archive<Maps> openMaps(Path input, RawSeries kSpace) throws IOException {
        try (Opening opening = new Opening(files)) {
            return opening.handOver(List.of(opening.maps(input, kSpace)));
        }
    }
}
