package org.ktcs.io.mrd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.io.ismrmrd.IsmrmrdReader;
import org.ktcs.io.siemens.SiemensReader;
import org.ktcs.testsupport.MrdPeer;
import org.ktcs.testsupport.Needs;

/** A file that is streamed is understood as the file itself is. */
class ScanReplayTest {
    @TempDir
    Path folder;

    private static List<ReadoutMessage> readouts(ScanReplay replay) {
        return IntStream.range(0, replay.count()).mapToObj(replay::readout).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "ismrmrd/real-time-4x.h5, 0, true",
        "ismrmrd/full-two-slices.h5, 0, false",
        "ismrmrd/full-averages-reversed.h5, 0, false",
        "scanner-forms/radial-stored.h5, 0, true",
        "scanner-forms/radial-unstored-delays.h5, 11, true",
        "scanner-forms/spiral-weights.h5, 0, true",
        "scanner-forms/retro-gated.h5, 0, false",
        "scanner-forms/ge-no-time-counter.h5, 0, false",
        "scanner-forms/phase-contrast.h5, 0, false",
        "scanner-forms/separate-reference-from-zero.h5, 0, false",
        "scanner-forms/siemens-with-adjustment.h5, 0, false",
        "measured/siemens-ve.dat, 0, false",
        "measured/siemens-vb-pulseq.dat, 0, false"
    })
    void givesTheFilesSamples(String name, int linesPerFrame, boolean live) throws IOException {
        Path file = Needs.shared("data/" + name);
        Path recording = folder.resolve("raw.mrds");
        ReadOptions options = linesPerFrame > 0 ? ReadOptions.NONE.withLinesPerFrame(linesPerFrame) : ReadOptions.NONE;
        RawReader reader = name.endsWith(".dat") ? new SiemensReader() : new IsmrmrdReader();
        try (ScanReplay replay = ScanReplay.open(file, options);
                Archive<RawSeries> direct = reader.openRaw(file, options)) {
            Streamed streamed = Streamed.of(replay.header(), readouts(replay), options, recording);

            assertThat(streamed.live).isEqualTo(live);
            assertThat(streamed.heads)
                    .hasSize(direct.series().stream()
                            .mapToInt(cine -> cine.info().shape().frames()
                                    * cine.info().slices().size())
                            .sum());
            assertThat(direct.series().get(0).info().slices().stream()
                            .map(slice -> slice.geometry().orElseThrow().position()))
                    .anyMatch(position -> position.minus(streamed.heads
                                            .get(0)
                                            .geometry()
                                            .orElseThrow()
                                            .position())
                                    .length()
                            < 1e-3);
            if (live) {
                streamed.assertFramesOf(direct.series(), slice -> slice);
            } else {
                assertRecorded(direct.series(), recording);
            }
        }
    }

    private static void assertRecorded(List<RawSeries> direct, Path recording) throws IOException {
        assertThat(new StreamFileReader().accepts(recording)).isTrue();
        try (Archive<RawSeries> recorded = new StreamFileReader().openRaw(recording, ReadOptions.NONE)) {
            assertThat(recorded.series()).hasSameSizeAs(direct);
            for (int i = 0; i < direct.size(); i++) {
                RawSeries cine = recorded.series().get(i);
                Streamed.assertSame(
                        cine.readScan(0).samples(), direct.get(i).readScan(0).samples());
                assertThat(cine.info().slices().get(0).frameMillis())
                        .isEqualTo(direct.get(i).info().slices().get(0).frameMillis());
                assertThat(cine.info().exam().get(Exam.Field.PATIENT_ID))
                        .isEqualTo(direct.get(i).info().exam().get(Exam.Field.PATIENT_ID));
            }
        }
    }

    @Test
    void sendsTheBytesThatGadgetronsClientSends() throws IOException {
        List<byte[]> theirs = MrdPeer.recorded();
        try (ScanReplay replay = ScanReplay.open(Needs.shared("data/ismrmrd/real-time-4x.h5"), ReadOptions.NONE)) {
            assertThat(new Message.ConfigName("default.xml").bytes()).isEqualTo(theirs.get(0));
            assertThat(replay.header().bytes()).isEqualTo(theirs.get(1));
            assertThat(readouts(replay).stream().map(Message::bytes))
                    .containsExactlyElementsOf(theirs.subList(2, theirs.size() - 1));
            assertThat(replay.pace().orElseThrow().applyAsDouble(replay.count() - 1))
                    .isEqualTo(2.5 * (replay.count() - 1));
        }
    }

    @Test
    void aRecordingKeepsHowToReadItAndIsRefusedIfCutOrOfALaterFormat() throws IOException {
        Path file = folder.resolve("raw.mrds");
        PracticeScan scan = new PracticeScan(true);
        Streamed.of(scan.header(), scan.readouts(2), ReadOptions.NONE.withLinesPerFrame(6), file);
        try (Archive<RawSeries> whole = new StreamFileReader().openRaw(file, ReadOptions.NONE)) {
            assertThat(whole.series().get(0).info().shape().frames()).isEqualTo(4);
        }

        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        Files.writeString(file, bytes.substring(0, bytes.length() - 2), StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> new StreamFileReader().openRaw(file, ReadOptions.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut short");
        Files.writeString(file, bytes.replace("ktcs recording 1", "ktcs recording 2"), StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> new StreamFileReader().openRaw(file, ReadOptions.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is not of format 1");
    }
}
