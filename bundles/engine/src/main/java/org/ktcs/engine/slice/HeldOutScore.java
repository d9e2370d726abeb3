package org.ktcs.engine.slice;

import java.util.Collections;
import java.util.Optional;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.plugin.Workers;
import org.ktcs.engine.Quality;

/**
 * Scores predictions of the samples that were held back. It counts all the physical coils, once whitened, so that what
 * compression drops is an error too, and results with different numbers of virtual coils can be compared.
 */
final class HeldOutScore {
    private final HeldBack held;
    private final Misfit misfit;
    private final double signal;
    private final double physicalPerVirtual;

    /** The samples are in the solver's scale. */
    HeldOutScore(HeldBack held, Coils coils, Workers workers) {
        this.held = held;
        Samples physical = held.samples();
        Samples white =
                coils.mixing().map(mixing -> mixing.whiten(physical, workers)).orElse(physical);
        Samples virtual =
                coils.mixing().map(mixing -> mixing.mix(physical, workers)).orElse(physical);
        misfit = new Misfit(virtual, coils.seen().maps(), workers);
        signal = misfit.energyOf(white);
        physicalPerVirtual = (double) white.coils() / virtual.coils();
    }

    /** Scores a solver's video and the time average, neither of which has seen the samples. Empty if all are zero. */
    Optional<Quality.HeldOut> of(Cine video, ComplexMatrix timeAverage, double noise) {
        if (!(signal > 0)) {
            return Optional.empty();
        }
        Misfit.Energies solved = Misfit.Energies.sum(misfit.of(Subsets.ofFrames(video, held.frames())));
        Misfit.Energies still = Misfit.Energies.sum(
                misfit.of(new Cine(Collections.nCopies(held.frames().size(), timeAverage))));
        double dropped = physicalPerVirtual > 1 ? Math.max(0, signal - solved.signal()) : 0;
        // Each error holds all the noise, so an estimate of the noise that is above one is too high.
        double ofNoise = Math.min(
                noise * noise * solved.weight() * physicalPerVirtual,
                Math.min(solved.error(), still.error()) + dropped);
        return Optional.of(new Quality.HeldOut(
                snr(solved.error() + dropped), snr(still.error() + dropped), snr(ofNoise), held.count(), held.unit()));
    }

    private double snr(double error) {
        return 10 * Math.log10(signal / error);
    }
}
