package org.ktcs.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.plugin.Context;
import org.ktcs.samples.HeartPhantom;

/** Slices that are solved at the same time. */
class SideBySideTest {
    private static final JobOptions SCAN =
            JobOptions.DEFAULT.withSolver("probe").withAcceleration(3).withCoils(2);

    private final Probes.Probe probe = new Probes.Probe();
    private final List<String> notes = Collections.synchronizedList(new ArrayList<>());
    private final AtomicInteger atWork = new AtomicInteger();
    private final AtomicInteger mostAtWork = new AtomicInteger();
    private volatile boolean cancelled;

    private Outcome run(int threads) throws IOException {
        Monitor monitor = new Monitor() {
            @Override
            public void note(String message) {
                notes.add(message);
            }

            @Override
            public boolean isCancelled() {
                return cancelled;
            }
        };
        try (Job job = Engine.onClassPath(probe, new Probes.Helper()).job(SCAN.withThreads(threads), monitor)) {
            return job.run(Task.SIMULATE, Input.of(HeartPhantom.series(Probes.SHAPE, 6)), Optional.empty())
                    .get(0);
        }
    }

    private void counting(BiConsumer<Problem, Context> work) {
        probe.look = (problem, context) -> {
            mostAtWork.accumulateAndGet(atWork.incrementAndGet(), Math::max);
            try {
                work.accept(problem, context);
            } finally {
                atWork.decrementAndGet();
            }
        };
    }

    private static void meet(CountDownLatch others, long millis) {
        others.countDown();
        try {
            others.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void tellOwnValue(Problem problem, Context context) {
        String own = Float.toString(problem.kSpace().samples(0).magnitude(0, 3));
        context.resolved(Probes.Probe.WEIGHT, own);
        context.note(own);
    }

    @Test
    void shareTheThreadsAndGiveWhatOneThreadDoes() throws IOException {
        counting(SideBySideTest::tellOwnValue);
        Outcome alone = run(1);
        List<String> told = List.copyOf(notes);
        notes.clear();
        CountDownLatch all = new CountDownLatch(6);
        counting((problem, context) -> {
            meet(all, 30_000);
            assertThat(context.workers().count()).isEqualTo(2);
            tellOwnValue(problem, context);
        });
        Outcome together = run(12);
        assertThat(mostAtWork).hasValue(6);
        assertThat(together.slices()).isEqualTo(alone.slices());
        assertThat(together.info().provenance().orElseThrow().toText())
                .isEqualTo(alone.info().provenance().orElseThrow().toText());
        assertThat(notes).hasSizeGreaterThan(1).isEqualTo(told);
        assertThat(Probes.error(
                        alone.images().orElseThrow().read(4),
                        together.images().orElseThrow().read(4)))
                .isZero();
    }

    @Test
    void goOneAtATimeWhereTheHeapHoldsNoMore() throws IOException {
        probe.bytes = Runtime.getRuntime().maxMemory() / 4;
        CountDownLatch two = new CountDownLatch(2);
        counting((problem, context) -> meet(two, 200));
        run(6);
        assertThat(mostAtWork).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void allEndWhenOneFailsOrTheJobIsCancelled(boolean cancels) {
        CountDownLatch three = new CountDownLatch(3);
        counting((problem, context) -> {
            meet(three, 30_000);
            cancelled = cancels;
            context.checkCancelled();
            throw new InputException("no good");
        });
        assertThatThrownBy(() -> run(3)).isInstanceOf(cancels ? CancellationException.class : InputException.class);
        assertThat(atWork).hasValue(0);
    }
}
