package org.ktcs.engine;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.io.SeriesInfo;
import org.osgi.annotation.versioning.ProviderType;

/**
 * All that is known of one slice of raw data, just after it was solved. It holds the slice's samples, so it is only lent
 * for the length of a call: take from it what is to be kept, in as small a form as will do, and change nothing in it.
 */
@ProviderType
public interface SliceDetail {
    /** What the user calls its series, as in {@code --series}. It is the {@code series} of the outcome's provenance. */
    String series();

    /** That series, with all its chosen slices, and as yet without provenance. It may name the patient. */
    SeriesInfo info();

    /** Its index among the slices of {@link #info()}. */
    int index();

    /** Its place in the input's series, from 1. */
    int number();

    /** The images in the data's own scale, the convergence, and the system with its states where the solver fits one. */
    Reconstruction result();

    /** The time that the solver took for {@link #result()}. */
    double solverSeconds();

    /** Its figures, with the residual of every frame. */
    Quality quality();

    /** Makes the zero-filled images, or off the grid the gridded ones, in the size and scale of the result. */
    Cine zeroFilled();

    /** Where the solver's samples lie, if on the grid. Its shape is that of k-space, which may not be the images'. */
    Optional<SamplingPattern> pattern();

    /** Where they lie otherwise. The edge of k-space is at half the rows and columns of its own shape. */
    Optional<Trajectory> trajectory();

    /** Makes, for each set of maps, an image of each virtual coil's sensitivity, in the result's size and at most 1. */
    List<Cine> maps();
}
