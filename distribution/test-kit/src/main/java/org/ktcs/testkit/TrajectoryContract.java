package org.ktcs.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.TrajectoryStrategy;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/** What every sampling strategy off the grid must do. Extend it, and return yours from {@link #strategy()}. */
public abstract class TrajectoryContract {
    private static final Shape USUAL = new Shape(12, 48, 40);
    private static final List<Shape> SHAPES = List.of(USUAL, new Shape(5, 33, 27), new Shape(1, 32, 32));
    private static final double ROUNDING = 1e-3;

    /** For subclasses. */
    protected TrajectoryContract() {}

    /** The strategy under test. */
    protected abstract TrajectoryStrategy strategy();

    /** Override it to set parameters, or to install plug-ins that the strategy calls. */
    protected void configure(TestHost host) {}

    @Test
    void describesItself() {
        SelfDescription.check(strategy());
    }

    @Test
    void meetsTheAccelerationWithinHalfAReadout() {
        for (Shape shape : SHAPES) {
            for (double acceleration : new double[] {1, 1.5, 4, 7.3}) {
                Trajectory trajectory = draw(shape, acceleration, new TestHost());
                String job = shape + " at " + acceleration + "x";
                assertEquals(shape, trajectory.shape());
                int count = trajectory.kx(0).length;
                double halfReadout = 0.5 * trajectory.readoutLength() / count;
                // A readout's length changes a little with its direction, where the image is not square.
                assertEquals(1, trajectory.acceleration() / acceleration, halfReadout + 0.02, job);
                for (int t = 0; t < shape.frames(); t++) {
                    assertEquals(count, trajectory.kx(t).length, "the samples in each frame of " + job);
                }
            }
        }
    }

    @Test
    void staysWithinKSpace() {
        for (Shape shape : SHAPES) {
            Trajectory trajectory = draw(shape, 4, new TestHost());
            for (int t = 0; t < shape.frames(); t++) {
                requireWithin(trajectory.kx(t), shape.columns());
                requireWithin(trajectory.ky(t), shape.rows());
            }
        }
    }

    private static void requireWithin(float[] positions, int pixels) {
        for (float k : positions) {
            assertTrue(Math.abs(k) <= pixels / 2.0 + ROUNDING, () -> k + " cycles across " + pixels + " pixels");
        }
    }

    @Test
    void drawsTheSameTrajectoryFromTheSameSeedAtAnyThreadCount() {
        Trajectory first = draw(USUAL, 4, new TestHost(1).seed(7));
        Trajectory second = draw(USUAL, 4, new TestHost(3).seed(7));
        for (int t = 0; t < USUAL.frames(); t++) {
            assertArrayEquals(first.kx(t), second.kx(t));
            assertArrayEquals(first.ky(t), second.ky(t));
        }
    }

    @Test
    void refusesAnAccelerationThatLeavesNoReadout() {
        InputException refusal =
                assertThrows(InputException.class, () -> draw(USUAL, 3.0 * USUAL.pixels(), new TestHost()));
        assertFalse(String.valueOf(refusal.getMessage()).contains("\n"), "a refusal is one line");
    }

    private Trajectory draw(Shape shape, double acceleration, TestHost host) {
        try (host) {
            configure(host);
            TrajectoryStrategy strategy = strategy();
            return strategy.trajectory(shape, acceleration, host.contextFor(strategy));
        }
    }
}
