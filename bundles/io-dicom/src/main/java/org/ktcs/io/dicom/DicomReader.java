package org.ktcs.io.dicom;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.FrameCodec;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.io.dicom.cine.Cines;
import org.ktcs.io.dicom.file.HeaderParser;
import org.ktcs.io.dicom.file.Listing;
import org.ktcs.io.dicom.pixels.Codecs;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads MR cines from a DICOM file, a folder of them, a DICOMDIR or a zip. */
@Component(service = ImageReader.class)
@PluginName("dicom")
@FileEndings({".dcm", ".ima", ".zip"})
public final class DicomReader implements ImageReader {
    // Declarative Services sets this; on a plain class path it stays null.
    @Reference
    private volatile @Nullable List<FrameCodec> codecs;

    @Override
    public String description() {
        return "DICOM MR: a file, a folder, a DICOMDIR or a zip; classic, Enhanced or multi-frame";
    }

    @Override
    public boolean accepts(Path input) throws IOException {
        if (!Files.isRegularFile(input)) {
            return Files.isDirectory(input);
        }
        String name = String.valueOf(input.getFileName()).toLowerCase(Locale.ROOT);
        try (InputStream start = Files.newInputStream(input)) {
            // NumPy's archives are zips too.
            return name.endsWith(".dcm")
                    || name.endsWith(".zip")
                    || HeaderParser.isDicom(start.readNBytes(HeaderParser.SIGNATURE_BYTES))
                    || (!name.endsWith(".npz") && Listing.isZip(input));
        }
    }

    @Override
    public Archive<ImageSeries> open(Path input) throws IOException {
        return openImages(input, ReadOptions.NONE);
    }

    @Override
    public Archive<ImageSeries> openImages(Path input, ReadOptions options) throws IOException {
        options.refuseArrayOptions(input);
        List<FrameCodec> services = codecs;
        return Cines.open(
                input,
                options.join(),
                new Codecs(
                        services != null
                                ? services
                                : ServiceLoader.load(
                                        FrameCodec.class, getClass().getClassLoader())));
    }
}
