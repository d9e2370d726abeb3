package org.ktcs.api.algorithm;

import org.ktcs.api.InputException;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Context;
import org.osgi.annotation.versioning.ConsumerType;

/** A sampling strategy whose samples lie off the grid, as on spokes or spirals. Publish it as a {@link SamplingStrategy}. */
@ConsumerType
public interface TrajectoryStrategy extends SamplingStrategy {
    /**
     * Draws a trajectory within the images' k-space. Each frame has the same number of readouts, and {@link
     * Trajectory#acceleration()} is as near to the one asked for as whole readouts allow. The host plans its memory for
     * readouts that are oversampled twice.
     *
     * @param acceleration 1 or more
     * @throws InputException if the acceleration leaves a frame no readout
     */
    Trajectory trajectory(Shape shape, double acceleration, Context context);

    /** Refuses, as there is no pattern on the grid. */
    @Override
    default SamplingPattern sample(Shape shape, double acceleration, Context context) {
        throw new InputException("this sampling lies off the grid, and a pattern on it is needed; choose another");
    }
}
