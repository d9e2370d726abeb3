package org.ktcs.pacs.client;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import org.ktcs.engine.Monitor;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.Receiver;
import org.ktcs.pacs.net.Failures;

/** Collects one series in a folder, in files that are numbered as they arrive. Several associations may feed it. */
public final class Download implements Receiver {
    /** Above what a DICOM element's 32-bit length can hold. */
    public static final long LARGEST_INSTANCE = 5L << 30;

    private final String seriesUid;
    private final OptionalInt expected;
    private final Path folder;
    private final Monitor monitor;
    private final Set<String> kept = new HashSet<>();
    private final Set<String> lost = new HashSet<>();
    private int arrivals;
    private volatile Runnable onActivity = () -> {};

    Download(String seriesUid, OptionalInt expected, Path folder, Monitor monitor) {
        this.seriesUid = seriesUid;
        this.expected = expected;
        this.folder = folder;
        this.monitor = monitor;
    }

    /** The series that is wanted. */
    public String seriesUid() {
        return seriesUid;
    }

    /** Calls back whenever bytes arrive. */
    public void onActivity(Runnable callback) {
        onActivity = callback;
    }

    /** Tells the user. */
    public void warn(String line) {
        monitor.note(line);
    }

    /** The failure of a retrieve that did not bring the whole series. */
    public PeerException partial(String cause) {
        String outOf = expected.isPresent() ? " of " + expected.getAsInt() : "";
        return new PartialException(
                "partial retrieve, so nothing was kept: " + count() + outOf + " instances arrived; " + cause);
    }

    /** A failure, with how far the download had come where it does not say so already. */
    IOException explain(IOException failure) {
        return failure instanceof PartialException || count() == 0 ? failure : partial(Failures.describe(failure));
    }

    synchronized int count() {
        return kept.size();
    }

    /** How many instances have been taken or passed over, as the peer counts them: with repeats and strays. */
    public synchronized int arrivals() {
        return arrivals;
    }

    /** Whether an instance was refused or broke off, and has not come since. */
    public synchronized boolean hasLostAny() {
        return !lost.isEmpty();
    }

    /** Whether the peer's index gave the number of instances. */
    public boolean isCounted() {
        return expected.orElse(0) > 0;
    }

    /** Whether fewer have come than the peer's index holds, or none. */
    public boolean isShort() {
        return count() < Math.max(1, expected.orElse(1));
    }

    @Override
    public synchronized void refused(String uid) {
        if (!kept.contains(uid)) {
            lost.add(uid);
        }
    }

    @Override
    public Path spool() {
        return folder;
    }

    @Override
    public boolean reserve(long bytes) {
        onActivity.run();
        return true;
    }

    @Override
    public void release(long bytes) {
        // Only the disk limits a download.
    }

    @Override
    public synchronized void keep(Instance instance) throws IOException {
        if (!instance.series().uid().equals(seriesUid)) {
            warn("passed over an instance of a series that was not asked for");
        } else if (!kept.contains(instance.uid())) {
            Files.move(instance.file(), folder.resolve(String.format(Locale.ROOT, "%05d.dcm", kept.size() + 1)));
            kept.add(instance.uid());
            expected.ifPresent(
                    total -> monitor.progress("fetching", (double) kept.size() / Math.max(total, kept.size())));
        }
        lost.remove(instance.uid());
        arrivals++;
    }

    @Override
    public void ended(boolean released) {
        // The final response to the retrieve tells whether it is whole.
    }

    private static final class PartialException extends PeerException {
        private static final long serialVersionUID = 1L;

        PartialException(String message) {
            super(message);
        }
    }
}
