package org.ktcs.engine.job;

import org.ktcs.engine.Quality;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.PreparedSlice;

/** Says that images do not explain their samples, and why that may be. */
final class MisfitWarning {
    private MisfitWarning() {}

    /** Warns, unless the slice fits. */
    static void give(Host host, Quality quality, PreparedSlice slice, boolean mapsGiven, String where) {
        if (!quality.fits()) {
            host.progress().accept(where + ": the images do not fit the samples");
        }
    }
}
