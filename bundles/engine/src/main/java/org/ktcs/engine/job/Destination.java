package org.ktcs.engine.job;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.ImageWriter;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.engine.StagedOutput;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.settings.Loaded;

/** Where one series goes: a writer, and a staged output that was checked before the work. */
final class Destination implements Closeable {
    private final Host host;
    private final Loaded writer;
    private final ImageWriter format;
    private final WriteOptions options;
    private final Path target;
    private final StagedOutput staged;

    /** Stages a target for a writer, or for a folder that the writer adds a file to. */
    Destination(Host host, Loaded writer, SeriesInfo info, Path target, boolean ownFolder, List<Path> inputs) {
        ImageWriter plain = (ImageWriter) writer.plugin();
        Optional<byte[]> key = SiteKey.of(host.options());
        ImageWriter keyed = key.isPresent() ? plain.withSiteKey(key.get()) : plain;
        int enlargement = host.options().enlargement();
        this.format = enlargement > 1 ? keyed.enlarged(enlargement) : keyed;
        this.options = new WriteOptions(host.options().anonymize());
        try {
            options.check(info);
            format.check(info);
        } catch (InputException e) {
            throw new InputException(target + ": " + e.getMessage(), e);
        }
        this.host = host;
        this.writer = writer;
        this.target = target;
        List<Path> outputs = ownFolder ? List.of(target) : format.outputs(target);
        this.staged = StagedOutput.open(target, outputs, inputs, host.options().force());
    }

    /** The name for one of several series: inside a folder, or beside a file with the label before its ending. */
    static Path forSeries(Path output, String ending, String label) {
        if (ending.isEmpty()) {
            return output.resolve("series-" + label);
        }
        String name = String.valueOf(output.getFileName());
        int stem = name.length() - ending.length();
        return output.resolveSibling(name.substring(0, stem) + "-" + label + name.substring(stem));
    }

    Loaded writer() {
        return writer;
    }

    Path target() {
        return target;
    }

    StagedOutput staged() {
        return staged;
    }

    /** Writes to a path in the staging folder, and stops between slices if the job is cancelled. */
    void write(ImageSeries series, Path path) throws IOException {
        ImageSeries watched = new ImageSeries() {
            @Override
            public SeriesInfo info() {
                return series.info();
            }

            @Override
            public Cine read(int slice) throws IOException {
                host.progress().checkCancelled();
                return series.read(slice);
            }
        };
        format.write(watched, path, options);
        for (String warning : format.warnings(series.info(), options)) {
            host.progress().accept(target + ": " + warning);
        }
    }

    void commit() throws IOException {
        host.progress().checkCancelled();
        staged.commit();
    }

    /** The error for a failure to write, such as a full disk, under the name that the user gave. */
    IOException failed(IOException cause) {
        host.progress().checkCancelled();
        return notWritten(target, cause);
    }

    static IOException notWritten(Path output, IOException cause) {
        return new IOException(output + ": was not written: " + cause.getMessage(), cause);
    }

    @Override
    public void close() throws IOException {
        staged.close();
    }
}
