package org.ktcs.io.arrays;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.io.arrays.spi.ArrayFormat;
import org.osgi.service.component.annotations.Component;

/** Reads the arrays in an HDF5 file that is not ISMRMRD. */
@Component(service = {ImageReader.class, RawReader.class, CoilMapReader.class})
@PluginName("hdf5")
@FileEndings({".h5", ".hdf5", ".hdf"})
public final class Hdf5Reader extends ArrayReader {
    @Override
    public String description() {
        return "Plain HDF5 arrays (.h5), fastMRI's too: images, k-space, patterns and coil maps";
    }

    @Override
    public boolean accepts(Path input) throws IOException {
        return ArrayFiles.isHdf5(input)
                && Files.isRegularFile(input)
                && !files().format(ArrayFormat.HDF5).leavesToOthers(input);
    }
}
