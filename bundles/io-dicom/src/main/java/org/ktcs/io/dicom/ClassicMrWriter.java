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
import org.ktcs.io.dicom.write.ClassicMr;
import org.osgi.service.component.annotations.Component;

/** Writes a derived series as a folder of classic MR files, which every archive accepts. */
@Component(service = ImageWriter.class)
@PluginName("dicom")
@FileEndings("")
public final class ClassicMrWriter implements ImageWriter {
    private final byte[] siteKey;

    /** A writer without a site key. */
    public ClassicMrWriter() {
        this(new byte[0]);
    }

    private ClassicMrWriter(byte[] siteKey) {
        this.siteKey = siteKey;
    }

    @Override
    public String description() {
        return "A folder of classic DICOM MR files, as a derived series in the source's study";
    }

    @Override
    public ImageWriter withSiteKey(byte[] key) {
        return new ClassicMrWriter(key.clone());
    }

    @Override
    public void check(SeriesInfo info) {
        ClassicMr.check(info);
    }

    @Override
    public List<String> warnings(SeriesInfo info, WriteOptions options) {
        return ClassicMr.warnings(info, new Anonymity(options, siteKey));
    }

    @Override
    public void write(ImageSeries series, Path target, WriteOptions options) throws IOException {
        ClassicMr.write(series, target, new Anonymity(options, siteKey));
    }
}
