package org.ktcs.report.recon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.SliceInfo;

class RatesTest {
    private static final int ORDER = 6;

    /** States that mix a pulse, a breath and their product, each going out and back along one path, with noise. */
    private static DynamicalSystem system(
            int frames, DoubleUnaryOperator beatAt, DoubleUnaryOperator breathAt, long seed) {
        Random random = new Random(seed);
        ComplexMatrix states = new ComplexMatrix(ORDER, frames);
        for (float[] state : states.re()) {
            double[] mix = random.doubles(4, 0.3, 1)
                    .map(w -> random.nextBoolean() ? w : -w)
                    .toArray();
            for (int t = 0; t < frames; t++) {
                double beat = beatAt.applyAsDouble(t);
                double breath = breathAt.applyAsDouble(t);
                state[t] = (float) (mix[0] * beat
                        + mix[1] * breath
                        + mix[2] * beat * breath / 2
                        + mix[3]
                        + 0.05 * random.nextGaussian());
            }
        }
        ComplexMatrix image = new ComplexMatrix(1, 1);
        image.re()[0][0] = 1;
        return new DynamicalSystem(
                new Cine(Collections.nCopies(ORDER, image)), states, new ComplexMatrix(ORDER, ORDER), ORDER);
    }

    private static DoubleUnaryOperator pulse(double perMinute, double stepMillis, double drift) {
        return t -> Math.pow(Math.sin(Math.PI * perMinute * t * stepMillis / 60_000 + drift * Math.sin(t / 37)), 4);
    }

    private static SliceInfo timed(int frames, double stepMillis) {
        List<Double> times =
                IntStream.range(0, frames).mapToObj(t -> t * stepMillis).toList();
        return new SliceInfo(Optional.empty(), times, Optional.empty());
    }

    @ParameterizedTest
    @CsvSource({
        // frames, step, drift, the true rates, and those that can be read
        "300,  40, 0,   50,  12, 50,  12",
        "250,  50, 0,   110, 22, 110, 22",
        "200,  33, 0,   160, 30, 160, 30",
        "150,  100, 0,  66,  9,  66,  9",
        "2000, 25, 0.3, 85,  17, 85,  17",
        "300,  40, 0,   60,  0,  60,",
        "300,  40, 0,   0,   24, ,    24",
        "90,   40, 0,   75,  14, 75,",
        "45,   40, 0,   75,  14, ,",
        "30,   30, 0,   66,  0,  ,",
        "200,  400, 0,  130, 15, ,",
        "400,  40, 0,   37,  0,  ,"
    })
    void readsARateOnlyWhereTheScanSettlesIt(
            int frames,
            double step,
            double drift,
            double heart,
            double breathing,
            @Nullable Double readHeart,
            @Nullable Double readBreathing) {
        Rates rates = Rates.of(
                system(frames, pulse(heart, step, drift), pulse(breathing, step, drift), 1), timed(frames, step));

        assertRate(rates.heart(), readHeart);
        assertRate(rates.breathing(), readBreathing);
    }

    private static void assertRate(@Nullable Double read, @Nullable Double expected) {
        if (expected == null) {
            assertThat(read).isNull();
        } else {
            assertThat(read).isCloseTo(expected, withinPercentage(5));
        }
    }

    @Test
    void isSilentOnNoiseOnAFirstPassAndWithoutEvenTimes() {
        for (int seed = 0; seed < 10; seed++) {
            int frames = 40 + 30 * seed;
            DoubleUnaryOperator bolus = t -> Math.pow(8 * t / frames, 3) * Math.exp(-8 * t / frames);
            assertThat(Rates.of(system(frames, t -> 0, t -> 0, seed), timed(frames, 40)))
                    .isEqualTo(Rates.NONE);
            assertThat(Rates.of(system(frames, bolus, t -> 0, seed), timed(frames, 100)))
                    .isEqualTo(Rates.NONE);
        }
        DynamicalSystem beating = system(100, pulse(75, 40, 0), t -> 0, 1);
        List<Double> paused = IntStream.range(0, 100)
                .mapToObj(t -> 40.0 * t + (t < 50 ? 0 : 900))
                .toList();
        assertThat(Rates.of(beating, SliceInfo.UNKNOWN)).isEqualTo(Rates.NONE);
        assertThat(Rates.of(beating, new SliceInfo(Optional.empty(), paused, Optional.empty())))
                .isEqualTo(Rates.NONE);
    }
}
