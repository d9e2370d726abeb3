package org.ktcs.api.algorithm;

import java.util.OptionalInt;
import org.ktcs.api.InputException;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Plugin;
import org.osgi.annotation.versioning.ConsumerType;

/** Estimates the coils' sensitivities from the samples themselves. */
@ConsumerType
public interface CoilMapEstimator extends Plugin {
    /**
     * Returns maps whose root sum of squares is 1 at each pixel, or 0 where there is no signal.
     *
     * @param kSpace samples of two or more coils, in any scale; not changed
     * @throws InputException if the centre of k-space was not measured well enough
     */
    CoilMaps estimate(KSpace kSpace, Context context);

    /**
     * Returns one or more sets, which at each pixel are orthonormal over the coils, or 0. This one gives one set.
     *
     * @param sets how many, or empty for as many as the samples need
     * @throws InputException if it cannot give that many
     */
    default Sensitivities estimateSets(KSpace kSpace, OptionalInt sets, Context context) {
        if (sets.orElse(1) > 1) {
            throw new InputException("this coil estimator gives only one set of maps; leave out --map-sets");
        }
        return Sensitivities.of(estimate(kSpace, context));
    }
}
