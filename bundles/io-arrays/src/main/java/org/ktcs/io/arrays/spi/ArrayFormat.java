package org.ktcs.io.arrays.spi;

import java.io.IOException;
import java.nio.file.Path;
import org.ktcs.api.io.Archive;
import org.osgi.annotation.versioning.ProviderType;

/** A kind of file that holds named arrays. It is a service, so that its library is loaded only for such a file. */
@ProviderType
public interface ArrayFormat {
    /** The service property that holds {@link #name()}. */
    String NAME = "ktcs.array.format";

    /** The name of HDF5, which includes MATLAB's version 7.3. */
    String HDF5 = "hdf5";

    /** The name of MATLAB's version 5, which includes its options {@code -v6} and {@code -v7}. */
    String MAT5 = "mat5";

    /** One of the names above. */
    String name();

    /** Whether a file has this format's form, but is for another reader. */
    default boolean leavesToOthers(Path file) throws IOException {
        return false;
    }

    /**
     * Lists a file's arrays of numbers, without holding their values.
     *
     * @return perhaps none; the warnings name each other variable and say what it is, as in {@code note (text)}
     * @throws org.ktcs.api.InputException if the file is damaged
     */
    Archive<Variable> open(Path file) throws IOException;
}
