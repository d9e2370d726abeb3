package org.ktcs.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.api.io.Vector3;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.testsupport.Needs;

/** The forms, the cases and the real series of the shared data. */
class SharedDataTest {
    @TempDir
    Path folder;

    private static float[] expected(Path parent) throws IOException {
        FloatBuffer complex = ByteBuffer.wrap(Files.readAllBytes(parent.resolve("expected.cfl")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[] expected = new float[complex.limit() / 2];
        IntStream.range(0, expected.length).forEach(i -> expected[i] = complex.get(2 * i));
        return expected;
    }

    private static Path input(String name) {
        return Needs.shared("data/dicom-cases/" + name + "/input");
    }

    @ParameterizedTest
    @CsvSource({
        "perfusion-with-clock, 1, ",
        "two-beats-without-clock, 1, ",
        "dynamic-with-pause, 1, ",
        "ge-running-image-count, 1, ",
        "moving-slice, 1, moves by up to 5 mm",
        "mosaic, 1, ",
        "cardiac-by-respiratory, 2, breathing phase 50%",
        "flow-in-one-series, 2, phase",
        "series-per-time-point, 1, ",
        "study-uid-per-image, 1, ",
        "real-world-mapping-only, 1, ",
        "empty-modality-lut, 1, ",
        "long-padding, 1, ",
        "implicit-private-element, 1, ",
        "renamed-dicomdir, 1, ",
        "large-series-number, 2, 1000000102",
        "burned-in, 1, ",
        "ungated-marked-as-gated, 1, ",
        "velocity-units, 1, ",
        "quadruped, 1, ",
        "no-pixel-spacing, 1, 1 mm",
        "spacing-without-position, 1, ",
        "thickness-differs, 1, ",
        "identifiers-changed, 1, "
    })
    void everyCaseGivesItsValuesAndIsWrittenInTheSameOrder(String name, int cines, @Nullable String warning)
            throws IOException {
        Path input = name.equals("renamed-dicomdir") ? input(name).resolve("DICOMDIR.dcm") : input(name);
        Read read = name.contains("-per-") ? Read.joined(input) : Read.of(input);
        float[] expected = expected(input(name).resolveSibling("."));
        assertThat(read.values()).hasSize(cines).first().isEqualTo(expected);
        assertThat(read.warnings()).hasLineCount(warning == null ? 0 : 1).contains(warning == null ? "" : warning);
        try (Archive<ImageSeries> archive = new DicomReader().openImages(input, ReadOptions.NONE.withJoin(true))) {
            assertThat(archive.series())
                    .filteredOn(series -> !series.isAuxiliary())
                    .hasSize(1);
            for (Path output : Written.both(archive.series().get(0), folder, WriteOptions.DEFAULT)
                    .outputs()) {
                Read again = Read.of(output);
                assertThat(again.values().get(0)).containsExactly(expected, within(0.01f));
                assertThat(again.info().slices().get(0).frameMillis())
                        .isEqualTo(read.infos().get(0).slices().get(0).frameMillis());
                assertThat(again.warnings()).isEmpty();
            }
        }
    }

    @Test
    void theCasesHaveTheirTimesAndPlaces() throws IOException {
        assertThat(Read.of(input("two-beats-without-clock"))
                        .info()
                        .slices()
                        .get(0)
                        .frameStepMillis())
                .hasValue(120);
        assertThat(Read.of(input("perfusion-with-clock")).info().slices().get(0).frameStepMillis())
                .hasValue(850);
        List<SliceInfo> tiles = Read.of(input("mosaic")).info().slices();
        List<SliceInfo> plain = Read.of(input("quadruped")).info().slices();
        for (int slice = 0; slice < 2; slice++) {
            Vector3 corner = tiles.get(slice).geometry().orElseThrow().position();
            assertThat(corner.minus(plain.get(slice).geometry().orElseThrow().position())
                            .length())
                    .isLessThan(0.01);
        }
        Read labelled = Read.of(input("label-and-control"));
        assertThat(labelled.infos()).extracting(info -> info.shape().frames()).containsExactly(6, 6);
        assertThat(labelled.warnings()).doesNotContain("duplicate");
        assertThat(Read.warnings(input("series-per-time-point"))).contains("--join");
        assertThat(Read.warnings(input("study-uid-per-image"))).contains("--join");
    }

    @Test
    void everyFormGivesTheExpectedValues() throws IOException {
        Path forms = Needs.shared("data/dicom-forms");
        float[] expected = expected(forms);
        List<Path> folders;
        try (Stream<Path> all = Files.list(forms)) {
            folders = all.filter(form -> Files.isDirectory(form)
                            && !form.getFileName().toString().startsWith("refuse-"))
                    .toList();
        }
        assertThat(folders).hasSizeGreaterThan(20);
        for (Path form : folders) {
            Read read = Read.of(form);
            assertThat(read.values().get(0)).as("%s", form).isEqualTo(expected);
            assertThat(read.warnings()).as("%s", form).doesNotContain("ambiguous", "missing", "lossy");
        }
    }

    @Test
    void aTruncatedFileIsNamed() {
        Path form = Needs.shared("data/dicom-forms/refuse-truncated");
        assertThatThrownBy(() -> Read.warnings(form))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("5.dcm", "truncated");
    }

    @Test
    void twoPatientsStayApart() throws IOException {
        assertThat(Read.of(Needs.shared("data/dicom-forms/refuse-two-patients")).infos())
                .extracting(info -> info.exam().get(Exam.Field.PATIENT_ID))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void theRealSeriesHaveTheirSizesAndNoWarnings() throws IOException {
        Read stack = Read.of(Needs.shared("data/cine/ge-stack"));
        assertThat(stack.info().shape()).isEqualTo(new Shape(20, 256, 256));
        assertThat(stack.info().slices()).hasSize(12);
        Read siemens = Read.of(Needs.shared("data/cine/siemens"));
        assertThat(siemens.infos())
                .extracting(SeriesInfo::shape)
                .containsExactly(new Shape(25, 208, 256), new Shape(25, 208, 256));
        assertThat(stack.warnings() + siemens.warnings()).isEmpty();
    }
}
