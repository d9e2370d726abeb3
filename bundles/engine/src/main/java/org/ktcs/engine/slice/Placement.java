package org.ktcs.engine.slice;

import java.util.Optional;
import org.ktcs.api.data.Samples;

/** Where the samples truly lie, in the field in which they are solved. */
record Placement(Optional<Delays> delays, FieldOfView field) {
    Samples apply(Samples samples) {
        return field.widen(
                delays.isPresent()
                        ? Samples.of(
                                GradientDelays.delayed(samples.trajectory().orElseThrow(), delays.get()),
                                samples.frames())
                        : samples);
    }
}
