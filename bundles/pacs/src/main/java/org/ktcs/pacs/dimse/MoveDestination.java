package org.ktcs.pacs.dimse;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.ktcs.api.InputException;
import org.ktcs.pacs.Caller;
import org.ktcs.pacs.ListenerSettings;
import org.ktcs.pacs.client.Download;
import org.ktcs.pacs.net.Deadline;
import org.ktcs.pacs.net.Failures;

/** The listener of one C-MOVE. A PACS of several hosts sends from another than it answers on, and some answer first. */
final class MoveDestination implements Closeable {
    private static final int MOST_ASSOCIATIONS = 16;
    private static final long POLL_NANOS = 20_000_000;

    /** Where the peer gives no count, this much silence ends the series. */
    private static final Duration LULL = Duration.ofSeconds(2);

    private final DimsePeer peer;
    private final Download download;
    private final Deadline silence;
    private final Deadline lull = new Deadline(LULL);
    private final Set<InetAddress> senders = new HashSet<>();
    private final StorageListener listener;
    private volatile boolean turnedAway;

    /** Starts to listen, on our end of the link that will carry the request. */
    MoveDestination(DimsePeer peer, DimsePeer.Move move, Link link, Download download) throws IOException {
        this.peer = peer;
        this.download = download;
        silence = new Deadline(peer.timeout());
        senders.addAll(List.of(InetAddress.getAllByName(peer.host())));
        for (String host : move.otherHosts()) {
            try {
                senders.addAll(List.of(InetAddress.getAllByName(host)));
            } catch (UnknownHostException e) {
                throw new InputException("the host '" + host + "' that images may come from is unknown; check it", e);
            }
        }
        // Not every peer sends pending responses while it works.
        download.onActivity(() -> {
            link.bePatient();
            silence.renew();
            lull.renew();
        });
        ListenerSettings settings = new ListenerSettings(
                peer.ourTitle(),
                new InetSocketAddress(link.localAddress(), move.port()),
                this::admits,
                peer.tls(),
                peer.timeout(),
                MOST_ASSOCIATIONS,
                Download.LARGEST_INSTANCE);
        listener = StorageListener.start(
                settings,
                "if a node has it, give C-MOVE an AE title and a port of its own, or fetch without --move",
                caller -> download,
                download::warn);
    }

    private boolean admits(Caller caller) {
        boolean known = senders.contains(caller.address()) || caller.title().equals(peer.title());
        if (!known) {
            turnedAway = true;
            download.warn("if " + caller + " is a part of the PACS, name its address with --move-from");
        }
        return known;
    }

    /** After the final response, waits for what is still to come, for as long as the peer may stay silent. */
    void awaitRest(SubOperations operations) {
        silence.renew();
        lull.renew();
        while (!operations.admitsFailure() && !silence.passed() && expectsMore(operations)) {
            Failures.checkCancelled();
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    private boolean expectsMore(SubOperations operations) {
        if (operations.areOutstanding()) {
            return !(turnedAway && lull.passed() && !listener.isBusy());
        }
        // Letting the sender release keeps an error out of its log.
        return operations.areCounted() ? listener.isBusy() && !lull.passed() : listener.isBusy() || !lull.passed();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
