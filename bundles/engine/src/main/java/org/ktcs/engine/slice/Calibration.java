package org.ktcs.engine.slice;

import java.util.List;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;
import org.ktcs.engine.settings.Host;
import org.ktcs.numerics.Matrices;

/**
 * What an online slice's latest frames tell of its scale, coils and trajectory. It takes each frame to the solver, and its
 * image back.
 *
 * @param recent those frames, as the solver sees them
 * @param unit the factor by which the samples were brought near to 1
 * @param factor the further one that made the warm-up's time average peak at 1
 * @param gain from the solver's images to the data's scale
 */
record Calibration(Scan recent, Placement placement, Coils coils, float unit, float factor, double gain) {
    /**
     * The same scale and virtual coils, with the maps of later frames.
     *
     * @param frames which are changed
     * @param findsMaps whether the maps came from the frames, and not from a file or a scan of their own
     */
    Calibration refreshed(Host host, Samples frames, boolean findsMaps) {
        Workers workers = host.workers();
        Levels.scale(frames.frames(), unit, workers);
        Gridded mixed = coils.mix(Gridded.of(placement.apply(frames), workers), workers);
        Coils next = coils;
        if (findsMaps && coils.mixing().isPresent() && mixed.samples().coils() > 1) {
            Sensitivity seen = new CoilMixing(host, coils.mixing().get(), mixed)
                    .estimateAgain(coils.seen().maps().sets());
            seen = recent.real() ? seen.withPhaseOf(mixed.image(seen.maps(), workers)) : seen.inPhaseWith(coils.seen());
            next = new Coils(coils.mixing(), seen, coils.noise());
        }
        ComplexMatrix average = mixed.image(next.seen().maps(), workers);
        Levels.scale(mixed.samples().frames(), factor, workers);
        Matrices.scale(average, factor, average);
        Scan scan =
                new Scan(mixed.samples(), next.seen().maps(), recent.real(), recent.noise()).withTimeAverage(average);
        return new Calibration(scan, placement, next, unit, factor, gain);
    }

    /** A frame as the solver sees it. A new object. */
    Samples prepare(Samples frame, Workers workers) {
        Samples own = frame.copy();
        Levels.scale(own.frames(), unit, workers);
        Samples mixed = coils.mixing().isPresent() ? coils.mixing().get().mix(own, workers) : own;
        Levels.scale(mixed.frames(), factor, workers);
        return placement.apply(mixed);
    }

    /** A solver's image, which is changed, at a size and in the data's scale. */
    ComplexMatrix restore(ComplexMatrix image, Shape wanted, Workers workers) {
        return new Restoration(coils.seen(), gain, workers)
                .ofFrames(new Cine(List.of(image)), wanted)
                .frame(0);
    }
}
