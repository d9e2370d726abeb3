package org.ktcs.numerics;

import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Minimises 1/2 |E y - z|^2 + g(y) by accelerated proximal gradient steps (Beck and Teboulle 2009), from the time
 * average:
 *
 * <pre>
 *   y' = prox_g(v - E^H (E v - z))
 *   v  = y' + momentum (y' - y)
 * </pre>
 *
 * The penalty g starts heavy and falls to its own weight, which fills unmeasured k-space in far fewer steps.
 */
public final class Fista {
    private static final double FALLING_SHARE = 0.8;
    // Full momentum would amplify the jitter of a penalty that shifts its grid.
    private static final float MOST_MOMENTUM = 0.9f;

    private final boolean real;
    private final Context context;
    private final DataTerm data;
    private final Cine estimate;
    private final Cine ahead;
    private final RelativeChange change;
    private final List<Double> convergence = new ArrayList<>();
    private final int plannedIterations;
    private float momentum;

    /** The proximal map of a penalty, as a {@link Prior.Denoiser} that is also told the momentum. */
    @FunctionalInterface
    @ConsumerType
    public interface Proximal {
        /**
         * Replaces v by the y that minimises 1/2 |y - v|^2 + boost g(y). For a real problem it must leave y real.
         *
         * @param momentum that of the step which follows, for a penalty that has variables of its own
         */
        void apply(Cine video, float boost, float momentum);
    }

    /** Prepares for a problem, as for a scan. */
    public Fista(Problem problem, Context context, int plannedIterations) {
        this(Scan.of(problem), context, plannedIterations);
    }

    /** Prepares for a scan. Progress is reported against the iterations planned for all calls of {@link #minimise}. */
    public Fista(Scan scan, Context context, int plannedIterations) {
        this.real = scan.real();
        this.context = context;
        this.plannedIterations = plannedIterations;
        data = DataTerm.of(scan, context.workers());
        estimate = new Cine(scan.shape());
        ahead = new Cine(scan.shape());
        change = new RelativeChange(scan.shape(), context.workers());
        ComplexMatrix average = TimeAverage.image(scan, context.workers());
        for (ComplexMatrix frame : estimate.frames()) {
            frame.set(average);
            if (real) {
                Matrices.makeReal(frame);
            }
        }
    }

    /** An upper estimate of the heap that an instance takes, with its result, and that {@link NoiseLevel} takes. */
    public static long bytesNeeded(Shape shape, int coils, long samples, Workers workers) {
        long frame = shape.withFrames(1).bytes();
        long edgeSamples = (Math.min(samples, 20_000) + shape.frames()) * (2L * Float.BYTES * coils + 128);
        return 2 * shape.bytes()
                + (2L * coils + 6 + 2L * workers.count()) * frame
                + DataTerm.bytesNeeded(shape, coils, samples, workers)
                + edgeSamples;
    }

    /** The momentum of the step that follows the current one, for a penalty that has variables of its own. */
    public float momentum() {
        return momentum;
    }

    /** The current estimate, shared. */
    public Cine estimate() {
        return estimate;
    }

    /** Iterates with a penalty that is told the momentum. */
    public void run(Proximal proximal, int iterations, double firstBoost) {
        minimise((video, boost) -> proximal.apply(video, boost, momentum), iterations, firstBoost);
    }

    /**
     * Iterates from the current estimate.
     *
     * @param prior prox_g, at a level of 1; its level starts at {@code firstBoost}, if that is above 1
     */
    public void minimise(Prior.Denoiser prior, int iterations, double firstBoost) {
        context.workers()
                .forEach(
                        estimate.shape().frames(), (t, worker) -> ahead.frame(t).set(estimate.frame(t)));
        for (int k = 0; k < iterations; k++) {
            context.progress(Math.min(1, (double) convergence.size() / plannedIterations));
            double fallen = Math.min(1, (k + 1) / (FALLING_SHARE * iterations));
            momentum = Math.min(MOST_MOMENTUM, k / (k + 3f));
            data.descend(ahead, 1);
            prior.apply(ahead, (float) Math.pow(Math.max(1, firstBoost), 1 - fallen));
            convergence.add(change.advance(estimate, ahead, momentum, real));
        }
    }

    /** Ends with a step on the data term alone: 0 keeps the minimiser, and 1 puts the measured samples back. */
    public Reconstruction finish(float putBack) {
        data.descend(estimate, putBack);
        context.progress(1);
        return new Reconstruction(estimate, convergence);
    }
}
