package org.ktcs.coils.espirit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.Fft2;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.TimeAverage;
import org.ktcs.testkit.Cines;
import org.ktcs.testkit.SyntheticScan;
import org.ktcs.testkit.TestHost;

class FoldOverTest {
    private static final Shape BODY = new Shape(1, 96, 70);
    private static final double NOISE = 0.002;

    private final Espirit espirit = new Espirit();
    private final TestHost host = new TestHost();

    /** Each coil's image of a textured body that reaches every edge, in a field of view of some rows. */
    private static Cine coilImages(int coils, int rows) {
        CoilMaps maps = new SyntheticScan(BODY).coils(coils).build().problem().maps();
        Cine images = new Cine(new Shape(coils, rows, BODY.columns()));
        SplittableRandom random = new SplittableRandom(1);
        for (int y = 0; y < BODY.rows(); y++) {
            int row = Math.floorMod(y - BODY.rows() / 2 + rows / 2, rows);
            for (int x = 0; x < BODY.columns(); x++) {
                double tissue = 0.6 + 0.3 * Math.sin(0.9 * x + 0.02 * y * y) + 0.1 * random.nextDouble();
                for (int coil = 0; coil < coils; coil++) {
                    images.frame(coil).re()[row][x] +=
                            (float) (tissue * maps.map(coil).re()[y][x] + NOISE * random.nextGaussian());
                    images.frame(coil).im()[row][x] +=
                            (float) (tissue * maps.map(coil).im()[y][x] + NOISE * random.nextGaussian());
                }
            }
        }
        return images;
    }

    /** Every so many lines and the 24 central ones, or with a step of 0 only those. */
    private static KSpace scan(Cine images, int step) {
        Shape shape = images.shape().withFrames(1);
        int centre = shape.rows() / 2;
        int[] rows = IntStream.range(0, shape.rows())
                .filter(row -> (step > 0 && row % step == 0) || (row >= centre - 12 && row < centre + 12))
                .toArray();
        KSpace samples = new KSpace(
                SamplingPattern.ofLines(shape, new int[][] {rows}),
                images.shape().frames());
        for (int coil = 0; coil < samples.coils(); coil++) {
            ComplexMatrix plane = images.frame(coil).copy();
            new Fft2(shape.rows(), shape.columns()).forward(plane);
            samples.gather(0, coil, plane);
        }
        return samples;
    }

    private Sensitivities estimate(KSpace samples, OptionalInt sets) {
        return espirit.estimateSets(samples, sets, host.contextFor(espirit));
    }

    /** The images' energy over the part that orthonormal maps miss, in dB. */
    private static double explained(Cine images, Sensitivities maps) {
        ComplexMatrix combined = TimeAverage.combined(images, maps);
        double energy = Cines.dot(images, images);
        return 10 * Math.log10(energy / (energy - Matrices.dot(combined, combined)));
    }

    private static ComplexMatrix inner(CoilMaps a, CoilMaps b) {
        ComplexMatrix inner = new ComplexMatrix(a.map(0).rows(), a.map(0).columns());
        for (int coil = 0; coil < a.coils(); coil++) {
            Matrices.addDemodulated(inner, a.map(coil), b.map(coil));
        }
        return inner;
    }

    private static double[] values(CoilMaps maps) {
        return Cines.values(List.of(maps.map(0), maps.map(1)));
    }

    @ParameterizedTest
    @CsvSource({"4, 80, 1", "8, 88, 1", "16, 64, 1", "8, 76, 3", "8, 76, 0"})
    void aSecondSetExplainsWhatFoldsOver(int coils, int rows, int step) {
        Cine images = coilImages(coils, rows);
        Sensitivities maps = estimate(scan(images, step), OptionalInt.empty());
        assertThat(maps.sets()).isEqualTo(2);
        assertThat(host.notes()).singleElement().asString().contains("folds over", "--map-sets");
        assertThat(explained(images, maps))
                .isGreaterThan(28)
                .isGreaterThan(explained(images, Sensitivities.of(maps.set(0))) + 6);
    }

    @ParameterizedTest
    @CsvSource({"4, 96, 1", "8, 96, 1", "8, 96, 3", "8, 96, 0", "8, 120, 1"})
    void aBodyThatAtMostTouchesTheEdgesKeepsItsOneSet(int coils, int rows, int step) {
        KSpace samples = scan(coilImages(coils, rows), step);
        Sensitivities maps = estimate(samples, OptionalInt.empty());
        assertThat(maps.sets()).isEqualTo(1);
        assertThat(values(maps.stacked())).isEqualTo(values(espirit.estimate(samples, host.contextFor(espirit))));
        assertThat(host.notes()).isEmpty();
    }

    @Test
    void theSecondSetIsOrthonormalInTheFoldAndZeroInTheMiddle() {
        Sensitivities maps = estimate(scan(coilImages(8, 80), 1), OptionalInt.empty());
        assertThat(Matrices.peak(inner(maps.set(0), maps.set(1)))).isLessThan(1e-4f);
        float[][] lengths = inner(maps.set(1), maps.set(1)).re();
        for (int x = 0; x < BODY.columns(); x++) {
            assertThat(lengths[4][x]).isBetween(0.9999f, 1.0001f);
            assertThat(lengths[75][x]).isBetween(0.9999f, 1.0001f);
        }
        assertThat(lengths[40][BODY.columns() / 2]).isZero();
    }

    @Test
    void theSecondSetIsSmoothInPhase() {
        CoilMaps second =
                estimate(scan(coilImages(8, 80), 1), OptionalInt.empty()).set(1);
        ComplexMatrix row = Columns.along(second::map, 8, 4);
        for (float likeness : Columns.dots(row, Columns.along(second::map, 8, 5))) {
            assertThat(likeness).isGreaterThan(0.8f);
        }
    }

    @Test
    void givesAsManySetsAsAskedForIfTheCoilsCan() {
        KSpace samples = scan(coilImages(4, 80), 1);
        assertThat(estimate(samples, OptionalInt.of(1)).sets()).isEqualTo(1);
        Sensitivities three = estimate(samples, OptionalInt.of(3));
        assertThat(three.sets()).isEqualTo(3);
        assertThat(Matrices.peak(inner(three.set(1), three.set(2)))).isLessThan(1e-4f);
        assertThat(host.notes()).isEmpty();
        assertThatThrownBy(() -> estimate(samples, OptionalInt.of(5)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--map-sets 4");
    }
}
