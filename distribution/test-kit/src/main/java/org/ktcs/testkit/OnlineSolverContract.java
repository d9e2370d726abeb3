package org.ktcs.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ktcs.api.algorithm.OnlineSolver;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;

/** What every online solver must do. Extend it, and return yours from {@link #solver()}. */
public abstract class OnlineSolverContract {
    private static final Shape USUAL = new Shape(20, 32, 40);
    private static final int WARM_UP = 8;
    private static final int REFRESH_AT = 16;

    /** For subclasses. */
    protected OnlineSolverContract() {}

    /** The solver under test. */
    protected abstract OnlineSolver solver();

    /** Override it to set parameters, or to install plug-ins that the solver calls. */
    protected void configure(TestHost host) {}

    private static SyntheticScan usual() {
        return new SyntheticScan(USUAL).lines(3).coils(2).noise(0.005);
    }

    @Test
    void describesItself() {
        SelfDescription.check(solver());
    }

    @Test
    void beatsZeroFillingWithAndWithoutALag() {
        SyntheticProblem scan = usual().build();
        for (int lag : new int[] {0, 2}) {
            double snr = scan.snr(track(scan, lag, 1));
            assertTrue(snr > scan.snr(scan.zeroFilled()), snr + " dB with a lag of " + lag);
        }
    }

    @Test
    void givesAnImageForAMissedFrameAtAnOddSize() {
        SyntheticProblem scan = new SyntheticScan(new Shape(12, 15, 21))
                .lines(2)
                .withoutFrame(WARM_UP + 1)
                .build();
        assertTrue(Double.isFinite(Cines.norm(track(scan, 1, 1))), "every pixel is a number");
    }

    @Test
    void givesTheSamePixelsAtAnyThreadCountAndLeavesTheSamplesAlone() {
        SyntheticProblem scan = usual().build();
        List<ComplexMatrix> samples = Scan.of(scan.problem()).samples().frames();
        double[] before = Cines.values(samples);
        assertEquals(0, Cines.distance(track(scan, 1, 1), track(scan, 1, 3)));
        assertArrayEquals(before, Cines.values(samples));
    }

    /** Pushes the frames as the host does, and checks that each image comes when it is due. */
    private Cine track(SyntheticProblem problem, int lag, int threads) {
        Scan scan = Scan.of(problem.problem());
        List<ComplexMatrix> images = new ArrayList<>();
        try (TestHost host = new TestHost(threads)) {
            configure(host);
            OnlineSolver solver = solver();
            OnlineSolver.Tracker tracker = solver.start(firstFrames(scan, WARM_UP), lag, host.contextFor(solver));
            for (int t = 0; t < scan.shape().frames(); t++) {
                images.addAll(tracker.push(scan.samples().only(t)));
                assertEquals(Math.max(0, t + 1 - lag), images.size(), "the images after frame " + (t + 1));
                if (t + 1 == REFRESH_AT) {
                    tracker.refresh(firstFrames(scan, REFRESH_AT));
                }
            }
            images.addAll(tracker.finish());
        }
        Cine video = new Cine(images);
        assertEquals(scan.shape(), video.shape());
        return video;
    }

    private static Scan firstFrames(Scan scan, int count) {
        SamplingPattern all = scan.samples().onGrid().orElseThrow().pattern();
        int[][] locations = IntStream.range(0, count).mapToObj(all::locations).toArray(int[][]::new);
        KSpace first = new KSpace(
                new SamplingPattern(all.shape().withFrames(count), locations),
                scan.samples().frames().subList(0, count));
        return new Scan(Samples.of(first), scan.sensitivities(), scan.real(), scan.noise());
    }
}
