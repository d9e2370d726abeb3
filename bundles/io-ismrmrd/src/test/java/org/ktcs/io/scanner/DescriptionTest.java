package org.ktcs.io.scanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Exam.Field;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.ismrmrd.XmlHeader;
import org.ktcs.io.scanner.Acquisition.Flag;
import org.ktcs.io.scanner.Acquisition.Placement;

/** Patient, geometry and timing, and the scans that are refused. */
class DescriptionTest {
    @Test
    void readsTheExamInDicomForms() {
        FakeScan scan = new FakeScan().frame(line -> {});
        scan.inHeader = """
                <subjectInformation><patientName>Phantöm^Heart</patientName><patientID>P &amp; 1</patientID>
                <patientBirthdate>1970-01-02</patientBirthdate><patientGender>O</patientGender></subjectInformation>
                <studyInformation><studyDate>2024-01-31Z</studyDate><studyTime>10:20:30.5+01:00</studyTime>
                <studyInstanceUID>1.2.3</studyInstanceUID></studyInformation>
                <measurementInformation><protocolName>cine</protocolName></measurementInformation>
                <experimentalConditions><H1resonanceFrequency_Hz>63870123</H1resonanceFrequency_Hz></experimentalConditions>
                """;
        SeriesInfo info = scan.cine().info();
        assertThat(info.description()).isEqualTo("cine");
        assertThat(info.exam().values())
                .isEqualTo(Map.of(
                        Field.PATIENT_NAME, "Phantöm^Heart",
                        Field.PATIENT_ID, "P & 1",
                        Field.PATIENT_BIRTH_DATE, "19700102",
                        Field.PATIENT_SEX, "O",
                        Field.STUDY_DATE, "20240131",
                        Field.STUDY_TIME, "102030.5",
                        Field.STUDY_INSTANCE_UID, "1.2.3",
                        Field.PROTOCOL_NAME, "cine",
                        Field.IMAGING_FREQUENCY, "63.870123"));
    }

    private static String studyOf(double amplitude) {
        return new FakeScan()
                .frame(line -> line.amplitude = amplitude)
                .cine()
                .info()
                .exam()
                .get(Field.STUDY_INSTANCE_UID);
    }

    @Test
    void aScanWithoutAStudyGetsOneOfItsOwn() {
        assertThat(studyOf(1))
                .matches("2\\.25\\.[1-9]\\d*")
                .isEqualTo(studyOf(1))
                .isNotEqualTo(studyOf(2));
    }

    @Test
    void slicesAscendAlongTheirNormalAndStartAtTheFirstPixel() {
        FakeScan scan = new FakeScan(new Axis(32, 64, 16, 32), new Axis(12, 36, 12, 36));
        for (int x : new int[] {10, 30, 20}) {
            scan.frame(line -> {
                line.slice = x;
                line.placement = new Placement(new Vector3(x, 5, 7), new Vector3(0, 1, 0), new Vector3(0, 0, -1));
            });
        }
        List<Geometry> slices = scan.cine().info().slices().stream()
                .map(slice -> slice.geometry().orElseThrow())
                .toList();
        assertThat(slices)
                .extracting(Geometry::position)
                .containsExactly(new Vector3(30, -11, 25), new Vector3(20, -11, 25), new Vector3(10, -11, 25));
        assertThat(slices.get(0))
                .extracting(Geometry::rowSpacing, Geometry::columnSpacing, Geometry::thickness)
                .containsExactly(3.0, 2.0, 8.0);
    }

    private static List<Double> times(String header, BiConsumer<FakeScan.Line, Integer> stamp) {
        FakeScan scan = new FakeScan();
        scan.inHeader = header;
        IntStream.range(0, 3).forEach(t -> scan.frame(line -> stamp.accept(line, t)));
        return scan.cine().info().slices().get(0).frameMillis();
    }

    @Test
    void phasesAreTimedFromTheTrigger() {
        assertThat(times("", (line, t) -> {
                    line.phase = t;
                    line.trigger = 4 + 16 * t;
                }))
                .containsExactly(10.0, 50.0, 90.0);
        assertThat(times("", (line, t) -> line.phase = t)).isEmpty();
    }

    @Test
    void repetitionsAreTimedByTheClockInItsOwnUnitAndPastMidnight() {
        assertThat(times("", (line, t) -> {
                    line.repetition = t;
                    line.clock = (34_559_980 + 12 * t + line.line) % 34_560_000;
                }))
                .containsExactly(0.0, 30.0, 60.0);
        assertThat(times("<sequenceParameters><TR>3</TR></sequenceParameters>", (line, t) -> {
                    line.repetition = t;
                    line.clock = 3 * (12 * t + line.line);
                }))
                .containsExactly(0.0, 36.0, 72.0);
    }

    private static void assertRefused(FakeScan scan, String cause) {
        assertThatThrownBy(scan::cines)
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("scan.h5: ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spiral", "epi", "other"})
    void refusesATrajectoryThatItCannotKnow(String trajectory) {
        FakeScan scan = new FakeScan().frame(line -> {});
        scan.trajectory = trajectory;
        assertRefused(scan, "the trajectory is '" + trajectory + "'");
    }

    @Test
    void refuses3dData() {
        assertRefused(new FakeScan().frame(line -> line.partition = line.line % 2), "3D");
        FakeScan deep = new FakeScan().frame(line -> {});
        deep.depth = 16;
        assertRefused(deep, "3D scan of 16");
    }

    @Test
    void refusesHeadersThatDoNotFitTheReadouts() {
        assertRefused(new FakeScan().frame(line -> line.flag(Flag.NOISE)), "no imaging readouts");
        assertRefused(new FakeScan().frame(line -> line.space = 2), "encoding space 2");
        assertRefused(new FakeScan().frame(line -> line.line += 100), "no readout falls inside");
        assertRefused(
                new FakeScan(new Axis(32, 64, 16, 1e-9), new Axis(12, 24, 12, 24)).frame(line -> {}), "impossible");
    }

    @Test
    void theHeaderCannotPullInOutsideEntities(@TempDir Path folder) throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "private");
        String xml = "<!DOCTYPE h [<!ENTITY x SYSTEM '" + outside.toUri() + "'>]><ismrmrdHeader>&x;</ismrmrdHeader>";
        assertThatThrownBy(() -> XmlHeader.parse("scan.h5", xml.getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("DOCTYPE")
                .hasMessageNotContaining("private");
    }
}
