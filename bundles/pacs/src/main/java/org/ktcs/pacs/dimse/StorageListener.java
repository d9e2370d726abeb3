package org.ktcs.pacs.dimse;

import java.io.IOException;
import java.net.BindException;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.ktcs.api.InputException;
import org.ktcs.pacs.Caller;
import org.ktcs.pacs.Listener;
import org.ktcs.pacs.ListenerSettings;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.Receiver;
import org.ktcs.pacs.client.Status;
import org.ktcs.pacs.net.Failures;
import org.ktcs.pacs.net.Tls;

/** The storage and verification SCP, with a thread for each connection. */
public final class StorageListener implements Listener {
    /** Connections that have not yet said who they are. Beyond this the oldest is dropped, so silence locks nobody out. */
    private static final int MOST_STRANGERS = 64;

    private static final Duration LONGEST_GREETING = Duration.ofSeconds(20);
    private static final int BACKLOG = 128;

    private final ListenerSettings settings;
    private final Function<Caller, Receiver> receivers;
    private final Consumer<String> log;
    private final Optional<SSLContext> tls;
    private final ServerSocket server;
    private final Semaphore places;
    private final Queue<Link> strangers = new ConcurrentLinkedQueue<>();
    private final Set<Link> links = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "ktcs-listener");
        thread.setDaemon(true);
        return thread;
    });

    private StorageListener(ListenerSettings settings, Function<Caller, Receiver> receivers, Consumer<String> log)
            throws IOException {
        this.settings = settings;
        this.receivers = receivers;
        this.log = log;
        tls = settings.tls().map(Tls::context);
        places = new Semaphore(settings.maxAssociations());
        server = new ServerSocket();
    }

    /** Binds the address and starts to accept. */
    public static Listener start(ListenerSettings settings, Function<Caller, Receiver> receivers, Consumer<String> log)
            throws IOException {
        return start(settings, "choose another address or port", receivers, log);
    }

    /** The same, with the remedy for an address that is taken. */
    static StorageListener start(
            ListenerSettings settings, String remedy, Function<Caller, Receiver> receivers, Consumer<String> log)
            throws IOException {
        StorageListener listener = new StorageListener(settings, receivers, log);
        try {
            listener.server.bind(settings.address(), BACKLOG);
        } catch (BindException e) {
            listener.close();
            throw new InputException(
                    "cannot listen on " + settings.address().getHostString() + ":"
                            + settings.address().getPort() + " (" + e.getMessage()
                            + "); " + remedy,
                    e);
        }
        listener.threads.execute(listener::acceptConnections);
        return listener;
    }

    @Override
    public int port() {
        return server.getLocalPort();
    }

    /** Whether a connection is open. */
    boolean isBusy() {
        return !links.isEmpty();
    }

    private void acceptConnections() {
        while (!server.isClosed()) {
            try {
                admit(server.accept());
            } catch (IOException e) {
                // Such as when the process is out of file descriptors, which trying at once would not mend.
                if (!server.isClosed()) {
                    log.accept("a connection could not be accepted: " + e.getMessage());
                    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
                }
            }
        }
    }

    private synchronized void admit(Socket socket) throws IOException {
        if (server.isClosed()) {
            socket.close();
            return;
        }
        Duration timeout = settings.timeout();
        Link link = new Link(socket, timeout.compareTo(LONGEST_GREETING) < 0 ? timeout : LONGEST_GREETING);
        links.add(link);
        strangers.add(link);
        if (strangers.size() > MOST_STRANGERS) {
            Optional.ofNullable(strangers.poll()).ifPresent(Link::close);
        }
        threads.execute(() -> attend(link));
    }

    private void attend(Link link) {
        try {
            Negotiation request = greet(link);
            Caller caller = new Caller(request.callingTitle(), link.remoteAddress());
            Optional<Rejection> rejection = rejection(request, caller);
            if (rejection.isPresent()) {
                log.accept("rejected " + caller + ": " + rejection.get().words());
                link.closeWith(rejection.get().toPdu());
            } else {
                converse(link, request, caller);
            }
        } catch (IOException e) {
            if (!server.isClosed()) {
                log.accept("dropped a connection from " + link.remoteAddress().getHostAddress() + ": "
                        + Failures.describe(e));
            }
        } finally {
            link.closeWith(Pdu.bare(Pdu.ABORT));
            strangers.remove(link);
            links.remove(link);
        }
    }

    private Negotiation greet(Link link) throws IOException {
        if (tls.isPresent()) {
            link.secureAsServer(tls.get());
        }
        Pdu first = link.read();
        if (first.type() != Pdu.ASSOCIATE_REQUEST) {
            throw new PeerException("it did not ask for an association");
        }
        strangers.remove(link);
        link.setTimeout(settings.timeout());
        return Negotiation.parse(first);
    }

    /** Takes a place for a caller that is not rejected. */
    private Optional<Rejection> rejection(Negotiation request, Caller caller) {
        if (!settings.allowed().test(caller)) {
            return Optional.of(Rejection.CALLING_TITLE);
        }
        if (!request.calledTitle().equals(settings.title())) {
            return Optional.of(Rejection.CALLED_TITLE);
        }
        return places.tryAcquire() ? Optional.empty() : Optional.of(Rejection.LIMIT);
    }

    private void converse(Link link, Negotiation request, Caller caller) throws IOException {
        try {
            Association association = accept(link, request);
            Receiver receiver = receivers.apply(caller);
            boolean released = false;
            try {
                answerRequests(association, receiver, caller);
                released = true;
            } finally {
                receiver.ended(released);
            }
        } finally {
            places.release();
        }
        link.closeWith(Pdu.bare(Pdu.RELEASE_RESPONSE));
    }

    private static Association accept(Link link, Negotiation request) throws IOException {
        List<PresentationContext> answers =
                request.contexts().stream().map(Syntaxes::answer).toList();
        link.write(new Negotiation(
                        request.calledTitle(),
                        request.callingTitle(),
                        answers,
                        Negotiation.OUR_MAX_PDU_LENGTH,
                        List.of())
                .toPdu(Pdu.ASSOCIATE_ACCEPT));
        List<PresentationContext> accepted = answers.stream()
                .filter(context -> context.result() == PresentationContext.ACCEPTED)
                .toList();
        return new Association(link, accepted, request.maxPduLength());
    }

    private void answerRequests(Association association, Receiver receiver, Caller caller) throws IOException {
        for (Optional<Association.Message> next = association.next(); next.isPresent(); next = association.next()) {
            Association.Message request = next.get();
            switch (request.command().field()) {
                case CommandSet.C_ECHO ->
                    association.send(request.context(), request.command().response(Status.SUCCESS));
                case CommandSet.C_STORE -> {
                    Status status = Arrival.receive(association, request, receiver, settings.maxInstanceBytes());
                    if (!status.isSuccess()) {
                        log.accept("refused an instance from " + caller + " with " + status);
                    }
                }
                default -> throw new PeerException("it asked for a service other than C-ECHO and C-STORE");
            }
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (this) {
            server.close();
            threads.shutdown();
        }
        links.forEach(Link::close);
        try {
            threads.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
