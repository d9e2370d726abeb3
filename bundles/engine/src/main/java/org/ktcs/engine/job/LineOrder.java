package org.ktcs.engine.job;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/** A scan as a table for a sequence programmer: what each frame acquires, in order. */
final class LineOrder {
    private LineOrder() {}

    /** Writes {@code readouts.csv}, with the direction in which each spoke or arm ends. Pixels are taken to be square. */
    static void write(Trajectory trajectory, Path folder) throws IOException {
        Shape shape = trajectory.shape();
        int length = trajectory.readoutLength();
        try (Writer out = Files.newBufferedWriter(folder.resolve("readouts.csv"))) {
            out.write("frame,order,degrees\n");
            for (int t = 0; t < shape.frames(); t++) {
                for (int last = length - 1; last < trajectory.kx(t).length; last += length) {
                    double angle = Math.atan2(
                            trajectory.ky(t)[last] / shape.rows(), trajectory.kx(t)[last] / shape.columns());
                    out.write(String.format(
                                    Locale.ROOT, "%d,%d,%.4f", t, last / length, (Math.toDegrees(angle) + 360) % 360)
                            + "\n");
                }
            }
        }
    }

    /** Writes {@code lines.csv} for a pattern of whole lines, and {@code points.csv} for any other. */
    static void write(SamplingPattern pattern, Path folder) throws IOException {
        boolean lines = pattern.isWholeLines();
        Shape shape = pattern.shape();
        try (Writer out = Files.newBufferedWriter(folder.resolve(lines ? "lines.csv" : "points.csv"))) {
            out.write(lines ? "frame,order,line,ky\n" : "frame,order,line,ky,column,kx\n");
            for (int t = 0; t < shape.frames(); t++) {
                int[] locations = pattern.locations(t);
                int step = lines ? shape.columns() : 1;
                for (int i = 0; i < locations.length; i += step) {
                    int row = locations[i] / shape.columns();
                    int column = locations[i] % shape.columns();
                    out.write(t + "," + i / step + "," + row + "," + (row - shape.rows() / 2));
                    out.write(lines ? "\n" : "," + column + "," + (column - shape.columns() / 2) + "\n");
                }
            }
        }
    }
}
