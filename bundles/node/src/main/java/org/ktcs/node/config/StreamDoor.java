package org.ktcs.node.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ktcs.api.InputException;
import org.ktcs.pacs.Caller;

/**
 * How the node listens for MRD streams. The protocol has neither names nor TLS, so it shares no list with DICOM.
 *
 * @param address where
 * @param callers for whom
 * @param timeout how long a client may take over a message, or leave the replies unread
 * @param maxStreams how many may be open at once
 */
public record StreamDoor(InetSocketAddress address, AllowedCallers callers, Duration timeout, int maxStreams) {
    private static final Pattern WHERE = Pattern.compile("(?:\\[?(.+?)]?:)?(\\d{1,5})");

    /**
     * What the command line says, in place of the configuration.
     *
     * @param where a port, perhaps after an address
     * @param callers hosts and networks
     */
    public record Flags(Optional<String> where, Optional<String> callers) {
        public static final Flags NONE = new Flags(Optional.empty(), Optional.empty());
    }

    /** Refuses what would leave the node open to more than was meant. */
    public StreamDoor {
        if (address.isUnresolved()) {
            throw new InputException("the host " + address.getHostString()
                    + " is unknown; give an address of this machine for MRD streams");
        }
        if (!address.getAddress().isLoopbackAddress() && callers.entries().isEmpty()) {
            throw new InputException(
                    "MRD streams on " + address.getHostString()
                            + " would reach beyond loopback; list who may call in mrdCallers or --mrd-callers, as HOST or ADDRESS/BITS");
        }
    }

    static Optional<StreamDoor> of(NodeConfig config, Duration timeout, Flags flags) {
        String host = config.mrdBind().strip();
        int port = config.mrdPort();
        if (flags.where().isPresent()) {
            Matcher where = WHERE.matcher(flags.where().get());
            if (!where.matches()) {
                throw new InputException("--mrd takes PORT or ADDRESS:PORT, such as 9002, not '"
                        + flags.where().get() + "'");
            }
            host = Objects.requireNonNullElse(where.group(1), host);
            port = Integer.parseInt(where.group(2));
        }
        String callers = flags.callers().orElse(config.mrdCallers());
        if (port == -1) {
            if (flags.callers().isPresent()) {
                throw new InputException("--mrd-callers alone opens no port; add --mrd");
            }
            return Optional.empty();
        }
        if (port < 0 || port > NodeSettings.HIGHEST_PORT) {
            throw new InputException("the port for MRD streams must be from 0 to " + NodeSettings.HIGHEST_PORT);
        }
        return Optional.of(new StreamDoor(
                new InetSocketAddress(host, port),
                AllowedCallers.parseHosts(callers),
                timeout,
                NodeSettings.positive("maxStreams", config.maxStreams())));
    }

    /** Whether a client may connect from an address. */
    public boolean allows(InetAddress client) {
        return callers.allows(new Caller("", client));
    }
}
