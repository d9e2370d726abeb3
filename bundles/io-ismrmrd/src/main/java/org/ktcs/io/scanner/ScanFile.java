package org.ktcs.io.scanner;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;

/**
 * An open file of raw data.
 *
 * @param source what messages call it
 * @param measurements those that could be read, in the file's order
 * @param unreadable why each of the others could not
 * @param resources what to release when done
 */
public record ScanFile(
        String source, List<Measurement> measurements, List<InputException> unreadable, Closeable resources)
        implements Closeable {
    @Override
    public void close() throws IOException {
        resources.close();
    }

    /** Closes this file and perhaps another. */
    public void closeWith(Optional<ScanFile> other) throws IOException {
        try (resources) {
            if (other.isPresent()) {
                other.get().close();
            }
        }
    }

    /** Opens the files of a format. */
    @FunctionalInterface
    public interface Format {
        /** Reads the headers of a file and of its readouts. */
        ScanFile open(Path path) throws IOException;
    }
}
