package org.ktcs.pacs.dimse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.pacs.Inbox;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.Listener;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.Samples;
import org.ktcs.pacs.Session;
import org.ktcs.pacs.client.Status;
import org.ktcs.pacs.files.InstanceFiles;
import org.ktcs.testsupport.Ran;

/** What DCMTK and Orthanc cannot be made to send, and what needs an association to be held open. */
class HandMadeMessagesTest {
    private static final String EXPLICIT = Syntaxes.PLAIN.get(0);

    @TempDir
    Path folder;

    private static Association open(Listener listener) throws IOException {
        DimsePeer peer = new DimsePeer(
                "NODE",
                "127.0.0.1",
                listener.port(),
                "TEST",
                Optional.empty(),
                Duration.ofMinutes(2),
                Optional.empty());
        return peer.associate(DimseProtocol.only(Syntaxes.MR_IMAGE), List.of());
    }

    private static Status store(Association association, String uid, byte[] dataSet) throws IOException {
        CommandSet request =
                association.newRequest(CommandSet.C_STORE, Syntaxes.MR_IMAGE).with(CommandSet.SOP_INSTANCE, uid);
        association.send(association.contextsFor(Syntaxes.MR_IMAGE).get(0), request, new ByteArrayInputStream(dataSet));
        return association.responseTo(request).status();
    }

    private byte[] dataSet() throws IOException {
        Instance instance = InstanceFiles.inspect(
                        Samples.of(1, 1).write(folder, 1).resolve("1.dcm"))
                .orElseThrow();
        try (InputStream in = InstanceFiles.dataSet(instance, EXPLICIT)) {
            return in.readAllBytes();
        }
    }

    /** Answers the instances of one association with the given statuses. */
    private static boolean answer(ServerSocket server, int... statuses) throws IOException {
        try (Link link = new Link(server.accept(), Duration.ofMinutes(2))) {
            Association association = MockPacs.accept(link);
            for (int status : statuses) {
                Association.Message request = association.expect();
                association.identifierOf(request.command());
                association.send(request.context(), request.command().response(new Status(status, "")));
            }
            return association.next().isEmpty();
        }
    }

    @Test
    void aWarningIsToldAndAFailureDoesNotStopTheRest() throws IOException {
        Path series = Samples.of(1, 1).write(folder, 3);
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Future<Boolean> released = ForkJoinPool.commonPool()
                    .submit(() -> answer(server, 0xB000, 0, 0xB000) && answer(server, 0, 0xC123, 0));
            Session session = new Session("PACS@127.0.0.1:" + server.getLocalPort());
            session.send(series);
            assertThat(session.notes).singleElement().asString().contains("2 of 3 instances with warning status B000");
            assertThatThrownBy(() -> session.send(series))
                    .isInstanceOf(PeerException.class)
                    .hasMessageContaining("stored 2 of 3 instances; it refused 2.dcm with status C123");
            assertThat(released).succeedsWithin(Duration.ofMinutes(1)).isEqualTo(true);
        }
    }

    @Test
    void anInstanceThatThePeerHasAlreadyCountsAsStored() throws IOException {
        Path series = Samples.of(1, 1).write(folder, 3);
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Future<Boolean> released = ForkJoinPool.commonPool().submit(() -> answer(server, 0x0111, 0x0111, 0));
            Session session = new Session("PACS@127.0.0.1:" + server.getLocalPort());
            session.send(series);
            assertThat(session.notes).singleElement().asString().contains("had 2 of 3 instances already");
            assertThat(released).succeedsWithin(Duration.ofMinutes(1)).isEqualTo(true);
        }
    }

    @Test
    void associationsAreCappedAndAPlaceIsFreedByARelease() throws IOException {
        try (Listener listener = new Inbox(folder).listen(Optional.empty(), Duration.ofMinutes(2), 1);
                Association first = open(listener)) {
            Object[] echo = {"-aec", "NODE", "127.0.0.1", listener.port()};
            assertThat(Ran.peer("echoscu", echo).err()).contains("Rejected Transient", "Local Limit Exceeded");
            first.release();
            Ran.peer("echoscu", echo).succeeded();
        }
    }

    @Test
    void aDamagedDataSetIsRefusedAndTheAssociationGoesOn() throws IOException {
        byte[] whole = dataSet();
        Inbox inbox = new Inbox(folder);
        try (Listener listener = inbox.listen(Optional.empty(), Duration.ofMinutes(2), 1);
                Association association = open(listener)) {
            assertThat(store(association, "1.2", Arrays.copyOf(whole, whole.length - 20))
                            .code())
                    .isEqualTo(0xC000);
            assertThat(store(association, "1.2", new byte[0]).code()).isEqualTo(0xC000);
            Random random = new Random(1);
            for (int i = 0; i < 300; i++) {
                byte[] mutant = whole.clone();
                mutant[random.nextInt(whole.length)] = (byte) random.nextInt();
                assertThat(store(association, "1.2", mutant).code()).isIn(0, 0xC000);
            }
            assertThat(store(association, "../../escape", whole).code()).isZero();
        }
        assertThat(inbox.spool()).isEmptyDirectory();
        assertThat(inbox.kept).allMatch(instance -> instance.file().getParent().equals(inbox.spool()));
    }
}
