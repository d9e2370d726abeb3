package org.ktcs.io.siemens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SpokeAngle;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.scanner.Acquisition;
import org.ktcs.io.scanner.Measurement;
import org.ktcs.io.scanner.ScanFile;
import org.ktcs.numerics.Fft2;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** Siemens' raw files: measured ones, and made-up ones for what those lack. */
class SiemensReaderTest {
    private final SiemensReader reader = new SiemensReader();

    @TempDir
    Path folder;

    private Archive<RawSeries> open(byte[] bytes) throws IOException {
        return reader.open(Files.write(folder.resolve("meas.dat"), bytes), Optional.empty());
    }

    @Test
    void aRadialScanTakesItsAnglesFromTheOption() throws IOException {
        FakeTwix scan = new FakeTwix(false).set("sKSpace.ucTrajectory", "0x2").frame(line -> {});
        Path file = Files.write(folder.resolve("radial.dat"), scan.file());
        assertThatThrownBy(() -> reader.openRaw(file, ReadOptions.NONE)).hasMessageContaining("give --spoke-angle");

        ReadOptions options =
                ReadOptions.NONE.withSpokeAngle(new SpokeAngle(30)).withLinesPerFrame(4);
        try (Archive<RawSeries> cines = reader.openRaw(file, options)) {
            Trajectory path =
                    cines.series().get(0).readScan(0).samples().trajectory().orElseThrow();

            assertThat(path.shape()).isEqualTo(new Shape(3, 12, 16));
            // Half a cycle per field of view along the readout, and three quarters of that in the shorter field.
            assertThat(path.kx(0)[1] - path.kx(0)[0]).isEqualTo(0.5f);
            assertThat(path.ky(0)[3 * 32 + 1] - path.ky(0)[3 * 32]).isEqualTo(0.375f);
        }
    }

    private static List<Integer> brightest(KSpace kSpace) {
        ComplexMatrix image =
                new ComplexMatrix(kSpace.shape().rows(), kSpace.shape().columns());
        kSpace.scatter(0, 0, image);
        new Fft2(image.rows(), image.columns()).inverse(image);
        int at = IntStream.range(0, kSpace.shape().pixels())
                .boxed()
                .max(Comparator.comparingDouble(i -> image.magnitude(i / image.columns(), i % image.columns())))
                .orElseThrow();
        return List.of(at / image.columns(), at % image.columns());
    }

    @ParameterizedTest
    @CsvSource({"siemens-ve, 1", "siemens-ve-two-frames, 2"})
    void hasTheSamplesThatBartReads(String name, int frames) throws IOException {
        Path file = Needs.shared("data/measured/" + name + ".dat");
        Ran.peer("bart", "twixread", "-x320", "-y160", "-c2", "-n" + frames, file, folder.resolve("k"))
                .succeeded();
        FloatBuffer theirs = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("k.cfl")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        try (ScanFile scan = TwixFile.open(file)) {
            Measurement measurement = scan.measurements().get(0);
            assertThat(measurement.acquisitions()).hasSize(160 * frames);
            for (Acquisition line : measurement.acquisitions()) {
                float[] expected = new float[2 * 640];
                for (int channel = 0; channel < 2; channel++) {
                    int plane = 2 * line.counters().repetition() + channel;
                    theirs.get(640 * (160 * plane + line.counters().line()), expected, 640 * channel, 640);
                }
                assertThat(Arrays.equals(measurement.samples().of(line), expected))
                        .isTrue();
            }
        }
    }

    @Test
    void readsAPulseqScanAsItWasMeasured() throws IOException {
        try (Archive<RawSeries> archive =
                reader.open(Needs.shared("data/measured/siemens-vb-pulseq.dat"), Optional.empty())) {
            RawSeries cine = archive.series().get(0);
            assertThat(cine.read(0).kSpace().pattern().sampleCount()).isEqualTo(256 * 256);
            assertThat(cine.info().shape()).isEqualTo(new Shape(1, 256, 256));
            assertThat(String.join("\n", cine.info().warnings())).contains("Pulseq", "turned by 180");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsSlicesFramesAndThePatient(boolean old) throws IOException {
        FakeTwix scan = new FakeTwix(old).frame(line -> line.mask = 1L << 51).frame(line -> line.mask = 1 << 21);
        IntStream.range(0, 6)
                .forEach(i -> scan.synchronisation().frame(line -> {
                    line.slice = i / 3;
                    line.height = -10 * line.slice;
                    line.phase = i % 3;
                    line.trigger = 16 * line.phase;
                }));
        try (Archive<RawSeries> archive = open(scan.file())) {
            RawSeries cine = archive.series().get(0);
            SeriesInfo info = cine.info();
            assertThat(info.shape()).isEqualTo(new Shape(3, 12, 16));
            assertThat(cine.coils()).isEqualTo(FakeTwix.CHANNELS);
            assertThat(brightest(cine.read(1).kSpace())).containsExactly(FakeTwix.POINT_ROW, FakeTwix.POINT_COLUMN);
            assertThat(info.slices().get(1).frameMillis()).containsExactly(0.0, 40.0, 80.0);
            Vector3 corner = info.slices().get(1).geometry().orElseThrow().position();
            assertThat(corner.minus(new Vector3(160, -120, -10)).length()).isLessThan(1e-3);
            assertThat(info.exam().values())
                    .containsEntry(Exam.Field.PATIENT_NAME, FakeTwix.PATIENT)
                    .containsEntry(Exam.Field.PATIENT_ID, "P 7")
                    .containsEntry(Exam.Field.PATIENT_BIRTH_DATE, "19700102")
                    .containsEntry(Exam.Field.PATIENT_SEX, "F")
                    .containsEntry(Exam.Field.STUDY_DATE, "20240131");
        }
    }

    @Test
    void takesTheNoiseOfAnAdjustmentAndSeparateReferenceLines() throws IOException {
        FakeTwix adjustment = new FakeTwix(false)
                .set("tProtocolName", "\"AdjCoilSens\"")
                .frame(line -> line.mask = 1 << 25)
                .frame(line -> {});
        FakeTwix scan = new FakeTwix(false)
                .set("sPat.ucRefScanMode", 4)
                .lines(IntStream.range(0, 6), line -> {
                    line.mask = 1 << 22;
                    line.centreLine = 3;
                })
                .lines(IntStream.of(0, 2, 4, 6), line -> line.centreLine = 2);
        try (Archive<RawSeries> archive = open(scan.file(adjustment))) {
            assertThat(archive.warnings()).isEmpty();
            assertThat(archive.series()).hasSize(1);
            RawSlice slice = archive.series().get(0).read(0);
            assertThat(slice.kSpace().pattern().locations(0)).startsWith(4 * 16).hasSize(4 * 16);
            assertThat(slice.calibration().orElseThrow().pattern().locations(0)).startsWith(3 * 16);
            // Samples of size 1, at twice the dwell time, through the receiver's filter.
            assertThat(slice.noiseCovariance().orElseThrow().re()[0][0]).isCloseTo(2 / 0.793f, within(0.01f));
        }
    }

    @Test
    void readsRetroGatedFlow() throws IOException {
        FakeTwix scan = new FakeTwix(false)
                .set("sPhysioImaging.lMethod1", 8)
                .set("sPhysioImaging.lSignal1", 2)
                .set("sAngio.sFlowArray.lSize", 1)
                .set("sAngio.sFlowArray.asElm[0].nVelocity", 200);
        IntStream.range(0, 16)
                .forEach(i -> scan.lines(IntStream.range(i / 8 * 6, i / 8 * 6 + 6), line -> {
                    line.set = i % 2;
                    line.phase = i % 8 / 2;
                    line.trigger = i % 8 * 36 + line.line % 6 * 6;
                }));
        try (Archive<RawSeries> archive = open(scan.file())) {
            RawSeries encoded = archive.series().get(1);
            assertThat(encoded.info().shape().frames()).isEqualTo(16);
            assertThat(encoded.flowReference()).contains(archive.series().get(0));
            assertThat(encoded.info().exam().get(Exam.Field.VELOCITY_ENCODING_MAXIMUM_VALUE))
                    .isEqualTo("200");
        }
    }

    private void assertRefused(byte[] bytes, String cause) {
        assertThatThrownBy(() -> open(bytes))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(folder.resolve("meas.dat") + ": ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "sSliceAcceleration.lMultiBandFactor, 2, multiband",
        "sFastImaging.lEPIFactor, 64, epi",
        "sKSpace.lBaseResolution, 2000000000, impossible"
    })
    void refusesWhatItCannotReconstruct(String key, int value, String cause) {
        assertRefused(new FakeTwix(false).set(key, value).frame(line -> {}).file(), cause);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void refusesCutAndForeignFiles(boolean old) throws IOException {
        byte[] whole = new FakeTwix(old).frame(line -> {}).file();
        for (int length : new int[] {200, 11_000, 23_000, whole.length - 1000, whole.length - (old ? 352 : 600)}) {
            assertRefused(Arrays.copyOf(whole, length), "truncated");
        }
        for (byte[] foreign :
                List.of(new byte[0], new byte[20_000], "1 2 3\n".repeat(99).getBytes(StandardCharsets.UTF_8))) {
            assertRefused(foreign, "not a Siemens raw file");
            assertThat(reader.accepts(folder.resolve("meas.dat"))).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Timeout(120)
    void damageAnywhereGivesImagesOrOneLineWithoutThePatient(boolean old) throws IOException {
        byte[] whole = new FakeTwix(old)
                .synchronisation()
                .frame(line -> {})
                .frame(line -> line.phase = 1)
                .file(new FakeTwix(false).frame(line -> line.mask = 1 << 25));
        int[] meaningful = IntStream.range(0, whole.length - 8)
                .filter(at -> whole[at] != 0 || whole[at + 4] != 0)
                .toArray();
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            byte[] damaged = whole.clone();
            for (int i = 0; i < 8; i++) {
                damaged[meaningful[random.nextInt(meaningful.length)] + random.nextInt(4)] = (byte) random.nextInt();
            }
            try (Archive<RawSeries> archive = open(damaged)) {
                for (RawSeries cine : archive.series()) {
                    // The host refuses what does not fit before it reads.
                    if (cine.encodedShape().bytes() < 10_000_000) {
                        assertThat(cine.read(0).kSpace().shape()).isEqualTo(cine.encodedShape());
                    }
                }
            } catch (InputException e) {
                assertThat(e.getMessage())
                        .contains("meas.dat")
                        .doesNotContain("ller^")
                        .hasLineCount(1);
                refused++;
            }
        }
        assertThat(refused).isBetween(25, 475);
    }
}
