package org.ktcs.io.mrd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.ktcs.api.data.Samples;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.io.ismrmrd.XmlHeader;
import org.ktcs.io.scanner.Measurement;

/** What a scan gives when its readouts come one by one. */
public final class Streamed implements StreamedScan.Listener {
    /** The frames of each series and slice counter. */
    public final Map<List<Integer>, List<Optional<RawScan>>> frames = new LinkedHashMap<>();

    /** For each slice that ended, its counter and the number of readouts that had been added by then. */
    public final List<List<Integer>> ends = new ArrayList<>();

    /** The same number for each frame. */
    public final List<Integer> frameTimes = new ArrayList<>();

    public final List<ImageHead> heads = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();
    public boolean live;
    private int added;

    /** Streams a measurement, which is recorded in a file. The scanner pauses after each readout. */
    public static Streamed of(Measurement scan, ReadOptions options, Path file) throws IOException {
        List<ReadoutMessage> readouts = scan.acquisitions().stream()
                .map(line -> ReadoutMessage.of(
                        head -> ReadoutMessage.pack(line, head),
                        scan.samples().trajectoryOf(line),
                        scan.samples().of(line)))
                .toList();
        return of(new Message.ScanHeader(((XmlHeader) scan.header()).xml()), readouts, options, file);
    }

    static Streamed of(Message.ScanHeader header, List<ReadoutMessage> readouts, ReadOptions options, Path file)
            throws IOException {
        Streamed streamed = new Streamed();
        Files.deleteIfExists(file);
        try (Recording recording = new Recording(file, header, options, length -> {})) {
            StreamedScan scan = new StreamedScan(header, options, StreamedScan.Mode.AUTO, recording, streamed);
            for (ReadoutMessage readout : readouts) {
                streamed.added++;
                scan.add(readout);
                scan.pause();
            }
            streamed.added++;
            scan.end(true);
            streamed.live = scan.isLive();
        }
        return streamed;
    }

    /** Fails unless the frames are those that a file of the same readouts gives. */
    public void assertFramesOf(List<RawSeries> cines, IntUnaryOperator counterOfSlice) throws IOException {
        assertThat(live).as("is live").isTrue();
        for (RawSeries cine : cines) {
            for (int slice = 0; slice < cine.info().slices().size(); slice++) {
                RawScan whole = cine.readScan(slice);
                List<Optional<RawScan>> own =
                        frames.get(List.of(cine.info().number(), counterOfSlice.applyAsInt(slice)));
                assertThat(own).hasSize(cine.info().shape().frames());
                for (int t = 0; t < own.size(); t++) {
                    RawScan frame = own.get(t).orElseThrow();
                    assertSame(frame.samples(), whole.samples().only(t));
                    assertThat(frame.calibration().isPresent())
                            .isEqualTo(whole.calibration().isPresent());
                    assertThat(frame.noiseCovariance().map(noise -> noise.re()[0][0]))
                            .isEqualTo(whole.noiseCovariance().map(noise -> noise.re()[0][0]));
                }
            }
        }
    }

    static void assertSame(Samples got, Samples expected) {
        assertThat(got.shape()).isEqualTo(expected.shape());
        for (int t = 0; t < got.shape().frames(); t++) {
            assertThat(Arrays.deepEquals(contents(got, t), contents(expected, t)))
                    .as("frame %d has the same samples at the same places", t)
                    .isTrue();
        }
    }

    private static Object[] contents(Samples samples, int t) {
        Object places = samples.trajectory()
                .<Object>map(path -> new float[][] {path.kx(t), path.ky(t)})
                .orElseGet(() -> samples.onGrid().orElseThrow().pattern().locations(t));
        return new Object[] {places, samples.frame(t).re(), samples.frame(t).im()};
    }

    @Override
    public void frame(ImageHead head, Optional<RawScan> scan) {
        frames.computeIfAbsent(List.of(head.series(), head.slice()), key -> new ArrayList<>())
                .add(scan);
        frameTimes.add(added);
        heads.add(head);
    }

    @Override
    public void ended(int series, int slice) {
        ends.add(List.of(slice, added));
    }

    @Override
    public void slice(int number, List<ImageHead> images) {
        ends.add(List.of(images.get(0).slice(), added));
        heads.addAll(images);
    }

    @Override
    public void note(String line) {
        notes.add(line);
    }
}
