package org.ktcs.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.WriteOptions;

/**
 * One series, written by both writers.
 *
 * @param classic the folder of classic files
 * @param enhanced the Enhanced MR file
 * @param warnings those of both writers, joined
 */
record Written(Path classic, Path enhanced, String warnings) {
    static Written both(ImageSeries series, Path folder, WriteOptions options) throws IOException {
        Path own = Files.createTempDirectory(folder, "written");
        Written written = new Written(
                own.resolve("classic"),
                own.resolve("enhanced.dcm"),
                Stream.of(new ClassicMrWriter(), new EnhancedMrWriter())
                        .flatMap(writer -> writer.warnings(series.info(), options).stream())
                        .collect(Collectors.joining("\n")));
        new ClassicMrWriter().write(series, written.classic, options);
        new EnhancedMrWriter().write(series, written.enhanced, options);
        assertThat(own.toFile().list()).as("no scratch file stays").hasSize(2);
        return written;
    }

    static Written both(Path source, Path folder, WriteOptions options) throws IOException {
        try (Archive<ImageSeries> archive = new DicomReader().open(source)) {
            return both(archive.series().get(0), folder, options);
        }
    }

    List<Path> outputs() {
        return List.of(classic, enhanced);
    }

    /** The first classic file, and the Enhanced one. */
    List<Path> files() {
        return List.of(classic.resolve("IM0001.dcm"), enhanced);
    }
}
