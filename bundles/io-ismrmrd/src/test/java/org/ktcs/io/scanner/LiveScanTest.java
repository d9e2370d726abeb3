package org.ktcs.io.scanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.mrd.Streamed;
import org.ktcs.io.scanner.Acquisition.Flag;

/** Which streams count as real-time ones, and when their frames and slices are given out. */
class LiveScanTest {
    private static final int FRAMES = 12;
    private static final int LINES = 4;

    @TempDir
    Path folder;

    private final FakeScan scan = new FakeScan();

    private Streamed stream(Measurement measurement) throws IOException {
        return Streamed.of(measurement, ReadOptions.NONE, folder.resolve("raw.mrds"));
    }

    private Streamed assertAsFile() throws IOException {
        Streamed streamed = stream(scan.measurement());
        streamed.assertFramesOf(scan.cines(), slice -> slice);
        return streamed;
    }

    /** Every third line, moving on from frame to frame. */
    private void shot(int t, Consumer<FakeScan.Line> change) {
        scan.lines(IntStream.range(0, LINES).map(i -> 3 * i + t % 3), line -> {
            line.amplitude = 1 + t % 7;
            change.accept(line);
        });
    }

    private void frame(int t, int slice) {
        shot(t, line -> {
            line.repetition = t;
            line.slice = slice;
        });
    }

    /** One heartbeat of a cine of three segments. */
    private void beat(int slice, int segment, boolean flagged) {
        for (int phase = 0; phase < FRAMES; phase++) {
            int own = phase;
            shot(segment, line -> {
                line.slice = slice;
                line.phase = own;
                line.flags =
                        flagged && segment == 2 && own == FRAMES - 1 && line.line == 11 ? Flag.LAST_IN_SLICE.mask() : 0;
            });
        }
    }

    @Test
    void interleavedSlicesAndSetsWithOtherScansBetweenAreReadAsAFileIs() throws IOException {
        scan.from("SIEMENS").noise(new float[] {1, 2, 3, 4, 2, 1, 0, 1}, 5);
        for (int slice = 0; slice < 2; slice++) {
            int own = slice;
            scan.lines(IntStream.range(3, 9), line -> {
                line.slice = own;
                line.flag(Flag.CALIBRATION);
            });
        }
        for (int i = 0; i < 4 * FRAMES; i++) {
            int n = i;
            scan.lines(IntStream.of(6), line -> line.flag(n % 2 == 0 ? Flag.DUMMY : Flag.NAVIGATION));
            shot(n / 4, line -> {
                line.repetition = n / 4;
                line.slice = n / 2 % 2;
                line.set = n % 2;
                line.reversedEcho = line.count - 1 - line.centre;
                line.flags = line.line % 2 == 0 ? Flag.REVERSE.mask() : 0;
            });
        }
        assertThat(assertAsFile().frames).hasSize(4);
    }

    @Test
    void aSliceEndsWhenTheNextBegins() throws IOException {
        IntStream.range(0, 2 * FRAMES).forEach(i -> frame(i % FRAMES, i / FRAMES));
        assertThat(assertAsFile().ends)
                .containsExactly(List.of(0, FRAMES * LINES + 1), List.of(1, 2 * FRAMES * LINES + 1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFrameIsGivenOutAtItsFlagOrElseAtTheNextLine(boolean flagged) throws IOException {
        IntStream.range(0, FRAMES)
                .forEach(t -> shot(t, line -> {
                    line.repetition = t;
                    line.flags = Flag.LAST_IN_SLICE.mask()
                            | (flagged && line.line >= 9 ? Flag.LAST_IN_REPETITION.mask() : 0);
                }));
        assertThat(assertAsFile().frameTimes.get(9)).isEqualTo(10 * LINES + (flagged ? 0 : 1));
    }

    @Test
    void aMissedFrameIsGivenOutWithoutSamplesAndTheCounterMayWrap() throws IOException {
        IntStream.range(0, 20).filter(t -> t != 10).forEach(t -> frame(65_520 + t, 0));
        Streamed streamed = stream(scan.measurement());
        assertThat(streamed.frames.get(List.of(1, 0)))
                .hasSize(20)
                .filteredOn(Optional::isEmpty)
                .hasSize(1);
        assertThat(streamed.frames.get(List.of(1, 0)).get(10)).isEmpty();
        assertThat(streamed.notes).anyMatch(line -> line.contains("predicted"));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0, false", "40, 0, true", "0, 0.5, true"})
    void aSliceThatMovesGetsAWarningInAFileAndBesideItsReferenceScan(double shift, double tilt, boolean moves)
            throws IOException {
        scan.lines(IntStream.range(3, 9), line -> line.flag(Flag.CALIBRATION));
        IntStream.range(0, FRAMES).forEach(t -> frame(t, 0));
        shot(FRAMES, line -> {
            line.repetition = FRAMES;
            line.placement = new Acquisition.Placement(
                    new Vector3(0, 0, shift), new Vector3(1, 0, 0), new Vector3(0, Math.cos(tilt), Math.sin(tilt)));
        });
        assertThat(scan.cines().get(0).info().warnings().stream().anyMatch(line -> line.contains("slice 1 moves")))
                .isEqualTo(moves);
        assertThat(stream(scan.measurement()).notes.stream()
                        .anyMatch(line -> line.contains("moved since its reference")))
                .isEqualTo(moves);
    }

    @Test
    void aScanThatGoesBackToAFrameThatIsMadeIsRefused() {
        IntStream.range(0, FRAMES + 1).forEach(t -> frame(t % FRAMES, 0));
        assertThatThrownBy(() -> stream(scan.measurement()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("mode = offline");
    }

    @Test
    void singleShotsThatCountByPhaseAreRealTime() throws IOException {
        IntStream.range(0, FRAMES).forEach(t -> shot(t, line -> line.phase = t));
        assertAsFile();
    }

    @ParameterizedTest
    @CsvSource({"1000, false", "5, true"})
    void triggeredPhasesAreRealTimeOnlyIfTheyOutlastABeat(int framesPerBeat, boolean live) throws IOException {
        IntStream.range(0, FRAMES)
                .forEach(t -> shot(t, line -> {
                    line.phase = t;
                    line.trigger = 20L * (t % framesPerBeat) + line.line;
                }));
        assertThat(stream(scan.measurement()).live).isEqualTo(live);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSegmentedSliceEndsAtAPauseAfterItsFlagOrElseWithTheNextSlice(boolean flagged) throws IOException {
        IntStream.range(0, 6).forEach(i -> beat(i / 3, i % 3, flagged));
        int each = 3 * FRAMES * LINES;
        int wait = flagged ? 0 : 1;
        Streamed streamed = stream(scan.measurement());
        assertThat(streamed.ends).containsExactly(List.of(0, each + wait), List.of(1, 2 * each + wait));
        assertThat(streamed.heads).hasSize(2 * FRAMES);
    }

    @Test
    void slicesThatTakeTurnsFromBeatToBeatAreNotGivenOutEarly() throws IOException {
        IntStream.range(0, 6).forEach(i -> beat(i % 2, i / 2, false));
        assertThat(stream(scan.measurement()).ends)
                .extracting(end -> end.get(1))
                .containsExactly(289, 289);
    }

    @Test
    void aSliceThatGoesOnIsGivenOutAgain() throws IOException {
        Stream.of("00", "01", "10", "11", "02", "12")
                .forEach(at -> beat(at.charAt(0) - '0', at.charAt(1) - '0', false));
        Streamed streamed = stream(scan.measurement());
        assertThat(streamed.ends).extracting(end -> end.get(0)).containsExactly(0, 0, 1);
        assertThat(streamed.notes).anyMatch(line -> line.contains("made again"));
    }

    @Test
    void spokesWithoutATrajectoryGoOnTurningAfterTheOpening() throws IOException {
        Measurement spokes = new FakeSpokes().measurement(2 * FRAMES);
        ScanFile file = new ScanFile("scan.h5", List.of(spokes), List.of(), () -> {});
        stream(spokes)
                .assertFramesOf(
                        CineFinder.cines(file, Optional.empty(), ReadOptions.NONE)
                                .series(),
                        slice -> slice);
    }

    @Test
    void spokesKeepTheirAnglesAfterAMissedFrame() throws IOException {
        FakeSpokes whole = new FakeSpokes();
        FakeSpokes gapped = new FakeSpokes();
        int kept = FRAMES * FakeSpokes.SPOKES;
        gapped.repetition = n -> n / FakeSpokes.SPOKES + (n < kept ? 0 : 1);
        gapped.degrees = n -> whole.degrees.applyAsDouble(n < kept ? n : n + FakeSpokes.SPOKES);
        assertThat(lastPath(gapped.measurement(FRAMES + 2))).isEqualTo(lastPath(whole.measurement(FRAMES + 3)));
    }

    private float[] lastPath(Measurement spokes) throws IOException {
        List<Optional<RawScan>> frames = stream(spokes).frames.get(List.of(1, 0));
        return frames.get(frames.size() - 1)
                .orElseThrow()
                .samples()
                .trajectory()
                .orElseThrow()
                .kx(0);
    }

    @Test
    void onlyTheFrameUnderWayIsHeld() {
        IntStream.range(0, 200).forEach(t -> {
            scan.lines(IntStream.of(6), line -> line.flag(Flag.NAVIGATION));
            scan.lines(IntStream.of(6), line -> line.flag(Flag.CALIBRATION));
            frame(t, 0);
        });
        Measurement all = scan.measurement();
        Opening opening = new Opening(all.header(), ReadOptions.NONE, false);
        List<Acquisition> first = all.acquisitions().stream()
                .takeWhile(line -> opening.add(line) == Opening.Verdict.UNDECIDED)
                .toList();
        Set<Integer> held =
                all.acquisitions().stream().map(Acquisition::index).collect(Collectors.toCollection(HashSet::new));
        ScanFile start =
                new ScanFile("", List.of(new Measurement("", all.header(), first, all.samples())), List.of(), () -> {});
        LiveScan live = LiveScan.after(start, Optional.empty(), ReadOptions.NONE, opening, new LiveScan.Sink() {
                    @Override
                    public void frame(FramePlace place, Optional<RawScan> samples) {}

                    @Override
                    public void ended(int cine, int slice) {}

                    @Override
                    public void release(Acquisition line) {
                        held.remove(line.index());
                    }

                    @Override
                    public void note(String line) {}
                })
                .orElseThrow();
        live.begin();
        all.acquisitions().stream().skip(first.size()).forEach(live::add);

        assertThat(held).as("the last frame, and the opening's reference lines").hasSize(LINES + Opening.FRAMES + 1);
    }
}
