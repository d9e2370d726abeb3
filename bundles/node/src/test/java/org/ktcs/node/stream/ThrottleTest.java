package org.ktcs.node.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private final List<String> said = new ArrayList<>();
    private long arrival;
    private long now;
    private final Throttle throttle = new Throttle(() -> arrival, () -> now, new Replies(message -> {}, said::add));
    private double share = 1;
    private int frame;

    /** Frames of 50 ms, which come in so many milliseconds apart, and take so many at the full effort. */
    private void run(int frames, int apart, int work) {
        for (int end = frame + frames; frame < end; frame++) {
            arrival = 1_000_000L * apart * frame;
            now = Math.max(now, arrival) + Math.round(1e6 * work * share);
            share = throttle.shareAfter(OptionalDouble.of(50.0 * frame));
        }
    }

    @Test
    void lowersTheEffortUntilItKeepsUpAndRaisesItOnceItCan() {
        run(100, 50, 150);
        assertThat(share).isEqualTo(0.25);
        assertThat(said).hasSize(2).allMatch(line -> line.contains("cannot keep up"));
        run(700, 50, 20);
        assertThat(share).isOne();
        assertThat(said).last().asString().contains("raised to 100%");
    }

    @Test
    void aFileThatComesFasterThanItWasScannedIsNoReason() {
        run(1000, 0, 40);
        assertThat(said).isEmpty();
    }
}
