package org.ktcs.api.io;

import java.io.IOException;
import java.nio.file.Path;
import org.ktcs.api.InputException;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.plugin.Plugin;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads coil sensitivities from a format. Mark it with {@link FileEndings}. */
@ConsumerType
public interface CoilMapReader extends Plugin {
    /** Whether a file looks like this format, by a quick look at its name or first bytes. */
    boolean accepts(Path input) throws IOException;

    /**
     * Opens the maps for some k-space, without reading them. Maps of one slice serve every slice.
     *
     * @return an archive of exactly one entry
     * @throws InputException if they are damaged, or do not fit that k-space's grid, coils and slices
     */
    Archive<Maps> openMaps(Path input, RawSeries kSpace) throws IOException;

    /** The maps of each slice. */
    @FunctionalInterface
    @ConsumerType
    interface Maps {
        /**
         * One slice's maps as they are stored, finite but not normalised. The caller then owns them.
         *
         * @param slice an index into the k-space's {@link SeriesInfo#slices()}
         */
        CoilMaps read(int slice) throws IOException;

        /** The same with all the sets that are stored, which is what the host calls. */
        default Sensitivities readSets(int slice) throws IOException {
            return Sensitivities.of(read(slice));
        }
    }
}
