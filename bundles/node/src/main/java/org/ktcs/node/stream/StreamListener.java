package org.ktcs.node.stream;

import java.io.Closeable;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.ktcs.api.InputException;
import org.ktcs.commands.Text;
import org.ktcs.node.config.StreamDoor;

/** Accepts MRD clients, as many as are allowed, and gives each a session on threads of its own. */
public final class StreamListener implements Closeable {
    // So many clients at once are told that the node is busy. Any more are only dropped.
    private static final int MOST_TURNED_AWAY = 16;
    private static final int STOP_SECONDS = 5;
    private static final int PAUSE_MILLIS = 100;

    private final StreamDoor door;
    private final Workplace place;
    private final ServerSocket server;
    private final Semaphore sessions;
    private final Semaphore turnedAway = new Semaphore(MOST_TURNED_AWAY);
    private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "ktcs-stream");
        thread.setDaemon(true);
        return thread;
    });
    private long count;

    private StreamListener(StreamDoor door, Workplace place, ServerSocket server) {
        this.door = door;
        this.place = place;
        this.server = server;
        this.sessions = new Semaphore(door.maxStreams());
    }

    /** Warms up, then listens. */
    public static StreamListener open(StreamDoor door, Workplace place) throws IOException {
        WarmUp.once(place);
        ServerSocket server = new ServerSocket();
        try {
            server.setReuseAddress(true);
            server.bind(door.address());
        } catch (IOException e) {
            server.close();
            throw new InputException(
                    "cannot listen for MRD streams on " + door.address().getHostString() + ":"
                            + door.address().getPort() + " (" + e.getMessage() + "); choose another port or address",
                    e);
        }
        StreamListener listener = new StreamListener(door, place, server);
        listener.threads.execute(listener::acceptAll);
        return listener;
    }

    public int port() {
        return server.getLocalPort();
    }

    private void acceptAll() {
        while (!server.isClosed()) {
            try {
                admit(server.accept());
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                if (!server.isClosed()) {
                    place.log().accept("a stream could not be accepted: " + e);
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
                }
            }
        }
    }

    private void admit(Socket socket) throws IOException {
        String client = socket.getInetAddress().getHostAddress();
        if (!door.allows(socket.getInetAddress())) {
            place.log().accept("refused a stream from " + client + ", which is not in mrdCallers");
            socket.close();
            return;
        }
        String name = "stream " + ++count + " from " + client + ": ";
        Consumer<String> log = line -> place.log().accept(name + line);
        if (sessions.tryAcquire()) {
            start(
                    socket,
                    sessions,
                    log,
                    connection -> new Session(connection, new Replies(connection::send, log), place).run());
        } else if (turnedAway.tryAcquire()) {
            start(
                    socket,
                    turnedAway,
                    log,
                    connection -> new Replies(connection::send, log)
                            .error("the node has its " + Text.count(door.maxStreams(), "stream")
                                    + " open; try again later, or raise maxStreams"));
        } else {
            socket.close();
        }
    }

    private void start(Socket socket, Semaphore places, Consumer<String> log, Consumer<Connection> work) {
        Connection connection = new Connection(socket, door.timeout(), log);
        connections.add(connection);
        threads.execute(() -> {
            try {
                threads.execute(connection::receiveAll);
                work.accept(connection);
            } finally {
                connection.end(places::release);
                connections.remove(connection);
            }
        });
    }

    /** Drops the clients that have left their replies unread for too long, since a write has no time-out of its own. */
    public void dropStalled() {
        connections.forEach(Connection::dropIfStalled);
    }

    /** Drops every client. A scan that is to be kept is queued as far as it came. */
    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdown();
        connections.forEach(Connection::drop);
        try {
            if (!threads.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS)) {
                place.log().accept("a stream did not stop in time");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
