package org.ktcs.api.io;

import java.io.IOException;
import java.nio.file.Path;
import org.ktcs.api.plugin.Plugin;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads cines from a format. Mark it with {@link FileEndings}. */
@ConsumerType
public interface ImageReader extends Plugin {
    /** Whether a file or folder looks like this format, by a quick look at its name or first bytes. */
    boolean accepts(Path input) throws IOException;

    /**
     * Finds the cines in the input, without reading pixels.
     *
     * @throws InputException if it is damaged or holds none
     */
    Archive<ImageSeries> open(Path input) throws IOException;

    /** The same with what the user said of the input, which is what the host calls. This one refuses array options. */
    default Archive<ImageSeries> openImages(Path input, ReadOptions options) throws IOException {
        options.refuseArrayOptions(input);
        return open(input);
    }
}
