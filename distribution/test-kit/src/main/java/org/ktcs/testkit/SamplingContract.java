package org.ktcs.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.SamplingStrategy;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;

/** What every sampling strategy on the grid must do; {@link TrajectoryContract} is for those off it. Extend it, and return yours from {@link #strategy()}. */
public abstract class SamplingContract {
    private static final Shape USUAL = new Shape(12, 48, 40);
    private static final List<Shape> SHAPES = List.of(USUAL, new Shape(5, 33, 27), new Shape(1, 16, 21));

    /** For subclasses. */
    protected SamplingContract() {}

    /** The strategy under test. */
    protected abstract SamplingStrategy strategy();

    /** Override it to set parameters, or to install plug-ins that the strategy calls. */
    protected void configure(TestHost host) {}

    /** Override it to return false for a strategy that draws the same pattern from every seed. */
    protected boolean isRandom() {
        return true;
    }

    @Test
    void describesItself() {
        SelfDescription.check(strategy());
    }

    @Test
    void givesEveryFrameTheExactCount() {
        for (Shape shape : SHAPES) {
            for (double acceleration : new double[] {1.5, 4, 7.3}) {
                SamplingPattern pattern = sample(shape, acceleration, new TestHost());
                String job = shape + " at " + acceleration + "x";
                int count = pattern.locations(0).length;
                long points = Math.round(shape.pixels() / acceleration);
                long lines = Math.round(shape.rows() / acceleration);
                assertEquals(shape, pattern.shape());
                assertTrue(
                        count == points || (pattern.isWholeLines() && count == lines * shape.columns()),
                        job + " has " + count + " samples a frame, not " + points + " points or " + lines + " lines");
                for (int[] frame : locations(pattern)) {
                    assertEquals(count, frame.length, "the samples in each frame of " + job);
                }
            }
        }
    }

    @Test
    void measuresEverythingWithoutAcceleration() {
        for (Shape shape : SHAPES) {
            assertArrayEquals(locations(SamplingPattern.full(shape)), locations(sample(shape, 1, new TestHost())));
        }
    }

    @Test
    void drawsTheSamePatternFromTheSameSeedAtAnyThreadCount() {
        assertArrayEquals(
                locations(sample(USUAL, 4, new TestHost(1).seed(7))),
                locations(sample(USUAL, 4, new TestHost(3).seed(7))));
    }

    @Test
    void followsTheSeedIfItIsRandom() {
        int[][] first = locations(sample(USUAL, 4, new TestHost().seed(0)));
        boolean changed = false;
        for (long seed = 1; seed <= 8; seed++) {
            changed |= !Arrays.deepEquals(first, locations(sample(USUAL, 4, new TestHost().seed(seed))));
        }
        assertEquals(isRandom(), changed, "whether the seed changes the pattern; see isRandom()");
    }

    @Test
    void refusesAnAccelerationThatLeavesNoSample() {
        InputException refusal =
                assertThrows(InputException.class, () -> sample(USUAL, 3.0 * USUAL.pixels(), new TestHost()));
        assertFalse(String.valueOf(refusal.getMessage()).contains("\n"), "a refusal is one line");
    }

    private SamplingPattern sample(Shape shape, double acceleration, TestHost host) {
        try (host) {
            configure(host);
            SamplingStrategy strategy = strategy();
            return strategy.sample(shape, acceleration, host.contextFor(strategy));
        }
    }

    private static int[][] locations(SamplingPattern pattern) {
        int[][] locations = new int[pattern.shape().frames()][];
        Arrays.setAll(locations, pattern::locations);
        return locations;
    }
}
