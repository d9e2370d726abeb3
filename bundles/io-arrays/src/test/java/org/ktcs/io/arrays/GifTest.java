package org.ktcs.io.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.data.Cine;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.testsupport.Python;

class GifTest {
    @TempDir
    Path folder;

    @Test
    void pillowSeesTiledSlicesThatLoopInRealTime() throws IOException {
        new GifWriter().write(Fixtures.series(3, 0), folder.resolve("a.gif"), WriteOptions.DEFAULT);

        List<String> found =
                Python.run(folder, "PIL.Image, PIL.ImageSequence", """
                        gif = PIL.Image.open('a.gif')
                        print(gif.size, gif.info['loop'], gif.info['comment'].decode().splitlines()[1])
                        print([frame.info['duration'] for frame in PIL.ImageSequence.Iterator(gif)])
                        print(gif.convert('L').getpixel((7 + 2, 3)))""").lines().toList();

        assertThat(found).startsWith("(14, 10) 0 " + Provenance.NOTICE, "[40, 50, 40, 40]");
        assertThat(Double.parseDouble(found.get(2)))
                .isCloseTo(255 * Fixtures.value(1, 3, 3, 2) / Fixtures.value(2, 3, 4, 6), within(1.0));
    }

    @Test
    void readsBackProvenanceAndGreys() throws IOException {
        Path file = folder.resolve("a.gif");
        new GifWriter().write(Fixtures.series(1, 0), file, WriteOptions.DEFAULT);

        try (Archive<ImageSeries> read = new GifReader().open(file)) {
            ImageSeries series = read.series().get(0);
            assertThat(series.info().provenance()).contains(Fixtures.MADE);
            assertThat(series.info().slices().get(0).frameMillis()).containsExactly(0.0, 40.0, 90.0, 130.0);
            assertThat(series.read(0).frame(3).re()[4][6]).isEqualTo(255);
        }
        Fixtures.assertRefused(new GifReader(), Files.writeString(file, "no picture at all"), "a.gif");
    }

    @Test
    void enlargesEachPixelToASquareOnRequest() throws IOException {
        new GifWriter().write(Fixtures.series(2, 0), folder.resolve("a.gif"), WriteOptions.DEFAULT);
        new GifWriter().enlarged(3).write(Fixtures.series(2, 0), folder.resolve("b.gif"), WriteOptions.DEFAULT);

        try (Archive<ImageSeries> plain = new GifReader().open(folder.resolve("a.gif"));
                Archive<ImageSeries> large = new GifReader().open(folder.resolve("b.gif"))) {
            float[][] small = plain.series().get(0).read(0).frame(2).re();
            float[][] squares = large.series().get(0).read(0).frame(2).re();
            assertThat(squares).hasDimensions(3 * 5, 3 * 14);
            for (int i = 0; i < 15 * 42; i++) {
                assertThat(squares[i / 42][i % 42]).isEqualTo(small[i / 42 / 3][i % 42 / 3]);
            }
        }
    }

    @Test
    void anEmptyVideoIsBlack() throws IOException {
        ImageSeries zeros = ImageSeries.of(SeriesInfo.bare(Fixtures.SHAPE, 1), List.of(new Cine(Fixtures.SHAPE)));
        new GifWriter().write(zeros, folder.resolve("a.gif"), WriteOptions.DEFAULT);

        try (Archive<ImageSeries> read = new GifReader().open(folder.resolve("a.gif"))) {
            Fixtures.assertSamePixels(read.series().get(0), zeros);
        }
    }
}
