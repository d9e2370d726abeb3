package org.ktcs.io.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.io.arrays.spi.ArrayFormat;
import org.ktcs.io.arrays.spi.Variable;

/** Opens a file of arrays in any format. The bundles for HDF5 and MATLAB are started only for a file that needs them. */
final class ArrayFiles {
    private static final int SIGNATURE_BYTES = 10;

    private final Function<String, Iterable<ArrayFormat>> formats;

    /** @param formats finds some formats, among which is the one of a name */
    ArrayFiles(Function<String, Iterable<ArrayFormat>> formats) {
        this.formats = formats;
    }

    static ArrayFiles onClassPath() {
        return new ArrayFiles(name -> ServiceLoader.load(ArrayFormat.class, ArrayFiles.class.getClassLoader()));
    }

    /** Opens a file in the format that its ending names, and adds what must be closed to some resources. */
    ArrayFile open(Path path, Role role, Resources held) throws IOException {
        if (NumpyFile.isNamed(path)) {
            return NumpyFile.open(path, held);
        }
        if (!isMatlab(path) && !isHdf5(path)) {
            return CflFile.open(path, role);
        }
        FileNames.requireReadable(path, "check the name");
        Archive<Variable> file = held.add(
                format(isHdf5(path) ? ArrayFormat.HDF5 : matlabFormat(path)).open(path));
        boolean matlab = file.series().stream().anyMatch(Variable::listedFastestFirst);
        return new ArrayFile(
                path.toString(),
                matlab ? Dialect.MATLAB : Dialect.HDF5,
                file.series(),
                file.warnings(),
                List.of(),
                Notes.NONE);
    }

    static boolean isMatlab(Path path) {
        return FileNames.ends(path, ".mat");
    }

    static boolean isHdf5(Path path) {
        return FileNames.ends(path, ".h5", ".hdf5", ".hdf");
    }

    private static String matlabFormat(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            String start = new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
            if (start.equals("MATLAB 5.0")) {
                return ArrayFormat.MAT5;
            }
            // The first releases to write version 7.3 called it 7.0.
            if (start.startsWith("MATLAB 7.") || start.startsWith("HDF", 1)) {
                return ArrayFormat.HDF5;
            }
        }
        throw new InputException(
                path + ": not a MATLAB file of version 5 to 7.3; write it with save -v7 or save -v7.3");
    }

    ArrayFormat format(String name) {
        for (ArrayFormat format : formats.apply(name)) {
            if (format.name().equals(name)) {
                return format;
            }
        }
        throw new InputException(
                "the bundle ktcs-" + name + ".jar, which reads such files, is missing; install ktcs again");
    }
}
