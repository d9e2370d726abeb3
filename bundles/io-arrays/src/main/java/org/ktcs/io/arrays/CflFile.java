package org.ktcs.io.arrays;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ktcs.api.InputException;
import org.ktcs.io.arrays.spi.ElementType;
import org.ktcs.io.arrays.spi.Variable;

/** Opens a BART array. */
final class CflFile {
    private CflFile() {}

    /** Whether a path has one of the two endings, or is the bare base name of such a file. */
    static boolean isNamed(Path path) {
        CflName name = CflName.of(path);
        return FileNames.ends(path, ".cfl", ".hdr")
                || (!Files.exists(path) && (Files.exists(name.data()) || Files.exists(name.header())));
    }

    static ArrayFile open(Path path, Role role) throws IOException {
        if (!isNamed(path) && !Files.exists(CflName.of(path).data())) {
            FileNames.requireReadable(path, "check the name");
            throw new InputException(
                    path + ": is no array; give " + role + " for an array as a .cfl, .npy, .npz, .mat or .h5 file");
        }
        CflName name = CflName.of(path);
        String remedy = "a BART array is a .cfl file and a .hdr file of the same name";
        FileNames.requireReadable(name.data(), remedy);
        FileNames.requireReadable(name.header(), remedy);
        CflHeader header = CflHeader.read(name.header());
        String source = name.data().toString();
        PlainValues values =
                PlainValues.inFile(name.data(), 0, ElementType.COMPLEX_FLOAT, Variable.reversed(header.sizes()));
        double needed = Sizes.product(header.sizes()) * ElementType.COMPLEX_FLOAT.bytes();
        if (needed > 0 && needed < values.length()) {
            throw Sizes.wrongLength(source, "an array", (long) needed, values.length());
        }
        Variable array = new Variable("", Variable.reversed(header.sizes()), true, true, values);
        return new ArrayFile(source, Dialect.BART, List.of(array), List.of(), List.of(), header.notes());
    }
}
