package org.ktcs.node.client;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ktcs.api.InputException;
import org.ktcs.commands.CommandFailure;
import org.ktcs.commands.Result;
import org.ktcs.commands.Text;
import org.ktcs.engine.Monitor;
import org.ktcs.io.mrd.ImageMessage;
import org.ktcs.io.mrd.Message;
import org.ktcs.io.mrd.MessageReader;
import org.ktcs.io.mrd.ScanReplay;
import org.ktcs.pacs.PeerText;

/** One session with a server. It sends and receives on a thread each, as neither side may have to wait for the other. */
final class Exchange {
    private static final int CONNECT_MILLIS = 10_000;
    private static final int POLL_MILLIS = 50;
    private static final Pattern LEVEL = Pattern.compile("(DEBUG|INFO|WARNING|ERROR|CRITICAL):?\\s+(.*)");

    private final String server;
    private final ReceivedImages images;
    private final Monitor monitor;
    private volatile long progressNanos;
    private volatile double sent;
    private long startNanos;
    private double firstImage;
    private double lastImage;
    private Optional<String> refusal = Optional.empty();

    /** Seconds from the start until the last readout had gone, and until the first and the last image had come. */
    record Times(double sent, double firstImage, double lastImage) {}

    Exchange(String server, ReceivedImages images, Monitor monitor) {
        this.server = server;
        this.images = images;
        this.monitor = monitor;
    }

    /** @param pace each readout's milliseconds after the first */
    Times run(
            InetSocketAddress address,
            List<Message> opening,
            ScanReplay scan,
            IntToDoubleFunction pace,
            Duration timeout)
            throws IOException, InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try (Socket socket = new Socket()) {
            connect(socket, address);
            startNanos = System.nanoTime();
            progressNanos = startNanos;
            Future<?> sending = threads.submit(() -> send(socket, opening, scan, pace));
            Future<Boolean> receiving = threads.submit(() -> receive(socket));
            while (!receiving.isDone()) {
                if (monitor.isCancelled()) {
                    throw new CancellationException();
                }
                if (sending.isDone()) {
                    sending.get();
                }
                if (System.nanoTime() - progressNanos > timeout.toNanos()) {
                    throw new IOException(server + ": has neither read nor replied for " + timeout.toSeconds()
                            + " s; check the server, or raise --timeout");
                }
                Thread.sleep(POLL_MILLIS);
            }
            requireWhole(receiving.get());
            return new Times(sent, firstImage, lastImage);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof InputException bad
                    ? bad
                    : new CommandFailure(Result.FAILED, Text.failure(Objects.requireNonNullElse(e.getCause(), e)));
        } finally {
            threads.shutdownNow();
        }
    }

    private void connect(Socket socket, InetSocketAddress address) throws IOException {
        try {
            socket.connect(new InetSocketAddress(address.getHostString(), address.getPort()), CONNECT_MILLIS);
            socket.setTcpNoDelay(true);
        } catch (IOException e) {
            String why = e instanceof UnknownHostException ? "the host is unknown" : String.valueOf(e.getMessage());
            throw new IOException(server + ": cannot be reached (" + why + "); start 'ktcs serve --mrd PORT' there", e);
        }
    }

    private void requireWhole(boolean closed) throws IOException {
        if (refusal.isPresent()) {
            throw new InputException(server + ": " + refusal.get());
        }
        if (!closed || sent == 0) {
            throw new IOException(server + ": broke the stream off after " + Text.count(images.count(), "image")
                    + "; see its log, and whether this host may call it");
        }
    }

    private double seconds() {
        return (double) (System.nanoTime() - startNanos) / 1e9;
    }

    private void send(Socket socket, List<Message> opening, ScanReplay scan, IntToDoubleFunction pace) {
        try {
            OutputStream out = socket.getOutputStream();
            for (Message message : opening) {
                out.write(message.bytes());
            }
            for (int i = 0; i < scan.count(); i++) {
                byte[] readout = scan.readout(i).bytes();
                TimeUnit.MICROSECONDS.sleep(Math.round(1e3 * pace.applyAsDouble(i) - 1e6 * seconds()));
                out.write(readout);
                progressNanos = System.nanoTime();
                monitor.progress("streaming", (double) i / scan.count());
            }
            sent = seconds();
            out.write(new Message.Close().bytes());
        } catch (IOException theRepliesTellWhy) {
            sent = 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whether the replies came to a close message. */
    private boolean receive(Socket socket) {
        try {
            MessageReader reader =
                    new MessageReader(new BufferedInputStream(socket.getInputStream()), "the replies of " + server);
            for (Message next = reader.next(); !(next instanceof Message.Close); next = reader.next()) {
                progressNanos = System.nanoTime();
                if (next instanceof ImageMessage image) {
                    lastImage = seconds();
                    firstImage = images.count() == 0 ? lastImage : firstImage;
                    images.add(image);
                } else if (next instanceof Message.Note note) {
                    hear(PeerText.printable(note.text()));
                }
            }
            return true;
        } catch (IOException cut) {
            return false;
        }
    }

    private void hear(String line) {
        Matcher parts = LEVEL.matcher(line);
        if (parts.matches() && Set.of("ERROR", "CRITICAL").contains(parts.group(1))) {
            refusal = refusal.or(() -> Optional.of(parts.group(2)));
        } else {
            monitor.note(parts.matches() ? parts.group(2) : line);
        }
    }
}
