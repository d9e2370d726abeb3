package org.ktcs.numerics;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.ScanOperator.Form;

/**
 * The encoding operator E = pattern x Fourier x coil maps, whose norm is at most 1 for maps with a root sum of squares
 * of at most 1. It is the front of {@link ScanOperator} for plain samples on the grid, for one caller at a time.
 */
public final class Encoding {
    private final Shape shape;
    private final Sensitivities maps;
    private final Workers workers;
    private final Map<SamplingPattern, ScanOperator> last = new HashMap<>();

    /** Prepares for videos of one shape. The pattern comes with the samples. */
    public Encoding(Shape shape, CoilMaps maps, Workers workers) {
        this.shape = shape;
        this.maps = Sensitivities.of(maps);
        this.workers = workers;
    }

    /** Overwrites the samples with E video. */
    public void forward(Cine video, KSpace samples) {
        operator(samples.pattern()).forward(video, Samples.of(samples));
    }

    /** Overwrites the video with E^H samples: the zero-filled reconstruction. */
    public void adjoint(KSpace samples, Cine video) {
        workers.forEach(shape.frames(), (t, worker) -> video.frame(t).clear());
        operator(samples.pattern()).addAdjoint(Samples.of(samples), video);
    }

    private ScanOperator operator(SamplingPattern pattern) {
        last.keySet().retainAll(Set.of(pattern));
        return last.computeIfAbsent(pattern, same -> ScanOperator.onGrid(Form.POINTS, same, maps, false, workers));
    }
}
