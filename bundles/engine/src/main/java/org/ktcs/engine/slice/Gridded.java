package org.ktcs.engine.slice;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.plugin.Workers;
import org.ktcs.coils.VirtualCoils;
import org.ktcs.numerics.Fft2;
import org.ktcs.numerics.TimeAverage;

/**
 * A slice's samples, with what stands for them wherever a grid is needed: to compress coils, find maps or take the time
 * average.
 *
 * @param onGrid the samples themselves, or for a trajectory the k-space of the time average, as one whole frame
 */
record Gridded(Samples samples, KSpace onGrid) {
    static Gridded of(Samples samples, Workers workers) {
        Optional<KSpace> own = samples.onGrid();
        if (own.isPresent()) {
            return new Gridded(samples, own.get());
        }
        Cine planes = TimeAverage.coilImages(samples, workers);
        KSpace average = new KSpace(SamplingPattern.full(samples.shape().withFrames(1)), samples.coils());
        List<Fft2> transforms = Fft2.forEachWorker(samples.shape(), workers);
        workers.forEach(samples.coils(), (coil, worker) -> {
            transforms.get(worker).forward(planes.frame(coil));
            average.gather(0, coil, planes.frame(coil));
        });
        return new Gridded(samples, average);
    }

    Gridded mixed(VirtualCoils virtual, Workers workers) {
        Samples mixed = virtual.mix(samples, workers);
        return new Gridded(
                mixed,
                mixed.trajectory().isPresent()
                        ? virtual.mix(onGrid, workers)
                        : mixed.onGrid().orElseThrow());
    }

    /** The time average, with the rows of all sets. */
    ComplexMatrix image(Sensitivities maps, Workers workers) {
        return TimeAverage.combined(TimeAverage.coilImages(Samples.of(onGrid), workers), maps);
    }
}
