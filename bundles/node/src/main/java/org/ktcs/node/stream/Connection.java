package org.ktcs.node.stream;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ktcs.api.InputException;
import org.ktcs.commands.Text;
import org.ktcs.io.mrd.Message;
import org.ktcs.io.mrd.MessageReader;
import org.ktcs.io.mrd.StreamedScan;

/**
 * One client's socket. A thread of its own reads ahead of the session, up to a limit. Beyond that TCP holds the client back,
 * so no sample is ever dropped.
 */
final class Connection {
    private static final int BACKLOG_BYTES =
            (int) Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);
    // What a message takes on the heap beyond its bytes.
    private static final int OVERHEAD_BYTES = 256;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final Duration LAST_WORDS = Duration.ofSeconds(2);

    private final Socket socket;
    private final Duration timeout;
    private final Consumer<String> log;
    private final BlockingQueue<Arrival> backlog = new LinkedBlockingQueue<>();
    private final Semaphore room = new Semaphore(BACKLOG_BYTES);
    private final CountDownLatch received = new CountDownLatch(1);
    private volatile long deadlineNanos;
    private volatile long progressNanos = System.nanoTime();
    private volatile long heardNanos = System.nanoTime();
    private volatile boolean writing;
    private volatile boolean ending;
    private volatile boolean clientClosed;
    private long arrivalNanos;

    /** A message, or why no more will come. */
    private record Arrival(Supplier<Message> message, int bytes, long nanos) {}

    Connection(Socket socket, Duration timeout, Consumer<String> log) {
        this.socket = socket;
        this.timeout = timeout;
        this.log = log;
    }

    /** Reads until the client has closed. */
    void receiveAll() {
        try {
            socket.setTcpNoDelay(true);
            // Megabytes of room would hide a client that has stopped reading.
            socket.setSendBufferSize(2 * BUFFER_BYTES);
            readMessages(new MessageReader(
                    new BufferedInputStream(new Timed(socket.getInputStream()), BUFFER_BYTES), StreamedScan.SOURCE));
        } catch (SocketTimeoutException e) {
            fail("the client sent no whole message for " + seconds());
        } catch (IOException e) {
            fail("the stream broke off before its close message");
        } catch (RuntimeException | OutOfMemoryError e) {
            fail(Text.failure(e));
        } finally {
            discardRest();
            received.countDown();
        }
    }

    private void readMessages(MessageReader reader) throws IOException {
        while (!ending && !clientClosed) {
            long start = reader.position();
            deadlineNanos = System.nanoTime() + timeout.toNanos();
            Message message = reader.next();
            long now = System.nanoTime();
            progressNanos = now;
            clientClosed = message instanceof Message.Close;
            int bytes = (int) Math.min(BACKLOG_BYTES, reader.position() - start + OVERHEAD_BYTES);
            room.acquireUninterruptibly(bytes);
            backlog.add(new Arrival(() -> message, bytes, now));
        }
    }

    private void fail(String why) {
        backlog.add(new Arrival(
                () -> {
                    throw new InputException(why);
                },
                0,
                System.nanoTime()));
    }

    // Closing a socket with unread bytes resets it, and the client would lose the reply that says what was wrong.
    private void discardRest() {
        byte[] bin = new byte[BUFFER_BYTES];
        try {
            socket.setSoTimeout((int) LAST_WORDS.toMillis());
            int count = 0;
            while (!clientClosed && count >= 0) {
                count = socket.getInputStream().read(bin);
                heardNanos = System.nanoTime();
            }
        } catch (IOException silentOrGone) {
            return;
        }
    }

    private String seconds() {
        return Text.decimal(timeout.toMillis() / 1000.0, 1) + " s";
    }

    /**
     * The next message, if it comes within some time.
     *
     * @throws InputException once the stream has broken off
     */
    Optional<Message> next(Duration wait) throws InterruptedException {
        Arrival next = backlog.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
        if (next == null) {
            return Optional.empty();
        }
        room.release(next.bytes());
        arrivalNanos = next.nanos();
        return Optional.of(next.message().get());
    }

    /** When the latest message that {@link #next} gave came in. */
    long arrivalNanos() {
        return arrivalNanos;
    }

    /** Sends a message, unless the client is gone. */
    synchronized void send(Message message) {
        progressNanos = System.nanoTime();
        writing = true;
        try {
            socket.getOutputStream().write(message.bytes());
        } catch (IOException gone) {
            drop();
        } finally {
            writing = false;
        }
    }

    boolean isGone() {
        return socket.isClosed();
    }

    /** A client may send its whole scan before it reads anything, so only one that does neither is stalled. */
    void dropIfStalled() {
        if (writing && System.nanoTime() - progressNanos > timeout.toNanos() && !isGone()) {
            log.accept("the client has read nothing for " + seconds() + ", and is dropped");
            drop();
        }
    }

    void drop() {
        try {
            socket.close();
        } catch (IOException e) {
            log.accept("its socket could not be closed: " + e);
        }
    }

    /**
     * Sends the close message, and lets a client that is still sending finish, as Gadgetron's must.
     *
     * @param vacate frees the session's place: for a client that has closed, before it can connect again
     */
    void end(Runnable vacate) {
        ending = true;
        backlog.clear();
        room.release(BACKLOG_BYTES);
        boolean orderly = clientClosed;
        if (orderly) {
            vacate.run();
        }
        try {
            send(new Message.Close());
            socket.shutdownOutput();
            long start = System.nanoTime();
            boolean done = false;
            while (!done && System.nanoTime() - start < timeout.toNanos()) {
                done = received.await(LAST_WORDS.toNanos(), TimeUnit.NANOSECONDS)
                        || System.nanoTime() - heardNanos > LAST_WORDS.toNanos();
            }
        } catch (IOException gone) {
            drop();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            drop();
            if (!orderly) {
                vacate.run();
            }
        }
    }

    /** Gives a whole message one time-out, so that a trickle of bytes cannot hold a place for ever. */
    private final class Timed extends FilterInputStream {
        Timed(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            long millis = TimeUnit.NANOSECONDS.toMillis(deadlineNanos - System.nanoTime());
            if (millis <= 0) {
                throw new SocketTimeoutException();
            }
            socket.setSoTimeout((int) Math.min(Integer.MAX_VALUE, millis));
            return super.read(bytes, offset, length);
        }
    }
}
