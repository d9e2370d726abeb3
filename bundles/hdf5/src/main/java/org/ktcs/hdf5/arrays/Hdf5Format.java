package org.ktcs.hdf5.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.ktcs.api.io.Archive;
import org.ktcs.hdf5.Hdf5File;
import org.ktcs.io.arrays.spi.ArrayFormat;
import org.ktcs.io.arrays.spi.Variable;
import org.osgi.service.component.annotations.Component;

/** HDF5, and MATLAB's version 7.3, which is HDF5 after a block of text and lists the axes in reverse. */
@Component(service = ArrayFormat.class, property = ArrayFormat.NAME + "=" + ArrayFormat.HDF5)
public final class Hdf5Format implements ArrayFormat {
    private static final byte[] MATLAB = "MATLAB ".getBytes(StandardCharsets.US_ASCII);

    @Override
    public String name() {
        return HDF5;
    }

    @Override
    public boolean leavesToOthers(Path path) throws IOException {
        return Hdf5File.content(path) == Hdf5File.Content.ISMRMRD;
    }

    @Override
    public Archive<Variable> open(Path path) throws IOException {
        boolean matlab;
        try (InputStream in = Files.newInputStream(path)) {
            matlab = Arrays.equals(in.readNBytes(MATLAB.length), MATLAB);
        }
        Hdf5File file = Hdf5File.open(path);
        try {
            return Hdf5File.walking(path, () -> new Hdf5Listing(path, file, matlab).list());
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }
}
