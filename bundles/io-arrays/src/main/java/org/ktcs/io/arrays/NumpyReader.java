package org.ktcs.io.arrays;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.plugin.PluginName;
import org.osgi.service.component.annotations.Component;

/** Reads NumPy's arrays: a .npy file, or the arrays in a .npz file. */
@Component(service = {ImageReader.class, RawReader.class, CoilMapReader.class})
@PluginName("npy")
@FileEndings({".npy", ".npz"})
public final class NumpyReader extends ArrayReader {
    @Override
    public String description() {
        return "NumPy arrays (.npy, .npz): images, k-space, patterns and coil maps";
    }

    @Override
    public boolean accepts(Path input) {
        return NumpyFile.isNamed(input) && !Files.isDirectory(input);
    }
}
