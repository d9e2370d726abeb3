package org.ktcs.io.scanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.RawSeries;
import org.ktcs.io.scanner.Acquisition.Flag;

/** Where samples end up. */
class KSpaceTest {
    /** Each frame's amplitude, once every sample is found to be the point's, on the images' grid. */
    private static double[] amplitudes(RawSeries cine, KSpace kSpace, double tolerance) {
        Shape shape = kSpace.shape();
        Geometry geometry = cine.info().slices().get(0).geometry().orElseThrow();
        int middle = shape.columns() / 2;
        double middleX = geometry.position().x() + middle * geometry.columnSpacing();
        double[] amplitudes = new double[shape.frames()];
        for (int t = 0; t < shape.frames(); t++) {
            int[] locations = kSpace.pattern().locations(t);
            ComplexMatrix samples = kSpace.samples(t);
            amplitudes[t] = locations.length == 0 ? 0 : samples.magnitude(0, locations.length / 2);
            for (int i = 0; i < locations.length; i++) {
                int kx = locations[i] % shape.columns() - shape.columns() / 2;
                int ky = locations[i] / shape.columns() - shape.rows() / 2;
                double angle = -2
                        * Math.PI
                        * (kx * (FakeScan.POINT_X_MM - middleX) / (shape.columns() * geometry.columnSpacing())
                                + ky * FakeScan.POINT_Y_MM / (shape.rows() * geometry.rowSpacing()));
                double secondChannel = 2 * amplitudes[t];
                assertThat(Math.hypot(
                                samples.re()[1][i] / secondChannel - Math.cos(angle),
                                samples.im()[1][i] / secondChannel - Math.sin(angle)))
                        .as("the error at kx %d, ky %d", kx, ky)
                        .isLessThan(tolerance);
            }
        }
        return amplitudes;
    }

    static double[] amplitudes(RawSeries cine, int slice) throws IOException {
        double[] amplitudes = amplitudes(cine, cine.read(slice).kSpace(), 1e-3);
        // Twofold oversampling, removed by unitary transforms.
        return Arrays.stream(amplitudes)
                .map(value -> Math.rint(100 * value / Math.sqrt(2)) / 100)
                .toArray();
    }

    private static SamplingPattern checkedPattern(FakeScan scan, double tolerance) throws IOException {
        RawSeries cine = scan.cine();
        KSpace kSpace = cine.read(0).kSpace();
        assertThat(amplitudes(cine, kSpace, tolerance)[0]).isPositive();
        assertThat(kSpace.shape()).isEqualTo(cine.encodedShape());
        assertThat(cine.samplesPerSlice()).isEqualTo(kSpace.pattern().sampleCount());
        assertThat(cine.info().warnings()).isEmpty();
        return kSpace.pattern();
    }

    @ParameterizedTest
    @CsvSource({"16, 16", "32, 16", "20, 16", "48, 16", "30, 15", "31, 17", "27, 16"})
    void removesAnyReadoutOversampling(int encoded, int image) throws IOException {
        FakeScan scan = new FakeScan(new Axis(encoded, 2 * encoded, image, 2 * image), new Axis(11, 22, 11, 22));
        SamplingPattern pattern = checkedPattern(scan.frame(line -> {}), 1e-3);
        assertThat(pattern.shape()).isEqualTo(new Shape(1, 11, image));
        assertThat(pattern.acceleration()).isEqualTo(1);
    }

    @Test
    void discardsSamples() throws IOException {
        FakeScan scan = new FakeScan().frame(line -> {
            line.count = 40;
            line.discardPre = 5;
            line.discardPost = 3;
            line.centre = 21;
        });
        assertThat(checkedPattern(scan, 1e-3).acceleration()).isEqualTo(1);
        FakeScan inside =
                new FakeScan(new Axis(16, 32, 16, 32), new Axis(12, 24, 12, 24)).frame(line -> line.discardPre = 2);
        assertThat(checkedPattern(inside, 1e-3).locations(0)).startsWith(2, 3).hasSize(12 * 14);
    }

    @Test
    void leavesPartialFourierAndAShortEchoUnmeasured() throws IOException {
        FakeScan scan = new FakeScan();
        scan.centreLine = 2;
        scan.lines(IntStream.range(0, 8), line -> {
            line.count = 24;
            line.centre = 8;
        });
        // A point's k-space does not fall off, so the blur at the echo's end is at its worst here.
        int[] locations = checkedPattern(scan, 0.15).locations(0);
        assertThat(locations).startsWith(4 * 16 + 5).hasSize(8 * 11);
    }

    @ParameterizedTest
    @CsvSource({
        "64, 32, 32, 31",
        "64, 32, 31, 31",
        "64, 31, 32, 32",
        "48, 16, 16, 31",
        "48, 16, 31, 31",
        "48, 16, 16, 16"
    })
    void turnsReversedLinesHoweverTheirCentreIsCounted(int count, int forwardCentre, int reversedCentre, int storedEcho)
            throws IOException {
        FakeScan scan = new FakeScan(new Axis(64, 128, 64, 128), new Axis(12, 24, 12, 24)).frame(line -> {
            line.count = count;
            line.centre = forwardCentre;
            if (line.line % 2 == 0) {
                line.flag(Flag.REVERSE);
                line.centre = reversedCentre;
                line.reversedEcho = storedEcho;
            }
        });
        checkedPattern(scan, 1e-3);
    }

    @Test
    void followsAReconstructionMatrixThatDiffers() throws IOException {
        FakeScan phaseOversampled = new FakeScan(new Axis(32, 64, 16, 32), new Axis(15, 30, 12, 24)).frame(line -> {});
        assertThat(checkedPattern(phaseOversampled, 1e-3).shape()).isEqualTo(new Shape(1, 15, 16));
        assertThat(phaseOversampled.cine().info().shape()).isEqualTo(new Shape(1, 12, 16));

        FakeScan finer = new FakeScan(new Axis(16, 32, 32, 32), new Axis(12, 24, 24, 24)).frame(line -> {});
        assertThat(checkedPattern(finer, 1e-3).locations(0))
                .startsWith(6 * 32 + 8)
                .hasSize(12 * 16);

        FakeScan coarser = new FakeScan(new Axis(64, 64, 16, 32), new Axis(24, 24, 12, 24)).frame(line -> {});
        assertThat(checkedPattern(coarser, 1e-3).acceleration()).isEqualTo(1);
    }

    @Test
    void averagesWhateverWasMeasuredTwice() throws IOException {
        FakeScan scan = new FakeScan()
                .frame(line -> line.amplitude = line.line < 4 ? 1 : 2)
                .lines(IntStream.range(0, 4), line -> {
                    line.amplitude = 3;
                    line.average = 1;
                });
        assertThat(amplitudes(scan.cine(), 0)).containsExactly(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {19, 20, 23, 24, 26, 27, 28, 29, 30, 31})
    void keepsOtherScansOutOfTheImages(int flagNumber) throws IOException {
        FakeScan scan = new FakeScan().frame(line -> line.phase = 1).frame(line -> {
            line.flags = 1L << (flagNumber - 1);
            line.phase = line.line % 2;
            line.amplitude = 50;
        });
        assertThat(amplitudes(scan.cine(), 0)).containsExactly(1);
    }

    @Test
    void handsOverSeparateCalibrationScansOfAnotherEncodingSpace() throws IOException {
        FakeScan scan = new FakeScan().lines(IntStream.range(4, 9), line -> {
            line.flag(Flag.CALIBRATION);
            line.space = 1;
        });
        RawSeries cine = scan.lines(IntStream.of(0, 2, 4, 6, 8, 10), line -> {}).cine();
        KSpace calibration = cine.read(0).calibration().orElseThrow();
        assertThat(calibration.pattern().locations(0)).startsWith(4 * 16).hasSize(5 * 16);
        assertThat(amplitudes(cine, calibration, 1e-3)[0]).isPositive();
        assertThat(cine.read(0).kSpace().pattern().acceleration()).isEqualTo(2);
    }

    @Test
    void usesEmbeddedCalibrationLinesForTheImages() throws IOException {
        FakeScan scan = new FakeScan().frame(line -> line.flags = line.line % 2 * Flag.CALIBRATION.mask());
        scan.inEncoding = "<parallelImaging><calibrationMode>embedded</calibrationMode></parallelImaging>";
        assertThat(checkedPattern(scan, 1e-3).acceleration()).isEqualTo(1);
    }

    private static FakeScan frames(int[]... sliceRepetitionPhaseAmplitude) {
        FakeScan scan = new FakeScan();
        for (int[] frame : sliceRepetitionPhaseAmplitude) {
            scan.frame(line -> {
                line.slice = frame[0];
                line.repetition = frame[1];
                line.phase = frame[2];
                line.amplitude = frame[3];
            });
        }
        return scan;
    }

    @Test
    void ordersFramesByEitherCounterAcrossGaps() throws IOException {
        RawSeries phases = frames(new int[] {3, 0, 7, 3}, new int[] {3, 0, 1, 1}, new int[] {3, 0, 4, 2})
                .cine();
        assertThat(amplitudes(phases, 0)).containsExactly(1, 2, 3);
        assertThat(phases.info().orderedBy()).isEqualTo("the phase counter");

        RawSeries repetitions =
                frames(new int[] {0, 40_000, 0, 2}, new int[] {0, 5, 0, 1}).cine();
        assertThat(amplitudes(repetitions, 0)).containsExactly(1, 2);
        assertThat(repetitions.info().orderedBy()).isEqualTo("the repetition counter");

        RawSeries both = frames(new int[] {0, 1, 0, 3}, new int[] {0, 0, 1, 2}, new int[] {0, 0, 0, 1})
                .cine();
        assertThat(amplitudes(both, 0)).containsExactly(1, 2, 3);
    }

    @Test
    void linesUpSlicesWhoseCountersRunOnOrLackAFrame() throws IOException {
        RawSeries runningOn = frames(
                        new int[] {0, 0, 0, 1}, new int[] {0, 1, 0, 2}, new int[] {5, 2, 0, 3}, new int[] {5, 3, 0, 4})
                .cine();
        assertThat(amplitudes(runningOn, 1)).containsExactly(3, 4);

        RawSeries lacking = frames(new int[] {0, 0, 0, 1}, new int[] {0, 0, 1, 2}, new int[] {1, 0, 1, 3})
                .cine();
        assertThat(amplitudes(lacking, 1)).containsExactly(0, 3);
        assertThat(lacking.info().warnings()).containsExactly("slice 2 has no readouts in 1 of its 2 frames");
    }

    @Test
    void makesACineOfEachContrastAndSet() throws IOException {
        FakeScan scan = new FakeScan();
        scan.inHeader = "<sequenceParameters><TE>1.5</TE><TE>3</TE></sequenceParameters>";
        for (int i = 3; i >= 0; i--) {
            int cine = i;
            scan.frame(line -> {
                line.contrast = cine / 2;
                line.set = 2 * (cine % 2);
                line.amplitude = cine + 1;
            });
        }
        List<RawSeries> cines = scan.cines();
        assertThat(cines).hasSize(4);
        for (int i = 0; i < 4; i++) {
            assertThat(amplitudes(cines.get(i), 0)).containsExactly(i + 1);
            assertThat(cines.get(i).info().number()).isEqualTo(i + 1);
        }
        assertThat(cines.get(3).info().description()).isEqualTo("contrast 1, set 2");
        assertThat(cines.get(3).info().exam().get(Exam.Field.ECHO_TIME)).isEqualTo("3");
    }

    @Test
    void scalesTheNoiseToTheImagingSamples() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int count = 20_000;
        float[] values = new float[4 * count];
        for (int i = 0; i < 2 * count; i += 2) {
            values[i] = (float) random.nextGaussian();
            values[i + 1] = (float) random.nextGaussian();
            // The second channel is i times the first, and as much noise of its own.
            values[2 * count + i] = (float) random.nextGaussian() - values[i + 1];
            values[2 * count + i + 1] = (float) random.nextGaussian() + values[i];
        }
        FakeScan scan = new FakeScan().noise(values, 8).frame(line -> {}).frame(line -> line.average = 1);
        scan.inHeader = "<acquisitionSystemInformation><relativeReceiverNoiseBandwidth>0.8"
                + "</relativeReceiverNoiseBandwidth></acquisitionSystemInformation>";
        ComplexMatrix covariance = scan.cine().read(0).noiseCovariance().orElseThrow();
        // A power of 2, four times the bandwidth, a filter of 0.8, and two averages.
        float power = 2 * 4 / 0.8f / 2;
        assertThat(covariance.re()[0][0]).isCloseTo(power, within(0.15f));
        assertThat(covariance.re()[1][1]).isCloseTo(2 * power, within(0.3f));
        assertThat(covariance.im()[1][0])
                .isCloseTo(power, within(0.15f))
                .isEqualTo(-covariance.im()[0][1]);
    }
}
