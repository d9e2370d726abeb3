package org.ktcs.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ktcs.testsupport.MrdPeer.message;
import static org.ktcs.testsupport.MrdPeer.name;
import static org.ktcs.testsupport.MrdPeer.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.node.queue.JobState;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.MrdPeer;
import org.ktcs.testsupport.Needs;

/** The node's MRD listener, with a client that shares no code with it. */
class StreamTest {
    private static final byte[] CLOSE = message(4, 0).array();
    // The name, the header, the noise scans, ten frames, and the start of the next.
    private static final int HALF = 148;

    @TempDir
    Path folder;

    private Site site;
    private List<byte[]> recorded;

    @BeforeEach
    void open() throws IOException {
        recorded = MrdPeer.recorded();
        site = new Site(folder);
        site.settings.put("mrdPort", 0);
    }

    @AfterEach
    void close() throws IOException {
        if (site != null) {
            site.close();
            assertThat(site.log)
                    .noneMatch(line -> line.contains("Sample") || line.contains("RAW1") || line.contains("Exception"));
            assertThat(folder.resolve("queue/ktcs-spool")).isEmptyDirectory();
        }
    }

    private MrdPeer connect() throws IOException {
        return new MrdPeer(site.streamPort());
    }

    private List<byte[]> data() {
        return recorded.subList(2, recorded.size());
    }

    private MrdPeer ask(String configuration, String json) throws IOException {
        try (MrdPeer client = connect()) {
            return client.send(name(configuration), recorded.get(1), text(5, json))
                    .send(data())
                    .awaitClose();
        }
    }

    private void assertRefused(String words, byte[]... messages) throws IOException {
        try (MrdPeer client = connect()) {
            assertThat(client.send(messages).awaitClose().texts()).contains("ERROR ", words);
        }
    }

    @Test
    void twoClientsAtOnceGetTheirImagesWhileTheyAreStillSending() throws IOException {
        site.startNode();
        try (MrdPeer one = connect();
                MrdPeer two = connect()) {
            byte[] ecg = message(1026, 40 + 4 * 6)
                    .putShort(2 + 28, (short) 3)
                    .putShort(2 + 30, (short) 2)
                    .array();
            one.send(recorded.subList(0, HALF)).send(ecg);
            two.send(
                            name("fast"),
                            recorded.get(1),
                            text(5, "{\"parameters\": {\"lag\": \"1\", \"pixels\": \"float\"}}"))
                    .send(recorded.subList(2, HALF));
            one.awaitImages(9);
            two.awaitImages(8);
            for (MrdPeer client : List.of(one, two)) {
                assertThat(client.send(recorded.subList(HALF, recorded.size()))
                                .awaitClose()
                                .images())
                        .hasSize(20);
                assertThat(MrdPeer.snrOfRecorded(client.images())).isGreaterThan(25);
            }
            assertThat(one.texts())
                    .contains("WARNING the configuration 'default.xml' is unknown")
                    .endsWith("\n");
            assertThat(two.texts())
                    .contains("a lag of 1 frame", "the preset fast")
                    .doesNotContain("unknown");

            MrdPeer.Image image = one.images().get(12);
            assertThat(IntStream.of(2, 16, 18, 104, 124, 126, 128).map(image::count))
                    .as("type, matrix, repetition, kind, index and series")
                    .containsExactly(2, 64, 48, 12, 1, 13, 1);
            assertThat(List.of(
                            image.head().getFloat(22),
                            image.head().getFloat(26),
                            image.head().getFloat(30)))
                    .containsExactly(96f, 72f, 8f);
            assertThat(image.head().slice(36, 36)).isEqualTo(ByteBuffer.wrap(recorded.get(HALF), 2 + 182, 36));
            assertThat(image.attributes())
                    .contains(
                            "<name>DataRole</name><value>Image</value>",
                            "WindowWidth",
                            "ImageRowDir",
                            "Keep_image_geometry");
        }
        assertThat(site.queue.all()).isEmpty();
    }

    @Test
    void gadgetronsQueriesGetOnlyWhatItsClientCanRead() throws IOException {
        site.startNode();
        try (MrdPeer noise = connect();
                MrdPeer version = connect()) {
            assertThat(noise.send(text(2, "<gadgetronStreamConfiguration/>"), CLOSE)
                            .awaitClose()
                            .texts())
                    .isEmpty();
            byte[] query = message(6, 25)
                    .putLong(0)
                    .putLong(7)
                    .putLong(1)
                    .put((byte) 'v')
                    .array();
            assertThat(version.send(query, CLOSE).awaitClose().texts()).startsWith("7: ktcs ");
        }
    }

    @Test
    void eachFaultEndsItsOwnSessionWithItsReason() throws IOException {
        site.startNode();
        byte[] header = recorded.get(1);
        byte[] readout = recorded.get(HALF);
        assertRefused("unknown id 999", name("a"), header, message(999, 100_000).array());
        assertRefused("4294967295 bytes", message(3, 4).putInt(-1).array());
        assertRefused(
                "4398046511104 bytes",
                header,
                message(1022, 206).putLong(2 + 198, 1L << 42).array());
        assertRefused(
                "the limit is 16 MB",
                header,
                message(1008, 340)
                        .putShort(2 + 34, (short) -1)
                        .putShort(2 + 38, (short) -1)
                        .array());
        assertRefused(
                "compressed",
                header,
                MrdPeer.little(readout.clone()).putLong(4, 1L << 53).array());
        assertRefused("before the XML header", name("a"), readout);
        assertRefused("second header", header, header);
        assertRefused("not well-formed", text(3, "<ismrmrdHeader><patientName>Sample"));
        assertRefused("not a JSON object", header, text(5, "{\"parameters\": "));
        assertRefused("lag takes a whole number", header, text(5, "{\"lag\": \"Sample\"}"), readout);
        String xml = new String(header, 6, header.length - 6, StandardCharsets.UTF_8);
        assertRefused("matrix is larger", text(3, xml.replace(">48<", ">60000<")), readout);

        try (MrdPeer client = connect()) {
            client.send(recorded.subList(0, HALF))
                    .send(Arrays.copyOf(readout, 500))
                    .cut()
                    .awaitClose();
            assertThat(client.texts()).contains("ERROR the stream broke off");
            assertThat(client.images()).hasSize(10);
        }
        MrdPeer next = ask("../../etc/passwd", "{\"solver\": \"x\", \"preset\": \"fast\"}");
        assertThat(next.images()).hasSize(20);
        assertThat(next.texts()).contains("'../../etc/passwd' is unknown", "change nothing: solver");
    }

    @Test
    void aSilentClientLosesItsPlaceAndOneTooManyIsTold() throws IOException {
        site.settings.putAll(Map.of("timeoutSeconds", 1.0, "maxStreams", 1));
        site.startNode();
        try (MrdPeer silent = connect()) {
            assertRefused("try again later");
            assertThat(silent.awaitClose().texts()).contains("no whole message for 1.0 s");
        }
    }

    @Test
    void aClientThatNeverReadsIsDropped() throws IOException {
        site.settings.put("timeoutSeconds", 1.0);
        site.startNode();
        try (MrdPeer deaf = connect()) {
            deaf.send(name("fast"), recorded.get(1), text(5, "{\"pixels\": \"complex\"}"))
                    .send(data());
            site.awaitLog("has read nothing for 1.0 s, and is dropped");
        }
        assertRefused("unknown id", message(999, 0).array());
    }

    @Test
    void onlyListedHostsMayCall() throws IOException {
        assertThatThrownBy(() -> Configs.settings(
                        folder, Map.of("mrdPort", 9002, "mrdBind", "0.0.0.0", "allowedCallers", "MR1")))
                .hasMessageContaining("mrdCallers");
        site.settings.put("mrdCallers", "127.0.0.2, 127.1.0.0/16");
        site.startNode();
        try (MrdPeer stranger = connect()) {
            assertThatThrownBy(stranger::awaitClose).isInstanceOf(IOException.class);
        }
        site.awaitLog("refused a stream from 127.0.0.1");
    }

    @Test
    void aRuleKeepsTheScanAndItsOfflineResultReachesThePacs() throws IOException {
        site.startPacs();
        site.addRule("stream", Map.of("config", "archive", "preset", "fast", "lag", 2, "anonymize", true));
        site.startNode();

        MrdPeer client = ask("openrecon", "{\"parameters\": {\"config\": \"archive.xml\"}}");
        assertThat(client.images()).hasSize(20);
        assertThat(client.texts()).contains("a lag of 2 frames", "the raw data is job 1");
        assertThat(site.await(1, JobState.DONE).product().orElseThrow().anonymized())
                .isTrue();
        assertThat(site.delivered()).hasSize(20);

        try (MrdPeer cut = connect()) {
            cut.send(name("archive")).send(recorded.subList(1, 60)).cut().awaitClose();
        }
        assertThat(site.await(2, JobState.FAILED).progress().reason()).contains("broke off");
    }

    @Test
    void aFullQueueCostsARealTimeScanOnlyItsOfflineResult() throws IOException {
        site.settings.put("maxDiskMb", 1);
        site.addRule("stream", Map.of("preset", "fast"));
        site.startNode();

        MrdPeer client = ask("stream", "{}");
        assertThat(client.images()).hasSize(20);
        assertThat(client.texts()).contains("the raw data is NOT kept");
        assertThat(ask("default", "{\"mode\": \"offline\"}").texts()).contains("ERROR the node's queue has no room");
    }

    @Test
    void theClientTellsThatItsOutputHasOnePositionForASliceThatMoves() throws IOException {
        site.startNode();
        Path moved = folder.resolve("moved.mrds");
        try (OutputStream out = Files.newOutputStream(moved)) {
            for (int i = 0; i < recorded.size() - 1; i++) {
                byte[] bytes = recorded.get(i).clone();
                if (i >= HALF) {
                    MrdPeer.little(bytes).putFloat(2 + 182, 200);
                }
                out.write(bytes);
            }
            out.write(CLOSE);
        }
        assertThat(site.stream(moved, "--name", "fast", "-o", "moved.cfl")
                        .succeeded()
                        .err())
                .contains("slice 1 moves during the scan, but the output");
    }

    @Test
    void theClientWritesAGatedStackAndTellsOfARefusal() throws IOException {
        site.rules.add(Configs.rule("plain", Map.of("input", "stream", "config", "*", "solver", "zero-filled")));
        site.startNode();
        Path stack = Needs.shared("data/ismrmrd/full-two-slices.h5");

        assertThat(site.stream(stack, "-o", "stack.cfl").succeeded().err())
                .contains("offline as it ends, by zero-filled");
        assertThat(BartArray.fittedSnr(
                        BartArray.read(stack.resolveSibling("full-two-slices.expected"))
                                .magnitudes(),
                        BartArray.read(folder.resolve("stack")).magnitudes()))
                .isGreaterThan(30);
        assertThat(site.stream(stack, "-o", "stack.cfl").err()).contains("exists already");

        site.stream(Needs.shared("data/scanner-forms/phase-contrast.h5"), "-o", "flow")
                .succeeded();
        assertThat(folder.resolve("flow").toFile().list()).containsExactlyInAnyOrder("series-1", "series-2");

        assertThat(site.stream(Needs.shared("data/scanner-forms/multiband.h5"), "-o", "none")
                        .err())
                .contains("a multiband scan")
                .doesNotContain("spool");
        assertThat(folder.resolve("none")).doesNotExist();
    }
}
