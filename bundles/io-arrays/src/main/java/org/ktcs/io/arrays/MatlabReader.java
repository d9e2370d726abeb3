package org.ktcs.io.arrays;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.plugin.PluginName;
import org.osgi.service.component.annotations.Component;

/** Reads the arrays in MATLAB's files, of version 5 to 7.3. */
@Component(service = {ImageReader.class, RawReader.class, CoilMapReader.class})
@PluginName("matlab")
@FileEndings(".mat")
public final class MatlabReader extends ArrayReader {
    @Override
    public String description() {
        return "MATLAB arrays (.mat), CMRxRecon's too: images, k-space, patterns and coil maps";
    }

    @Override
    public boolean accepts(Path input) {
        return ArrayFiles.isMatlab(input) && !Files.isDirectory(input);
    }
}
