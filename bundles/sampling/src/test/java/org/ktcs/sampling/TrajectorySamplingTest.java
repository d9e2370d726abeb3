package org.ktcs.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.TrajectoryStrategy;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.testkit.TestHost;
import org.ktcs.testkit.TrajectoryContract;

class TrajectorySamplingTest {
    private static final Shape SHAPE = new Shape(3, 64, 64);

    private static Trajectory draw(TrajectoryStrategy strategy, double acceleration, TestHost host) {
        return strategy.trajectory(SHAPE, acceleration, host.contextFor(strategy));
    }

    private static double degrees(Trajectory trajectory, int t, int sample) {
        return Math.toDegrees(Math.atan2(trajectory.ky(t)[sample], trajectory.kx(t)[sample]));
    }

    private static double radius(Trajectory trajectory, int sample) {
        return Math.hypot(trajectory.kx(0)[sample], trajectory.ky(0)[sample]);
    }

    @Nested
    class Radial extends TrajectoryContract {
        @Override
        protected TrajectoryStrategy strategy() {
            return new RadialSampling();
        }

        @ParameterizedTest
        @CsvSource({"golden, 111.2461", "small-golden, 68.7539", "tiny-golden-5, 32.0397", "tiny-golden, 23.6281"})
        void spokesTurnByTheAngleThroughAllFrames(String angle, double step) {
            Trajectory spokes = draw(strategy(), 8, new TestHost().set("angle", angle));
            assertThat(spokes.kx(0)).hasSize(8 * 128);
            assertThat(spokes.acceleration()).isCloseTo(8, within(1e-4));
            assertThat(radius(spokes, 64)).isZero();
            assertThat(degrees(spokes, 0, 255)).isCloseTo(step, within(1e-3));
            assertThat(Math.IEEEremainder(degrees(spokes, 2, 127) - 16 * step, 360))
                    .isCloseTo(0, within(1e-2));
        }
    }

    @Nested
    class Spiral extends TrajectoryContract {
        @Override
        protected TrajectoryStrategy strategy() {
            return new SpiralSampling();
        }

        @ParameterizedTest
        @CsvSource({"1, 1, 1", "3, 2, 6.5", "16, 4, 8"})
        void armsRunFromTheCentreToTheEdgeAtTheAcceleration(int arms, double power, double acceleration) {
            Trajectory spiral = draw(
                    strategy(), acceleration, new TestHost().set("arms", arms).set("radius-power", power));
            int length = spiral.readoutLength();
            assertThat(spiral.kx(0)).hasSize(arms * length);
            assertThat(spiral.acceleration() / acceleration).isCloseTo(1, within(0.01));
            assertThat(radius(spiral, 0)).isZero();
            assertThat(radius(spiral, length - 1)).isBetween(31.4, 32.0);
            double turn = degrees(spiral, 1, length - 1) - degrees(spiral, 0, length - 1);
            assertThat(Math.IEEEremainder(turn - arms * 137.5078, 360)).isCloseTo(0, within(1e-2));
        }

        @Test
        void refusesArmsTooShortToReachTheEdge() {
            assertThatThrownBy(() -> draw(strategy(), 8, new TestHost().set("arms", 17)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("only 16 arms");
        }
    }
}
