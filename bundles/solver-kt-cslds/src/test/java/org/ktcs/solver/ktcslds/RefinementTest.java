package org.ktcs.solver.ktcslds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.ScanOperator;
import org.ktcs.numerics.WorkerPool;
import org.ktcs.testkit.SyntheticProblem;
import org.ktcs.testkit.SyntheticScan;
import org.ktcs.testkit.TestHost;

class RefinementTest {
    private static final Shape SHAPE = new Shape(16, 64, 48);

    private static double snr(SyntheticProblem synthetic, TestHost host) {
        return synthetic.snr(Hosts.solve(synthetic.problem(), host).cine());
    }

    private static int refinements(SyntheticProblem synthetic, TestHost host) {
        return Hosts.solve(synthetic.problem(), host.set("iterations", 4))
                        .convergence()
                        .size()
                - 4;
    }

    @Test
    void goesOnWhileTheMotionChangesAndTakesAGivenCountExactly() {
        SyntheticProblem sparse = new SyntheticScan(SHAPE).lines(12).coils(6).build();
        TestHost open = Hosts.defaults().set("refinements", 16).set("tolerance", 0.001);
        assertThat(refinements(sparse, open)).isBetween(19, 64);
        assertThat(refinements(sparse, Hosts.defaults().set("refinements", 16))).isEqualTo(16);
        SyntheticProblem easy = new SyntheticScan(SHAPE).lines(2).coils(6).build();
        assertThat(refinements(easy, Hosts.defaults())).isBetween(13, 14);
    }

    @Test
    void momentumGainsAtOneCountAndStaysStableWithoutNoise() {
        SyntheticProblem clean = new SyntheticScan(SHAPE).lines(8).coils(6).build();
        double usual = snr(clean, Hosts.defaults().set("refinements", 14));
        assertThat(usual)
                .isGreaterThan(
                        snr(clean, Hosts.defaults().set("refinements", 14).set("momentum", 0)) + 0.5);
        // Without noise or priors nothing damps the multiplier.
        TestHost undamped = Hosts.defaults()
                .set("refinements", 300)
                .set("noise-level", 0)
                .set("frame-priors", "none")
                .set("motion-priors", "none");
        assertThat(snr(clean, undamped))
                .isGreaterThan(snr(clean, Hosts.defaults().set("refinements", 0)));
    }

    private static SyntheticProblem echoes(int first, int end) {
        SamplingPattern lines =
                new SyntheticScan(SHAPE).lines(4).build().problem().pattern();
        int[][] locations = new int[SHAPE.frames()][];
        Arrays.setAll(
                locations,
                t -> Arrays.stream(lines.locations(t))
                        .filter(k -> k % SHAPE.columns() >= first && k % SHAPE.columns() < end)
                        .toArray());
        return new SyntheticScan(SHAPE)
                .pattern(new SamplingPattern(SHAPE, locations))
                .coils(6)
                .noise(0.005)
                .build();
    }

    @ParameterizedTest
    @CsvSource({"10,48", "0,36"})
    void anAsymmetricEchoTakesTheFormOfWholeLinesAndLosesLittleToThatOfPoints(int first, int end) {
        SyntheticProblem partial = echoes(first, end);
        Scan scan = Scan.of(partial.problem());
        assertThat(WorkingForm.of(scan, true, true, new WorkerPool(1)).is(ScanOperator.Form.LINES))
                .isTrue();
        // The paper's C-step keeps to points, and enough of its steps come to the same fit.
        double byPoints =
                snr(partial, Hosts.defaults().set("c-step", "prox-linear").set("iterations", 30));
        assertThat(snr(partial, Hosts.defaults())).isGreaterThan(byPoints - 0.5);
    }

    @Test
    void otherPatternsAreNoEchoes() {
        assertThat(EchoCompletion.of(echoes(24, 48).problem().kSpace())).isEmpty();
        assertThat(EchoCompletion.of(
                        new SyntheticScan(SHAPE).points(3).build().problem().kSpace()))
                .isEmpty();
    }
}
