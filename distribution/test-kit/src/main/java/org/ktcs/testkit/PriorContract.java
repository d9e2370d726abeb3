package org.ktcs.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.Matrices;

/** What every prior must do. Extend it, and return yours from {@link #prior()}. Its stacks are frames in time order. */
public abstract class PriorContract {
    private static final Shape USUAL = new Shape(12, 48, 40);
    private static final List<Shape> SHAPES = List.of(USUAL, new Shape(5, 13, 21), new Shape(1, 1, 1));
    private static final float LEVEL = 0.05f;
    private static final double NEARLY_EXACT_DB = 60;

    /** For subclasses. */
    protected PriorContract() {}

    /** The prior under test. */
    protected abstract Prior prior();

    /** Override it to set parameters, or to install plug-ins that the prior calls. */
    protected void configure(TestHost host) {}

    @Test
    void describesItself() {
        SelfDescription.check(prior());
    }

    @Test
    void bringsNoisyImagesNearerToTheTruth() {
        Cine truth = new SyntheticScan(USUAL).build().truth();
        Cine noisy = Cines.random(USUAL, 1);
        for (int t = 0; t < USUAL.frames(); t++) {
            Matrices.mix(noisy.frame(t), LEVEL, noisy.frame(t), 1, truth.frame(t));
        }
        double before = Cines.snr(truth, noisy);
        double after = Cines.snr(truth, denoised(noisy, false, LEVEL, 1));
        assertTrue(after > before, () -> "the SNR went from " + before + " to " + after + " dB");
    }

    @Test
    void changesNextToNothingAtATinyLevel() {
        for (Shape shape : SHAPES) {
            Cine images = Cines.random(shape, 2);
            assertTrue(Cines.snr(images, denoised(images, false, 1e-7f, 1)) > NEARLY_EXACT_DB, shape.toString());
        }
    }

    @Test
    void keepsZerosZero() {
        for (Shape shape : SHAPES) {
            assertEquals(0, Cines.norm(denoised(new Cine(shape), false, LEVEL, 1)), shape.toString());
        }
    }

    @Test
    void keepsRealImagesReal() {
        Cine images = Cines.random(USUAL, 3);
        for (ComplexMatrix image : images.frames()) {
            Stream.of(image.im()).forEach(row -> Arrays.fill(row, 0));
        }
        for (ComplexMatrix image : denoised(images, true, LEVEL, 1).frames()) {
            Stream.of(image.im()).forEach(row -> assertArrayEquals(new float[row.length], row, 1e-6f));
        }
    }

    @Test
    void givesTheSamePixelsAtAnyThreadCount() {
        Cine images = Cines.random(USUAL, 4);
        assertEquals(0, Cines.distance(denoised(images, false, 1, 1), denoised(images, false, 1, 3)));
    }

    private Cine denoised(Cine images, boolean real, float level, int threads) {
        try (TestHost host = new TestHost(threads)) {
            configure(host);
            Prior prior = prior();
            Cine result = images.copy();
            prior.plan(new Prior.Stack(images.shape(), real, true), host.contextFor(prior))
                    .apply(result, level);
            return result;
        }
    }
}
