package org.ktcs.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.ScanSolver;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;

/** What every {@link Solver} must do. Extend it in the solver's tests, and return the solver from {@link #solver}. */
public abstract class SolverContract {
    private static final Shape SMALL = new Shape(12, 32, 32);
    private static final double EXACT_DB = 40;
    private static final String PUT_BACK = "put-back";
    private static final double UNUSUAL_DB = 12;
    private static final double UNUSUAL_ZERO_FILLED_DB = 5;
    private static final double GAIN_OVER_ZERO_FILLING_DB = 1;

    /** For subclasses. */
    protected SolverContract() {}

    /** The solver under test. */
    protected abstract Solver solver();

    /** Installs the plug-ins that the solver calls, and gives any settings. */
    protected void configure(TestHost host) {}

    /** Whether the solver must beat zero filling on undersampled data. Otherwise it must be no worse. */
    protected boolean beatsZeroFilling() {
        return true;
    }

    /** A configured host with one thread. */
    protected final TestHost host() {
        TestHost host = new TestHost();
        configure(host);
        return host;
    }

    /** Solves a problem, and checks that the result has the problem's shape and is finite. */
    protected final Reconstruction solve(SyntheticProblem synthetic, TestHost host) {
        Solver solver = solver();
        Reconstruction result = solver.solve(synthetic.problem(), host.contextFor(solver));
        assertEquals(synthetic.problem().shape(), result.cine().shape());
        assertTrue(Double.isFinite(Cines.norm(result.cine())), "every pixel must be finite");
        for (double change : result.convergence()) {
            assertTrue(change >= 0 && Double.isFinite(change), "a relative change of " + change);
        }
        return result;
    }

    @Test
    void describesItself() {
        Solver solver = solver();
        SelfDescription.check(solver);
        Context context = host().contextFor(solver);
        long needed = solver.bytesNeeded(SMALL, 1, (long) SMALL.frames() * SMALL.pixels(), context);
        assertTrue(needed >= SMALL.bytes(), "bytesNeeded must count the result");
    }

    @Test
    void fullSamplingReturnsTheInput() {
        for (SyntheticScan scan :
                List.of(new SyntheticScan(SMALL), new SyntheticScan(SMALL).real(), new SyntheticScan(SMALL).coils(3))) {
            assertExact(scan);
            // Putting all samples back overwrites whatever the iterations did, however wrong.
            putBackOff().ifPresent(off -> {
                SyntheticProblem synthetic = scan.build();
                double snr = synthetic.snr(
                        solve(synthetic, host().set(PUT_BACK, off)).cine());
                assertTrue(snr >= EXACT_DB, snr + " dB from all samples with " + PUT_BACK + "=" + off);
            });
        }
    }

    @Test
    void reconstructsFromPoints() {
        assertGood(new SyntheticScan(SMALL).points(4));
    }

    @Test
    void reconstructsFromNoisyLinesOfManyCoils() {
        assertGood(new SyntheticScan(SMALL).lines(4).coils(4).noise(0.01));
        assertGood(new SyntheticScan(SMALL).lines(4).coils(4).noise(0.01).withNoiseScan());
    }

    @Test
    void reconstructsFromPointsOfManyCoils() {
        assertGood(new SyntheticScan(SMALL).points(4).coils(3));
    }

    @Test
    void solvesSpokesArmsAndFoldedScansOrSaysThatItCannot() {
        Solver solver = solver();
        for (UnusualScan unusual : List.of(
                UnusualScan.offGrid(SMALL, 9, 0, 3),
                UnusualScan.offGrid(new Shape(11, 27, 33), 3, 3, 1),
                UnusualScan.folded(SMALL))) {
            Context context = host().contextFor(solver);
            if (!(solver instanceof ScanSolver)) {
                assertThrows(InputException.class, () -> solver.solve(unusual.scan(), context));
                continue;
            }
            Cine video = solver.solve(unusual.scan(), context).cine();
            double snr = Cines.snr(unusual.truth(), video);
            assertTrue(snr >= (beatsZeroFilling() ? UNUSUAL_DB : UNUSUAL_ZERO_FILLED_DB), snr + " dB on " + video);
            try (TestHost threaded = new TestHost(3)) {
                configure(threaded);
                Cine again = solver.solve(unusual.scan(), threaded.contextFor(solver))
                        .cine();
                assertArrayEquals(Cines.values(video.frames()), Cines.values(again.frames()));
            }
        }
    }

    @Test
    void realImagesComeOutReal() {
        for (int coils : new int[] {1, 3}) {
            Cine video = assertGood(
                    new SyntheticScan(SMALL).points(4).coils(coils).noise(0.005).real());
            for (ComplexMatrix frame : video.frames()) {
                Stream.of(frame.im()).forEach(row -> assertArrayEquals(new float[row.length], row, 1e-30f));
            }
        }
    }

    @Test
    void takesOddSizes() {
        assertGood(new SyntheticScan(new Shape(11, 27, 33)).points(4));
        assertGood(new SyntheticScan(new Shape(11, 33, 26)).points(4).real());
        assertGood(new SyntheticScan(new Shape(13, 31, 19)).lines(4).coils(3));
    }

    @Test
    void takesTinySizes() {
        assertExact(new SyntheticScan(new Shape(1, 1, 1)));
        assertExact(new SyntheticScan(new Shape(2, 1, 7)).real());
        assertExact(new SyntheticScan(new Shape(3, 5, 1)).coils(2));
    }

    @Test
    void takesOneFrame() {
        assertExact(new SyntheticScan(SMALL.withFrames(1)));
        assertBeatsZeroFillingBy(-1, new SyntheticScan(SMALL.withFrames(1)).points(3));
    }

    @Test
    void takesAFrameWithoutSamples() {
        assertGood(new SyntheticScan(SMALL).points(4).withoutFrame(5));
        assertGood(new SyntheticScan(SMALL).lines(4).coils(3).withoutFrame(0));
    }

    @Test
    void doesNotDependOnTheScannersScale() {
        SyntheticScan scan = new SyntheticScan(SMALL).points(4).noise(0.005);
        assertEquals(snr(scan.build()), snr(scan.gain(1e-6).build()), 0.05);
    }

    @Test
    void stopsWhenCancelled() {
        SyntheticProblem synthetic = new SyntheticScan(SMALL).points(4).build();
        assertThrows(CancellationException.class, () -> solve(synthetic, host().cancelAfter(0)));
        int iterations = solve(synthetic, host()).convergence().size();
        assertThrows(CancellationException.class, () -> solve(synthetic, host().cancelAfter(iterations / 2)));
    }

    @Test
    void givesTheSamePixelsAtAnyThreadCount() {
        Shape shape = new Shape(9, 30, 21);
        for (SyntheticScan scan : List.of(
                new SyntheticScan(shape).points(4).real(),
                new SyntheticScan(shape).lines(3).coils(3).noise(0.01))) {
            SyntheticProblem synthetic = scan.build();
            try (TestHost threaded = new TestHost(3)) {
                configure(threaded);
                assertArrayEquals(
                        Cines.values(solve(synthetic, host()).cine().frames()),
                        Cines.values(solve(synthetic, threaded).cine().frames()));
            }
        }
    }

    @Test
    void leavesTheProblemUnchanged() {
        for (SyntheticScan scan : List.of(
                new SyntheticScan(SMALL).points(4).real(),
                new SyntheticScan(SMALL).lines(4).coils(3))) {
            SyntheticProblem used = scan.build();
            // The host may change the result's pixels, so they must not be the problem's.
            Cines.scale(solve(used, host()).cine().frames(), 2);
            Problem fresh = scan.build().problem();
            assertArrayEquals(Cines.values(matrices(fresh)), Cines.values(matrices(used.problem())));
        }
    }

    private static List<ComplexMatrix> matrices(Problem problem) {
        return Stream.concat(
                        IntStream.range(0, problem.shape().frames()).mapToObj(problem.kSpace()::samples),
                        IntStream.range(0, problem.maps().coils()).mapToObj(problem.maps()::map))
                .toList();
    }

    /** The value that turns the solver's put-back off, if it has one as a flag or a length. */
    private Optional<String> putBackOff() {
        return solver().parameters().stream()
                .filter(parameter -> parameter.key().equals(PUT_BACK))
                .flatMap(parameter -> Stream.of("0", "false").filter(value -> takes(parameter, value)))
                .findFirst();
    }

    private static boolean takes(Parameter<?> parameter, String value) {
        try {
            parameter.parse(value);
            return true;
        } catch (InputException refused) {
            return false;
        }
    }

    private double snr(SyntheticProblem synthetic) {
        return synthetic.snr(solve(synthetic, host()).cine());
    }

    private void assertExact(SyntheticScan scan) {
        SyntheticProblem synthetic = scan.build();
        double snr = snr(synthetic);
        assertTrue(snr >= EXACT_DB, snr + " dB from all samples of " + synthetic.truth());
    }

    private Cine assertGood(SyntheticScan scan) {
        return assertBeatsZeroFillingBy(beatsZeroFilling() ? GAIN_OVER_ZERO_FILLING_DB : -0.01, scan);
    }

    private Cine assertBeatsZeroFillingBy(double decibels, SyntheticScan scan) {
        SyntheticProblem synthetic = scan.build();
        Cine video = solve(synthetic, host()).cine();
        double snr = synthetic.snr(video);
        double zeroFilled = synthetic.snr(synthetic.zeroFilled());
        assertTrue(snr >= zeroFilled + decibels, snr + " dB on " + video + ", where zero filling has " + zeroFilled);
        return video;
    }
}
