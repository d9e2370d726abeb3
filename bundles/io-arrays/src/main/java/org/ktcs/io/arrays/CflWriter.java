package org.ktcs.io.arrays;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.ImageWriter;
import org.ktcs.api.io.RawWriter;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.api.plugin.PluginName;
import org.osgi.service.component.annotations.Component;

/** Writes BART's arrays. The notes follow the sizes in the .hdr file, where BART passes over them. */
@Component(service = {ImageWriter.class, RawWriter.class})
@PluginName("cfl")
@FileEndings({".cfl", ".hdr"})
public final class CflWriter implements ImageWriter, RawWriter {
    @Override
    public String description() {
        return "BART arrays (.cfl with .hdr): complex images, or k-space with its pattern or trajectory and coil maps";
    }

    @Override
    public List<Path> outputs(Path target) {
        CflName name = CflName.of(target);
        return List.of(name.data(), name.header());
    }

    @Override
    public void write(ImageSeries series, Path target, WriteOptions options) throws IOException {
        CflName name = CflName.of(target);
        Shape shape = series.info().shape();
        try (PlaneOutput out = new PlaneOutput(name.data(), shape)) {
            out.write(series);
        }
        writeHeader(name, series.info(), shape, 1);
    }

    @Override
    public Sink create(Path folder, SeriesInfo info, int coils) throws IOException {
        Shape shape = info.shape();
        try (Resources held = new Resources()) {
            PlaneOutput samples = held.add(start(folder, Role.K_SPACE, info, shape, coils));
            PlaneOutput pattern = held.add(start(folder, Role.PATTERN, info, shape, 1));
            PlaneOutput maps = held.add(start(folder, Role.MAPS, info, shape.withFrames(1), coils));
            return new RawFiles(samples, pattern, maps, held.handOver());
        }
    }

    @Override
    public TrajectorySink create(Path folder, SeriesInfo info, int coils, Trajectory trajectory) throws IOException {
        return CflReadouts.create(folder, info, coils, trajectory);
    }

    static PlaneOutput start(Path folder, Role role, SeriesInfo info, Shape shape, int coils) throws IOException {
        CflName name = CflName.of(folder.resolve(role.arrayName()));
        writeHeader(name, info, shape, coils);
        return new PlaneOutput(name.data(), shape);
    }

    private static void writeHeader(CflName name, SeriesInfo info, Shape shape, int coils) throws IOException {
        Files.writeString(name.header(), CflHeader.text(new Layout(info.slices().size(), shape, coils), info));
    }

    private record RawFiles(PlaneOutput samples, PlaneOutput pattern, PlaneOutput maps, Closeable files)
            implements Sink {
        @Override
        public void write(KSpace kSpace, CoilMaps sensitivities) throws IOException {
            Shape shape = kSpace.shape();
            ComplexMatrix plane = new ComplexMatrix(shape.rows(), shape.columns());
            for (int t = 0; t < shape.frames(); t++) {
                for (int coil = 0; coil < kSpace.coils(); coil++) {
                    kSpace.scatter(t, coil, plane);
                    samples.write(plane);
                }
                plane.clear();
                for (int location : kSpace.pattern().locations(t)) {
                    plane.re()[location / shape.columns()][location % shape.columns()] = 1;
                }
                pattern.write(plane);
            }
            for (int coil = 0; coil < sensitivities.coils(); coil++) {
                maps.write(sensitivities.map(coil));
            }
        }

        @Override
        public void close() throws IOException {
            files.close();
        }
    }
}
