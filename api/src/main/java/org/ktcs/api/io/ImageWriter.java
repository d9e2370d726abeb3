package org.ktcs.api.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ktcs.api.InputException;
import org.ktcs.api.plugin.Plugin;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes cines in a format. Mark it with {@link FileEndings}. */
@ConsumerType
public interface ImageWriter extends Plugin {
    /** The files or folders that writing to a name creates, all in that name's folder. */
    default List<Path> outputs(Path target) {
        return List.of(target);
    }

    /**
     * Refuses a series that the format cannot hold, such as one too large. The host calls this before the work, when
     * there is no provenance yet, and puts the output's name before the message.
     *
     * @throws InputException with the cause and the remedy
     */
    default void check(SeriesInfo info) {}

    /** A line for the user about each thing that the format makes it cut, leave out or make up. */
    default List<String> warnings(SeriesInfo info, WriteOptions options) {
        return List.of();
    }

    /**
     * A writer like this one whose stand-ins for identifiers, in anonymous output, depend on a secret. A format that
     * writes no stand-ins returns itself.
     */
    default ImageWriter withSiteKey(byte[] key) {
        return this;
    }

    /**
     * A writer like this one that draws each pixel as a square of so many a side.
     *
     * @throws InputException unless the format is only for looking at
     */
    default ImageWriter enlarged(int factor) {
        throw new InputException("--enlarge is only for a GIF; leave it out, or name an output that ends in .gif");
    }

    /**
     * Writes a series with its provenance. The target does not exist, and lies in a staging folder from which the host
     * moves the outputs into place, so a failure needs no clean-up here.
     */
    void write(ImageSeries series, Path target, WriteOptions options) throws IOException;
}
