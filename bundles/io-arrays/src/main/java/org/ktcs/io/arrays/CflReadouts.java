package org.ktcs.io.arrays;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.io.RawWriter;
import org.ktcs.api.io.SeriesInfo;

/** A scan off the grid, being written as BART lays it out: a sample's values, then samples, readouts and coils. */
record CflReadouts(PlaneOutput samples, PlaneOutput maps, Closeable files) implements RawWriter.TrajectorySink {
    private static final int COORDINATES = 3;

    /** Writes the trajectory, and starts the other files. */
    static CflReadouts create(Path folder, SeriesInfo info, int coils, Trajectory trajectory) throws IOException {
        int frames = info.shape().frames();
        int count = trajectory.kx(0).length;
        if (count == 0 || IntStream.range(0, frames).anyMatch(t -> trajectory.kx(t).length != count)) {
            throw new InputException("a BART array needs as many readouts in every frame; choose another sampling");
        }
        Shape readouts = new Shape(frames, count / trajectory.readoutLength(), trajectory.readoutLength());
        try (PlaneOutput out = start(folder, Role.TRAJECTORY, COORDINATES, new Layout(1, readouts, 1), info)) {
            ComplexMatrix positions = new ComplexMatrix(1, COORDINATES * count);
            for (int t = 0; t < frames; t++) {
                for (int i = 0; i < count; i++) {
                    positions.re()[0][COORDINATES * i] = trajectory.kx(t)[i];
                    positions.re()[0][COORDINATES * i + 1] = trajectory.ky(t)[i];
                }
                out.write(positions);
            }
        }
        try (Resources held = new Resources()) {
            Layout layout = new Layout(info.slices().size(), readouts, coils);
            PlaneOutput samples = held.add(start(folder, Role.K_SPACE, 1, layout, info));
            PlaneOutput maps = held.add(
                    CflWriter.start(folder, Role.MAPS, info, info.shape().withFrames(1), coils));
            return new CflReadouts(samples, maps, held.handOver());
        }
    }

    private static PlaneOutput start(Path folder, Role role, int perSample, Layout layout, SeriesInfo info)
            throws IOException {
        CflName name = CflName.of(folder.resolve(role.arrayName()));
        Files.writeString(name.header(), CflHeader.ofReadouts(perSample, layout, info));
        return new PlaneOutput(
                name.data(), new Shape(1, perSample, layout.shape().pixels()));
    }

    @Override
    public void write(Samples measured, CoilMaps sensitivities) throws IOException {
        for (ComplexMatrix frame : measured.frames()) {
            for (int coil = 0; coil < frame.rows(); coil++) {
                samples.write(new ComplexMatrix(new float[][] {frame.re()[coil]}, new float[][] {frame.im()[coil]}));
            }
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
