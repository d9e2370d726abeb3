package org.ktcs.api.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.plugin.Plugin;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads k-space from a format. Mark it with {@link FileEndings}. */
@ConsumerType
public interface RawReader extends Plugin {
    /** Whether a file looks like this format, by a quick look at its name or first bytes. */
    boolean accepts(Path input) throws IOException;

    /**
     * Finds the cines in the input, without holding their samples.
     *
     * @param pattern a file that says which samples were measured, for formats that do not
     * @throws InputException if it is damaged or holds none
     */
    Archive<RawSeries> open(Path input, Optional<Path> pattern) throws IOException;

    /** The same with all that the user said of the input, which is what the host calls. This one refuses the rest. */
    default Archive<RawSeries> openRaw(Path input, ReadOptions options) throws IOException {
        options.refuseArrayOptions(input);
        if (options.noiseScan().isPresent()) {
            throw new InputException(input + ": its reader takes no noise scan; leave out --noise-scan");
        }
        if (options.describesReadouts()) {
            throw new InputException(
                    input + ": its reader takes no --trajectory, --size, --spoke-angle or --lines-per-frame");
        }
        return open(input, options.pattern());
    }
}
