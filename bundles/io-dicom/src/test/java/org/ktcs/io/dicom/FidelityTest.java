package org.ktcs.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.io.dicom.file.Tag;

/** What a source says reaches the output, and nothing else does, or else the user is told. */
class FidelityTest {
    @TempDir
    Path folder;

    private Path source(int slices, Samples.Change change) throws IOException {
        return Samples.cine(folder.resolve("source"), slices, change);
    }

    private Written write(Path source) throws IOException {
        return Written.both(source, folder, WriteOptions.DEFAULT);
    }

    private static Elements mapping(double slope, String unit) {
        return new Elements()
                .with(Tag.LUTLabel, "vendor")
                .with(Tag.RealWorldValueFirstValueMapped, 0)
                .with(Tag.RealWorldValueIntercept, 0)
                .with(Tag.RealWorldValueSlope, slope)
                .with(
                        Tag.MeasurementUnitsCodeSequence,
                        new Elements().with(Tag.CodeValue, unit).with(Tag.CodingSchemeDesignator, "UCUM"));
    }

    @Test
    void aMappingIsAppliedWhereTheRescaleSaysNothing() throws IOException {
        Path file = Samples.enhanced(
                        (frame, s, t) -> frame.with(Tag.RealWorldValueMappingSequence, mapping(2 + t, "ms"))
                                .withGroup(Tag.PixelValueTransformationSequence, Tag.RescaleSlope, 1)
                                .withGroup(Tag.FrameContentSequence, Tag.TemporalPositionIndex, t + 1))
                .save(folder.resolve("source"));
        for (Path input : List.of(file, write(file).classic(), write(file).enhanced())) {
            Read read = Read.of(input);
            assertThat(read.marks(0)).startsWith(0, 3, 8, 15);
            assertThat(read.info().exam().get(Exam.Field.RESCALE_TYPE)).isEqualTo("ms");
        }
    }

    @Test
    void aMappingMayBeATable() throws IOException {
        Object[] squares = IntStream.range(0, 50).mapToObj(i -> i * i).toArray();
        Path source = source(
                1,
                (image, s, t) -> image.with(
                        Tag.RealWorldValueMappingSequence, mapping(0, "1").with(Tag.RealWorldValueLUTData, squares)));
        assertThat(Read.of(source).marks(0)).containsExactly(0, 1, 4, 9, 16, 25);
    }

    @Test
    void aRescaleOfAnyFrameWinsForAllAndTheUserIsTold() throws IOException {
        Read read = Read.of(source(
                1,
                (image, s, t) -> image.with(Tag.RescaleSlope, 1 + t % 2)
                        .with(Tag.RealWorldValueMappingSequence, mapping(10, "cm/s"))));
        assertThat(read.marks(0)).containsExactly(0, 2, 2, 6, 4, 10);
        assertThat(read.warnings()).contains("mapping to cm/s");
    }

    @ParameterizedTest
    @CsvSource({"cm/sec, cm/s", "ml/min, ml/min"})
    void aUnitInFreeTextIsKept(String given, String kept) throws IOException {
        Written written =
                write(source(1, (image, s, t) -> image.with(Tag.RescaleSlope, 2).with(Tag.RescaleType, given)));
        for (Path file : written.files()) {
            assertThat(Tools.values(Tools.dump(file), Tag.CodeValue)).anyMatch(code -> code.contains(kept));
            assertThat(Tools.errors(file)).isEmpty();
        }
    }

    @Test
    void theDirectionOfFlowIsKept() throws IOException {
        for (Path file : write(source(1, (image, s, t) -> image.with(Tag.VelocityEncodingDirection, 0, 0, -1)))
                .files()) {
            assertThat(Tools.values(Tools.dump(file), Tag.VelocityEncodingDirection))
                    .containsExactly("0\\0\\-1");
            assertThat(Tools.errors(file)).isEmpty();
        }
    }

    static Stream<Arguments> ungated() {
        return Stream.of(
                Samples.named("long and uneven", (image, s, t) -> image.with(Tag.TriggerTime, 1000 * t * t)),
                Samples.named("no heart rate", (image, s, t) -> image.with(Tag.HeartRate, 0)),
                Samples.named(
                        "no synchronisation",
                        (image, s, t) -> image.with(Tag.CardiacSynchronizationTechnique, "NONE")));
    }

    @ParameterizedTest
    @MethodSource("ungated")
    void anUngatedScanKeepsItsTimesAndIsNotMarkedAsGated(Samples.Change change) throws IOException {
        Path source = source(1, change);
        Written written = write(source);
        for (Path file : written.files()) {
            assertThat(Tools.dump(file)).doesNotContain("CG]", "CARDIAC", "Trigger", "CardiacNumberOfImages");
            assertThat(Tools.errors(file)).isEmpty();
        }
        for (Path output : written.outputs()) {
            assertThat(Read.of(output).isInOrder(1).info().slices().get(0).frameMillis())
                    .isEqualTo(Read.of(source).info().slices().get(0).frameMillis());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAnimalStaysOne(boolean anonymize) throws IOException {
        Path source = source(
                1,
                (image, s, t) -> image.with(Tag.PatientSpeciesDescription, "Mus musculus")
                        .with(Tag.AnatomicalOrientationType, "QUADRUPED")
                        .with(Tag.StrainDescription, "C57BL/6J")
                        .with(Tag.ResponsibleOrganization, "Owner"));
        for (Path file :
                Written.both(source, folder, new WriteOptions(anonymize)).files()) {
            String dump = Tools.dump(file);
            assertThat(dump).contains("Mus musculus", "QUADRUPED", "C57BL/6J");
            assertThat(dump.contains("Owner")).isEqualTo(!anonymize);
            assertThat(Tools.errors(file)).isEmpty();
        }
    }

    @Test
    void eachSliceKeepsItsOwnSettings() throws IOException {
        Written written = write(source(
                2,
                (image, s, t) -> image.with(Tag.SliceThickness, 10 - 4 * s)
                        .with(Tag.EchoTime, 2 + s)
                        .with(Tag.FlipAngle, 40 + s)));
        assertThat(Read.of(written.enhanced()).info().slices())
                .extracting(slice -> slice.geometry().orElseThrow().thickness())
                .containsExactly(10.0, 6.0);
        assertThat(Tools.values(Tools.dump(written.enhanced()), Tag.EffectiveEchoTime))
                .startsWith("2")
                .endsWith("3");
        assertThat(Tools.errors(written.enhanced())).isEmpty();
        assertThat(written.warnings()).hasLineCount(1).contains("FlipAngle varies");
    }

    @Test
    void whatIsCutDroppedOrMadeUpIsNamedWithoutItsValue() throws IOException {
        assertThat(write(source(1, (image, s, t) -> image.with(Tag.PatientBirthDate, "00000000")))
                        .warnings())
                .isEmpty();
        Path source = source(
                1,
                (image, s, t) -> image.with(Tag.AccessionNumber, "ACC" + "7".repeat(15))
                        .with(Tag.PatientBirthDate, "19701399")
                        .without(Tag.ImagePositionPatient, Tag.PixelSpacing, Tag.SliceThickness));
        assertThat(write(source).warnings())
                .contains("AccessionNumber", "PatientBirthDate", "placeholders", "1 mm pixels", "thickness")
                .doesNotContain("ACC7", "1970");
        assertThat(Written.both(source, folder, new WriteOptions(true)).warnings())
                .doesNotContain("AccessionNumber");
    }
}
