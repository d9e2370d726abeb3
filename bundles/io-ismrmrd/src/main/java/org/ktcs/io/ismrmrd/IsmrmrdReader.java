package org.ktcs.io.ismrmrd;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.hdf5.Hdf5File;
import org.ktcs.hdf5.Hdf5Signature;
import org.ktcs.io.ScannerFiles;
import org.osgi.service.component.annotations.Component;

/** Raw data in the HDF5 form of ISMRMRD. Opening reads the acquisitions' headers; samples are read a slice at a time. */
@Component(service = RawReader.class)
@PluginName("ismrmrd")
@FileEndings({".h5", ".hdf5", ".mrd", ".ismrmrd"})
public final class IsmrmrdReader implements RawReader {
    @Override
    public String description() {
        return "ISMRMRD raw data: Cartesian, radial and spiral 2D cines in an HDF5 file";
    }

    @Override
    public boolean accepts(Path input) throws IOException {
        if (!Files.isRegularFile(input)) {
            return false;
        }
        String name = input.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".h5") || name.endsWith(".hdf5")) {
            // Plain arrays have these endings too.
            return Hdf5File.content(input) != Hdf5File.Content.OTHER;
        }
        if (Stream.of(IsmrmrdReader.class.getAnnotation(FileEndings.class).value())
                .anyMatch(name::endsWith)) {
            return true;
        }
        try (FileChannel channel = FileChannel.open(input)) {
            return Hdf5Signature.isAt(channel, 0);
        }
    }

    @Override
    public Archive<RawSeries> open(Path input, Optional<Path> pattern) throws IOException {
        return openRaw(input, pattern.map(ReadOptions.NONE::withPattern).orElse(ReadOptions.NONE));
    }

    @Override
    public Archive<RawSeries> openRaw(Path input, ReadOptions options) throws IOException {
        return ScannerFiles.open(input, options, IsmrmrdFile::open);
    }
}
