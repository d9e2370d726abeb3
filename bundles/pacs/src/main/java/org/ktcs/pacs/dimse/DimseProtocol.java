package org.ktcs.pacs.dimse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.client.Download;
import org.ktcs.pacs.client.Key;
import org.ktcs.pacs.client.Protocol;
import org.ktcs.pacs.client.RefusedSearchException;
import org.ktcs.pacs.client.Row;
import org.ktcs.pacs.client.Search;
import org.ktcs.pacs.client.Status;
import org.ktcs.pacs.files.Identifiers;

/** C-ECHO and C-FIND, and the way in to the other services. A run of searches shares one association. */
public final class DimseProtocol implements Protocol {
    private final DimsePeer peer;
    private @Nullable Association searching;

    /** A client that has not yet connected. */
    public DimseProtocol(DimsePeer peer) {
        this.peer = peer;
    }

    @Override
    public void echo() throws IOException {
        try (Association association = peer.associate(only(Syntaxes.VERIFICATION), List.of())) {
            PresentationContext context = offered(association, Syntaxes.VERIFICATION, "C-ECHO");
            CommandSet request = association.newRequest(CommandSet.C_ECHO, Syntaxes.VERIFICATION);
            association.send(context, request);
            Status status = association.responseTo(request).status();
            association.release();
            if (!status.isSuccess()) {
                throw new PeerException("it answered the C-ECHO with " + status);
            }
        }
    }

    @Override
    public void probe() throws IOException {
        List<PresentationContext> proposals = only(Syntaxes.VERIFICATION);
        PresentationContext.propose(proposals, Syntaxes.MR_IMAGE, Syntaxes.PLAIN);
        peer.associate(proposals, List.of()).release();
    }

    @Override
    public List<Row> search(Search search) throws IOException {
        Association association =
                searching != null ? searching : peer.associate(only(Syntaxes.STUDY_ROOT_FIND), List.of());
        searching = null;
        try {
            List<Row> rows = find(association, search);
            searching = association;
            return rows;
        } catch (IOException | RuntimeException e) {
            association.close();
            throw e;
        }
    }

    private List<Row> find(Association association, Search search) throws IOException {
        PresentationContext context = offered(association, Syntaxes.STUDY_ROOT_FIND, "C-FIND");
        CommandSet request = association.newRequest(CommandSet.C_FIND, Syntaxes.STUDY_ROOT_FIND);
        Map<Key, String> keys = new HashMap<>(search.matching());
        search.level().keys().forEach(key -> keys.putIfAbsent(key, ""));
        byte[] query = Identifiers.encode(search.level(), keys, context.transferSyntax());
        association.send(context, request, new ByteArrayInputStream(query));
        List<Row> rows = new ArrayList<>();
        while (true) {
            CommandSet response = association.responseTo(request);
            byte[] identifier = association.identifierOf(response);
            if (response.status().isSuccess()) {
                return rows;
            }
            if (!response.status().isPending()) {
                throw new RefusedSearchException("the search failed with " + response.status()
                        + "; check that it lets '" + peer.ourTitle() + "' query, or narrow the search");
            }
            rows.add(Identifiers.decode(identifier));
            search.checkCount(rows.size());
        }
    }

    @Override
    public void retrieve(String studyUid, Download download) throws IOException {
        close();
        new Retrieval(peer, studyUid, download).run();
    }

    @Override
    public void store(List<Instance> instances, BiConsumer<Instance, Status> outcomes) throws IOException {
        StoreClient.store(peer, instances, outcomes);
    }

    @Override
    public void close() {
        if (searching != null) {
            searching.release();
            searching = null;
        }
    }

    static List<PresentationContext> only(String sopClass) {
        List<PresentationContext> proposals = new ArrayList<>();
        PresentationContext.propose(proposals, sopClass, Syntaxes.PLAIN);
        return proposals;
    }

    static PresentationContext offered(Association association, String sopClass, String service) throws PeerException {
        return association.contextsFor(sopClass).stream()
                .findFirst()
                .orElseThrow(() -> new PeerException("it does not offer " + service));
    }
}
