package org.ktcs.engine.slice;

import org.ktcs.api.algorithm.CoilMapEstimator;
import org.ktcs.engine.settings.Host;

/** What the later sets and echoes of a slice take over from the first. It holds no samples. */
public final class SharedCoils {
    final Coils coils;
    final FieldOfView field;

    SharedCoils(Coils coils, FieldOfView field) {
        this.coils = coils;
        this.field = field;
    }

    /** Notes for provenance how the coils were found, as a series that takes them over has not seen that. */
    public void record(Host host) {
        if (coils.seen().maps().coils() > 1) {
            host.usage()
                    .chose("virtual-coils", Integer.toString(coils.seen().maps().coils()));
            host.usage().chose("map-sets", Integer.toString(coils.seen().maps().sets()));
            if (host.options().maps().isEmpty()) {
                host.configured(CoilMapEstimator.class, host.options().coilEstimator(), false);
            }
        }
    }
}
