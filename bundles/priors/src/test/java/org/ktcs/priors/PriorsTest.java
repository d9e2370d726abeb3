package org.ktcs.priors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.BlockGrid;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Rows;
import org.ktcs.testkit.Cines;
import org.ktcs.testkit.PriorContract;
import org.ktcs.testkit.TestHost;
import org.ktcs.transforms.Haar;

/** Each denoiser against its definition, written plainly. */
class PriorsTest {
    static Stream<Shape> shapes() {
        return Stream.of(new Shape(1, 1, 1), new Shape(2, 5, 3), new Shape(5, 16, 16), new Shape(7, 13, 21));
    }

    @Nested
    class JointTotalVariationKeepsTheContract extends PriorContract {
        @Override
        protected Prior prior() {
            return new JointTotalVariation();
        }
    }

    @Nested
    class TemporalTotalVariationKeepsTheContract extends PriorContract {
        @Override
        protected Prior prior() {
            return new TemporalTotalVariation();
        }
    }

    @Nested
    class LocallyLowRankKeepsTheContract extends PriorContract {
        @Override
        protected Prior prior() {
            return new LocallyLowRank();
        }
    }

    @Nested
    class MotionCompensationKeepsTheContract extends PriorContract {
        @Override
        protected Prior prior() {
            return new MotionCompensation();
        }
    }

    private static Cine denoised(Prior prior, TestHost host, Cine input, float level) {
        Cine output = input.copy();
        prior.plan(new Prior.Stack(input.shape(), false, true), host.contextFor(prior))
                .apply(output, level);
        return output;
    }

    private static Cine wavelets(Cine images) {
        Haar haar = new Haar();
        Cine coefficients = images.copy();
        haar.plan(images.shape(), new TestHost().contextFor(haar)).forward(coefficients);
        return coefficients;
    }

    private static double waveletObjective(Cine u, Cine input, double alpha, double beta) {
        Cine c = wavelets(u);
        double sum = Math.pow(Cines.distance(u, input), 2) / 2;
        for (int pixel = 0; pixel < u.shape().pixels(); pixel++) {
            double squares = 0;
            for (ComplexMatrix image : c.frames()) {
                double modulus = image.magnitude(pixel / image.columns(), pixel % image.columns());
                sum += beta * modulus;
                squares += modulus * modulus;
            }
            sum += alpha * Math.sqrt(squares);
        }
        return sum;
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void waveletShrinkageMinimisesItsProximalObjective(Shape shape) {
        Cine input = Cines.random(shape, 1);
        TestHost host = new TestHost()
                .install(new Haar())
                .set("transform", "haar")
                .set("alpha", 2)
                .set("beta", 1);
        Cine minimiser = denoised(new WaveletSparsity(), host, input, 0.5f);
        double least = waveletObjective(minimiser, input, 1, 0.5);
        List<Cine> directions = new ArrayList<>(List.of(input, minimiser));
        IntStream.range(2, 20).forEach(seed -> directions.add(Cines.random(shape, seed)));
        for (Cine direction : directions) {
            for (float step : new float[] {0.01f, -0.01f}) {
                Cine other = minimiser.copy();
                for (int j = 0; j < shape.frames(); j++) {
                    Matrices.mix(other.frame(j), 1, other.frame(j), step, direction.frame(j));
                }
                // The objective is strongly convex, so it rises at least this fast.
                double rise = Math.pow(Cines.distance(other, minimiser), 2) / 2;
                assertThat(waveletObjective(other, input, 1, 0.5)).isGreaterThan(least + rise - 1e-3);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1,8,8", "6,8,8", "20,8,8", "5,7,3"})
    void lowRankShrinksTheSingularValuesOfABlock(int images, int rows, int columns) {
        Cine input = Cines.random(new Shape(images, rows, columns), 2);
        Cine output = denoised(new LocallyLowRank(), new TestHost().set("weight", 2), input, 0.4f);
        double t = 2 * 0.4 * 8;
        for (int part = 0; part < 2; part++) {
            SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, true);
            svd.decompose(block(input, part));
            DMatrixRMaj values = svd.getW(null);
            Arrays.setAll(
                    values.data, i -> Math.pow(values.data[i], 5) / Math.pow(Math.pow(values.data[i], 2) + t * t, 2));
            DMatrixRMaj expected = CommonOps_DDRM.mult(
                    CommonOps_DDRM.mult(svd.getU(null, false), values, null), svd.getV(null, true), null);
            assertThat(block(output, part).data).containsExactly(expected.data, within(1e-4));
        }
    }

    private static DMatrixRMaj block(Cine images, int part) {
        int columns = images.shape().columns();
        int pixels = images.shape().pixels();
        DMatrixRMaj block = new DMatrixRMaj(images.shape().frames(), pixels);
        Arrays.setAll(block.data, i -> Planes.of(images, i / pixels, part)[i % pixels / columns][i % columns]);
        return block;
    }

    @ParameterizedTest
    @CsvSource({"7,13,21,3", "40,70,9,12", "3,200,190,3"})
    void lowRankBlocksCoverEveryPixelOnceAtEveryShift(int frames, int rows, int columns, int window) {
        Shape shape = new Shape(frames, rows, columns);
        BlockGrid grid = new BlockGrid(shape, 8, window, 256);
        float[][][] blocks = grid.newBatch(grid.depth());
        float[] padded = grid.newScratch();
        Cine stack = Cines.random(shape, 3);
        Cine expected = stack.copy();
        for (int shift = 0; shift < 3; shift++) {
            grid.shift();
            for (int batch = 0; batch < 2 * grid.batches(); batch++) {
                grid.gather(stack, batch % 2, batch / 2, blocks, padded);
                Stream.of(blocks).flatMap(Stream::of).forEach(lanes -> Rows.scale(lanes, 2, lanes));
                grid.scatter(blocks, batch % 2, batch / 2, stack, padded);
            }
        }
        Cines.scale(expected.frames(), 8);
        assertThat(Cines.distance(stack, expected)).isZero();
    }

    @Test
    void lowRankKeepsAStrongStillImageAtATinyLevel() {
        Cine still = new Cine(Collections.nCopies(
                        24, Cines.random(new Shape(1, 16, 16), 4).frame(0)))
                .copy();
        assertThat(Cines.snr(still, denoised(new LocallyLowRank(), new TestHost(), still, 1e-6f)))
                .isGreaterThan(55);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void jointTotalVariationTakesOneDualStep(Shape shape) {
        Cine input = Cines.random(shape, 5);
        Cine expected = input.copy();
        for (int i = 0; i < 2 * shape.pixels(); i++) {
            int part = i % 2;
            int y = i / 2 / shape.columns();
            int x = i / 2 % shape.columns();
            int below = Math.min(y + 1, shape.rows() - 1);
            int right = Math.min(x + 1, shape.columns() - 1);
            double squares = 0;
            for (int j = 0; j < shape.frames(); j++) {
                float[][] u = Planes.of(input, j, part);
                squares += Math.pow(u[below][x] - u[y][x], 2) + Math.pow(u[y][right] - u[y][x], 2);
            }
            float w = (float) Math.min(0.25 * Math.sqrt(shape.frames() / squares), 0.125);
            for (int j = 0; j < shape.frames(); j++) {
                float[][] u = Planes.of(input, j, part);
                float[][] out = Planes.of(expected, j, part);
                out[y][x] += w * (u[below][x] - u[y][x] + u[y][right] - u[y][x]);
                out[below][x] -= w * (u[below][x] - u[y][x]);
                out[y][right] -= w * (u[y][right] - u[y][x]);
            }
        }
        Cine actual = denoised(new JointTotalVariation(), new TestHost().set("weight", 0.5), input, 0.5f);
        assertThat(Cines.snr(expected, actual)).isGreaterThan(110);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void temporalTotalVariationTakesOneDualStep(Shape shape) {
        Cine input = Cines.random(shape, 6);
        Cine expected = input.copy();
        for (int i = 0; i < 2 * shape.pixels(); i++) {
            int y = i / 2 / shape.columns();
            int x = i / 2 % shape.columns();
            for (int t = 0; t < shape.frames(); t++) {
                int next = (t + 1) % shape.frames();
                float change = Planes.of(input, next, i % 2)[y][x] - Planes.of(input, t, i % 2)[y][x];
                float flow = Math.max(-0.25f, Math.min(change / 4, 0.25f));
                Planes.of(expected, t, i % 2)[y][x] += flow;
                Planes.of(expected, next, i % 2)[y][x] -= flow;
            }
        }
        Cine actual = denoised(new TemporalTotalVariation(), new TestHost().set("weight", 0.5), input, 0.5f);
        assertThat(Cines.snr(expected, actual)).isGreaterThan(110);
    }

    @Test
    void temporalTotalVariationRefusesObservationImages() {
        Prior prior = new TemporalTotalVariation();
        Prior.Stack states = new Prior.Stack(new Shape(3, 4, 4), true, false);
        assertThatThrownBy(() -> prior.plan(states, new TestHost().contextFor(prior)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("frame-priors");
    }

    @Test
    void timeIsPeriodicOnlyWhereTheLastFrameLeadsToTheFirst() {
        assertThat(firstFrameAfterSmoothing(0, 1, 2, 3, 4, 5)).isCloseTo(0.12f, within(1e-6f));
        assertThat(firstFrameAfterSmoothing(0, 1, 2, 3, 2, 1)).isCloseTo(0.24f, within(1e-6f));
    }

    private static float firstFrameAfterSmoothing(float... values) {
        Cine video = new Cine(new Shape(values.length, 1, 1));
        for (int t = 0; t < values.length; t++) {
            video.frame(t).re()[0][0] = values[t];
        }
        Prior prior = new TemporalTotalVariation();
        prior.plan(new Prior.Stack(video.shape(), true, true), new TestHost().contextFor(prior))
                .apply(video, 1);
        return video.frame(0).re()[0][0];
    }
}
