package org.ktcs.io.dicom;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.ImageWriter;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.io.dicom.write.Anonymity;
import org.ktcs.io.dicom.write.EnhancedMr;
import org.osgi.service.component.annotations.Component;

/** Writes a derived series as one Enhanced MR file. */
@Component(service = ImageWriter.class)
@PluginName("dicom-enhanced")
@FileEndings(".dcm")
public final class EnhancedMrWriter implements ImageWriter {
    private final byte[] siteKey;

    /** A writer without a site key. */
    public EnhancedMrWriter() {
        this(new byte[0]);
    }

    private EnhancedMrWriter(byte[] siteKey) {
        this.siteKey = siteKey;
    }

    @Override
    public String description() {
        return "One Enhanced DICOM MR file, as a derived series in the source's study";
    }

    @Override
    public ImageWriter withSiteKey(byte[] key) {
        return new EnhancedMrWriter(key.clone());
    }

    @Override
    public void check(SeriesInfo info) {
        EnhancedMr.check(info);
    }

    @Override
    public List<String> warnings(SeriesInfo info, WriteOptions options) {
        return EnhancedMr.warnings(info, new Anonymity(options, siteKey));
    }

    @Override
    public void write(ImageSeries series, Path target, WriteOptions options) throws IOException {
        EnhancedMr.write(series, target, new Anonymity(options, siteKey));
    }
}
