package org.ktcs.node.stream;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.ktcs.api.InputException;
import org.ktcs.commands.Text;
import org.ktcs.io.mrd.ImageMessage;
import org.ktcs.io.mrd.Message;
import org.ktcs.io.mrd.PixelType;
import org.ktcs.io.mrd.PracticeScan;
import org.ktcs.io.mrd.StreamedScan;

/** Takes two small made-up scans the way of a real one, so that a scanner does not wait for classes to load and compile. */
final class WarmUp {
    private static final int FRAMES_OF_LINES = 40;
    private static final int FRAMES_OF_SPOKES = 16;
    private static final AtomicBoolean DONE = new AtomicBoolean();

    private WarmUp() {}

    /** Warms up, unless this process has. */
    static void once(Workplace place) {
        if (DONE.getAndSet(true)) {
            return;
        }
        long start = System.nanoTime();
        try {
            long images = practise(place, new PracticeScan(false), FRAMES_OF_LINES)
                    + practise(place, new PracticeScan(true), FRAMES_OF_SPOKES);
            place.log()
                    .accept("warmed up on " + Text.count(images, "image") + " in "
                            + Text.decimal((double) (System.nanoTime() - start) / 1e9, 1) + " s");
        } catch (IOException | InputException e) {
            place.log().accept("could not warm up: " + Text.failure(e));
        }
    }

    private static long practise(Workplace place, PracticeScan scan, int frames) throws IOException {
        AtomicLong images = new AtomicLong();
        Replies replies = new Replies(
                message -> {
                    // Packing the message is a part of the work.
                    if (message.bytes().length > 0 && message instanceof ImageMessage) {
                        images.incrementAndGet();
                    } else if (message instanceof Message.Note note
                            && note.text().startsWith("ERROR")) {
                        place.log().accept("while warming up: " + note.text());
                    }
                },
                line -> {});
        Plan plan = new Plan(Plan.plain(place.host()), StreamedScan.Mode.AUTO, PixelType.SHORT, true, Optional.empty());
        Reception reception = new Reception(
                place,
                plan,
                scan.header(),
                replies,
                new Throttle(System::nanoTime, System::nanoTime, replies),
                Thread.currentThread()::isInterrupted);
        scan.readouts(frames).forEach(reception::add);
        reception.end(true);
        return images.get();
    }
}
