package org.ktcs.pacs.dimse;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.TlsFiles;
import org.ktcs.pacs.net.Tls;

/**
 * A DIMSE peer, and how to call it.
 *
 * @param title its AE title
 * @param host its name or address
 * @param port its port
 * @param ourTitle the AE title that we call from, and that a C-MOVE sends to
 * @param tls present where it expects TLS
 * @param timeout how long it may stay silent
 * @param move present where series are fetched by C-MOVE
 */
public record DimsePeer(
        String title,
        String host,
        int port,
        String ourTitle,
        Optional<TlsFiles> tls,
        Duration timeout,
        Optional<Move> move) {
    /**
     * How the images of a C-MOVE reach us.
     *
     * @param port the port that the peer knows for our title
     * @param otherHosts from where they may come under any title, apart from the peer's own host
     */
    public record Move(int port, List<String> otherHosts) {}

    /** Opens an association. */
    Association associate(List<PresentationContext> proposals, List<String> providedClasses) throws IOException {
        Link link = connect();
        try {
            if (tls.isPresent()) {
                link.secureAsClient(Tls.context(tls.get()), host);
            }
            link.write(new Negotiation(title, ourTitle, proposals, Negotiation.OUR_MAX_PDU_LENGTH, providedClasses)
                    .toPdu(Pdu.ASSOCIATE_REQUEST));
            Negotiation answer = Negotiation.parse(acceptance(link.read()));
            return new Association(link, accepted(proposals, answer.contexts()), answer.maxPduLength());
        } catch (IOException | RuntimeException e) {
            link.close();
            throw e;
        }
    }

    private Link connect() throws IOException {
        // A channel's socket, unlike a plain one, gives way to an interrupt.
        Socket socket = SocketChannel.open().socket();
        try {
            socket.connect(new InetSocketAddress(host, port), Math.toIntExact(timeout.toMillis()));
            return new Link(socket, timeout);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private Pdu acceptance(Pdu answer) throws PeerException {
        if (answer.type() == Pdu.ASSOCIATE_ACCEPT) {
            return answer;
        }
        if (answer.type() != Pdu.ASSOCIATE_REJECT) {
            throw new PeerException("it aborted the association; its log may say why");
        }
        Rejection rejection = Rejection.of(answer);
        String rejected = "it rejected the association: ";
        switch (rejection) {
            case CALLED_TITLE ->
                throw new InputException(
                        rejected + "its AE title is not '" + title + "'; ask its administrator for it");
            case CALLING_TITLE ->
                throw new InputException(rejected + "it does not allow the calling AE title '" + ourTitle
                        + "' from this host; register it there, or call from another title");
            case CONGESTION, LIMIT -> throw new PeerException(rejected + rejection.words() + "; try again later");
            default ->
                throw new PeerException(rejected + rejection.words() + "; check that it knows the AE titles '" + title
                        + "' and '" + ourTitle + "'");
        }
    }

    /** An answer gives only the id and the syntax; the class is the proposal's. */
    private static List<PresentationContext> accepted(
            List<PresentationContext> proposals, List<PresentationContext> answers) {
        List<PresentationContext> accepted = new ArrayList<>();
        for (PresentationContext proposal : proposals) {
            answers.stream()
                    .filter(answer -> answer.id() == proposal.id() && answer.result() == PresentationContext.ACCEPTED)
                    .flatMap(answer -> answer.transferSyntaxes().stream())
                    .filter(proposal.transferSyntaxes()::contains)
                    .findFirst()
                    .ifPresent(syntax -> accepted.add(proposal.answer(PresentationContext.ACCEPTED, syntax)));
        }
        return accepted;
    }
}
