package org.ktcs.solver.ktcslds;

import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.DataTerm;
import org.ktcs.numerics.ScanOperator;

/**
 * A scan restated in the form that is quickest to solve and suits the priors best. The unknowns are working images, from
 * which {@link #restore} makes the true ones.
 */
interface WorkingForm {
    /**
     * Chooses the form for a scan.
     *
     * @param reshape whether the working images may differ from the true ones, by their phase or by a filter
     * @param lines whether whole lines may be transformed along the readout
     */
    static WorkingForm of(Scan scan, boolean reshape, boolean lines, Workers workers) {
        boolean oneRealCoil = scan.real() && scan.sensitivities().stacked().isUniform();
        return oneRealCoil && scan.samples().trajectory().isEmpty()
                ? new RealForm(scan, reshape, workers)
                : new CoilForm(scan, reshape, lines, workers);
    }

    /** The operator A, the samples z and the weights w, for the working images. */
    DataTerm data();

    /** The same for other samples of these coils, such as a later frame's. */
    DataTerm dataOf(Samples samples, Workers workers);

    /** Fills in anew, from a video, any of the samples that stand for what was not measured. */
    default void complete(Cine video) {}

    /** The factor by which the working form multiplies the noise at a location of the grid. */
    float noiseGain(int location);

    /** The working image of the time average. */
    ComplexMatrix timeAverage();

    /** Replaces working images by true ones. */
    void restore(Cine images);

    default boolean is(ScanOperator.Form kind) {
        return data().operator().form() == kind;
    }

    /** Whether the images are real. */
    default boolean isReal() {
        return data().operator().isReal();
    }
}
