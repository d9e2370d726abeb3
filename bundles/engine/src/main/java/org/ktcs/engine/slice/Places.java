package org.ktcs.engine.slice;

import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Encoding;
import org.ktcs.numerics.ScanOperator;

/** Where a simulated scan samples k-space. */
public sealed interface Places {
    /** The size of the video that they measure. */
    Shape shape();

    /** Whether they are single points, and not lines or readouts as a scanner measures them. */
    default boolean arePoints() {
        return this instanceof OnGrid grid && Strokes.arePoints(grid.pattern());
    }

    /** The samples of a video there, without noise. */
    Samples measure(Cine video, CoilMaps maps, Workers workers);

    /** Locations of the grid. */
    record OnGrid(SamplingPattern pattern) implements Places {
        @Override
        public Shape shape() {
            return pattern.shape();
        }

        @Override
        public Samples measure(Cine video, CoilMaps maps, Workers workers) {
            KSpace samples = new KSpace(pattern, maps.coils());
            new Encoding(shape(), maps, workers).forward(video, samples);
            return Samples.of(samples);
        }
    }

    /** Positions off it. They are measured more exactly than solvers model them, so that a solver's error shows. */
    record OffGrid(Trajectory trajectory) implements Places {
        @Override
        public Shape shape() {
            return trajectory.shape();
        }

        @Override
        public Samples measure(Cine video, CoilMaps maps, Workers workers) {
            ScanOperator operator = ScanOperator.exactlyOffGrid(trajectory, Sensitivities.of(maps), workers);
            Samples samples = operator.newSamples();
            operator.forward(video, samples);
            return samples;
        }
    }
}
