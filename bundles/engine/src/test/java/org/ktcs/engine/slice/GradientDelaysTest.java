package org.ktcs.engine.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/** Spokes through a few blobs, of which one beats, summed exactly and with noise. */
class GradientDelaysTest {
    private static final Shape SHAPE = new Shape(10, 32, 32);
    private static final int SPOKES = 5;
    private static final int LENGTH = 64;
    private static final double[][] BLOBS = {{0.3, -0.1}, {-0.25, 0.2}, {-0.1, -0.35}, {0.05, 0.1}};

    private static Trajectory spokes(double step, double span, Delays delays, double bend) {
        float[][] kx = new float[SHAPE.frames()][SPOKES * LENGTH];
        float[][] ky = new float[SHAPE.frames()][SPOKES * LENGTH];
        for (int n = 0; n < SHAPE.frames() * SPOKES; n++) {
            for (int i = 0; i < LENGTH; i++) {
                double angle = Math.toRadians(n * step % span) + bend * i;
                double cos = Math.cos(angle);
                double sin = Math.sin(angle);
                double radius = i - LENGTH / 2.0;
                int at = n % SPOKES * LENGTH + i;
                kx[n / SPOKES][at] = (float) ((radius + delays.xx()) * cos + delays.xy() * sin) / 2;
                ky[n / SPOKES][at] = (float) ((radius + delays.yy()) * sin + delays.xy() * cos) / 2;
            }
        }
        return new Trajectory(SHAPE, LENGTH, kx, ky);
    }

    private static Samples measured(Trajectory nominal, Trajectory actual, int coils) {
        Samples samples = Samples.zeros(nominal, coils);
        Random noise = new Random(1);
        for (int t = 0; t < SHAPE.frames(); t++) {
            for (int coil = 0; coil < coils; coil++) {
                for (int i = 0; i < SPOKES * LENGTH; i++) {
                    double kx = actual.kx(t)[i];
                    double ky = actual.ky(t)[i];
                    for (int b = 0; b < BLOBS.length; b++) {
                        double size = (b == 3 ? 0.5 + 0.1 * Math.sin(t) : 1) * Math.exp(-(kx * kx + ky * ky) / 30);
                        double phase = coil * b - 2 * Math.PI * (kx * BLOBS[b][0] + ky * BLOBS[b][1]);
                        samples.frame(t).re()[coil][i] +=
                                (float) (size * Math.cos(phase) + 0.01 * noise.nextGaussian());
                        samples.frame(t).im()[coil][i] +=
                                (float) (size * Math.sin(phase) + 0.01 * noise.nextGaussian());
                    }
                }
            }
        }
        return samples;
    }

    @ParameterizedTest
    @CsvSource({"111.246, 360, 4", "111.246, 360, 1", "111.246, 180, 1", "23.628, 360, 1", "36, 180, 2"})
    void findsDelaysAndInventsNone(double step, double span, int coils) {
        Trajectory nominal = spokes(step, span, Delays.NONE, 0);
        Trajectory actual = spokes(step, span, new Delays(-1.7, 0.6, 0.2), 0);

        Delays found = GradientDelays.estimate(measured(nominal, actual, coils)).orElseThrow();

        Trajectory corrected = GradientDelays.delayed(nominal, found);
        assertThat(corrected.kx(3)).containsExactly(actual.kx(3), within(0.03f));
        assertThat(corrected.ky(3)).containsExactly(actual.ky(3), within(0.03f));
        assertThat(GradientDelays.estimate(measured(nominal, nominal, coils))).isEmpty();
        assertThat(GradientDelays.estimate(measured(actual, actual, coils))).isEmpty();
    }

    @Test
    void leavesCurvedReadoutsAndEmptySamplesAlone() {
        Trajectory curved = spokes(111.246, 360, Delays.NONE, 0.02);
        Trajectory delayed = spokes(111.246, 360, new Delays(1, 1, 0), 0.02);

        assertThat(GradientDelays.estimate(measured(curved, delayed, 2))).isEmpty();
        assertThat(GradientDelays.estimate(Samples.zeros(spokes(111.246, 360, Delays.NONE, 0), 2)))
                .isEmpty();
    }
}
