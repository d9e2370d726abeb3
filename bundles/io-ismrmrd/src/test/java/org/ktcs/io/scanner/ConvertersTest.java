package org.ktcs.io.scanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.io.ReadOptions;

/** What the vendors' converters write, kind by kind. */
class ConvertersTest {
    private static FakeScan large() {
        return new FakeScan(new Axis(96, 192, 48, 96), new Axis(48, 96, 48, 96));
    }

    /** The row and column of a frame's largest sample. */
    private static List<Integer> peak(KSpace kSpace) {
        int[] locations = kSpace.pattern().locations(0);
        int index = IntStream.range(0, locations.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> kSpace.samples(0).magnitude(0, i)))
                .orElseThrow();
        int columns = kSpace.shape().columns();
        return List.of(locations[index] / columns, locations[index] % columns);
    }

    private static String notes(RawSeries cine) {
        return String.join("\n", cine.info().warnings());
    }

    @Test
    void conjugatesSiemensSamplesAndTheirNoise() throws IOException {
        float[] noise = new float[400];
        for (int i = 0; i < 200; i += 2) {
            noise[i] = 1;
            noise[200 + i + 1] = 1;
        }
        RawSlice plain = new FakeScan().noise(noise, 2).frame(line -> {}).cine().read(0);
        RawSlice siemens = new FakeScan()
                .from("Siemens Healthineers")
                .noise(noise, 2)
                .frame(line -> {})
                .cine()
                .read(0);
        for (int i = 0; i < 12 * 16; i++) {
            assertThat(siemens.kSpace().samples(0).im()[0][i])
                    .isCloseTo(-plain.kSpace().samples(0).im()[0][i], within(1e-3f));
        }
        assertThat(siemens.noiseCovariance().orElseThrow().im()[1][0])
                .isNegative()
                .isEqualTo(-plain.noiseCovariance().orElseThrow().im()[1][0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PHILIPS", "GE MEDICAL SYSTEMS", "Canon"})
    void warnsWhereTheSignIsUnknown(String vendor) {
        assertThat(notes(new FakeScan().from(vendor).frame(line -> {}).cine())).contains("turned by 180 degrees");
    }

    @Test
    void takesSiemensOwnCentreLineWithoutAnEcho() throws IOException {
        RawSeries cine = large().from("SIEMENS")
                .lines(IntStream.range(0, 36), line -> line.centreLine = 12)
                .cine();
        assertThat(cine.read(0).kSpace().pattern().locations(0))
                .startsWith(12 * 48)
                .hasSize(36 * 48);
        assertThat(notes(cine)).contains("line 12", "header's 24");
    }

    @ParameterizedTest
    @CsvSource({
        // vendor, lines, the header's centre, samples, their centre, the echo's line and sample, where its peak ends up
        "PHILIPS, 30, 14, 76, 38,  6, 28, 24, 24",
        "PHILIPS, 30, 14, 76, 38, 24, 48, 24, 24",
        "PHILIPS, 30, 14, 76, 38,  7, 30, 25, 25",
        "PHILIPS, 42, 20, 84, 42, 18, 36, 24, 24",
        "PHILIPS, 48, 23, 96, 48, 26, 54, 26, 27",
        "PHILIPS, 38, 19, 96, 48, 20, 44, 25, 22",
        "SIEMENS, 36, 24, 96, 48, 12, 48, 24, 24",
        "SIEMENS, 48, 24, 74, 26, 24, 30, 24, 26",
        "'',      48, 24, 96,  0, 24, 48, 24, 24"
    })
    void letsTheSamplesCheckTheCentre(
            String vendor,
            int lines,
            int stated,
            int count,
            int centre,
            int echoLine,
            int echoSample,
            int row,
            int column)
            throws IOException {
        FakeScan scan = large().from(vendor);
        scan.centreLine = stated;
        scan.lines(IntStream.range(0, lines), line -> {
            line.count = count;
            line.centre = centre;
            line.echoLine = echoLine;
            line.echoSample = echoSample;
        });
        KSpace kSpace = scan.cine().read(0).kSpace();
        assertThat(peak(kSpace)).containsExactly(row, column);
        assertThat(IntStream.of(kSpace.pattern().locations(0))
                        .map(at -> at / 48)
                        .distinct())
                .hasSize(lines);
    }

    @ParameterizedTest
    @CsvSource({"0, 8, true", "0, -1, true", "16, 24, false"})
    void centresReferenceLinesHoweverTheyAreNumbered(int first, int echo, boolean said) throws IOException {
        RawSeries cine = large().lines(IntStream.range(first, first + 16), line -> {
                    line.flag(Acquisition.Flag.CALIBRATION);
                    line.echoLine = echo;
                    line.echoSample = 48;
                })
                .lines(IntStream.range(0, 24).map(i -> 2 * i), line -> {})
                .cine();
        assertThat(cine.read(0).calibration().orElseThrow().pattern().locations(0))
                .startsWith(16 * 48)
                .hasSize(16 * 48);
        assertThat(notes(cine).contains("reference lines")).isEqualTo(said);
    }

    @Test
    void leavesOutWhatThePilotToneSpoils() throws IOException {
        FakeScan scan = new FakeScan(new Axis(16, 32, 16, 32), new Axis(12, 24, 12, 24)).withParameter("PilotTone", 1);
        assertThat(scan.frame(line -> {}).cine().read(0).kSpace().pattern().locations(0))
                .startsWith(3)
                .hasSize(12 * 12)
                .doesNotContain(15);
    }

    @Test
    void readsADepthOfTwoAsOneSliceAndRefusesMultiband() {
        FakeScan scan = new FakeScan().frame(line -> {});
        scan.depth = 2;
        assertThat(notes(scan.cine())).contains("read as 2D");
        scan.inEncoding =
                "<parallelImaging><multiband><multiband_factor>1</multiband_factor></multiband></parallelImaging>";
        assertThat(scan.cines()).hasSize(1);
        scan.inEncoding = scan.inEncoding.replace('1', '3');
        assertThatThrownBy(scan::cines).isInstanceOf(InputException.class).hasMessageContaining("multiband");
    }

    @Test
    void unfoldsASmallFieldOfViewOnlyByAReferenceScan() throws IOException {
        Axis x = new Axis(32, 64, 16, 32);
        FakeScan scan = new FakeScan(x, new Axis(6, 12, 12, 24)).frame(line -> {});
        assertThatThrownBy(scan::cines).isInstanceOf(InputException.class).hasMessageContaining("SENSE");

        scan.secondY = new Axis(12, 24, 12, 24);
        RawSlice slice = scan.lines(IntStream.range(0, 6), line -> {
                    line.flag(Acquisition.Flag.CALIBRATION);
                    line.space = 1;
                })
                .cine()
                .read(0);
        assertThat(IntStream.of(slice.kSpace().pattern().locations(0))
                        .map(at -> at / 16)
                        .distinct())
                .containsExactly(0, 2, 4, 6, 8, 10);
        assertThat(slice.calibration()).isPresent();
        assertThat(KSpaceTest.amplitudes(scan.cine(), 0)).containsExactly(1);

        FakeScan rectangular = new FakeScan(x, new Axis(12, 24, 16, 32)).frame(line -> {});
        assertThat(notes(rectangular.cine())).contains("padded", "folded");
    }

    private static float[] noiseOf(float first, float second) {
        return new float[] {first, 0, 0, first, 0, second, second, 0};
    }

    @Test
    void passesOverAGroupThatCannotBeReconstructedButKeepsItsNoise() throws IOException {
        FakeScan adjustment = new FakeScan().noise(noiseOf(1, 1), 2).frame(line -> line.partition = line.line % 2);
        Archive<RawSeries> found = CineFinder.cines(
                FakeScan.file(adjustment, new FakeScan().frame(line -> {})), Optional.empty(), ReadOptions.NONE);
        assertThat(found.series()).hasSize(1);
        assertThat(found.warnings()).singleElement().asString().contains("passed over", "3D");
        assertThat(found.series().get(0).read(0).noiseCovariance()).isPresent();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void passesOverAGroupWithOneLineThatIsNotFinite(int bad) {
        FakeScan spoilt = new FakeScan().frame(line -> line.amplitude = line.line == bad ? Double.NaN : 1);
        IntStream.range(1, 4).forEach(t -> spoilt.frame(line -> line.phase = t));
        Archive<RawSeries> found = CineFinder.cines(
                FakeScan.file(spoilt, new FakeScan().frame(line -> {})), Optional.empty(), ReadOptions.NONE);
        assertThat(found.series()).hasSize(1);
        assertThat(found.series().get(0).info().number()).isEqualTo(1);
        assertThat(found.warnings()).singleElement().asString().contains("passed over group", "NaN");
    }

    @Test
    void neverTakesAFlowEncodedSetForTheReference() {
        FakeScan scan = new FakeScan().withParameter("VENC_0", 150).frame(line -> line.amplitude = Double.NaN);
        IntStream.range(1, 3).forEach(set -> scan.frame(line -> line.set = set));
        assertThat(scan.cines()).hasSize(2).allSatisfy(cine -> {
            assertThat(cine.flowReference()).isEmpty();
            assertThat(notes(cine)).contains("no velocity");
        });
    }

    private static FakeScan withCoils(String first, String second) {
        FakeScan scan = new FakeScan();
        scan.inHeader = "<acquisitionSystemInformation><coilLabel><coilName>" + first
                + "</coilName></coilLabel><coilLabel><coilName>" + second
                + "</coilName></coilLabel></acquisitionSystemInformation>";
        return scan;
    }

    @Test
    void matchesAGivenNoiseScanByTheCoilsNames() throws IOException {
        ScanFile scan =
                FakeScan.file(withCoils("A", "B").noise(noiseOf(9, 9), 2).frame(line -> {}));
        ScanFile swapped = FakeScan.file(withCoils("B", "A").noise(noiseOf(1, 2), 2));
        ComplexMatrix noise = CineFinder.cines(scan, Optional.of(swapped), ReadOptions.NONE)
                .series()
                .get(0)
                .read(0)
                .noiseCovariance()
                .orElseThrow();
        assertThat(List.of(noise.re()[0][0], noise.re()[1][1])).containsExactly(4f, 1f);

        ScanFile other = FakeScan.file(withCoils("B", "C").noise(noiseOf(1, 2), 2));
        assertThatThrownBy(() -> CineFinder.cines(scan, Optional.of(other), ReadOptions.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no noise scan of the 2 channels");
    }

    @Test
    void setsAndEchoesReferToTheFirst() {
        FakeScan scan = new FakeScan().withParameter("VENC_0", 150);
        IntStream.range(0, 4)
                .forEach(i -> scan.frame(line -> {
                    line.contrast = i / 2;
                    line.set = i % 2;
                }));
        List<RawSeries> cines = scan.cines();
        assertThat(cines.stream()
                        .map(cine -> cine.coilReference().map(cines::indexOf).orElse(-1)))
                .containsExactly(-1, 0, 0, 0);
        assertThat(cines.stream()
                        .map(cine -> cine.flowReference().map(cines::indexOf).orElse(-1)))
                .containsExactly(-1, 0, -1, 2);
        assertThat(cines.stream().map(cine -> cine.info().exam().get(Exam.Field.VELOCITY_ENCODING_MAXIMUM_VALUE)))
                .containsExactly("", "150", "", "150");
    }
}
