package org.ktcs.numerics;

import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.plugin.Workers;

/**
 * The gradient step on the data term, y = y - step E^H (E y - z), for one problem and one caller at a time. It is the front
 * of {@link DataTerm} for a {@link Problem}.
 *
 * <p>For a real problem the result is real. With one uniform coil, a sample at k then also counts, conjugated, at -k
 * wherever -k was not measured itself, so a step of 1 is still the exact projection.
 */
public final class DataConsistency {
    private final DataTerm term;

    /** Prepares for one problem, choosing the fastest transform that its pattern and coils allow. */
    public DataConsistency(Problem problem, Workers workers) {
        term = DataTerm.of(Scan.of(problem), workers);
    }

    /** Takes the step on every frame, in place. */
    public void apply(Cine video, float step) {
        term.descend(video, step);
    }
}
