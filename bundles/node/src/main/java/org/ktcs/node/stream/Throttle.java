package org.ktcs.node.stream;

import java.util.OptionalDouble;
import java.util.function.LongSupplier;
import org.ktcs.commands.Text;

/**
 * Chooses the share of the usual effort with which a real-time scan can be kept up with. A frame is late from when it came
 * in, or from when its scanner would have taken it, if a file is being sent faster than that.
 */
final class Throttle {
    private static final double LEAST_SHARE = 0.125;
    // The effort is halved each time that the images fall so much further behind.
    private static final double SLIP_SECONDS = 1;
    // It is doubled once they have been on time for a while.
    private static final double ON_TIME_SECONDS = 0.2;
    private static final double CALM_SECONDS = 10;

    private final LongSupplier arrivalNanos;
    private final LongSupplier nowNanos;
    private final Replies replies;
    private final double start;
    private double share = 1;
    private double leastLateness = Double.POSITIVE_INFINITY;
    private double calmSince;

    /**
     * Starts at a scan's first readout.
     *
     * @param arrivalNanos when the readout that is being handled came in
     */
    Throttle(LongSupplier arrivalNanos, LongSupplier nowNanos, Replies replies) {
        this.arrivalNanos = arrivalNanos;
        this.nowNanos = nowNanos;
        this.replies = replies;
        start = seconds(arrivalNanos);
        calmSince = start;
    }

    private static double seconds(LongSupplier nanos) {
        return (double) nanos.getAsLong() / 1e9;
    }

    /** The share for the next frames, now that one of some time in the scan is done. */
    double shareAfter(OptionalDouble scanMillis) {
        double now = seconds(nowNanos);
        double lateness = Math.max(0, now - Math.max(seconds(arrivalNanos), start + scanMillis.orElse(0) / 1000));
        leastLateness = Math.min(leastLateness, lateness);
        if (lateness > ON_TIME_SECONDS) {
            calmSince = now;
        }
        if (lateness > leastLateness + SLIP_SECONDS) {
            leastLateness = lateness;
            if (share > LEAST_SHARE) {
                share /= 2;
                replies.warn("cannot keep up: the images are " + Text.decimal(lateness, 1)
                        + " s behind, so the effort is lowered to " + percent() + "; no samples are dropped");
            } else {
                replies.note(
                        "cannot keep up even at the least effort, so the images fall behind; no samples are dropped");
            }
        } else if (share < 1 && now - calmSince > CALM_SECONDS) {
            calmSince = now;
            share *= 2;
            replies.info("has caught up, so the effort is raised to " + percent());
        }
        return share;
    }

    private String percent() {
        return Math.round(100 * share) + "%";
    }
}
