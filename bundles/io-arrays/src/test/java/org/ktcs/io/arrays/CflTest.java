package org.ktcs.io.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawWriter;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.testsupport.Ran;

class CflTest {
    private static final String TWO_FRAMES = "3 2 1 1 1 1 1 1 1 1 2";

    @TempDir
    Path folder;

    private final CflReader reader = new CflReader();

    @ParameterizedTest
    @ValueSource(strings = {"a.cfl", "a.hdr", "a"})
    void readsBackPixelsPlacesAndProvenanceByAnyName(String name) throws IOException {
        ImageSeries written = Fixtures.series(2, -0.5f);
        new CflWriter().write(written, folder.resolve("a.cfl"), WriteOptions.DEFAULT);

        assertThat(reader.accepts(folder.resolve(name))).isTrue();
        try (Archive<ImageSeries> read = reader.open(folder.resolve(name))) {
            Fixtures.assertSamePixels(read.series().get(0), written);
            assertThat(read.series().get(0).info()).isEqualTo(written.info());
        }
        assertThat(folder.resolve("a.hdr")).content().contains(Provenance.NOTICE);
    }

    @Test
    void readsVersionOneOfTheNotes() throws IOException {
        Path file = Fixtures.cfl(folder, "a", """
                1 1 1 1 1 1 1 1 1 1 2
                # Provenance
                ktcs-provenance 1
                solver=kt-cslds
                # Slices
                ktcs-slices 1
                1 2 3 1 0 0 0 1 0 1.5 1.25 8; 0 40""", 1, 2);
        try (Archive<ImageSeries> read = reader.open(file)) {
            SeriesInfo info = read.series().get(0).info();
            assertThat(info.provenance().orElseThrow().get(Provenance.SOLVER)).contains("kt-cslds");
            assertThat(info.slices().get(0).frameStepMillis()).hasValue(40);
            assertThat(info.slices().get(0).geometry().orElseThrow().rowSpacing())
                    .isEqualTo(1.5);
        }
    }

    @Test
    void bartFindsOurAxesBehindALongHeader() throws IOException {
        ImageSeries series = Fixtures.series(2, 2);
        SeriesInfo info = series.info().withProvenance(new Provenance(Map.of("long", "x".repeat(9000))));
        ImageSeries written = ImageSeries.of(info, List.of(series.read(0), series.read(1)));
        new CflWriter().write(written, folder.resolve("a.cfl"), WriteOptions.DEFAULT);

        Ran.peer("bart", "slice", 0, 6, 1, 3, 10, 2, 13, 1, folder.resolve("a"), folder.resolve("b"))
                .succeeded();

        try (Archive<ImageSeries> read = reader.open(folder.resolve("b"))) {
            ComplexMatrix pixel = read.series().get(0).read(0).frame(0);
            assertThat(pixel.re()[0]).containsExactly(Fixtures.value(1, 2, 3, 6));
            assertThat(pixel.im()[0]).containsExactly(2 * Fixtures.value(1, 2, 3, 6));
        }
    }

    @Test
    void readsBartsTwoSetsOfMapsForEachSlice() throws IOException {
        Path k = Fixtures.cfl(folder, "k", "2 1 1 2 1 1 1 1 1 1 1 1 1 2", 1, 2, 3, 4, 5, 6, 7, 8);
        Path stored = Fixtures.cfl(
                folder, "maps", "2 1 1 2 2 1 1 1 1 1 1 1 1 2", 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        try (Archive<RawSeries> raw = reader.open(k, Optional.empty());
                Archive<CoilMapReader.Maps> maps =
                        reader.openMaps(stored, raw.series().get(0))) {
            assertThat(maps.warnings()).isEmpty();
            Sensitivities second = maps.series().get(0).readSets(1);
            assertThat(second.sets()).isEqualTo(2);
            assertThat(second.set(1).map(0).re()[0]).containsExactly(12, 13);
            assertThat(maps.series().get(0).read(1).map(1).re()).isDeepEqualTo(new float[][] {{10, 11}});
        }
    }

    @Test
    void withoutAPatternASampleOfAnyCoilCounts() throws IOException {
        KSpace read = kSpace(Fixtures.cfl(folder, "k", "2 2 1 2", 0, 5, 0, 6, 7, 8, 0, 0), Optional.empty());

        assertThat(read.pattern().locations(0)).containsExactly(0, 1, 3);
        assertThat(read.samples(0).re()).isDeepEqualTo(new float[][] {{0, 5, 6}, {7, 8, 0}});
    }

    @ParameterizedTest
    @CsvSource({
        "1 2,                   0 1,         10 11 12",
        "3 1,                   1 0 1,       7 9 10 12",
        "1,                     1,           7 8 9 10 11 12",
        "3 2,                   0 1 0 0 0 1, 8 12",
        "1 2 1 1 1 1 1 1 1 1 2, 0 1 1 0,     7 8 9"
    })
    void broadcastsAPattern(String sizes, String pattern, String secondFrame) throws IOException {
        Path samples = Fixtures.cfl(folder, "k", TWO_FRAMES, floats("1 2 3 4 5 6 7 8 9 10 11 12"));
        KSpace read = kSpace(samples, Optional.of(Fixtures.cfl(folder, "p", sizes, floats(pattern))));

        assertThat(read.samples(1).re()[0]).containsExactly(floats(secondFrame));
    }

    @Test
    void writtenKSpaceReadsBackWithItsPatternAndMaps() throws IOException {
        Shape shape = new Shape(3, 150, 130);
        SamplingPattern pattern = SamplingPattern.ofLines(shape, new int[][] {{0, 1, 3, 40, 149}, {}, {75}});
        KSpace written = new KSpace(pattern, 2);
        Random random = new Random(1);
        for (int t = 0; t < shape.frames(); t++) {
            for (float[] row : written.samples(t).im()) {
                IntStream.range(0, row.length).forEach(i -> row[i] = random.nextInt(3));
            }
        }
        CoilMaps maps = new CoilMaps(new Cine(shape.withFrames(2)).frames());
        maps.map(1).im()[149][129] = 3;
        try (RawWriter.Sink sink = new CflWriter().create(folder, SeriesInfo.bare(shape, 2), 2)) {
            sink.write(new KSpace(SamplingPattern.ofLines(shape, new int[][] {{1}, {2}, {3}}), 2), maps);
            sink.write(written, maps);
        }

        try (Archive<RawSeries> raw = reader.open(folder.resolve("kspace"), Optional.of(folder.resolve("pattern")));
                Archive<CoilMapReader.Maps> read =
                        reader.openMaps(folder.resolve("maps"), raw.series().get(0))) {
            assertThat(raw.series().get(0).samplesPerSlice()).isEqualTo(6 * 130);
            assertThat(raw.series().get(0).read(1).kSpace())
                    .usingRecursiveComparison()
                    .isEqualTo(written);
            assertThat(read.series().get(0).read(1).map(1).im())
                    .isDeepEqualTo(maps.map(1).im());
        }
    }

    @Test
    void refusesNaNOnlyWhereItWasMeasured() throws IOException {
        Path samples = Fixtures.cfl(folder, "k", "2 2", 1, 2, Float.NaN, 4);

        assertThat(kSpace(samples, Optional.of(Fixtures.cfl(folder, "p", "1 2", 1, 0)))
                        .samples(0)
                        .re()[0])
                .containsExactly(1, 2);
        for (Optional<Path> pattern : List.of(Optional.<Path>empty(), Optional.of(Fixtures.cfl(folder, "q", "1", 1)))) {
            assertThatThrownBy(() -> kSpace(samples, pattern))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("k.cfl", "NaN", "row 1, column 0");
        }
        try (Archive<ImageSeries> images = reader.open(samples)) {
            assertThatThrownBy(() -> images.series().get(0).read(0)).hasMessageContaining("row 1, column 0");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "3 2,                                       cut short",
        "2,                                         too long",
        "4096 4096 1 32 1 1 1 1 1 1 9000,           cut short",
        "1000000 1000000,                           8000 GB",
        "4294967296 4294967296 1 4,                 no cine",
        "99999999999999999999,                      not a BART header",
        "2 two,                                     not a BART header",
        "'',                                        not a BART header",
        "-2 -2,                                     empty",
        "2 1 2,                                     dimension 2",
        "2 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 2,       dimension 17"
    })
    void refusesABadHeaderInOneLine(String sizes, String cause) throws IOException {
        Path file = Fixtures.cfl(folder, "bad", sizes, 1, 2, 3, 4);

        assertThatThrownBy(() -> kSpace(file, Optional.empty()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("bad.", cause)
                .hasMessageNotContaining("\n");
    }

    @Test
    void refusesPatternsAndMapsThatDoNotFit() throws IOException {
        Path samples = Fixtures.cfl(folder, "k", "3 1 1 2", 1, 2, 3, 4, 5, 6);
        Path narrow = Fixtures.cfl(folder, "p", "2", 1, 1);
        Path byCoil = Fixtures.cfl(folder, "q", "1 1 1 2", 1, 0);

        assertThatThrownBy(() -> kSpace(samples, Optional.of(narrow)))
                .hasMessageContainingAll("p.cfl", "1 x 2", "1 x 3");
        assertThatThrownBy(() -> kSpace(samples, Optional.of(byCoil))).hasMessageContaining("from coil to coil");
        assertThatThrownBy(() -> kSpace(samples, Optional.of(folder.resolve("r"))))
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> reader.open(samples)).hasMessageContaining("give k-space to recon");
        try (Archive<RawSeries> raw = reader.open(samples, Optional.empty())) {
            assertThatThrownBy(() -> reader.openMaps(narrow, raw.series().get(0)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("1 x 3 in 2 coils");
        }
    }

    @Test
    void refusesAWholeFileThatNoHeapHolds() throws IOException {
        Path file = Fixtures.cfl(folder, "huge", "4096 4096 1 1 1 1 1 1 1 1 4096");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(8L << 36);
        }

        assertThatThrownBy(() -> kSpace(file, Optional.empty())).hasMessageContaining("needs a heap of");
        try (Archive<ImageSeries> images = reader.open(file)) {
            assertThatThrownBy(() -> images.series().get(0).read(0)).hasMessageContaining("needs a heap of");
        }
    }

    private KSpace kSpace(Path file, Optional<Path> pattern) throws IOException {
        try (Archive<RawSeries> raw = reader.open(file, pattern)) {
            long bound = raw.series().get(0).samplesPerSlice();
            KSpace read = raw.series().get(0).read(0).kSpace();
            assertThat(read.pattern().sampleCount()).isEqualTo(bound);
            return read;
        }
    }

    private static float[] floats(String text) {
        String[] words = text.split(" ");
        float[] values = new float[words.length];
        IntStream.range(0, words.length).forEach(i -> values[i] = Float.parseFloat(words[i]));
        return values;
    }
}
