package org.ktcs.solver.ktcslds;

import org.ktcs.api.data.ComplexMatrix;

/** Tells a jump from a heartbeat, by the share of a frame's energy that the states cannot explain. */
final class Surprise {
    // The worst frame of a beat misses several times the usual share, so the worst of late is the measure.
    private static final double TIMES_THE_WORST = 3;
    private static final double FADING = 0.99;
    private static final double LEAST_SHARE = 0.02;

    private double worst = Double.NaN;
    private boolean great;

    void watch(ComplexMatrix unexplained, ComplexMatrix samples) {
        double energy = Stacks.dot(samples, samples);
        if (energy > 0) {
            double share = Stacks.dot(unexplained, unexplained) / energy;
            great = share > LEAST_SHARE && share > TIMES_THE_WORST * worst;
            worst = Double.isNaN(worst) ? share : Math.max(share, FADING * worst);
        }
    }

    /** Whether the last frame with samples was unlike all of late. */
    boolean isGreat() {
        return great;
    }
}
