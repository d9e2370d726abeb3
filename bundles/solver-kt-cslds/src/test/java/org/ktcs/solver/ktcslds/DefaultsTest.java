package org.ktcs.solver.ktcslds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.testkit.Allocation;
import org.ktcs.testkit.Cines;
import org.ktcs.testkit.SyntheticProblem;
import org.ktcs.testkit.SyntheticScan;
import org.ktcs.testkit.TestHost;

class DefaultsTest {
    private static final Shape SHAPE = new Shape(16, 48, 48);

    private static double snr(SyntheticProblem synthetic, TestHost host) {
        return synthetic.snr(Hosts.solve(synthetic.problem(), host).cine());
    }

    @Test
    void beatTheirOwnPartsAndThePaper() {
        SyntheticProblem synthetic = new SyntheticScan(SHAPE).points(6).real().build();
        double whole = snr(synthetic, Hosts.defaults());
        assertThat(whole).isGreaterThan(snr(synthetic, Hosts.defaults().set("refinements", 0)));
        assertThat(whole).isGreaterThan(snr(synthetic, Hosts.paper()) + 3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.005, 0.05})
    void doNotGetWorseWithMoreIterations(double noise) {
        SyntheticProblem synthetic =
                new SyntheticScan(SHAPE).lines(4).coils(6).noise(noise).build();
        assertThat(snr(synthetic, Hosts.defaults().set("effort", 5)))
                .isGreaterThan(snr(synthetic, Hosts.defaults()) - 0.1);
    }

    @Test
    void followTheNoise() {
        SyntheticProblem synthetic =
                new SyntheticScan(SHAPE).lines(4).coils(6).noise(0.05).build();
        TestHost host = Hosts.defaults();
        assertThat(snr(synthetic, host))
                .isGreaterThan(snr(synthetic, Hosts.defaults().set("noise-level", 0.002)) + 2);
        assertThat(Double.parseDouble(host.resolved().get("noise-level"))).isCloseTo(0.05, within(0.015));
    }

    @Test
    void repeatFromWhatTheyResolved() {
        Problem problem =
                new SyntheticScan(SHAPE).lines(4).coils(3).noise(0.01).build().problem();
        TestHost first = Hosts.defaults();
        Cine original = Hosts.solve(problem, first).cine();
        TestHost second = Hosts.defaults();
        first.resolved().forEach(second::set);
        assertThat(Cines.distance(original, Hosts.solve(problem, second).cine()))
                .isZero();
    }

    @Test
    void sayWhenAnOrderCannotBeHad() {
        TestHost host = Hosts.paper();
        Hosts.solve(new SyntheticScan(SHAPE.withFrames(2)).points(2).build().problem(), host);
        assertThat(host.notes()).singleElement().asString().contains("only 2 of the 4 states");
    }

    @Test
    void chooseAnEstimatorForInterleavedLinesAndSaySo() {
        int[][] lines = new int[SHAPE.frames()][];
        Arrays.setAll(
                lines,
                t -> IntStream.range(0, SHAPE.rows())
                        .filter(row -> row % 4 == t % 4)
                        .toArray());
        SyntheticProblem synthetic = new SyntheticScan(SHAPE)
                .pattern(SamplingPattern.ofLines(SHAPE, lines))
                .coils(6)
                .build();
        TestHost host = Hosts.defaults();
        assertThat(snr(synthetic, host)).isGreaterThan(synthetic.snr(synthetic.zeroFilled()) + 15);
        assertThat(host.notes()).singleElement().asString().contains("interpolated-svd");
    }

    @ParameterizedTest
    @CsvSource({
        "priors,wavelet",
        "priors,joint-tv",
        "priors,low-rank",
        "frame-priors,wavelet",
        "estimator,interpolated-svd"
    })
    void giveWayToOtherPlugins(String key, String value) {
        SyntheticProblem synthetic =
                new SyntheticScan(SHAPE).lines(4).coils(4).noise(0.005).build();
        double snr = snr(synthetic, Hosts.defaults().set(key, value));
        assertThat(snr).isGreaterThan(synthetic.snr(synthetic.zeroFilled()) + 5);
        assertThat(snr).isNotEqualTo(snr(synthetic, Hosts.defaults()));
    }

    @Test
    void theNoiseLevelReachesTheEstimator() {
        Problem problem =
                new SyntheticScan(new Shape(24, 32, 32)).points(4).build().problem();
        ToIntFunction<Double> order =
                noise -> Hosts.solve(problem, Hosts.defaults().set("noise-level", noise))
                        .system()
                        .orElseThrow()
                        .order();
        assertThat(order.applyAsInt(0.3)).isLessThan(order.applyAsInt(0.001));
    }

    static Stream<SyntheticScan> scans() {
        Shape shape = new Shape(24, 64, 64);
        return Stream.of(
                new SyntheticScan(shape).points(4).real(),
                new SyntheticScan(shape).points(4).coils(4),
                new SyntheticScan(shape).lines(4).coils(4));
    }

    @ParameterizedTest
    @MethodSource("scans")
    void allocateNoImagesInIterations(SyntheticScan scan) {
        Problem problem = scan.build().problem();
        long few = Allocation.bytesOf(
                () -> Hosts.solve(problem, Hosts.defaults().set("iterations", 4).set("refinements", 4)));
        long many = Allocation.bytesOf(() ->
                Hosts.solve(problem, Hosts.defaults().set("iterations", 14).set("refinements", 14)));
        // A few lambdas and a boxed number an iteration; one image is 35 kB.
        assertThat((many - few) / 20).isLessThan(1000);
    }
}
