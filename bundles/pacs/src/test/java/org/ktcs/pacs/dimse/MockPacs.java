package org.ktcs.pacs.dimse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.ktcs.engine.Monitor;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.Samples;
import org.ktcs.pacs.client.Key;
import org.ktcs.pacs.client.Level;
import org.ktcs.pacs.client.Status;
import org.ktcs.pacs.files.Identifiers;
import org.ktcs.pacs.files.InstanceFiles;
import org.ktcs.pacs.files.InstanceFolder;

/** A PACS on loopback that holds one series and gives no count of it, with the faults that Orthanc and DCMTK lack. */
final class MockPacs implements AutoCloseable {
    static final Samples SERIES = Samples.of(1, 1);
    static final int INSTANCES = 12;

    /** What it does with a query for a series that names no study. */
    volatile Script withoutStudy = request -> request.match();

    volatile Script retrieve = request -> {
        request.store(INSTANCES);
        request.respond(0, 0, INSTANCES);
    };

    /** More elements of each answer, in Explicit VR Little Endian, which go before the UIDs. */
    volatile byte[] more = new byte[0];

    private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private final List<Instance> instances;

    interface Script {
        void play(Request request) throws IOException;
    }

    MockPacs(Path folder) throws IOException {
        instances = InstanceFolder.read(SERIES.write(folder, INSTANCES), Monitor.SILENT);
        Thread thread = new Thread(this::serve);
        thread.setDaemon(true);
        thread.start();
    }

    String address() {
        return "PACS@127.0.0.1:" + server.getLocalPort();
    }

    /** Text elements in Explicit VR Little Endian and GB 2312. */
    static byte[] elements(Map<Tag, String> values) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Map.Entry<Tag, String> value : new TreeMap<>(values).entrySet()) {
            Tag tag = value.getKey();
            byte[] text = value.getValue().getBytes("GB2312");
            int padding = text.length % 2;
            out.write(ByteBuffer.allocate(8 + text.length + padding)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putShort((short) tag.code().getGroup())
                    .putShort((short) tag.code().getElement())
                    .put(tag.representation().getBytes(StandardCharsets.US_ASCII))
                    .putShort((short) (text.length + padding))
                    .put(text)
                    .array());
        }
        return out.toByteArray();
    }

    static Association accept(Link link) throws IOException {
        List<PresentationContext> contexts = Negotiation.parse(link.read()).contexts().stream()
                .map(proposal -> proposal.answer(
                        PresentationContext.ACCEPTED,
                        proposal.transferSyntaxes().get(0)))
                .toList();
        link.write(new Negotiation("PACS", "KTCS", contexts, 0, List.of()).toPdu(Pdu.ASSOCIATE_ACCEPT));
        return new Association(link, contexts, 0);
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Link link = new Link(server.accept(), Duration.ofMinutes(1))) {
                Association association = accept(link);
                for (Optional<Association.Message> next = association.next();
                        next.isPresent();
                        next = association.next()) {
                    answer(new Request(association, next.get()));
                }
                link.write(Pdu.bare(Pdu.RELEASE_RESPONSE));
            } catch (IOException hungUp) {
                continue;
            }
        }
    }

    private void answer(Request request) throws IOException {
        String query =
                new String(request.association.identifierOf(request.message.command()), StandardCharsets.ISO_8859_1);
        if (request.message.command().field() != CommandSet.C_FIND) {
            retrieve.play(request);
        } else if (query.contains("SERIES")
                && query.split(Pattern.quote(SERIES.studyUid()), -1).length == 2
                && query.contains(SERIES.uid())) {
            withoutStudy.play(request);
        } else {
            request.match();
        }
    }

    final class Request {
        final Association association;
        private final Association.Message message;

        Request(Association association, Association.Message message) {
            this.association = association;
            this.message = message;
        }

        void match() throws IOException {
            byte[] uids = Identifiers.encode(
                    Level.SERIES,
                    Map.of(Key.STUDY_UID, SERIES.studyUid(), Key.SERIES_UID, SERIES.uid()),
                    Syntaxes.PLAIN.get(0));
            CommandSet pending =
                    message.command().response(new Status(0xFF00, "")).with(0x0800, 0);
            association.send(
                    message.context(),
                    pending,
                    new SequenceInputStream(new ByteArrayInputStream(more), new ByteArrayInputStream(uids)));
            respond(0, 0, 0);
        }

        void respond(int status, int remaining, int completed) throws IOException {
            association.send(
                    message.context(),
                    message.command()
                            .response(new Status(status, ""))
                            .with(CommandSet.REMAINING, remaining)
                            .with(CommandSet.COMPLETED, completed));
        }

        void store(int count) throws IOException {
            MockPacs.this.store(association, count);
        }
    }

    private void store(Association association, int count) throws IOException {
        for (Instance instance : instances.subList(0, count)) {
            CommandSet request = association
                    .newRequest(CommandSet.C_STORE, Syntaxes.MR_IMAGE)
                    .with(CommandSet.SOP_INSTANCE, instance.uid());
            try (InputStream dataSet = InstanceFiles.dataSet(instance, instance.transferSyntax())) {
                association.send(association.contextsFor(Syntaxes.MR_IMAGE).get(0), request, dataSet);
            }
            association.responseTo(request);
        }
    }

    /** Sends instances to a move destination from one of loopback's addresses, and tells whether it was let in. */
    boolean push(String title, String from, int port, int count) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port, InetAddress.getByName(from), 0);
        try (Link link = new Link(socket, Duration.ofMinutes(1))) {
            List<PresentationContext> proposals = DimseProtocol.only(Syntaxes.MR_IMAGE);
            link.write(new Negotiation("KTCS", title, proposals, 0, List.of()).toPdu(Pdu.ASSOCIATE_REQUEST));
            if (link.read().type() != Pdu.ASSOCIATE_ACCEPT) {
                return false;
            }
            Association association = new Association(
                    link, List.of(proposals.get(0).answer(PresentationContext.ACCEPTED, Syntaxes.PLAIN.get(0))), 0);
            store(association, count);
            association.release();
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
