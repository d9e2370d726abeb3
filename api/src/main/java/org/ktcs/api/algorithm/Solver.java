package org.ktcs.api.algorithm;

import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Plugin;
import org.osgi.annotation.versioning.ConsumerType;

/** Reconstructs one slice's video from its samples. */
@ConsumerType
public interface Solver extends Plugin {
    /** Solves a problem. The same problem, settings and seed must give the same pixels at any thread count. */
    Reconstruction solve(Problem problem, Context context);

    /**
     * Solves a scan of any kind, which is what the host calls. This one takes only those that are a {@link Problem}.
     *
     * @throws InputException if the scan is beyond this solver
     */
    default Reconstruction solve(Scan scan, Context context) {
        Optional<Problem> problem = scan.toProblem();
        if (problem.isPresent()) {
            return solve(problem.get(), context);
        }
        throw new InputException(
                scan.samples().trajectory().isPresent()
                        ? "this solver takes only Cartesian scans, and this one is radial or spiral; choose another"
                                + " with --solver"
                        : "this solver takes only one set of coil maps, and this scan folds over and has several;"
                                + " choose another with --solver, or give --map-sets 1");
    }

    /**
     * An upper estimate of the heap that {@link #solve} takes, with its result and without the problem itself. The host
     * refuses a job that cannot fit before it starts.
     *
     * @param samples the number of samples of one coil, in all frames
     */
    default long bytesNeeded(Shape shape, int coils, long samples, Context context) {
        return 6 * shape.bytes() + 2L * Float.BYTES * coils * samples;
    }
}
