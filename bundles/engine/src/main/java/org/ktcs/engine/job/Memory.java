package org.ktcs.engine.job;

import java.util.Locale;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.OnlineSolver;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Configured;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.PreparedSlice;
import org.ktcs.engine.slice.TrackedSlice;
import org.ktcs.numerics.DataTerm;

/** Upper estimates of the heap that one slice takes. They are doubles, as a header may claim more than a long holds. */
final class Memory {
    private static final double MEGABYTE = 1 << 20;
    private static final double FRAMEWORK = 24 * MEGABYTE;
    // A collector needs some room to move things in.
    private static final double SLACK = 1.15;
    private static final int COMPLEX_BYTES = 2 * Float.BYTES;

    private Memory() {}

    static double video(Shape shape) {
        return 2.0 * shape.frames() * shape.rows() * (Float.BYTES * (double) shape.columns() + 24);
    }

    /** A slice, and a reader's or writer's copy of it. */
    static double toCopy(Shape shape) {
        return 2 * video(shape);
    }

    /** The truth, its samples, the maps with and without phase, and a writer's planes. */
    static double toUndersample(Shape shape, int coils, double samples) {
        return toCopy(shape) + kSpace(coils, samples) + 3.0 * coils * video(shape.withFrames(1));
    }

    /** What a slice takes from its samples to its images. */
    static double toReconstruct(Host host, Shape shape, int coils, double samples, boolean offGrid) {
        return onGrid(host, shape, coils, samples) + (offGrid ? offGrid(host, shape, coils, samples) : 0);
    }

    /** The larger of preparing a slice, when the measured coils are still held, and solving it. */
    private static double onGrid(Host host, Shape shape, int coils, double samples) {
        int kept = PreparedSlice.solverCoils(host, coils);
        double image = video(shape.withFrames(1));
        double problem = kSpace(kept, samples) + (kept + 2) * image;
        double preparing = kSpace(coils, samples) + problem + (3.0 * coils + 2.0 * kept) * image;
        if (preparing + video(shape) > Long.MAX_VALUE / 1e6) {
            return preparing + video(shape);
        }
        Configured<Solver> solver = host.configured(Solver.class, host.options().solver(), false);
        long solving =
                host.call(solver, () -> solver.plugin().bytesNeeded(shape, kept, (long) samples, solver.context()));
        return Math.max(preparing, problem + Math.max((double) solving, toCopy(shape)));
    }

    /** What a trajectory adds to that: its stencils and grids, a scaled copy of the samples, and a second video. */
    static double offGrid(Host host, Shape shape, int coils, double samples) {
        return DataTerm.bytesOffGrid(shape, (long) samples, host.workers())
                + kSpace(PreparedSlice.solverCoils(host, coils), samples)
                + video(shape);
    }

    /**
     * What an online slice takes, however long its scan: the solver's own, and the latest frames as they came and as a
     * scan from which the maps are found.
     *
     * @param samples those of one coil in one frame
     */
    static double toTrack(Host host, Shape unknown, int coils, double samples, boolean offGrid) {
        int kept = PreparedSlice.solverCoils(host, coils);
        Shape image = unknown.withFrames(1);
        double recent = TrackedSlice.RECENT * samples;
        double calibrating = 2 * kSpace(coils, recent)
                + 4 * kSpace(kept, recent)
                + (3.0 * coils + 6.0 * kept) * video(image)
                + (offGrid ? offGrid(host, image, coils, recent) : 0);
        if (calibrating > Long.MAX_VALUE / 1e6) {
            return calibrating;
        }
        Configured<OnlineSolver> solver = host.configured(OnlineSolver.class, host.solverName(), false);
        int lag = host.options().lag().orElseThrow();
        long tracking = host.call(solver, () -> solver.plugin().bytesNeeded(image, kept, lag, solver.context()));
        return calibrating + (double) tracking;
    }

    /** What a replay of a whole slice takes: its samples and images beside that. */
    static double toReplay(Host host, Shape shape, int coils, double samples, boolean offGrid) {
        return kSpace(coils, samples) + video(shape) + toTrack(host, shape, coils, samples / shape.frames(), offGrid);
    }

    /** What a check adds: the measured coils' samples twice more, once split in two. */
    static double toCheck(int coils, double samples) {
        return 2 * kSpace(coils, samples);
    }

    /** The maps and their shading that a slice keeps for its later sets, where the body may fold over. */
    static double toShareCoils(Host host, Shape shape, int coils) {
        return host.options().mapSets().orElse(2)
                * (PreparedSlice.solverCoils(host, coils) + 1)
                * video(shape.withFrames(1));
    }

    private static double kSpace(int coils, double samples) {
        return samples * (COMPLEX_BYTES * (double) coils + Integer.BYTES);
    }

    /** How many slices may be worked on at once. One more waits, and half of the heap is left to other jobs. */
    static int lanes(long heap, double kept, double each) {
        return (int) (((heap / 2.0 - FRAMEWORK) / SLACK - kept) / each - 1);
    }

    /** The heap that holds this much data. */
    static long heapFor(double bytes) {
        return (long) (FRAMEWORK + SLACK * bytes);
    }

    static void require(double bytes, long heap, String job) {
        long needed = heapFor(bytes);
        if (needed > heap) {
            long gigabytes = (long) Math.ceil(needed * SLACK / (1024 * MEGABYTE));
            throw new InputException(job + " needs about " + inWords(needed) + " of memory, and Java has "
                    + inWords(heap) + "; give it more with KTCS_HEAP=" + gigabytes + "g (java -Xmx" + gigabytes
                    + "g), or use fewer frames or coils");
        }
    }

    private static String inWords(long bytes) {
        double megabytes = bytes / MEGABYTE;
        return megabytes < 1024
                ? Math.round(megabytes) + " MB"
                : String.format(Locale.ROOT, "%.1f GB", megabytes / 1024);
    }
}
