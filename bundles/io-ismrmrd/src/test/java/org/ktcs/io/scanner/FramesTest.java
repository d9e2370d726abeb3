package org.ktcs.io.scanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.io.RawSeries;

/** Frames that no counter gives: those of retro-gated cines, and of converters that count no time. */
class FramesTest {
    private static final int TICKS_PER_LINE = 4;
    private static final int SEGMENT = 4;

    private long clock = 1000;

    private static double pulse(double fraction) {
        return 2 + Math.sin(2 * Math.PI * fraction);
    }

    /** Measures a segment of lines until the next trigger, in a heart that follows {@link #pulse}. */
    private void beat(FakeScan scan, int segment, int ticks, double gain, IntPredicate measuresPhase) {
        for (int at = 0; at + SEGMENT * TICKS_PER_LINE <= ticks; at += SEGMENT * TICKS_PER_LINE) {
            int start = at;
            if (measuresPhase.test(start / (SEGMENT * TICKS_PER_LINE))) {
                scan.lines(IntStream.range(SEGMENT * segment, SEGMENT * (segment + 1)), line -> {
                    line.phase = start / (SEGMENT * TICKS_PER_LINE);
                    line.trigger = start + TICKS_PER_LINE * (line.line % SEGMENT);
                    line.clock = clock + line.trigger;
                    line.amplitude = gain * pulse((double) line.trigger / ticks);
                });
            }
        }
        clock += ticks;
    }

    private FakeScan beats(FakeScan scan, int... ticks) {
        for (int segment = 0; segment < ticks.length; segment++) {
            beat(scan, segment, ticks[segment], 1, phase -> true);
        }
        return scan;
    }

    private static void assertFollowsThePulse(RawSeries cine, int frames) throws IOException {
        KSpace kSpace = cine.read(0).kSpace();
        assertThat(kSpace.shape().frames()).isEqualTo(frames);
        assertThat(kSpace.pattern().acceleration()).isEqualTo(1);
        assertThat(cine.samplesPerSlice()).isEqualTo(kSpace.pattern().sampleCount());
        for (int t = 0; t < frames; t++) {
            for (int row = 0; row < 12; row++) {
                assertThat(kSpace.samples(t).magnitude(0, 16 * row) / Math.sqrt(2))
                        .as("frame %d, row %d", t, row)
                        .isCloseTo(pulse((double) t / frames), within(0.02));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 30})
    void placesEachLineAtItsFractionOfItsOwnBeat(int frames) throws IOException {
        RawSeries cine = beats(new FakeScan().withParameter("RetroGatedImages", frames), 328, 392, 360)
                .cine();
        assertFollowsThePulse(cine, frames);
        assertThat(cine.info().slices().get(0).frameStepMillis().orElseThrow()).isCloseTo(900.0 / frames, within(0.1));
    }

    @Test
    void followsAPhaseThatATriggerInterrupts() throws IOException {
        FakeScan scan = new FakeScan().withParameter("RetroGatedImages", 10);
        int ticks = 326;
        for (int step = 0, segment = 0, phase = 0; segment < 3; step += SEGMENT) {
            int first = step;
            int own = phase++;
            scan.lines(IntStream.range(SEGMENT * segment, SEGMENT * (segment + 1)), line -> {
                line.phase = own;
                line.clock = (long) TICKS_PER_LINE * (first + line.line % SEGMENT);
                line.trigger = line.clock % ticks;
                line.amplitude = pulse((double) line.trigger / ticks);
            });
            if (TICKS_PER_LINE * (step + SEGMENT) >= ticks * (segment + 1)) {
                segment++;
                phase = 0;
            }
        }
        assertFollowsThePulse(scan.cine(), 10);
        assertThat(scan.cine().info().slices().get(0).frameStepMillis()).hasValue(81.5);
    }

    @Test
    void findsRetroGatingInCountersThatEndWithEachBeat() throws IOException {
        assertFollowsThePulse(beats(new FakeScan(), 320, 384, 352).cine(), 22);
        assertThat(beats(new FakeScan(), 320, 320, 320).cine().info().orderedBy())
                .isEqualTo("the phase counter");
    }

    @Test
    void leavesOutAnIrregularBeatThatWasRepeated() throws IOException {
        FakeScan scan = new FakeScan().withParameter("RetroGatedImages", 10);
        beat(scan, 0, 160, 5, phase -> true);
        RawSeries cine = beats(scan, 320, 352, 320).cine();
        assertFollowsThePulse(cine, 10);
        assertThat(cine.info().warnings()).anyMatch(note -> note.contains("left out 40 readouts"));
    }

    @Test
    void warnsOfIrregularBeatsThatItHasToUse() {
        RawSeries cine = beats(new FakeScan().withParameter("RetroGatedImages", 10), 320, 480, 320)
                .cine();
        assertThat(cine.info().warnings()).anyMatch(note -> note.contains("from 800 to 1200 ms"));
    }

    @Test
    void doesNotInterpolateAcrossPhasesThatAnUndersampledScanLeftOut() throws IOException {
        FakeScan scan = new FakeScan().withParameter("RetroGatedImages", 20);
        IntStream.range(0, 3).forEach(segment -> beat(scan, segment, 320, 1, phase -> phase % 4 == 1));
        assertThat(scan.cine().read(0).kSpace().pattern().acceleration()).isCloseTo(4, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"384, true", "320, false"})
    void warnsWhereAnUndersampledScanMayBeRetroGated(int middleBeat, boolean warns) {
        FakeScan scan = new FakeScan();
        int[] ticks = {320, middleBeat, 320};
        IntStream.range(0, 3).forEach(i -> beat(scan, i, ticks[i], 1, phase -> phase % 3 != i));
        assertThat(scan.cine().info().warnings().stream().anyMatch(note -> note.contains("few heartbeats reach")))
                .isEqualTo(warns);
    }

    @Test
    void aLineThatComesAgainIsOfTheNextFrame() throws IOException {
        FakeScan whole = new FakeScan();
        FakeScan segmented = new FakeScan();
        for (int i = 0; i < 9; i++) {
            int step = i;
            whole.lines(IntStream.range(4 * (i % 3), 4 * (i % 3) + 4), line -> line.amplitude = 1 + step / 3);
            segmented.lines(IntStream.range(4 * (i / 3), 4 * (i / 3) + 4), line -> line.amplitude = 1 + step % 3);
        }
        assertThat(KSpaceTest.amplitudes(whole.cine(), 0)).containsExactly(1, 2, 3);
        assertThat(KSpaceTest.amplitudes(segmented.cine(), 0)).containsExactly(1, 2, 3);
    }

    @Test
    void anUndersampledFrameBeginsWhereItsSweepDoes() throws IOException {
        FakeScan scan = new FakeScan();
        for (int t = 0; t < 4; t++) {
            int amplitude = t + 1;
            scan.lines(IntStream.of(t % 2, 3 + t % 2, 5, 6, 7, 9 + t % 3), line -> line.amplitude = amplitude);
        }
        assertThat(KSpaceTest.amplitudes(scan.cine(), 0)).containsExactly(1, 2, 3, 4);
    }

    @Test
    void averagesAreNoFrames() throws IOException {
        FakeScan scan = new FakeScan();
        for (int i = 0; i < 4; i++) {
            int step = i;
            scan.frame(line -> {
                line.average = step % 2;
                line.amplitude = 1 + step;
            });
        }
        assertThat(KSpaceTest.amplitudes(scan.cine(), 0)).containsExactly(1.5, 3.5);
    }

    @ParameterizedTest
    @CsvSource({"PHILIPS, 40, 40", "SIEMENS, 300, 750", "'', 40, 100", "'', 300, 300"})
    void findsTheUnitOfTriggerStampsWithoutAClock(String vendor, int step, double millis) {
        FakeScan scan = new FakeScan().from(vendor);
        IntStream.range(0, 4)
                .forEach(t -> scan.frame(line -> {
                    line.phase = t;
                    line.trigger = (long) step * t;
                }));
        assertThat(scan.cine().info().slices().get(0).frameStepMillis()).hasValue(millis);
    }
}
