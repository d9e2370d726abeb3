package org.ktcs.pacs.dimse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.client.Download;
import org.ktcs.pacs.client.Key;
import org.ktcs.pacs.client.Level;
import org.ktcs.pacs.client.Status;
import org.ktcs.pacs.files.Identifiers;

/** Fetches a series by C-GET, on the same association, or by C-MOVE, to a listener of ours. */
record Retrieval(DimsePeer peer, String studyUid, Download download) {
    private static final int MOVE_DESTINATION_UNKNOWN = 0xA801;

    void run() throws IOException {
        SubOperations operations = peer.move().isPresent() ? move(peer.move().get()) : get();
        String remedy = peer.move()
                .map(move ->
                        "; it must know '" + peer.ourTitle() + "' with this host's address and port " + move.port())
                .orElse("");
        if (operations.status().code() == MOVE_DESTINATION_UNKNOWN) {
            throw new InputException("it does not know '" + peer.ourTitle() + "' as a move destination" + remedy);
        }
        Optional<String> shortfall = operations.shortfall();
        if (shortfall.isPresent()) {
            throw download.partial(shortfall.get() + remedy);
        }
        if (!operations.areCounted()) {
            download.warn("the peer gave no count of the instances, so the series cannot be shown to be whole");
        }
    }

    private SubOperations get() throws IOException {
        List<PresentationContext> proposals = DimseProtocol.only(Syntaxes.STUDY_ROOT_GET);
        Syntaxes.proposeToReceive(proposals);
        List<String> provided = proposals.stream()
                .skip(1)
                .map(PresentationContext::sopClass)
                .distinct()
                .toList();
        try (Association association = peer.associate(proposals, provided)) {
            PresentationContext context = DimseProtocol.offered(
                    association, Syntaxes.STUDY_ROOT_GET, "C-GET; fetch by C-MOVE, with --move PORT");
            return exchange(association, context, association.newRequest(CommandSet.C_GET, Syntaxes.STUDY_ROOT_GET));
        }
    }

    private SubOperations move(DimsePeer.Move move) throws IOException {
        try (Association association = peer.associate(DimseProtocol.only(Syntaxes.STUDY_ROOT_MOVE), List.of())) {
            PresentationContext context = DimseProtocol.offered(association, Syntaxes.STUDY_ROOT_MOVE, "C-MOVE");
            try (MoveDestination destination = new MoveDestination(peer, move, association.link(), download)) {
                CommandSet request = association.newRequest(CommandSet.C_MOVE, Syntaxes.STUDY_ROOT_MOVE);
                SubOperations operations =
                        exchange(association, context, request.with(CommandSet.MOVE_DESTINATION, peer.ourTitle()));
                destination.awaitRest(operations);
                return operations;
            }
        }
    }

    /** Sends the request, and takes what comes of it, up to the final response. */
    private SubOperations exchange(Association association, PresentationContext context, CommandSet request)
            throws IOException {
        Map<Key, String> keys = Map.of(Key.STUDY_UID, studyUid, Key.SERIES_UID, download.seriesUid());
        byte[] identifier = Identifiers.encode(Level.SERIES, keys, context.transferSyntax());
        association.send(context, request, new ByteArrayInputStream(identifier));
        SubOperations operations = new SubOperations(download);
        while (true) {
            Association.Message message = association.expect();
            CommandSet command = message.command();
            if (command.field() == CommandSet.C_STORE) {
                Status status = Arrival.receive(association, message, download, Download.LARGEST_INSTANCE);
                if (!status.isSuccess()) {
                    download.warn("refused an instance with " + status);
                }
            } else if (!command.answers(request)) {
                throw new PeerException("it answered with a message that does not fit the request");
            } else {
                operations.hear(command, Identifiers.listsFailures(association.identifierOf(command)));
                if (!command.status().isPending()) {
                    association.release();
                    return operations;
                }
            }
        }
    }
}
