package org.ktcs.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.RawSlice;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.NoiseLevel;
import org.ktcs.samples.HeartPhantom;

/** What the engine does to a measured slice before a solver sees it: spikes and noise. */
class MeasuredSliceTest {
    private static final Shape SHAPE = new Shape(12, 64, 64);
    private static final int COILS = 4;
    private static final double NOISE = 0.01;
    private static final JobOptions PROBE =
            JobOptions.DEFAULT.withSolver("probe").withThreads(2);

    private final Probes.Probe probe = new Probes.Probe();
    private final Engine engine = Engine.onClassPath(probe, new Probes.Helper());
    private final List<String> notes = new ArrayList<>();

    private Simulation scan(Cine truth, String sampling, double acceleration, int coils, double noise) {
        try (Job job = engine.job(PROBE.withSampling(sampling)
                .withAcceleration(acceleration)
                .withCoils(coils)
                .withNoise(noise))) {
            return job.undersample(truth);
        }
    }

    private static Cine heart(int frames) throws IOException {
        return HeartPhantom.series(SHAPE.withFrames(frames), 1).read(0);
    }

    private Problem posed(Simulation scan, Optional<ComplexMatrix> noiseScan) {
        List<Problem> seen = new ArrayList<>();
        probe.look = (problem, context) -> seen.add(problem);
        Monitor monitor = new Monitor() {
            @Override
            public void note(String message) {
                // The probe only fills with zeros.
                if (!message.contains("the solver probe cannot do better")) {
                    notes.add(message);
                }
            }
        };
        try (Job job = engine.job(PROBE, monitor)) {
            job.reconstruct(new RawSlice(scan.kSpace().copy(), noiseScan, Optional.empty()), Optional.of(scan.maps()));
        }
        return seen.get(0);
    }

    @Test
    void setsOfMapsAreRefusedForOneVirtualCoil() throws IOException {
        RawSlice slice =
                new RawSlice(scan(heart(4), "lines", 2, COILS, 0).kSpace(), Optional.empty(), Optional.empty());
        try (Job job = engine.job(PROBE.withVirtualCoils(1).withMapSets(2))) {
            assertThatThrownBy(() -> job.reconstruct(slice, Optional.empty()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("one coil cannot tell sets");
        }
    }

    @ParameterizedTest
    @CsvSource({
        // sampling, acceleration, frames, coils, the spike's least distance from the centre, its height over the
        // centre's
        "lines, 4, 12, 4, 12, 1",
        "lines, 4, 12, 4, 20, 0.1",
        "lines, 4, 12, 1, 12, 100",
        "lines, 1, 12, 4, 1, 1",
        "lines, 1, 1, 4, 12, 1",
        "distance, 6, 12, 1, 12, 1"
    })
    void aSpikeCountsAsUnmeasured(
            String sampling, double acceleration, int frames, int coils, int distance, float height)
            throws IOException {
        Simulation scan = scan(heart(frames), sampling, acceleration, coils, NOISE);
        int t = frames / 2;
        int[] locations = scan.kSpace().pattern().locations(t);
        int struck = IntStream.range(0, locations.length)
                .filter(i -> Math.abs(locations[i] / 64 - 32) >= distance && locations[i] % 64 >= 33)
                .boxed()
                .min(Comparator.comparingInt(i -> Math.abs(locations[i] / 64 - 32)))
                .orElseThrow();
        ComplexMatrix samples = scan.kSpace().samples(t);
        float centre = Matrices.peak(samples);
        IntStream.range(0, coils).forEach(coil -> samples.im()[coil][struck] += height * centre);

        SamplingPattern kept = posed(scan, Optional.empty()).pattern();
        assertThat(kept.locations(t))
                .doesNotContain(locations[struck])
                .hasSizeGreaterThanOrEqualTo(locations.length - 64);
        assertThat(kept.sampleCount())
                .isGreaterThanOrEqualTo(scan.kSpace().pattern().sampleCount() - 64);
        assertThat(notes).singleElement().asString().contains("a spike", "frame " + (t + 1));
    }

    @ParameterizedTest
    @CsvSource({"lines, 1, 1", "lines, 4, 4", "distance, 8, 1"})
    void aBrightFrameABolusAndTagsAreNoSpikes(String sampling, double acceleration, int coils) throws IOException {
        Cine video = heart(20);
        Matrices.scale(video.frame(0), 4, video.frame(0));
        for (int row = 0; row < 64; row++) {
            for (int column = 0; column < 64; column++) {
                video.frame(9).re()[row][column] +=
                        Math.hypot(row - 30, column - 36) < 8 ? 5 * Matrices.peak(video.frame(1)) : 0;
                for (int t = 1; t < 5; t++) {
                    video.frame(t).re()[row][column] *= (float) (1 + Math.cos(Math.PI * column / 2) / t);
                }
            }
        }
        Simulation scan = scan(video, sampling, acceleration, coils, NOISE / 5);
        assertThat(posed(scan, Optional.empty()).pattern().sampleCount())
                .isEqualTo(scan.kSpace().pattern().sampleCount());
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 0.03})
    void whiteNoiseIsLeftAsItIs(double noise) throws IOException {
        assertThat(posed(scan(heart(12), "lines", 3, 8, noise), Optional.empty())
                        .noise())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"12, 3", "1, 1"})
    void colouredNoiseIsWhitenedWithoutANoiseScan(int frames, double acceleration) throws IOException {
        Simulation scan = scan(heart(frames), "lines", acceleration, COILS, 3 * NOISE);
        SplittableRandom random = new SplittableRandom(1);
        double common = 30 * NOISE * Matrices.peak(scan.truth().frame(0));
        for (int t = 0; t < frames; t++) {
            ComplexMatrix samples = scan.kSpace().samples(t);
            for (int i = 0; i < samples.columns(); i++) {
                float re = (float) (common * random.nextGaussian());
                float im = (float) (common * random.nextGaussian());
                samples.re()[0][i] += re;
                samples.im()[0][i] += im;
                samples.re()[2][i] -= im;
                samples.im()[2][i] += re;
            }
        }
        Problem problem = posed(scan, Optional.empty());
        // The weakest direction now has the mean level, where before it had a tenth of it.
        assertThat(NoiseLevel.estimate(problem.kSpace()) / problem.noise().orElseThrow())
                .isBetween(0.7, 1.3);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "20, 1"})
    void aNoiseScanInAnotherScaleIsBroughtToTheSamples(double times, int warnings) throws IOException {
        Simulation scan = scan(heart(12), "lines", 3, COILS, NOISE);
        ComplexMatrix covariance = new ComplexMatrix(COILS, COILS);
        float deviation = (float) (times * NOISE * Matrices.peak(scan.truth().frame(0)));
        IntStream.range(0, COILS).forEach(coil -> covariance.re()[coil][coil] = deviation * deviation);
        assertThat(posed(scan, Optional.of(covariance)).noise().orElseThrow()).isCloseTo(NOISE, within(0.3 * NOISE));
        assertThat(notes).hasSize(warnings);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lines", "distance"})
    void oneComplexCoilShowsItsNoiseLevel(String sampling) throws IOException {
        Cine video = HeartPhantom.series(new Shape(20, 128, 128), 1).read(0);
        video.frames().forEach(frame -> frame.im()[0][0] = 1e-6f);
        assertThat(NoiseLevel.of(posed(scan(video, sampling, 8, 1, NOISE), Optional.empty())))
                .isCloseTo(NOISE, within(0.3 * NOISE));
    }
}
