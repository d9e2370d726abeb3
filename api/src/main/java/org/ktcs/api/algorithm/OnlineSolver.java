package org.ktcs.api.algorithm;

import java.util.List;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Plugin;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Reconstructs a slice while it is being scanned. Neither its memory nor its time for a frame may grow with the scan's
 * length.
 */
@ConsumerType
public interface OnlineSolver extends Plugin {
    /**
     * Starts on a slice.
     *
     * @param warmUp the first few frames, for a look ahead: each of them is pushed afterwards, like any other
     * @param lag how many more frames are pushed before a frame's image is due
     */
    Tracker start(Scan warmUp, int lag, Context context);

    /** The work on one slice, for one caller at a time. Each frame gets one image, in order, which the caller then owns. */
    @ConsumerType
    interface Tracker {
        /**
         * Takes the next frame, and returns the image that is due: none for the first {@code lag} frames, then one.
         *
         * @param frame a scan of one frame, with the warm-up's size, coils and scale. It has no samples if the frame was
         *     missed. Its maps are the same object as the last frame's until the host refreshes them.
         */
        List<ComplexMatrix> push(Scan frame);

        /** The images that are still open when the scan ends. */
        List<ComplexMatrix> finish();

        /** Asks for a share of the usual work on each frame from now on, above 0 and up to 1. */
        default void limitEffort(double share) {}
    }
}
