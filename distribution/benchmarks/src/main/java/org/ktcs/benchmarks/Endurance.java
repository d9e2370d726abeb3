package org.ktcs.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.RawScan;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.OnlineSlice;

/**
 * Plays a real-time cine through the online solver forth and back, with new lines and noise on each pass and estimated maps.
 * It prints the SNR, the time for a frame and the live heap as the scan goes on, none of which should drift.
 */
public final class Endurance {
    private static final int LINES_OF_REPORT = 10;

    private Endurance() {}

    /** Takes a cine and a number of frames. */
    public static void main(String[] arguments) throws IOException {
        Engine engine = Engine.onClassPath();
        int wanted = Integer.parseInt(arguments[1]);
        try (Job job = engine.job(JobOptions.DEFAULT.withLag(0));
                Archive<ImageSeries> cines = job.openImages(Input.of(Path.of(arguments[0])))) {
            List<ComplexMatrix> frames =
                    new ArrayList<>(cines.series().get(0).read(0).frames());
            OnlineSlice slice = job.online(frames.get(0).rows(), frames.get(0).columns(), "the slice");
            int passes = (wanted + frames.size() - 1) / frames.size();
            int passesInLine = Math.max(1, passes / LINES_OF_REPORT);
            double snr = 0;
            long nanos = 0;
            System.out.println("Frames  SNR (dB)  ms a frame  Live heap (MB)");
            for (int pass = 1; pass <= (passes + passesInLine - 1) / passesInLine * passesInLine; pass++) {
                Cine truth = new Cine(frames);
                Samples samples = scan(engine, truth, pass);
                long began = System.nanoTime();
                Cine images = play(slice, samples);
                nanos += System.nanoTime() - began;
                snr += job.score(truth, images).snr() / passesInLine;
                if (pass % passesInLine == 0) {
                    print(pass * frames.size(), snr, nanos / 1e6 / passesInLine / frames.size());
                    snr = 0;
                    nanos = 0;
                }
                Collections.reverse(frames);
            }
        }
    }

    private static Samples scan(Engine engine, Cine truth, int seed) {
        JobOptions options = JobOptions.DEFAULT
                .withSampling("lines")
                .withAcceleration(8)
                .withCoils(8)
                .withNoise(0.005);
        try (Job job = engine.job(options.withSeed(seed))) {
            return job.scan(truth).samples();
        }
    }

    private static Cine play(OnlineSlice slice, Samples samples) {
        List<ComplexMatrix> images = new ArrayList<>();
        for (int t = 0; t < samples.shape().frames(); t++) {
            images.addAll(slice.push(new RawScan(samples.only(t), Optional.empty(), Optional.empty())));
        }
        return new Cine(images);
    }

    private static void print(int frames, double snr, double millis) {
        System.gc();
        double megabytes = (double) (Runtime.getRuntime().totalMemory()
                        - Runtime.getRuntime().freeMemory())
                / (1 << 20);
        System.out.printf(Locale.ROOT, "%6d %9.2f %11.1f %15.1f%n", frames, snr, millis, megabytes);
    }
}
