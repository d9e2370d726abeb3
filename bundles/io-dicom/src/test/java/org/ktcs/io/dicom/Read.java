package org.ktcs.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.SeriesInfo;

/**
 * All that the reader makes of an input.
 *
 * @param infos each cine's description
 * @param values each cine's pixels, through rows, frames and slices
 * @param warnings every warning, joined
 */
record Read(List<SeriesInfo> infos, List<float[]> values, String warnings) {
    static Read of(Path input) throws IOException {
        return of(input, ReadOptions.NONE);
    }

    static Read joined(Path input) throws IOException {
        return of(input, ReadOptions.NONE.withJoin(true));
    }

    private static Read of(Path input, ReadOptions options) throws IOException {
        try (Archive<ImageSeries> archive = new DicomReader().openImages(input, options)) {
            List<float[]> values = new ArrayList<>();
            for (ImageSeries series : archive.series()) {
                values.add(pixels(series));
            }
            return new Read(archive.series().stream().map(ImageSeries::info).toList(), values, warnings(archive));
        }
    }

    /** The warnings, without reading pixels. */
    static String warnings(Path input) throws IOException {
        try (Archive<ImageSeries> archive = new DicomReader().open(input)) {
            return warnings(archive);
        }
    }

    private static String warnings(Archive<ImageSeries> archive) {
        return Stream.concat(
                        archive.warnings().stream(),
                        archive.series().stream().flatMap(series -> series.info().warnings().stream()))
                .collect(Collectors.joining("\n"));
    }

    static float[] pixels(ImageSeries series) throws IOException {
        List<float[]> rows = new ArrayList<>();
        for (int slice = 0; slice < series.info().slices().size(); slice++) {
            series.read(slice).frames().forEach(frame -> rows.addAll(List.of(frame.re())));
        }
        int columns = series.info().shape().columns();
        float[] pixels = new float[rows.size() * columns];
        IntStream.range(0, rows.size()).forEach(i -> System.arraycopy(rows.get(i), 0, pixels, i * columns, columns));
        return pixels;
    }

    /** The description of the only cine. */
    SeriesInfo info() {
        assertThat(infos).hasSize(1);
        return infos.get(0);
    }

    /** The pixels of the only cine, rounded. */
    int[] integers() {
        assertThat(values).hasSize(1);
        return IntStream.range(0, values.get(0).length)
                .map(i -> Math.round(values.get(0)[i]))
                .toArray();
    }

    /** The first pixel of each frame of a cine. */
    List<Integer> marks(int cine) {
        int pixels = infos.get(cine).shape().pixels();
        float[] all = values.get(cine);
        return IntStream.range(0, all.length / pixels)
                .mapToObj(frame -> (int) all[frame * pixels])
                .toList();
    }

    /** Checks that the input is one cine of {@link Samples}, in order. */
    Read isInOrder(int slices) {
        assertThat(info().slices()).hasSize(slices);
        assertThat(marks(0)).isEqualTo(inOrder(slices, 0));
        return this;
    }

    static List<Integer> inOrder(int slices, int offset) {
        return IntStream.range(0, slices * Samples.FRAMES)
                .mapToObj(i -> offset + 100 * (i / Samples.FRAMES) + i % Samples.FRAMES)
                .toList();
    }
}
