package org.ktcs.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/** The contract of every form of the operator: it is the plain sum that defines it, and it has its adjoint. */
class ScanOperatorTest {
    private static final WorkerPool WORKERS = new WorkerPool(2);

    /**
     * An operator, and where its samples lie.
     *
     * @param kx in cycles per field of view; for lines, the column
     */
    private record Case(ScanOperator operator, Shape shape, float[][] kx, float[][] ky, double tolerance) {}

    static Stream<Arguments> forms() {
        return Stream.of("POINTS", "LINES", "MIRRORED_PAIRS", "TRAJECTORY", "exact")
                .flatMap(form -> IntStream.range(0, 12).mapToObj(seed -> Arguments.of(form, seed)));
    }

    private static Trajectory anywhere(Random random, Shape shape, int count) {
        float[][] kx = Rows.zeros(shape.frames(), count);
        float[][] ky = Rows.zeros(shape.frames(), count);
        for (int t = 0; t < kx.length; t++) {
            for (int i = 0; i < count; i++) {
                kx[t][i] = (random.nextFloat() - 0.5f) * (shape.columns() + 1);
                ky[t][i] = (random.nextFloat() - 0.5f) * (shape.rows() + 1);
            }
        }
        return new Trajectory(shape, 1, kx, ky);
    }

    private static Case draw(String form, int seed, Random random) {
        Shape shape = new Shape(1 + random.nextInt(4), 3 + random.nextInt(30), 3 + random.nextInt(30));
        boolean mirrored = form.equals("MIRRORED_PAIRS");
        int sets = 1 + seed % 2;
        Sensitivities maps = mirrored
                ? Sensitivities.of(CoilMaps.uniform(shape.rows(), shape.columns()))
                : new Sensitivities(
                        new CoilMaps(Randoms.cine(random, new Shape(1 + seed % 3, sets * shape.rows(), shape.columns()))
                                .frames()),
                        sets);
        boolean real = mirrored || seed % 4 == 3;
        float[][] kx = new float[shape.frames()][];
        float[][] ky = new float[shape.frames()][];
        if (form.equals("TRAJECTORY") || form.equals("exact")) {
            Trajectory trajectory = anywhere(random, shape, 300);
            Arrays.setAll(kx, trajectory::kx);
            Arrays.setAll(ky, trajectory::ky);
            return form.equals("exact")
                    ? new Case(ScanOperator.exactlyOffGrid(trajectory, maps, WORKERS), shape, kx, ky, 1e-5)
                    : new Case(ScanOperator.offGrid(trajectory, maps, real, WORKERS), shape, kx, ky, 1e-3);
        }
        KSpace drawn = Randoms.samples(random, shape, 1, form.equals("LINES"));
        SamplingPattern pattern = (mirrored ? MirroredPairs.of(drawn, WORKERS).samples() : drawn).pattern();
        for (int t = 0; t < kx.length; t++) {
            int[] locations = pattern.locations(t);
            kx[t] = new float[locations.length];
            ky[t] = new float[locations.length];
            for (int i = 0; i < locations.length; i++) {
                kx[t][i] = locations[i] % shape.columns() - shape.columns() / 2;
                ky[t][i] = locations[i] / shape.columns() - shape.rows() / 2;
            }
        }
        return new Case(
                ScanOperator.onGrid(ScanOperator.Form.valueOf(form), pattern, maps, real, WORKERS),
                shape,
                kx,
                ky,
                1e-5);
    }

    // Few lines prune the transform, and the number of coils decides how many lie side by side.
    @ParameterizedTest
    @CsvSource({"208,26,5", "208,208,6", "256,12,8", "96,1,7", "67,9,2", "134,120,3"})
    void linesAreThoseOfTheWholeTransform(int rows, int count, int coils) {
        Random random = new Random(rows + count);
        Shape shape = new Shape(2, rows, 96);
        int[][] lines = {random.ints(0, rows).distinct().limit(count).sorted().toArray(), {}};
        SamplingPattern pattern = SamplingPattern.ofLines(shape, lines);
        Sensitivities maps = Sensitivities.of(
                new CoilMaps(Randoms.cine(random, shape.withFrames(coils)).frames()));
        ScanOperator byLines = ScanOperator.onGrid(ScanOperator.Form.LINES, pattern, maps, false, WORKERS);
        ScanOperator byPoints = ScanOperator.onGrid(ScanOperator.Form.POINTS, pattern, maps, false, WORKERS);
        Cine video = Randoms.cine(random, shape);
        Cine expected = new Cine(shape);
        Cine actual = new Cine(shape);
        byPoints.normal(video, byPoints.newSamples(), expected);
        byLines.normal(video, byLines.newSamples(), actual);
        ComplexMatrix error = actual.frame(0);
        Matrices.mix(error, 1, error, -1, expected.frame(0));
        assertThat(Matrices.dot(error, error)).isLessThan(1e-10 * Matrices.dot(expected.frame(0), expected.frame(0)));
        assertThat(Matrices.peak(actual.frame(1))).isZero();
    }

    private static Cine video(Random random, Case drawn) {
        ComplexMatrix map = drawn.operator().sensitivities().stacked().map(0);
        Cine video = Randoms.cine(random, new Shape(drawn.shape().frames(), map.rows(), map.columns()));
        if (drawn.operator().isReal()) {
            video.frames().forEach(Matrices::makeReal);
        }
        return video;
    }

    /** One sample by its definition, as its real and imaginary parts. */
    private static double[] sum(Case drawn, ComplexMatrix image, ComplexMatrix map, double kx, double ky) {
        int rows = drawn.shape().rows();
        int columns = drawn.shape().columns();
        boolean lines = drawn.operator().form() == ScanOperator.Form.LINES;
        double scale = 1 / Math.sqrt(lines ? rows : rows * columns);
        if (drawn.operator().form() == ScanOperator.Form.MIRRORED_PAIRS
                && (2 * kx % columns != 0 || 2 * ky % rows != 0)) {
            scale *= Math.sqrt(2);
        }
        double[] sum = new double[2];
        for (int pixel = 0; pixel < image.rows() * columns; pixel++) {
            int row = pixel / columns;
            int column = pixel % columns;
            int x = column - columns / 2;
            int y = row % rows - rows / 2;
            double angle = -2 * Math.PI * ((lines ? 0 : kx * x / columns) + ky * y / rows);
            double weight = lines && x != kx ? 0 : scale;
            double re =
                    map.re()[row][column] * image.re()[row][column] - map.im()[row][column] * image.im()[row][column];
            double im =
                    map.re()[row][column] * image.im()[row][column] + map.im()[row][column] * image.re()[row][column];
            sum[0] += weight * (re * Math.cos(angle) - im * Math.sin(angle));
            sum[1] += weight * (re * Math.sin(angle) + im * Math.cos(angle));
        }
        return sum;
    }

    @ParameterizedTest
    @MethodSource("forms")
    void isThePlainSum(String form, int seed) {
        Random random = new Random(seed * 7919L);
        Case drawn = draw(form, seed, random);
        Cine video = video(random, drawn);
        Samples actual = drawn.operator().newSamples();
        drawn.operator().forward(video, actual);
        for (int t = 0; t < drawn.shape().frames(); t++) {
            ComplexMatrix expected = actual.frame(t).copy();
            for (int i = 0; i < expected.rows() * expected.columns(); i++) {
                int coil = i % expected.rows();
                int at = i / expected.rows();
                ComplexMatrix map = drawn.operator().sensitivities().stacked().map(coil);
                double[] value = sum(drawn, video.frame(t), map, drawn.kx()[t][at], drawn.ky()[t][at]);
                expected.re()[coil][at] = (float) value[0];
                expected.im()[coil][at] = (float) value[1];
            }
            if (expected.columns() > 0) {
                assertThat(Randoms.relativeError(actual.frame(t), expected)).isLessThan(drawn.tolerance());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("forms")
    void hasItsAdjointAndItsNormalForm(String form, int seed) {
        Random random = new Random(seed * 7919L);
        Case drawn = draw(form, seed, random);
        ScanOperator operator = drawn.operator();
        Cine y = video(random, drawn);
        Samples z = operator.newSamples();
        z.frames().forEach(frame -> Randoms.fill(random, frame));
        Samples encoded = operator.newSamples();
        Cine decoded = new Cine(y.shape());
        Cine normal = y.copy();
        operator.forward(y, encoded);
        operator.addAdjoint(z, decoded);
        operator.normal(y, operator.newSamples(), normal);
        for (int t = 0; t < y.shape().frames(); t++) {
            double energy = Matrices.dot(encoded.frame(t), encoded.frame(t));
            assertThat(Matrices.dot(encoded.frame(t), z.frame(t)))
                    .isCloseTo(Matrices.dot(y.frame(t), decoded.frame(t)), within(2e-3));
            assertThat(Matrices.dot(y.frame(t), normal.frame(t))).isCloseTo(energy, within(1e-4 * (1 + energy)));
        }
    }

    @Test
    void theToeplitzFormIsTheWeightedNormalForm() {
        Random random = new Random(1);
        Shape shape = new Shape(1, 13, 18);
        Trajectory trajectory = anywhere(random, shape, 500);
        float[][] weights = Randoms.matrix(random, 1, 500).re();
        Cine image = Randoms.cine(random, shape);
        ScanOperator exact =
                ScanOperator.exactlyOffGrid(trajectory, Sensitivities.of(CoilMaps.uniform(13, 18)), WORKERS);
        Samples samples = exact.newSamples();
        exact.forward(image, samples);
        Rows.multiply(samples.frame(0).re()[0], samples.frame(0).re()[0], weights[0]);
        Rows.multiply(samples.frame(0).im()[0], samples.frame(0).im()[0], weights[0]);
        Cine expected = new Cine(shape);
        exact.addAdjoint(samples, expected);
        ComplexMatrix actual = new ComplexMatrix(13, 18);
        new Toeplitz(trajectory, weights).newProduct().accept(image.frame(0), actual);
        assertThat(Randoms.relativeError(actual, expected.frame(0))).isLessThan(2e-3);
    }

    private static Trajectory spokes(Shape shape, int count) {
        int length = 2 * shape.columns();
        float[][] kx = Rows.zeros(shape.frames(), count * length);
        float[][] ky = Rows.zeros(shape.frames(), count * length);
        for (int i = 0; i < shape.frames() * count * length; i++) {
            double angle = i / length * Math.PI * (Math.sqrt(5) - 1) / 2;
            double radius = (i % length - shape.columns()) / 2.0;
            kx[i / kx[0].length][i % kx[0].length] = (float) (radius * Math.cos(angle));
            ky[i / kx[0].length][i % kx[0].length] = (float) (radius * Math.sin(angle));
        }
        return new Trajectory(shape, length, kx, ky);
    }

    @Test
    void theAreasOfDenseSpokesAreARamp() {
        Trajectory trajectory = spokes(new Shape(1, 32, 32), 144);
        float[] areas = new Density(trajectory.shape()).areas(trajectory, 0, 1)[0];
        for (int step : new int[] {8, 16, 24}) {
            double mean = IntStream.range(0, 144)
                    .mapToDouble(spoke -> areas[64 * spoke + 32 + step])
                    .average()
                    .orElseThrow();
            double ramp = Math.PI / 144 * (step / 2.0) / 2;
            assertThat(mean).isCloseTo(ramp, within(0.05 * ramp));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 13, 89})
    void theDataTermOfSpokesHasANormNearOne(int count) {
        Shape shape = new Shape(8, 32, 32);
        Scan scan = new Scan(
                Samples.zeros(spokes(shape, count), 1),
                Sensitivities.of(CoilMaps.uniform(32, 32)),
                false,
                OptionalDouble.empty());
        ScanOperator operator = DataTerm.of(scan, WORKERS).operator();
        Cine y = Randoms.cine(new Random(1), shape);
        Cine product = y.copy();
        double largest = 0;
        for (int step = 0; step < 40; step++) {
            operator.normal(y, operator.newSamples(), product);
            largest = 0;
            for (int t = 0; t < shape.frames(); t++) {
                double size = Math.sqrt(Matrices.dot(product.frame(t), product.frame(t)));
                Matrices.scale(y.frame(t), (float) (1 / size), product.frame(t));
                largest = Math.max(largest, size);
            }
        }
        assertThat(largest).isBetween(0.95, 1.2);
    }
}
