package org.ktcs.pacs.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ktcs.engine.Monitor;
import org.ktcs.pacs.Caller;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.Listener;
import org.ktcs.pacs.ListenerSettings;
import org.ktcs.pacs.Pacs;
import org.ktcs.pacs.Receiver;
import org.ktcs.pacs.client.Client;
import org.ktcs.pacs.dimse.StorageListener;
import org.ktcs.pacs.files.InstanceFolder;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Reaches peers by address or by configured name. Secrets are read anew for each use, so they can be rotated. */
@Component(service = {Pacs.class, PacsService.class})
public final class PacsService implements Pacs {
    private final Set<NamedPeer> peers = ConcurrentHashMap.newKeySet();

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addPeer(NamedPeer peer) {
        peers.add(peer);
    }

    void removePeer(NamedPeer peer) {
        peers.remove(peer);
    }

    /** The peers as they are configured now. */
    public PeerResolver resolver() {
        Map<String, Supplier<PeerSettings>> named = new TreeMap<>();
        peers.forEach(peer -> named.put(peer.name(), peer::settings));
        return new PeerResolver(named, System.getenv());
    }

    @Override
    public void check(String peer) {
        resolver().client(peer, PeerSettings.NONE);
    }

    @Override
    public int send(String peer, Path path, Monitor monitor) throws IOException {
        Client client = resolver().client(peer, PeerSettings.NONE);
        List<Instance> instances = instances(path, monitor);
        client.send(instances, monitor);
        return instances.size();
    }

    @Override
    public List<Instance> instances(Path path, Monitor monitor) {
        return InstanceFolder.read(path, monitor);
    }

    @Override
    public Listener listen(ListenerSettings settings, Function<Caller, Receiver> receivers, Consumer<String> log)
            throws IOException {
        return StorageListener.start(settings, receivers, log);
    }
}
