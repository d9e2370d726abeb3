package org.ktcs.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.io.ismrmrd.IsmrmrdFile;
import org.ktcs.io.scanner.CineFinder;
import org.ktcs.io.scanner.ScanFile;
import org.ktcs.io.siemens.TwixFile;

/** Opens a scanner's file together with its noise scan, which may be in either format. */
public final class ScannerFiles {
    private ScannerFiles() {}

    /** The cines of a file of some format. */
    public static Archive<RawSeries> open(Path input, ReadOptions options, ScanFile.Format format) throws IOException {
        options.refuseArrayOptions(input);
        if (options.pattern().isPresent() || options.trajectory().isPresent()) {
            throw new InputException(input + ": a scanner's file says itself what was measured; leave out "
                    + (options.pattern().isPresent() ? "--pattern" : "--trajectory"));
        }
        ScanFile file = format.open(input);
        Optional<ScanFile> noise = Optional.empty();
        try {
            if (options.noiseScan().isPresent()) {
                noise = Optional.of(openNoise(options.noiseScan().get()));
            }
            return CineFinder.cines(file, noise, options);
        } catch (IOException | RuntimeException e) {
            file.closeWith(noise);
            throw e;
        }
    }

    /** A file of noise scans. */
    public static ScanFile openNoise(Path path) throws IOException {
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            throw new InputException(path + ": no such file, or it cannot be read; check the path of --noise-scan");
        }
        boolean siemens =
                TwixFile.isOne(path) || path.toString().toLowerCase(Locale.ROOT).endsWith(".dat");
        return siemens ? TwixFile.open(path) : IsmrmrdFile.open(path);
    }
}
