package org.ktcs.node.config;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.pacs.AeTitle;
import org.ktcs.pacs.ConfigFile;
import org.ktcs.pacs.ListenerSettings;
import org.ktcs.pacs.TlsFiles;

/**
 * A node's settings, checked.
 *
 * @param door how it listens
 * @param takesDicom whether it opens that door
 * @param streams how it listens for MRD streams
 * @param queue the folder of its queue
 * @param watch the folder that it watches
 * @param times how long it waits
 * @param maxDiskBytes the size of the queue at which input is refused
 */
public record NodeSettings(
        Door door,
        boolean takesDicom,
        Optional<StreamDoor> streams,
        Path queue,
        Optional<Path> watch,
        Times times,
        long maxDiskBytes) {
    private static final double SECONDS_IN_AN_HOUR = 3600;
    private static final double LONGEST_SECONDS = 1e9;
    static final int HIGHEST_PORT = 65_535;

    /** Refuses a queue that would be fed its own files. */
    public NodeSettings {
        if (watch.isPresent() && (queue.startsWith(watch.get()) || watch.get().startsWith(queue))) {
            throw new InputException("the queue and the watched folder lie within one another; keep them apart");
        }
    }

    /** Reads and checks the configuration. */
    public static NodeSettings of(NodeConfig config, ConfigFile file) {
        return of(config, file, StreamDoor.Flags.NONE, true);
    }

    static NodeSettings of(NodeConfig config, ConfigFile file, StreamDoor.Flags flags, boolean takesDicom) {
        Times times = new Times(
                seconds("quietSeconds", config.quietSeconds()),
                seconds("unfinishedSeconds", Math.max(config.unfinishedSeconds(), config.quietSeconds())),
                seconds("retrySeconds", config.retrySeconds()),
                seconds("longestRetrySeconds", config.longestRetrySeconds()),
                seconds("giveUpHours", config.giveUpHours() * SECONDS_IN_AN_HOUR),
                seconds("keepHours", config.keepHours() * SECONDS_IN_AN_HOUR));
        TlsFiles tls = new TlsFiles(
                file.path(config.tlsCertificate()), file.path(config.tlsKey()), file.path(config.tlsTrust()));
        if (config.port() < 0 || config.port() > HIGHEST_PORT) {
            throw new InputException("port must be from 0 to " + HIGHEST_PORT);
        }
        Door door = new Door(
                AeTitle.checked(config.aet()),
                new InetSocketAddress(config.bind().strip(), config.port()),
                AllowedCallers.parse(config.allowedCallers()),
                Optional.of(tls).filter(files -> !files.equals(TlsFiles.NONE)),
                seconds("timeoutSeconds", config.timeoutSeconds()),
                positive("maxAssociations", config.maxAssociations()),
                (long) positive("maxInstanceMb", config.maxInstanceMb()) << 20);
        return new NodeSettings(
                door,
                takesDicom,
                StreamDoor.of(config, door.timeout(), flags),
                queue(config, file),
                file.path(config.watch()),
                times,
                (long) positive("maxDiskMb", config.maxDiskMb()) << 20);
    }

    static Path queue(NodeConfig config, ConfigFile file) {
        return file.path(config.queue())
                .or(() -> file.path(System.getenv().getOrDefault("XDG_STATE_HOME", ""))
                        .map(state -> state.resolve("ktcs/queue")))
                .or(() -> file.path("~/.local/state/ktcs/queue"))
                .orElseThrow();
    }

    private static Duration seconds(String key, double seconds) {
        if (!(seconds > 0 && seconds <= LONGEST_SECONDS)) {
            throw new InputException(key + " must be more than 0, and at most 30 years");
        }
        return Duration.ofMillis((long) Math.ceil(seconds * 1000));
    }

    static int positive(String key, int value) {
        if (value < 1) {
            throw new InputException(key + " must be 1 or more, not " + value);
        }
        return value;
    }

    /**
     * How the node listens.
     *
     * @param title its AE title
     * @param address where
     * @param callers for whom
     * @param tls present where callers must use TLS
     * @param timeout how long a caller may stay silent
     * @param maxAssociations how many may be open at once
     * @param maxInstanceBytes the largest instance
     */
    public record Door(
            String title,
            InetSocketAddress address,
            AllowedCallers callers,
            Optional<TlsFiles> tls,
            Duration timeout,
            int maxAssociations,
            long maxInstanceBytes) {
        /** Refuses what would leave the node open to more than was meant. */
        public Door {
            if (address.isUnresolved()) {
                throw new InputException(
                        "bind: the host " + address.getHostString() + " is unknown; give an address of this machine");
            }
            if (!address.getAddress().isLoopbackAddress() && callers.entries().isEmpty()) {
                throw new InputException("bind = " + address.getHostString()
                        + " reaches beyond loopback; list who may call in allowedCallers, as AET@HOST");
            }
            if (tls.filter(files -> files.certificate().isEmpty()
                            || files.key().isEmpty()
                            || files.trust().isEmpty())
                    .isPresent()) {
                throw new InputException(
                        "TLS needs all of tlsCertificate, tlsKey and tlsTrust, since callers must show a certificate");
            }
        }

        /** The same for the listener. */
        public ListenerSettings toListener() {
            return new ListenerSettings(
                    title, address, callers::allows, tls, timeout, maxAssociations, maxInstanceBytes);
        }
    }

    /**
     * How long the node waits.
     *
     * @param quiet until an unchanged series or file counts as whole
     * @param unfinished the same where there are signs that it is not
     * @param firstRetry before the first retry
     * @param longestRetry before any retry
     * @param giveUp until a job that is being retried fails
     * @param keep until a finished job is cleared
     */
    public record Times(
            Duration quiet,
            Duration unfinished,
            Duration firstRetry,
            Duration longestRetry,
            Duration giveUp,
            Duration keep) {
        private static final int MOST_DOUBLINGS = 20;

        /** The wait after a number of earlier failures. */
        public Duration retryAfter(int failures) {
            Duration doubled = firstRetry.multipliedBy(1L << Math.min(failures, MOST_DOUBLINGS));
            return doubled.compareTo(longestRetry) < 0 ? doubled : longestRetry;
        }
    }
}
