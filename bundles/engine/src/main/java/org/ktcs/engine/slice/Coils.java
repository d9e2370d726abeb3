package org.ktcs.engine.slice;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ktcs.api.plugin.Workers;
import org.ktcs.coils.VirtualCoils;

/**
 * What a slice's coils see, which the other sets and echoes of that slice can share.
 *
 * @param mixing from the physical coils to the virtual ones, if there is any
 * @param noise the deviation of a virtual coil's sample in the data's own scale, if known
 */
record Coils(Optional<VirtualCoils> mixing, Sensitivity seen, OptionalDouble noise) {
    /**
     * Coils, and the virtual coils' samples of the slice in which they were found.
     *
     * @param lacksSet whether the body folds over, and the options allow only one set of maps
     */
    record Found(Coils coils, Gridded mixed, boolean lacksSet) {}

    Gridded mix(Gridded physical, Workers workers) {
        return mixing.isPresent() ? physical.mixed(mixing.get(), workers) : physical;
    }

    OptionalDouble noiseTimes(double factor) {
        return noise.isPresent() ? OptionalDouble.of(noise.getAsDouble() * factor) : noise;
    }
}
