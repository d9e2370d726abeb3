package org.ktcs.node.stream;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ktcs.io.mrd.Message;
import org.ktcs.io.mrd.StreamedScan;
import org.ktcs.pacs.PeerText;

/** What a session tells its client, and the node's log. Any thread may call it. */
final class Replies {
    private static final int MOST_REMEMBERED = 1000;
    // A recording's path means nothing to the client.
    private static final Pattern RECORDING = Pattern.compile("^.*ktcs-spool.stream\\d+.raw\\.mrds");

    private final Consumer<Message> client;
    private final Consumer<String> log;
    private final Set<String> said = new HashSet<>();

    Replies(Consumer<Message> client, Consumer<String> log) {
        this.client = client;
        this.log = log;
    }

    void send(Message message) {
        client.accept(message);
    }

    void log(String line) {
        log.accept(line);
    }

    void info(String line) {
        say("INFO", line);
    }

    void warn(String line) {
        say("WARNING", line);
    }

    /** A warning that is given once, however many frames or slices it holds for. */
    synchronized void note(String line) {
        if (said.size() >= MOST_REMEMBERED) {
            said.clear();
        }
        if (said.add(line)) {
            warn(line);
        }
    }

    /** A warning that quotes the client, and so stays out of the log. */
    void warnClient(String line) {
        tell("WARNING", line);
    }

    void error(String line) {
        say("ERROR", line);
    }

    private void say(String level, String line) {
        String plain = RECORDING.matcher(line).replaceFirst(StreamedScan.SOURCE);
        log.accept(plain);
        tell(level, plain);
    }

    // The levels are those of the Python server. Gadgetron's client adds no line break.
    private void tell(String level, String line) {
        client.accept(new Message.Note(level + " " + PeerText.printable(line) + "\n"));
    }
}
