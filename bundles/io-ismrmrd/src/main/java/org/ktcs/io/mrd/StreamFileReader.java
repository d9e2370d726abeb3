package org.ktcs.io.mrd;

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

/** Raw data as an MRD client sends it, saved in a file. That is how the node keeps a streamed scan. */
@Component(service = RawReader.class)
@PluginName("mrd-stream")
@FileEndings({".mrds", ".mrd-stream"})
public final class StreamFileReader implements RawReader {
    @Override
    public String description() {
        return "ISMRMRD raw data as the messages of an MRD stream";
    }

    @Override
    public boolean accepts(Path input) throws IOException {
        return Files.isRegularFile(input) && StreamFile.isOne(input);
    }

    @Override
    public Archive<RawSeries> open(Path input, Optional<Path> pattern) throws IOException {
        return openRaw(input, pattern.map(ReadOptions.NONE::withPattern).orElse(ReadOptions.NONE));
    }

    @Override
    public Archive<RawSeries> openRaw(Path input, ReadOptions options) throws IOException {
        StreamFile file = StreamFile.open(input);
        try {
            return ScannerFiles.open(input, file.reading(options), path -> file.scan());
        } catch (IOException | RuntimeException e) {
            file.scan().close();
            throw e;
        }
    }
}
