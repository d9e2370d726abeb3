package org.ktcs.engine;

import java.util.Optional;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.Samples;

/**
 * A simulated scan of one slice, on the grid or off it. {@link Simulation} is the case on the grid.
 *
 * @param truth the video that was scanned, without the phase that many coils add
 * @param samples what was measured, in the truth's scale
 * @param maps the simulated coils
 * @param real whether the scanned images have no imaginary part, which solvers are then told
 */
public record SimulatedSlice(Cine truth, Samples samples, CoilMaps maps, boolean real) {
    /** A simulation on the grid, whose values are shared. */
    public static SimulatedSlice of(Simulation simulation) {
        return new SimulatedSlice(
                simulation.truth(), Samples.of(simulation.kSpace()), simulation.maps(), simulation.real());
    }

    /** The same as a simulation, if it lies on the grid. */
    public Optional<Simulation> onGrid() {
        return samples.onGrid().map(kSpace -> new Simulation(truth, kSpace, maps, real));
    }
}
