package org.ktcs.priors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.testkit.Cines;
import org.ktcs.testkit.TestHost;

class MotionCompensationTest {
    private static final Shape SHAPE = new Shape(16, 72, 96);
    private static final float NOISE = 0.03f;

    /** A striped disc about row 36 and column 40, which swings by three pixels. */
    private static Cine swinging(double turns) {
        Cine video = new Cine(SHAPE);
        for (int t = 0; t < SHAPE.frames(); t++) {
            double angle = 2 * Math.PI * turns * t / SHAPE.frames();
            for (int row = 0; row < SHAPE.rows(); row++) {
                for (int column = 0; column < SHAPE.columns(); column++) {
                    double y = row - 36 - 3 * Math.sin(angle);
                    double x = column - 40 - 3 * Math.cos(angle);
                    double disc = 1 / (1 + Math.exp(Math.hypot(x, y) - 14));
                    video.frame(t).re()[row][column] =
                            (float) (disc * (0.7 + 0.3 * Math.sin(0.7 * x) * Math.cos(0.6 * y)));
                }
            }
        }
        return video;
    }

    private static Cine denoised(Prior prior, TestHost host, Cine truth) {
        Cine video = truth.copy();
        Random random = new Random(1);
        for (ComplexMatrix frame : video.frames()) {
            for (int row = 22; row < 50; row++) {
                for (int column = 26; column < 54; column++) {
                    frame.re()[row][column] += NOISE * (float) random.nextGaussian();
                }
            }
        }
        Prior.Denoiser denoiser = prior.plan(new Prior.Stack(SHAPE, true, true), host.contextFor(prior));
        for (int call = 0; call < 3; call++) {
            denoiser.apply(video, NOISE);
        }
        return video;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.6})
    void eachStepBeatsItsStillTwinWhetherTheCineClosesOrNot(double turns) {
        Cine truth = swinging(turns);
        Prior motion = new MotionCompensation();
        assertThat(Cines.snr(truth, denoised(motion, new TestHost().set("rank-weight", 0), truth)))
                .isGreaterThan(Cines.snr(
                                truth,
                                denoised(new TemporalTotalVariation(), new TestHost().set("weight", 0.22), truth))
                        + 1);
        assertThat(Cines.snr(truth, denoised(motion, new TestHost().set("weight", 0), truth)))
                .isGreaterThan(
                        Cines.snr(truth, denoised(new LocallyLowRank(), new TestHost().set("weight", 0.5), truth)));
    }

    @Test
    void theBoxHoldsWhatMovesAndLittleElse() {
        Box box = Box.ofMotion(swinging(1)).orElseThrow();
        assertThat(box.top()).isBetween(8, 20);
        assertThat(box.top() + box.rows()).isBetween(52, 64);
        assertThat(box.left()).isBetween(12, 24);
        assertThat(box.left() + box.columns()).isBetween(56, 68);
        assertThat(Box.ofMotion(swinging(0))).isEmpty();
    }
}
