package org.ktcs.api.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.ktcs.api.InputException;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Plugin;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes k-space with its pattern and coil maps in a format. Mark it with {@link FileEndings}. */
@ConsumerType
public interface RawWriter extends Plugin {
    /**
     * Starts files named {@code kspace}, {@code pattern} and {@code maps}, with the format's endings.
     *
     * @param folder an existing staging folder, so a failure needs no clean-up here
     * @param info the size, slices and provenance to record
     */
    Sink create(Path folder, SeriesInfo info, int coils) throws IOException;

    /**
     * The same for a scan off the grid, with a file named {@code trajectory} in the place of {@code pattern}.
     *
     * @param trajectory that of every slice
     * @throws InputException if the format cannot hold it, as this one says
     */
    default TrajectorySink create(Path folder, SeriesInfo info, int coils, Trajectory trajectory) throws IOException {
        throw new InputException("this writer takes only k-space on the grid; choose another --sampling");
    }

    /** A {@link Sink} for samples off the grid. */
    @ConsumerType
    interface TrajectorySink extends Closeable {
        /** Writes the next slice, and keeps nothing of it. */
        void write(Samples samples, CoilMaps maps) throws IOException;
    }

    /** Takes each of the series' slices in order, and is then closed. */
    @ConsumerType
    interface Sink extends Closeable {
        /** Writes the next slice, and keeps nothing of it. */
        void write(KSpace kSpace, CoilMaps maps) throws IOException;
    }
}
