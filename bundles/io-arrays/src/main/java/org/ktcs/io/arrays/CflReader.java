package org.ktcs.io.arrays;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.plugin.PluginName;
import org.osgi.service.component.annotations.Component;

/** Reads BART's arrays: complex floats in a .cfl file, with their sizes in a .hdr file. */
@Component(service = {ImageReader.class, RawReader.class, CoilMapReader.class})
@PluginName("cfl")
@FileEndings({".cfl", ".hdr"})
public final class CflReader extends ArrayReader {
    @Override
    public String description() {
        return "BART arrays (.cfl with .hdr): images, k-space, patterns and coil maps";
    }

    @Override
    public boolean accepts(Path input) {
        return CflFile.isNamed(input) && !Files.isDirectory(input);
    }
}
