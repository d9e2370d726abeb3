package org.ktcs.solver.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.Warp;
import org.ktcs.testkit.Cines;
import org.ktcs.testkit.TestHost;

class MotionTest {
    private static final Shape SHAPE = new Shape(3, 67, 80);
    private static final int MARGIN = 12;

    private final Context context = new TestHost().contextFor(new Master());

    @ParameterizedTest
    @CsvSource({"0, 0, 1", "0.4, -0.7, 1", "-3.5, 2.25, 1", "1, 0.5, 1.06"})
    void recoversAKnownShiftAndDilationBothWays(double down, double right, double zoom) {
        double centreRow = SHAPE.rows() / 2.0;
        double centreColumn = SHAPE.columns() / 2.0;
        DoubleUnaryOperator fromRow = y -> centreRow + zoom * (y - centreRow) + down;
        DoubleUnaryOperator fromColumn = x -> centreColumn + zoom * (x - centreColumn) + right;
        Cine video = new Cine(SHAPE);
        draw(video.frame(0), MotionTest::texture);
        draw(video.frame(1), (y, x) -> texture(fromRow.applyAsDouble(y), fromColumn.applyAsDouble(x)));
        draw(video.frame(2), MotionTest::texture);

        Motion motion = new Motion(SHAPE, context.workers());
        motion.estimate(video, context);
        assertSamplesAt(motion.forward(0), fromRow, fromColumn);
        assertSamplesAt(motion.backward(2), fromRow, fromColumn);
        DoubleUnaryOperator toRow = y -> centreRow + (y - down - centreRow) / zoom;
        DoubleUnaryOperator toColumn = x -> centreColumn + (x - right - centreColumn) / zoom;
        assertSamplesAt(motion.backward(1), toRow, toColumn);
        assertSamplesAt(motion.forward(1), toRow, toColumn);
        assertSamplesAt(motion.forward(2), y -> y, x -> x);
    }

    private static double texture(double y, double x) {
        return 0.5
                + 0.15 * Math.sin(0.21 * x + 0.07 * y)
                + 0.15 * Math.cos(0.23 * y - 0.05 * x)
                + 0.15 * Math.sin(0.5 * x) * Math.sin(0.45 * y + 1);
    }

    /** With a phase, which motion must ignore. */
    private static void draw(ComplexMatrix image, DoubleBinaryOperator brightness) {
        for (int row = 0; row < image.rows(); row++) {
            for (int column = 0; column < image.columns(); column++) {
                double value = brightness.applyAsDouble(row, column);
                image.re()[row][column] = (float) (value * Math.cos(0.2 * column));
                image.im()[row][column] = (float) (value * Math.sin(0.2 * column));
            }
        }
    }

    /** Warping images of the coordinates shows where each pixel is taken from. */
    private static void assertSamplesAt(Warp warp, DoubleUnaryOperator row, DoubleUnaryOperator column) {
        int width = SHAPE.columns();
        float[] ys = Warp.newImage(SHAPE.rows(), width);
        float[] xs = Warp.newImage(SHAPE.rows(), width);
        for (int pixel = 0; pixel < SHAPE.pixels(); pixel++) {
            ys[pixel] = Math.floorDiv(pixel, width);
            xs[pixel] = pixel % width;
        }
        warp.apply(ys.clone(), ys);
        warp.apply(xs.clone(), xs);
        List<Double> errors = new ArrayList<>();
        for (int y = MARGIN; y < SHAPE.rows() - MARGIN; y++) {
            for (int x = MARGIN; x < width - MARGIN; x++) {
                errors.add(Math.hypot(
                        ys[y * width + x] - row.applyAsDouble(y), xs[y * width + x] - column.applyAsDouble(x)));
            }
        }
        assertThat(errors.stream().mapToDouble(error -> error).average().orElseThrow())
                .isLessThan(0.1);
        assertThat(Collections.max(errors)).isLessThan(0.5);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 9", "8, 1", "13, 22"})
    void aWarpHasAnExactAdjointEvenBeyondTheEdge(int rows, int columns) {
        Random random = new Random(1);
        Supplier<float[]> noise = () -> {
            float[] image = Warp.newImage(rows, columns);
            for (int pixel = 0; pixel < rows * columns; pixel++) {
                image[pixel] = (float) (4 * random.nextGaussian());
            }
            return image;
        };
        Warp warp = new Warp(rows, columns);
        warp.set(noise.get(), noise.get());
        float[] x = noise.get();
        float[] y = noise.get();
        float[] warped = Warp.newImage(rows, columns);
        float[] back = Warp.newImage(rows, columns);
        warp.apply(x, warped);
        warp.addAdjoint(y, back);
        assertThat(Rows.dot(x, back)).isCloseTo(Rows.dot(warped, y), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"1, true", "2, true", "5, true", "5, false"})
    void theResidualsHaveAnExactAdjoint(int frames, boolean moving) {
        Shape shape = new Shape(frames, 33, 18);
        Motion motion = new Motion(shape, context.workers());
        if (moving) {
            motion.estimate(Cines.random(shape, 1), context);
        }
        MotionResiduals operator = new MotionResiduals(motion, shape, false, context.workers());
        Cine x = Cines.random(shape, 2);
        Cine kx = operator.newResiduals();
        Cine y = Cines.random(kx.shape(), 3);
        Cine back = new Cine(shape);
        operator.apply(x, kx);
        operator.addAdjoint(y, 1, back);
        assertThat(Cines.dot(x, back)).isCloseTo(Cines.dot(kx, y), within(1e-6 * Cines.norm(x) * Cines.norm(y)));
    }
}
