package org.ktcs.node.stream;

import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.ktcs.commands.Text;
import org.ktcs.engine.Monitor;
import org.ktcs.io.mrd.Message;
import org.ktcs.io.mrd.ReadoutMessage;
import org.ktcs.io.mrd.ScanFacts;
import org.ktcs.io.mrd.StreamedScan;
import org.ktcs.node.queue.Origin;

/** One scan's data, from its first readout on. Where the images fail, a scan that is to be kept is still recorded to its end. */
final class Reception {
    private final Replies replies;
    private final BooleanSupplier gone;
    private final SpooledScan spooled;
    private final Imaging imaging;
    private final StreamedScan scan;
    private Optional<Origin> kept;
    private boolean failed;
    private boolean cleared;
    private long readouts;

    private interface Step {
        void run() throws IOException;
    }

    /** @param gone whether the client can no longer be reached */
    Reception(
            Workplace place,
            Plan plan,
            Message.ScanHeader header,
            Replies replies,
            Throttle throttle,
            BooleanSupplier gone)
            throws IOException {
        this.replies = replies;
        this.gone = gone;
        kept = plan.kept();
        ImageSender sender = new ImageSender(plan.pixels(), ScanFacts.of(header).bitsStored(), replies);
        spooled = new SpooledScan(place, header, plan.reading());
        imaging = new Imaging(
                place.host().engine(),
                plan,
                spooled.recording().path(),
                sender,
                throttle,
                new Monitor() {
                    @Override
                    public void note(String message) {
                        replies.note(message);
                    }

                    @Override
                    public boolean isCancelled() {
                        return gone.getAsBoolean();
                    }
                },
                replies);
        scan = new StreamedScan(header, plan.reading(), plan.mode(), spooled.recording(), imaging);
    }

    boolean wantsMore() {
        return !failed || kept.isPresent();
    }

    /** Takes a readout or a waveform. */
    void add(Message message) {
        long recorded = spooled.recording().length();
        if (message instanceof ReadoutMessage readout) {
            readouts++;
            makeImages(() -> scan.add(readout));
        }
        if (kept.isPresent() && spooled.recording().length() == recorded) {
            keep(() -> spooled.recording().append(message));
        }
        if (kept.isEmpty() && scan.isLive()) {
            clear();
        }
    }

    void pause() {
        makeImages(scan::pause);
    }

    /** Sends the last images, queues what is to be kept, and frees the rest. */
    void end(boolean whole) {
        makeImages(() -> scan.end(whole));
        imaging.close();
        if (whole && !failed && !scan.hasImages()) {
            replies.warn(
                    "the stream held no imaging readouts, at most noise or adjustments, and nothing of it is kept");
        }
        if (kept.isPresent() && (failed || scan.hasImages())) {
            keep(() -> {
                long id = spooled.queue(kept.orElseThrow(), whole);
                replies.info("the raw data is job " + id
                        + (whole ? ", whose result will follow" : ", which is marked as failed"));
            });
        }
        clear();
        replies.log("ended after " + Text.count(readouts, "readout") + " and " + Text.count(imaging.sent(), "image"));
    }

    private void makeImages(Step step) {
        failed |= gone.getAsBoolean();
        try {
            if (!failed) {
                step.run();
            }
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError | AssertionError e) {
            failed = true;
            imaging.close();
            replies.error(gone.getAsBoolean() ? "the client has gone" : Text.failure(e));
        }
    }

    private void keep(Step step) {
        try {
            step.run();
        } catch (IOException | RuntimeException e) {
            kept = Optional.empty();
            replies.warn("the raw data is NOT kept, and no result will follow: " + Text.failure(e));
        }
    }

    private void clear() {
        try {
            if (!cleared) {
                cleared = true;
                spooled.close();
            }
        } catch (IOException e) {
            replies.log("its recording could not be deleted, and stays until the next start: " + e);
        }
    }
}
