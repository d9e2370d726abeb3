package org.ktcs.pacs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ktcs.engine.Monitor;
import org.osgi.annotation.versioning.ProviderType;

/** The service through which other bundles reach peers. A peer is given as the user typed it: an address or a name. */
@ProviderType
public interface Pacs {
    /**
     * Checks a peer's address, settings and secrets, without connecting to it.
     *
     * @throws InputException if it could not be used
     */
    void check(String peer);

    /**
     * Sends a DICOM file, or those in a folder and its subfolders, and returns how many. Sending them again is harmless.
     *
     * @param monitor hears of progress and warnings, and may cancel
     * @throws PeerException unless the peer confirmed every one
     * @throws InputException if a file is damaged, or the peer does not take our AE title or credentials
     */
    int send(String peer, Path path, Monitor monitor) throws IOException;

    /**
     * The instances that {@link #send} would send.
     *
     * @throws InputException if there are none, or a file is damaged
     */
    List<Instance> instances(Path path, Monitor monitor);

    /**
     * Starts to listen.
     *
     * @param receivers makes a receiver for each association that is accepted
     * @param log takes a line for each caller or instance that is turned away, from any thread
     * @throws InputException if the address is taken, or the TLS files are unusable
     */
    Listener listen(ListenerSettings settings, Function<Caller, Receiver> receivers, Consumer<String> log)
            throws IOException;
}
