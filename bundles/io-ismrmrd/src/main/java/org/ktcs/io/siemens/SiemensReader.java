package org.ktcs.io.siemens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.io.ScannerFiles;
import org.osgi.service.component.annotations.Component;

/** Raw data as Siemens scanners export it. Opening reads the readouts' headers; samples are read a slice at a time. */
@Component(service = RawReader.class)
@PluginName("siemens")
@FileEndings(".dat")
public final class SiemensReader implements RawReader {
    @Override
    public String description() {
        return "Siemens raw data: 2D cines in a .dat file of VB, VD, VE or XA";
    }

    @Override
    public boolean accepts(Path input) throws IOException {
        return Files.isRegularFile(input) && TwixFile.isOne(input);
    }

    @Override
    public Archive<RawSeries> open(Path input, Optional<Path> pattern) throws IOException {
        return openRaw(input, pattern.map(ReadOptions.NONE::withPattern).orElse(ReadOptions.NONE));
    }

    @Override
    public Archive<RawSeries> openRaw(Path input, ReadOptions options) throws IOException {
        return ScannerFiles.open(input, options, TwixFile::open);
    }
}
