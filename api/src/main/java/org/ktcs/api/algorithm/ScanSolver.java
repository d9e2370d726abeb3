package org.ktcs.api.algorithm;

import org.ktcs.api.plugin.Context;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A solver for every kind of {@link Scan}: on the grid or off it, with one set of maps or several. Publish it as a
 * {@link Solver}.
 */
@ConsumerType
public interface ScanSolver extends Solver {
    @Override
    Reconstruction solve(Scan scan, Context context);

    @Override
    default Reconstruction solve(Problem problem, Context context) {
        return solve(Scan.of(problem), context);
    }
}
