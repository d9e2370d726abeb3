package org.ktcs.node.stream;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.commands.Text;
import org.ktcs.io.mrd.ImageMessage;
import org.ktcs.io.mrd.Message;
import org.ktcs.io.mrd.ReadoutMessage;
import org.ktcs.io.mrd.ScanFacts;

/** One client's messages, in the protocol's order: a configuration, a header, perhaps parameters, the data, and a close. */
final class Session {
    // So long a silence after the end of a slice is a pause of the scanner.
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final Connection connection;
    private final Replies replies;
    private final Workplace place;
    private final Request request = new Request();
    private Message.@Nullable ScanHeader header;
    private @Nullable Reception reception;

    Session(Connection connection, Replies replies, Workplace place) {
        this.connection = connection;
        this.replies = replies;
        this.place = place;
    }

    /** Serves the client up to the close message, which is the caller's to send. */
    void run() {
        boolean whole = false;
        try {
            whole = receive();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
            replies.error(Text.failure(e));
        }
        if (reception != null) {
            reception.end(whole);
        }
    }

    /** Whether the client came to its close message. */
    private boolean receive() throws IOException, InterruptedException {
        while (reception == null || reception.wantsMore()) {
            Optional<Message> next = connection.next(PAUSE);
            if (next.isEmpty()) {
                if (reception != null) {
                    reception.pause();
                }
            } else if (next.get() instanceof Message.Close) {
                // Without a header it is Gadgetron's client asking for stored noise, and that takes no text.
                if (header != null && reception == null) {
                    replies.warn("the stream held no readouts");
                }
                return true;
            } else {
                take(next.get());
            }
        }
        return false;
    }

    private void take(Message message) throws IOException {
        if (message instanceof ReadoutMessage || message instanceof Message.Waveform) {
            reception().add(message);
        } else if (message instanceof Message.Query query) {
            replies.send(new Message.Response(
                    query.number(), "ktcs " + place.host().engine().version()));
        } else if (message instanceof Message.Note note) {
            if (Request.isJson(note.text()) && reception == null) {
                request.parameters(note.text());
            } else if (Request.isJson(note.text())) {
                replies.note("parameters that come after the first readout change nothing");
            }
        } else if (message instanceof ImageMessage || message instanceof Message.Response) {
            throw new InputException(
                    "the node takes raw data, and this stream holds images or replies; send the acquisitions");
        } else if (header != null) {
            throw new InputException(
                    "a configuration or a second header follows the header; give each scan a connection of its own");
        } else if (message instanceof Message.ConfigName config) {
            request.name(config.name());
        } else if (message instanceof Message.ConfigText config) {
            request.configuration(config.text());
        } else if (message instanceof Message.ScanHeader xml) {
            ScanFacts.of(xml);
            header = xml;
        }
    }

    private Reception reception() throws IOException {
        if (header == null) {
            throw new InputException("data came before the XML header; send that first");
        }
        if (reception == null) {
            Plan plan = Plan.of(request, ScanFacts.of(header), place.host(), replies);
            reception = new Reception(
                    place,
                    plan,
                    header,
                    replies,
                    new Throttle(connection::arrivalNanos, System::nanoTime, replies),
                    connection::isGone);
        }
        return reception;
    }
}
