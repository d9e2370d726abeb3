package org.ktcs.solver.ktsparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Stack;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.algorithm.SparsifyingTransform;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.numerics.DataConsistency;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.WorkerPool;
import org.ktcs.testkit.RegularisedSolverContract;
import org.ktcs.testkit.SyntheticProblem;
import org.ktcs.testkit.SyntheticScan;
import org.ktcs.testkit.TestHost;
import org.ktcs.transforms.Daubechies2;
import org.ktcs.transforms.Daubechies4;
import org.ktcs.transforms.Dct;
import org.ktcs.transforms.Haar;
import org.ktcs.transforms.TemporalFourier;

class KtSparseTest extends RegularisedSolverContract {
    private static final SyntheticProblem SCAN = new SyntheticScan(new Shape(8, 24, 21))
            .lines(3)
            .coils(3)
            .noise(0.01)
            .build();

    @Override
    protected Solver solver() {
        return new KtSparse();
    }

    @Override
    protected void configure(TestHost host) {
        host.install(new Haar(), new Daubechies2(), new Daubechies4(), new Dct(), new TemporalFourier());
    }

    @Override
    protected String weight() {
        return "lambda";
    }

    /** At the minimiser, Psi T E^H (z - E y) is lambda times the sign of each coefficient, or less where that is 0. */
    @Test
    void meetsTheOptimalityConditions() {
        double lambda = 0.01;
        TestHost host = host().set("lambda", lambda).set("shifts", false).set("put-back", 0);
        Cine video = solve(SCAN, host.set("iterations", 1000)).cine();
        Cine descent = video.copy();
        new DataConsistency(SCAN.problem(), new WorkerPool(1)).apply(descent, 1);
        for (SparsifyingTransform transform : List.of(new TemporalFourier(), new Daubechies2())) {
            SparsifyingTransform.Plan plan = transform.plan(video.shape(), host.contextFor(transform));
            plan.forward(video);
            plan.forward(descent);
        }
        int columns = video.shape().columns();
        for (int t = 0; t < video.shape().frames(); t++) {
            ComplexMatrix c = video.frame(t);
            ComplexMatrix g = descent.frame(t);
            Matrices.mix(g, 1, g, -1, c);
            assertThat(Matrices.peak(g)).isLessThan((float) (1.01 * lambda));
            double sumOfModuli = IntStream.range(0, video.shape().pixels())
                    .mapToDouble(i -> c.magnitude(i / columns, i % columns))
                    .sum();
            assertThat(Matrices.dot(g, c) / sumOfModuli).isCloseTo(lambda, within(0.01 * lambda));
        }
    }

    @Test
    void usesTheTransformThatIsChosen() {
        List<Double> snrs = Stream.of("haar", "db2", "db4", "dct", "temporal-fourier")
                .map(name -> SCAN.snr(solve(SCAN, host().set("transform", name)).cine()))
                .toList();
        double zeroFilled = SCAN.snr(SCAN.zeroFilled());
        assertThat(snrs).doesNotHaveDuplicates().allMatch(snr -> snr > zeroFilled + 3);
    }

    @Test
    void shiftsPay() {
        double fixed = SCAN.snr(solve(SCAN, host().set("shifts", false)).cine());
        assertThat(SCAN.snr(solve(SCAN, host()).cine())).isGreaterThan(fixed + 0.5);
    }

    @Test
    void refusesASpatialTransformAlongTime() {
        assertThatThrownBy(() -> solve(SCAN, host().set("temporal-transform", "haar")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("set transform=haar");
    }

    @Test
    void takesPriorPlugInsAfterItsOwnPenalty() {
        List<Float> levels = new ArrayList<>();
        SyntheticProblem synthetic =
                new SyntheticScan(new Shape(4, 16, 16)).points(3).build();
        solve(
                synthetic,
                host().install(new Recorder(levels)).set("priors", "recorder").set("prior-level", 0.01));
        assertThat(levels)
                .hasSize(50)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .endsWith(0.01f);
    }

    @PluginName("recorder")
    private record Recorder(List<Float> levels) implements Prior {
        @Override
        public String description() {
            return "Notes its levels";
        }

        @Override
        public Denoiser plan(Stack stack, Context context) {
            return (images, level) -> levels.add(level);
        }
    }
}
