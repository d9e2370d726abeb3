package org.ktcs.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.io.dicom.file.Tag;

/** What belongs to one cine, and what is missing from it. */
class GroupingTest {
    @TempDir
    Path folder;

    private static Arguments kind(String label, Samples.Change change) {
        return Arguments.argumentSet(label, label, change);
    }

    static Stream<Arguments> secondKinds() {
        return Stream.of(
                kind("TE 3 ms", (image, s, t) -> image.with(Tag.EchoTime, 3)),
                kind("phase", (image, s, t) -> image.with(Tag.ImageType, "ORIGINAL", "PRIMARY", "P", "ND")),
                kind("real", (image, s, t) -> image.with(Tag.ComplexImageComponent, "REAL")),
                kind(
                        "imaginary",
                        (image, s, t) -> image.withRaw(
                                        0x0043_0010, "LO", "GEMS_PARM_01".getBytes(StandardCharsets.US_ASCII))
                                .withRaw(0x0043_102F, "UN", Samples.words(3))),
                kind(
                        "DERIVED/PRIMARY/M/MOCO",
                        (image, s, t) -> image.with(Tag.ImageType, "DERIVED", "PRIMARY", "M", "MOCO")),
                kind(
                        "normal 0/-0.6/0.8",
                        (image, s, t) -> image.with(Tag.ImageOrientationPatient, 1, 0, 0, 0, 0.8, 0.6)),
                kind("TI 300 ms", (image, s, t) -> image.with(Tag.InversionTime, 300)),
                kind(
                        "phase",
                        (image, s, t) -> image.withRaw(
                                        0x0043_0011, "LO", "GEMS_PARM_01".getBytes(StandardCharsets.US_ASCII))
                                .withRaw(0x0043_1130, "SS", Samples.words(4))),
                kind("2 x 8", (image, s, t) -> image.with(Tag.Rows, 2).with(Tag.Columns, 8)),
                kind(
                        "scan 2",
                        (image, s, t) ->
                                image.with(Tag.AcquisitionTime, "100100").with(Tag.TriggerTime, 12 + 41 * t)));
    }

    @ParameterizedTest
    @MethodSource("secondKinds")
    void kindsInOneSeriesAreKeptApart(String label, Samples.Change change) throws IOException {
        Samples.cine(folder.resolve("b"), 2, (image, s, t) -> image.with(Tag.AcquisitionTime, "100000"));
        Samples.cine(
                folder.resolve("a"),
                2,
                (image, s, t) -> change.apply(
                        image.with(Tag.SOPInstanceUID, "2.25.9." + s + "." + t)
                                .with(Tag.AcquisitionTime, "100000")
                                .with(Tag.InstanceNumber, 13 + 6 * s + t)
                                .with(Tag.PixelData, Samples.flat(1000 + 100 * s + t)),
                        s,
                        t));
        Read read = Read.of(folder);
        assertThat(read.infos()).extracting(SeriesInfo::number).containsExactly(7, 702);
        assertThat(read.marks(0)).isEqualTo(Read.inOrder(2, 0));
        assertThat(read.marks(1)).isEqualTo(Read.inOrder(2, 1000));
        assertThat(read.infos().get(1).description()).contains(label);
    }

    @Test
    void phaseIsAuxiliaryOnlyBesideItsMagnitude() throws IOException {
        Samples.cine(
                folder.resolve("phase"), 1, (image, s, t) -> image.with(Tag.ImageType, "ORIGINAL", "PRIMARY", "P"));
        try (Archive<ImageSeries> alone = new DicomReader().open(folder)) {
            assertThat(alone.series()).extracting(ImageSeries::isAuxiliary).containsExactly(false);
        }
        Samples.cine(folder.resolve("magnitude"), 1);
        try (Archive<ImageSeries> both = new DicomReader().open(folder)) {
            assertThat(both.series()).extracting(ImageSeries::isAuxiliary).containsExactly(false, true);
        }
    }

    @Test
    void jitterAndEchoTimesThatDifferBySliceSplitNothing() throws IOException {
        Samples.cine(
                folder,
                3,
                (image, s, t) -> image.with(Tag.EchoTime, 1.5 + 0.1 * s)
                        .with(Tag.ImagePositionPatient, 200 + 0.1 * (t % 2), -300, 10 * s + 0.1 * (t % 3))
                        .with(Tag.ImageOrientationPatient, 1, 0, 0.002 * (t % 2), 0, 1, 0));
        assertThat(Read.of(folder).isInOrder(3).warnings()).isEmpty();
    }

    @Test
    void thinSlicesStayApart() throws IOException {
        Read.of(Samples.cine(
                        folder,
                        3,
                        (image, s, t) ->
                                image.with(Tag.SliceThickness, 0.4).with(Tag.ImagePositionPatient, 0, 0, 0.4 * s)))
                .isInOrder(3);
    }

    @Test
    void slicesAscendAlongTheNormalWhateverElseSays() throws IOException {
        Samples.cine(
                folder,
                3,
                (image, s, t) -> image.with(Tag.ImageOrientationPatient, 0, 1, 0, 1, 0, 0)
                        .with(Tag.ImagePositionPatient, 0, 0, -10 * s)
                        .with(Tag.SliceLocation, -10 * s)
                        .with(Tag.InstanceNumber, 6 * (2 - s) + t));
        Read.of(folder).isInOrder(3);
    }

    @Test
    void sliceLocationServesWithoutAPosition() throws IOException {
        Read.of(Samples.cine(
                        folder,
                        2,
                        (image, s, t) -> image.without(Tag.ImagePositionPatient).with(Tag.SliceLocation, 10 * s)))
                .isInOrder(2);
    }

    @Test
    void imagesWithTheirOwnSeriesUidsAreJoined() throws IOException {
        Read.of(Samples.cine(folder, 2, (image, s, t) -> image.with(Tag.SeriesInstanceUID, "2.25.5." + s + "." + t)))
                .isInOrder(2);
    }

    @Test
    void patientsStayApartUnderOneSeriesUid() throws IOException {
        Samples.cine(folder.resolve("a"), 1);
        Samples.cine(folder.resolve("b"), 1, (image, s, t) -> image.with(Tag.PatientID, "OTHER"));
        assertThat(Read.of(folder).infos()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "0, 3, 0", "0, 5, 0", "1, 0, 0", "1, 5, 0", "1, 0, 6", "1, 2, 6", "1, 5, 6"})
    void aMissingFrameIsNamedAndStopsOnlyItsSlice(int slice, int frame, int declared) throws IOException {
        Samples.cine(folder, 2, (image, s, t) -> image.with(Tag.CardiacNumberOfImages, declared));
        Files.delete(Samples.file(folder, slice, frame));
        String named = "slice " + (slice + 1) + ": frame " + (frame + 1)
                + " of 6 is missing (at a trigger time of about " + (10 + 40 * frame);
        assertThat(Read.warnings(folder)).contains(named);
        try (Archive<ImageSeries> archive = new DicomReader().open(folder)) {
            ImageSeries series = archive.series().get(0);
            assertThat(series.read(1 - slice).shape().frames()).isEqualTo(6);
            assertThatThrownBy(() -> series.read(slice))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(named, "--slice");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHoleInASingleSliceIsNamed(boolean triggered) throws IOException {
        Samples.cine(folder, 1, (image, s, t) -> image.with(Tag.TriggerTime, triggered ? 40 * t : 0));
        Files.delete(Samples.file(folder, 0, 2));
        assertThat(Read.of(folder).warnings()).contains("frame 3 of 6 is missing");
    }

    @Test
    void aMissingSliceIsNamed() throws IOException {
        Samples.cine(
                folder, 4, (image, s, t) -> image.with(Tag.ImagePositionPatient, 0, 0, s < 2 ? 10 * s : 10 * s + 10));
        assertThat(Read.warnings(folder)).contains("slices 2 and 3 lie further apart");
    }

    @Test
    void slicesThatAreShortByDesignMakeTheirOwnCine() throws IOException {
        Samples.cine(folder, 2, (image, s, t) -> image.with(Tag.InstanceNumber, 1 + 5 * s + t));
        Files.delete(Samples.file(folder, 0, 5));
        Read read = Read.of(folder);
        assertThat(read.infos()).extracting(info -> info.shape().frames()).containsExactly(6, 5);
        assertThat(read.warnings()).doesNotContain("missing");
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 6", "2, 1, 0", "1, 6, 6", "1, 6, 0"})
    void differentImagesOfOnePlaceAndTimeAreTwoCines(int timeStep, int layerStep, int declared) throws IOException {
        for (int index : new int[] {0, 1}) {
            Samples.cine(
                    folder.resolve("f" + (1 - index)),
                    1,
                    (image, s, t) -> image.with(Tag.SOPInstanceUID, "2.25.9." + index + "." + t)
                            .with(Tag.TemporalPositionIdentifier, t + 1)
                            .with(Tag.NumberOfTemporalPositions, declared)
                            .with(Tag.InstanceNumber, 1 + timeStep * t + layerStep * index)
                            .with(Tag.PixelData, Samples.flat(1000 * index + t)));
        }
        Read read = Read.of(folder);
        assertThat(List.of(read.marks(0), read.marks(1))).containsExactly(Read.inOrder(1, 0), Read.inOrder(1, 1000));
        assertThat(read.warnings()).doesNotContain("duplicate");
        Files.delete(Samples.file(folder.resolve("f0"), 0, 2));
        assertThat(Read.warnings(folder)).contains("ambiguous").doesNotContain("duplicate");
    }

    static Stream<Arguments> motions() {
        int[] path = {0, 2, 4, 4, 2, 0};
        int[] breath = {0, 1, 3, 0, 0, 2};
        return Stream.of(
                Samples.named(
                        "through the plane",
                        (image, s, t) -> image.with(Tag.ImagePositionPatient, 0, 0, 10 * s + path[t])),
                Samples.named(
                        "in the plane", (image, s, t) -> image.with(Tag.ImagePositionPatient, 4 * path[t], 0, 10 * s)),
                Samples.named(
                        "with the breath",
                        (image, s, t) -> image.with(Tag.TriggerTime, 300)
                                .with(Tag.AcquisitionTime, "10000" + t + "." + s)
                                .with(Tag.ImagePositionPatient, 0, 0, 10 * s + breath[t])));
    }

    @ParameterizedTest
    @MethodSource("motions")
    void slicesThatMoveStayWhole(Samples.Change change) throws IOException {
        assertThat(Read.of(Samples.cine(folder, 2, change)).isInOrder(2).warnings())
                .contains("slices 1, 2: the position moves")
                .hasLineCount(1);
    }

    @Test
    void aSliceThatTiltsThroughItsDeclaredPhasesStaysWhole() throws IOException {
        Samples.cine(
                folder,
                1,
                (image, s, t) -> image.with(Tag.CardiacNumberOfImages, 6)
                        .with(Tag.ImagePositionPatient, 0, 0, 2 * t)
                        .with(Tag.ImageOrientationPatient, 1, 0, 0, 0, (float) Math.cos(0.03 * t), (float)
                                Math.sin(0.03 * t)));
        assertThat(Read.of(folder).isInOrder(1).warnings()).contains("moves");
    }

    @Test
    void overlappingSlicesWithTheirOwnHeartRatesStayApart() throws IOException {
        Samples.cine(
                folder,
                3,
                (image, s, t) -> image.with(Tag.TriggerTime, (40 + s) * (t + 0.5))
                        .with(Tag.AcquisitionTime, "100" + s + "00." + t)
                        .with(Tag.ImagePositionPatient, 0, 0, 2 * s));
        assertThat(Read.of(folder).isInOrder(3).warnings()).isEmpty();
    }

    @Test
    void framesThatWerePassedOverAreNotCalledMissing() throws IOException {
        Samples.cine(
                folder,
                4,
                (image, s, t) -> image.with(Tag.CardiacNumberOfImages, 6)
                        .with(Tag.Rows, t == 2 ? 2 : 4)
                        .with(Tag.Columns, t == 2 ? 8 : 4));
        assertThat(Read.warnings(folder))
                .hasLineCount(1)
                .contains("slices 1, 2, 3, 4", "passed over 4 images")
                .doesNotContain("missing");
    }

    @Test
    void framesThatAreMissingFromManySlicesTakeOneLine() throws IOException {
        Samples.cine(folder, 4, (image, s, t) -> image.with(Tag.CardiacNumberOfImages, 6));
        for (int slice = 0; slice < 3; slice++) {
            Files.delete(Samples.file(folder, slice, slice));
        }
        assertThat(Read.warnings(folder)).hasLineCount(1).contains("slice 1: frame 1 of 6 is missing", "slices 2, 3");
    }

    @ParameterizedTest
    @ValueSource(ints = {Integer.MAX_VALUE, 21_474_837, -5})
    void aSecondCineHasAPositiveNumber(int number) throws IOException {
        Samples.cine(
                folder,
                2,
                (image, s, t) -> image.with(Tag.SeriesNumber, number)
                        .with(Tag.ComplexImageComponent, s == 0 ? "MAGNITUDE" : "PHASE"));
        assertThat(Read.of(folder).infos().get(1).number()).isPositive().isNotEqualTo(number);
    }
}
