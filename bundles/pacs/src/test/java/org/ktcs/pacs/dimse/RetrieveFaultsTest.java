package org.ktcs.pacs.dimse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.Session;
import org.ktcs.pacs.client.Key;
import org.ktcs.pacs.files.InstanceFiles;
import org.ktcs.pacs.peers.PeerSetting;
import org.ktcs.pacs.peers.PeerSettings;
import org.ktcs.testsupport.Ports;

/** Fetching from a PACS that miscounts, needs the study, or sends late or from elsewhere. */
class RetrieveFaultsTest {
    private static final int ALL = MockPacs.INSTANCES;

    @TempDir
    Path folder;

    private final int port = Ports.free();
    private MockPacs pacs;

    @BeforeEach
    void start() throws IOException {
        pacs = new MockPacs(folder);
    }

    @AfterEach
    void stop() throws IOException {
        pacs.close();
    }

    private long fetched(PeerSettings settings) throws IOException {
        try (Stream<Path> files =
                Files.list(new Session(pacs.address(), settings).get(MockPacs.SERIES.uid(), folder))) {
            return files.count();
        }
    }

    private PeerSettings moving() {
        return PeerSettings.NONE.with(PeerSetting.MOVE_PORT, port).with(PeerSetting.TIMEOUT_SECONDS, 3);
    }

    @ParameterizedTest
    @CsvSource({"0xB000, 5, 7, 0", "0, 5, 7, 0", "0, 0, 12, 0", "0, 0, 0, 12", "0xB000, 0, 0, 0", "0xFE00, 0, 7, 0"})
    void countersThatExceedWhatArrivedMeanAPartialRetrieve(int status, int remaining, int completed, int announced) {
        pacs.retrieve = request -> {
            request.respond(0xFF00, announced, 0);
            request.store(7);
            request.respond(status, remaining, completed);
        };
        assertThatThrownBy(() -> fetched(PeerSettings.NONE))
                .isInstanceOf(PeerException.class)
                .hasMessageContainingAll("partial retrieve", "7 instances arrived");
    }

    @Test
    void aWarningWhoseCountersAreMetIsWhole() throws IOException {
        pacs.retrieve = request -> {
            request.store(ALL);
            request.respond(0xB000, 0, ALL);
        };
        assertThat(fetched(PeerSettings.NONE)).isEqualTo(ALL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"empty", "error", "abort", "hang up"})
    void aHierarchicalPacsIsAskedStudyByStudy(String answer) throws IOException {
        AtomicInteger asked = new AtomicInteger();
        pacs.withoutStudy = request -> {
            asked.incrementAndGet();
            switch (answer) {
                case "empty" -> request.respond(0, 0, 0);
                case "error" -> request.respond(0xA900, 0, 0);
                case "abort" -> request.association.close();
                default -> request.association.link().close();
            }
        };
        assertThat(fetched(PeerSettings.NONE)).isEqualTo(ALL);
        assertThat(asked).hasValue(1);
        assertThatThrownBy(() -> new Session(pacs.address()).get("2.25.404", folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("has no series");
    }

    @Test
    void aChineseNameIsReadInItsAnswerAndKeptWhenItIsRecoded() throws IOException {
        String name = "Zhang^XiaoDong=\033$)A张^\033$)A小东=";
        pacs.more = MockPacs.elements(Map.of(Tag.SpecificCharacterSet, "\\ISO 2022 IR 58", Tag.PatientName, name));
        assertThat(new Session(pacs.address()).find(Key.PATIENT_ID, "*").get(0).get(Key.PATIENT_NAME))
                .startsWith("Zhang^XiaoDong=张^小东");

        Path file = Files.write(
                folder.resolve("chinese.dcm"),
                MockPacs.elements(Map.of(
                        Tag.SpecificCharacterSet,
                        "\\ISO 2022 IR 58",
                        Tag.SOPClassUID,
                        Syntaxes.MR_IMAGE,
                        Tag.SOPInstanceUID,
                        MockPacs.SERIES.uid() + ".1",
                        Tag.SeriesInstanceUID,
                        MockPacs.SERIES.uid(),
                        Tag.SeriesDescription,
                        "\033$)A心脏 cine",
                        Tag.PatientName,
                        name)));
        Instance instance = InstanceFiles.inspect(file).orElseThrow();
        assertThat(instance.series().description()).isEqualTo("心脏 cine");
        try (InputStream recoded = InstanceFiles.dataSet(instance, Syntaxes.PLAIN.get(1))) {
            assertThat(recoded.readAllBytes()).containsSequence(name.getBytes("GB2312"));
        }
    }

    private void moveFrom(String title, String address) {
        pacs.retrieve = request -> request.respond(pacs.push(title, address, port, ALL) ? 0 : 0xA702, 0, ALL);
    }

    @Test
    void imagesMayComeFromASecondAddressByThePeersTitleOrWhereItIsNamed() throws IOException {
        moveFrom("PACS", "127.0.0.2");
        assertThat(fetched(moving())).isEqualTo(ALL);
        moveFrom("STORE2", "127.0.0.2");
        assertThatThrownBy(() -> fetched(moving())).hasMessageContaining("partial retrieve");
        assertThat(fetched(moving().with(PeerSetting.MOVE_FROM, "127.0.0.3, 127.0.0.2")))
                .isEqualTo(ALL);
    }

    private void answerFirst(int completed, int sent) {
        pacs.retrieve = request -> {
            request.respond(0, 0, completed);
            request.association.next();
            request.association.link().closeWith(Pdu.bare(Pdu.RELEASE_RESPONSE));
            LockSupport.parkNanos(300_000_000);
            pacs.push("PACS", "127.0.0.1", port, sent);
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {0, ALL})
    void imagesMayComeAfterTheFinalResponse(int completed) throws IOException {
        answerFirst(completed, ALL);
        assertThat(fetched(moving())).isEqualTo(ALL);
    }

    @Test
    void imagesThatNeverComeEndInAPartialRetrieve() {
        answerFirst(ALL, 7);
        assertThatThrownBy(() -> fetched(moving())).hasMessageContainingAll("7 instances arrived", "counted 12");
    }

    @Test
    void aPortThatANodeHasIsNamedWithTheRemedy() throws IOException {
        try (ServerSocket node = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> fetched(moving().with(PeerSetting.MOVE_PORT, node.getLocalPort())))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("an AE title and a port of its own");
        }
    }
}
