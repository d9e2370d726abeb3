package org.ktcs.benchmarks;

import java.util.Locale;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.DataTerm;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.WorkerPool;
import org.ktcs.priors.JointTotalVariation;
import org.ktcs.priors.LocallyLowRank;
import org.ktcs.priors.TemporalTotalVariation;
import org.ktcs.testkit.Cines;
import org.ktcs.testkit.SyntheticScan;
import org.ktcs.testkit.TestHost;

/**
 * The rates of the main steps of a refinement on one thread, beside the most that a row kernel and a copy reach. The steps
 * work on a cine of 25 frames of 208 x 256, with 26 lines and 5 virtual coils.
 */
public final class Limits {
    private static final Shape SHAPE = new Shape(25, 208, 256);
    private static final int COILS = 5;
    private static final long NANOS = 3_000_000_000L;

    private Limits() {}

    /** Takes no arguments. */
    public static void main(String[] arguments) {
        System.out.println("Step                     ms  GFLOP/s   GB/s");
        float[][] rows = Rows.zeros(5, 1024);
        print("row kernel, in cache", 4.0 * 1024 * 1000, 0, () -> {
            for (int i = 0; i < 1000; i++) {
                Rows.addSumOfProducts(rows[0], rows[1], rows[2], rows[3], rows[4]);
            }
        });
        float[][] large = Rows.zeros(2, 1 << 26);
        print("copy of 256 MB", 0, 8.0 * large[0].length, () -> Rows.copy(large[0], large[1]));

        Cine video = Cines.random(SHAPE, 1);
        double values = 2.0 * SHAPE.frames() * SHAPE.pixels();
        // Each step reads and writes the video once; the rest is meant to stay in the caches.
        double bytes = 2.0 * Float.BYTES * values;
        try (TestHost host = new TestHost(1)) {
            Problem problem =
                    new SyntheticScan(SHAPE).lines(8).coils(COILS).build().problem();
            DataTerm data = DataTerm.of(Scan.of(problem), new WorkerPool(1));
            // There and back: the maps, and a whole FFT at the usual 5 n log2 n.
            double each = 14 + 10 * Math.log(SHAPE.rows()) / Math.log(2);
            print("data step", each * COILS * values / 2, bytes, () -> data.descend(video, 1));
            int n = SHAPE.frames();
            // The Gram matrix, the product, and the inverse and square that 64 pixels share.
            print("low-rank", (n + 1 + 2 * n + 2.0 * n * n / 64) * values, bytes, step(new LocallyLowRank(), host));
            print("joint-tv", 14 * values, bytes, step(new JointTotalVariation(), host));
            print("temporal-tv", 10 * values, bytes, step(new TemporalTotalVariation(), host));
        }
    }

    private static Runnable step(Prior prior, TestHost host) {
        Cine video = Cines.random(SHAPE, 2);
        Prior.Denoiser denoiser = prior.plan(new Prior.Stack(SHAPE, false, true), host.contextFor(prior));
        return () -> denoiser.apply(video, 0.001f);
    }

    /** The best of a few seconds' calls. */
    private static void print(String name, double operations, double bytes, Runnable work) {
        long best = Long.MAX_VALUE;
        for (long end = System.nanoTime() + NANOS; System.nanoTime() < end; ) {
            long began = System.nanoTime();
            work.run();
            best = Math.min(best, System.nanoTime() - began);
        }
        System.out.printf(Locale.ROOT, "%-20s %6.2f %8.1f %6.1f%n", name, best / 1e6, operations / best, bytes / best);
    }
}
