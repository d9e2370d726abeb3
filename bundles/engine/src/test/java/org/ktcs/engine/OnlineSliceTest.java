package org.ktcs.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.OnlineSolver;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.numerics.DataTerm;

/** The engine's side of an online slice, under a solver that only zero-fills. */
class OnlineSliceTest {
    private static final Shape FRAME = new Shape(1, 4, 4);

    private final Delay solver = new Delay();

    @PluginName("delay-online")
    static final class Delay implements OnlineSolver {
        int starts;
        int refreshes;
        int mostRecent;
        int pushes;
        int lostAtPush = -1;
        boolean forgetful;
        long bytes;

        @Override
        public String description() {
            return "Zero filling, late";
        }

        @Override
        public long bytesNeeded(Shape frame, int coils, int lag, Context context) {
            return bytes;
        }

        @Override
        public Tracker start(Scan warmUp, int lag, Context context) {
            starts++;
            Deque<ComplexMatrix> open = new ArrayDeque<>();
            return new Tracker() {
                @Override
                public List<ComplexMatrix> push(Samples frame) {
                    pushes++;
                    Scan scan = new Scan(frame, warmUp.sensitivities(), false, OptionalDouble.empty());
                    open.add(DataTerm.of(scan, context.workers()).zeroFilled().frame(0));
                    return open.size() > lag && !forgetful ? List.of(open.remove()) : List.of();
                }

                @Override
                public void refresh(Scan recent) {
                    refreshes++;
                    mostRecent = Math.max(mostRecent, recent.shape().frames());
                }

                @Override
                public boolean isLost() {
                    return pushes == lostAtPush;
                }

                @Override
                public List<ComplexMatrix> finish() {
                    return List.copyOf(open);
                }
            };
        }
    }

    /** The whole k-space of an even image. */
    private static RawScan even(float brightness, int coils) {
        KSpace kSpace = new KSpace(SamplingPattern.full(FRAME), coils);
        kSpace.samples(0).re()[0][10] = 4 * brightness;
        return new RawScan(Samples.of(kSpace), Optional.empty(), Optional.empty());
    }

    private Job job(int lag) {
        return Engine.onClassPath(solver)
                .job(JobOptions.DEFAULT.withSolver("delay").withLag(lag));
    }

    /** Plays frames of some brightnesses, of which a negative one is missed, and checks each image. */
    private List<Integer> dueAfterEach(int lag, float... frames) {
        List<ComplexMatrix> images = new ArrayList<>();
        List<Integer> due = new ArrayList<>();
        try (Job job = job(lag)) {
            OnlineSlice slice = job.online(4, 4, "slice");
            for (float frame : frames) {
                images.addAll(frame < 0 ? slice.skip() : slice.push(even(frame, 1)));
                due.add(images.size());
            }
            images.addAll(slice.finish());
        }
        assertThat(images).hasSize(frames.length);
        for (int t = 0; t < frames.length; t++) {
            assertThat(images.get(t).magnitude(1, 2))
                    .as("frame %d", t)
                    .isCloseTo(Math.max(0, frames[t]), within(1e-4f * Math.abs(frames[t])));
        }
        return due;
    }

    private static float[] rising(int count) {
        float[] frames = new float[count];
        for (int t = 0; t < count; t++) {
            frames[t] = 1e-7f * (t + 1);
        }
        return frames;
    }

    @ParameterizedTest
    @CsvSource({"0,-1", "2,-1", "12,-1", "0,20", "2,20", "7,20", "12,20", "16,10", "2,38"})
    void eachFrameGetsItsOwnImageWhenItIsDueThoughTheSolverStartsAnew(int lag, int lostAt) {
        solver.lostAtPush = lostAt;
        List<Integer> due = dueAfterEach(lag, rising(40));
        for (int t = 0; t < due.size(); t++) {
            assertThat(due.get(t)).isEqualTo(t < 7 ? 0 : Math.max(0, t + 1 - lag));
        }
        assertThat(solver.starts).isEqualTo(lostAt > 0 && lostAt < 33 ? 2 : 1);
    }

    @Test
    void shortScansZerosAndMissedFramesKeepTheirPlaces() {
        dueAfterEach(2, 5);
        dueAfterEach(0, 0, 0, 0);
        dueAfterEach(1, -1, -1, 3, -1, 4, 5, 6, 7, 8, -1, 9);
        dueAfterEach(3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    }

    @Test
    void aLongScanIsRefreshedFromItsLatestFramesAlone() {
        dueAfterEach(0, rising(520));
        assertThat(solver.refreshes).isEqualTo(7);
        assertThat(solver.mostRecent).isEqualTo(32);
    }

    @Test
    void theOpenSlicesOfAJobShareTheHeap() {
        solver.bytes = Runtime.getRuntime().maxMemory() / 2;
        try (Job job = job(0)) {
            OnlineSlice first = job.online(4, 4, "slice 1");
            OnlineSlice second = job.online(4, 4, "slice 2");
            first.push(even(1, 1));
            assertThatThrownBy(() -> second.push(even(1, 1))).hasMessageContainingAll("slice 2", "KTCS_HEAP");
            first.finish();
            second.push(even(1, 1));
            assertThat(second.finish()).hasSize(1);
        }
    }

    @Test
    void refusesBadFramesAndNamesASolverThatMiscounts() {
        try (Job job = job(0)) {
            OnlineSlice slice = job.online(4, 4, "slice");
            slice.push(even(1, 1));
            assertThatThrownBy(() -> slice.push(even(1, 2)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("frame 2");
            assertThatThrownBy(() -> slice.push(even(Float.NaN, 1)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("NaN");
            solver.forgetful = true;
            assertThatThrownBy(slice::finish).hasMessageContaining("'delay-online' returned 0 images when 1");
        }
    }
}
