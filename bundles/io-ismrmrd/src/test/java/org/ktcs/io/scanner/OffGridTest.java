package org.ktcs.io.scanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ktcs.io.scanner.FakeSpokes.FRAMES;
import static org.ktcs.io.scanner.FakeSpokes.SAMPLES;
import static org.ktcs.io.scanner.FakeSpokes.SPOKES;

import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.io.ImageSize;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.SpokeAngle;

/** Scans off the grid are read rightly if each sample is the object's signal at the position that it is given. */
class OffGridTest {
    private final FakeSpokes scan = new FakeSpokes();

    private static Samples assertPlaced(RawSeries cine, int sign) throws IOException {
        Samples samples = cine.readScan(0).samples();
        Trajectory path = samples.trajectory().orElseThrow();
        double worst = 0;
        for (int t = 0; t < samples.shape().frames(); t++) {
            for (int i = 0; i < path.kx(t).length; i++) {
                double[] signal = FakeSpokes.signal(1, path.kx(t)[i], path.ky(t)[i]);
                double miss = Math.hypot(
                        samples.frame(t).re()[1][i] - signal[0],
                        samples.frame(t).im()[1][i] - sign * signal[1]);
                worst = Math.max(worst, miss);
            }
        }
        assertThat(worst).as("%s", cine.info().warnings()).isLessThan(1e-3);
        assertThat(samples.count()).isPositive().isEqualTo(cine.samplesPerSlice());
        return samples;
    }

    private Samples assertPlaced(ReadOptions options) throws IOException {
        return assertPlaced(scan.cine(options), 1);
    }

    private void assertRefused(ReadOptions options, String cause) {
        assertThatThrownBy(() -> scan.cine(options))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("scan.h5", cause)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @CsvSource({
        "0.03125, 0.03125, -0.5 to 0.5",
        "0.015625, 0.03125, oversampled matrix",
        "0.0625, 0.0625, -1 to 1",
        "0.19634954, 0.19634954, radians per pixel",
        "1, 1, cycles per field of view",
        "2, 1, cycles per encoded field of view",
        "2, 2, steps of the readout",
        "3.125, 3.125, 1/m",
        "0.003125, 0.003125, 1/mm",
        "19.634954, 19.634954, rad/m"
    })
    void findsTheUnitOfAStoredTrajectory(double scaleX, double scaleY, String unit) throws IOException {
        scan.stored = k -> new double[] {scaleX * k[0], scaleY * k[1]};

        assertThat(assertPlaced(ReadOptions.NONE).shape()).isEqualTo(new Shape(FRAMES, 32, 32));
        assertThat(scan.cine(ReadOptions.NONE).info().warnings()).anyMatch(line -> line.contains(unit));
    }

    @Test
    void tellsWeightsFromAThirdDimension() throws IOException {
        scan.stored = k -> new double[] {k[0], k[1], Math.hypot(k[0], k[1]) * (1 + k[2] % 3)};
        assertPlaced(ReadOptions.NONE);
        scan.stored = k -> new double[] {k[0], k[1], k[0] / 2};
        assertRefused(ReadOptions.NONE, "third dimension");
        scan.stored = k -> new double[] {k[0], k[1], 1 + k[2] % 4};
        assertRefused(ReadOptions.NONE, "third dimension");
    }

    @Test
    void refusesAStoredTrajectoryThatCannotBeRight() {
        scan.stored = k -> new double[] {k[0], k[2] == 40 ? Double.NaN : k[1]};
        assertRefused(ReadOptions.NONE, "acquisition 40 holds NaN");
        scan.stored = k -> new double[] {k[0]};
        assertRefused(ReadOptions.NONE, "needs kx and ky");
        scan.stored = k -> new double[] {7 * k[0], 7 * k[1]};
        assertRefused(ReadOptions.NONE, "no usual unit");
    }

    @Test
    void believesAStoredTrajectoryRatherThanTheHeadersWord() throws IOException {
        scan.trajectory = "cartesian";
        scan.stored = k -> new double[] {k[0], k[1]};
        assertPlaced(ReadOptions.NONE);
    }

    @Test
    void aSpokeKeepsTheAngleOfItsLineCounterWhateverTheirOrder() throws IOException {
        scan.line = n -> 4 * n % SPOKES;
        scan.degrees = n -> 180.0 * (4 * n % SPOKES) / SPOKES;
        assertPlaced(ReadOptions.NONE.withSpokeAngle(new SpokeAngle(180.0 / SPOKES)));
    }

    @Test
    void spokesGoOnTurningThroughAFrameThatNeverCame() throws IOException {
        scan.repetition = n -> n / SPOKES + (n < 4 * SPOKES ? 0 : 1);
        scan.degrees = n -> 111.246118 * (n < 4 * SPOKES ? n : n + SPOKES);
        assertPlaced(ReadOptions.NONE.withSpokeAngle(SpokeAngle.golden(1)));
    }

    @Test
    void theSamplesChooseAmongTheUsualAngles() throws IOException {
        List<IntToDoubleFunction> schemes = List.of(
                n -> 111.246118 * n,
                n -> 111.246118 * (n % SPOKES),
                n -> 111.246118 * n % 180,
                n -> 68.753882 * n,
                n -> 137.507764 * n,
                n -> 23.628143 * n,
                n -> 180.0 / SPOKES * (n % SPOKES),
                n -> 180.0 / SPOKES * n,
                n -> 360.0 / SPOKES * n,
                n -> 360.0 / SPOKES * (n % SPOKES + Math.floorDiv(n, SPOKES) % 5 / 5.0));
        for (IntToDoubleFunction scheme : schemes) {
            scan.degrees = scheme;
            assertPlaced(ReadOptions.NONE);
        }
    }

    @Test
    void otherAnglesNeedTheOptionOrTheHeader() throws IOException {
        for (double step : List.of(110.9, 97.3)) {
            scan.degrees = n -> step * n;
            assertRefused(ReadOptions.NONE, "give --spoke-angle");
            assertPlaced(ReadOptions.NONE.withSpokeAngle(new SpokeAngle(step)));
        }
        scan.inHeader = "<userParameters><userParameterDouble><name>AngleIncrement</name><value>97.3</value>"
                + "</userParameterDouble></userParameters>";
        assertPlaced(ReadOptions.NONE);
    }

    @Test
    void warnsOfAnAngleThatTheSamplesDeny() {
        RawSeries cine = scan.cine(ReadOptions.NONE.withSpokeAngle(SpokeAngle.parse("tiny-golden")));

        assertThat(cine.info().warnings()).anyMatch(line -> line.contains("say that they turn by 111.25 degrees"));
    }

    @Test
    void placesReversedAndTrimmedSpokesWhoseOversamplingIsUnstated() throws IOException {
        scan.reversesOddSpokes = true;
        scan.discards = 3;
        scan.oversampling = 1;

        assertThat(assertPlaced(ReadOptions.NONE).trajectory().orElseThrow().readoutLength())
                .isEqualTo(SAMPLES - 6);
    }

    @Test
    void findsACentreThatIsNotStated() throws IOException {
        scan.statedCentre = 0;
        assertPlaced(ReadOptions.NONE);
    }

    @Test
    void conjugatesSiemensSamples() throws IOException {
        scan.inHeader =
                "<acquisitionSystemInformation><systemVendor>SIEMENS</systemVendor></acquisitionSystemInformation>";
        assertPlaced(scan.cine(ReadOptions.NONE), -1);
    }

    @Test
    void cutsAContinuousScanIntoTimedFrames() throws IOException {
        scan.line = n -> n;
        scan.repetition = n -> 0;
        assertThat(scan.cine(ReadOptions.NONE).info().warnings()).anyMatch(line -> line.contains("--lines-per-frame"));

        RawSeries cine = scan.cine(ReadOptions.NONE.withLinesPerFrame(20));

        assertThat(assertPlaced(cine, 1).count()).isEqualTo(60 * SAMPLES);
        assertThat(cine.info().slices().get(0).frameStepMillis()).hasValue(100);
        assertThat(cine.info().warnings()).anyMatch(line -> line.contains("the last 6 readouts"));
    }

    @Test
    void aSmallerSizeKeepsTheFieldOfViewAndDropsTheFinerSamples() throws IOException {
        RawSeries cine = scan.cine(ReadOptions.NONE.withSize(ImageSize.parse("16")));

        assertThat(assertPlaced(cine, 1).trajectory().orElseThrow().readoutLength())
                .isEqualTo(33);
        assertThat(cine.info().slices().get(0).geometry().orElseThrow().rowSpacing())
                .isEqualTo(20);
    }

    @Test
    void gatesRepeatedAndEverNewSpokesWithoutMixingTheirPaths() throws IOException {
        scan.repetition = n -> 0;
        scan.phase = n -> n % SPOKES;
        scan.trigger = n -> 2 * (n % SPOKES);
        scan.line = n -> n / SPOKES;
        scan.inHeader = "<userParameters><userParameterLong><name>RetroGatedImages</name><value>4</value>"
                + "</userParameterLong></userParameters>";
        scan.stored = k -> new double[] {k[0], k[1]};
        assertThat(assertPlaced(ReadOptions.NONE).count()).isEqualTo(FRAMES * SPOKES * SAMPLES);

        scan.degrees = n -> 30.0 * Math.floorDiv(n, SPOKES);
        assertThat(assertPlaced(ReadOptions.NONE).count()).isEqualTo(4 * FRAMES * SAMPLES);
    }
}
