package org.ktcs.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.ScanOperator;
import org.ktcs.testkit.Cines;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.Ran;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The transform off the grid. */
public final class OffGrid {
    private OffGrid() {}

    /**
     * There and back beside {@code bart nufft}, for 48 frames of 13 spokes, 8 coils and 128 x 128 pixels. Both plan the
     * transform each way. BART's time includes starting it and its files, and ours the coil maps.
     */
    @SuppressWarnings("NullAway.Init")
    @Warmup(iterations = 3, time = 1)
    @Measurement(iterations = 3, time = 1)
    public static class Spokes extends Kernel {
        private static final Shape SHAPE = new Shape(48, 128, 128);
        private static final int SPOKES = 13;
        private static final int LENGTH = 256;
        private static final int COILS = 8;

        private final Cine video = Cines.random(SHAPE, 1);
        private final Sensitivities maps = Sensitivities.of(
                new CoilMaps(Cines.random(SHAPE.withFrames(COILS), 2).frames()));
        private Trajectory trajectory;
        private Path folder;

        @Setup
        public void prepare() throws IOException {
            float[][] kx = Rows.zeros(SHAPE.frames(), SPOKES * LENGTH);
            float[][] ky = Rows.zeros(SHAPE.frames(), SPOKES * LENGTH);
            float[] positions = new float[6 * SHAPE.frames() * SPOKES * LENGTH];
            for (int i = 0; i < positions.length / 6; i++) {
                int spoke = i / LENGTH;
                double angle = spoke * Math.PI * (Math.sqrt(5) - 1) / 2;
                double radius = (i % LENGTH - LENGTH / 2.0) / 2;
                positions[6 * i] = (float) (radius * Math.cos(angle));
                positions[6 * i + 2] = (float) (radius * Math.sin(angle));
                kx[spoke / SPOKES][i % (SPOKES * LENGTH)] = positions[6 * i];
                ky[spoke / SPOKES][i % (SPOKES * LENGTH)] = positions[6 * i + 2];
            }
            trajectory = new Trajectory(SHAPE, LENGTH, kx, ky);
            folder = Files.createTempDirectory("ktcs-nufft");
            int frames = SHAPE.frames();
            new BartArray(new int[] {3, LENGTH, SPOKES, 1, 1, 1, 1, 1, 1, 1, frames}, positions)
                    .write(folder.resolve("t"));
            float[] images = new float[2 * frames * COILS * SHAPE.pixels()];
            Arrays.fill(images, 1);
            new BartArray(new int[] {SHAPE.columns(), SHAPE.rows(), 1, COILS, 1, 1, 1, 1, 1, 1, frames}, images)
                    .write(folder.resolve("y"));
        }

        @TearDown
        public void clean() throws IOException {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }

        @Benchmark
        public Cine ktcs() {
            ScanOperator there = ScanOperator.offGrid(trajectory, maps, false, ONE_THREAD);
            Samples samples = there.newSamples();
            there.forward(video, samples);
            Cine back = new Cine(SHAPE);
            ScanOperator.offGrid(trajectory, maps, false, ONE_THREAD).addAdjoint(samples, back);
            return back;
        }

        @Benchmark
        public void bart() {
            runBart("nufft", "t", "y", "z");
            runBart("nufft", "-a", "-d", "128:128:1", "t", "z", "back");
        }

        private void runBart(String... arguments) {
            ProcessBuilder bart = new ProcessBuilder(Stream.concat(Stream.of("bart"), Stream.of(arguments))
                            .toList())
                    .directory(folder.toFile());
            // One thread, and an allocator that keeps its memory: BART is far slower with the usual one.
            bart.environment()
                    .putAll(Map.of(
                            "OMP_NUM_THREADS", "1",
                            "MALLOC_MMAP_THRESHOLD_", "1000000000",
                            "MALLOC_TRIM_THRESHOLD_", "4000000000"));
            Ran.of(bart).succeeded();
        }
    }
}
