package org.ktcs.api.algorithm;

import java.util.List;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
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
     * @param warmUp the maps, noise and scale, with the first few frames for a look ahead: each of those is pushed
     *     afterwards, like any other
     * @param lag how many more frames are pushed before a frame's image is due
     */
    Tracker start(Scan warmUp, int lag, Context context);

    /** An upper estimate of the heap that a tracker takes, for images the size of one frame of a shape. */
    default long bytesNeeded(Shape frame, int coils, int lag, Context context) {
        return frame.withFrames(lag + 8 + 4 * coils).bytes();
    }

    /** The work on one slice, for one caller at a time. Each frame gets one image, in order, which the caller then owns. */
    @ConsumerType
    interface Tracker {
        /**
         * Takes the next frame, and returns the image that is due: none for the first {@code lag} frames, then one.
         *
         * @param frame one frame's samples, with the warm-up's size, coils and scale; there are none if it was missed.
         *     They must not be changed.
         */
        List<ComplexMatrix> push(Samples frame);

        /**
         * Takes the maps, noise and time average of the latest frames, all of which were pushed. Their scale is still the
         * warm-up's, so the time average may no longer peak at 1.
         */
        void refresh(Scan recent);

        /** The images that are still open when the scan ends. */
        List<ComplexMatrix> finish();

        /** Whether the last frame was so unlike those before that the host should warm up anew, as after a jump. */
        default boolean isLost() {
            return false;
        }

        /** Asks for a share of the usual work on each frame from now on, above 0 and up to 1. */
        default void limitEffort(double share) {}
    }
}
