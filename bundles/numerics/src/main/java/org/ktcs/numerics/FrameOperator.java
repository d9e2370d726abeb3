package org.ktcs.numerics;

import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Samples;

/**
 * The encoding operator A of one kind of scan, on the frames of one worker. It has scratch space. The samples are laid
 * out as {@link Samples#frames} has them.
 */
interface FrameOperator {
    /** How many consecutive frames one call handles. */
    default int framesAtOnce() {
        return 1;
    }

    /** Overwrites the samples of those frames with A images. */
    void forward(Cine images, int first, Samples samples);

    /** Adds A^H samples to those frames. */
    void addAdjoint(Samples samples, int first, Cine images);
}
