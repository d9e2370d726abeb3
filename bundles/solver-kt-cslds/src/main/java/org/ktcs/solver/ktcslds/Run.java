package org.ktcs.solver.ktcslds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.ScanOperator;

/** The stages of one solve, and their progress. */
final class Run {
    private static final int FRAMES_TO_DENOISE = 4;
    private static final float MOST_MOMENTUM_IN_THE_FIT = 0.4f;

    private final Scan scan;
    private final WorkingForm form;
    private final Context context;
    private final Workers workers;
    private final Tuning tuning;
    private final Schedule fit;
    private final Refinement.Plan refinement;
    private final List<Double> convergence = new ArrayList<>();
    private @Nullable Cine video;

    Run(Scan scan, WorkingForm form, Context context) {
        this.scan = scan;
        this.form = form;
        this.context = context;
        workers = context.workers();
        tuning = new Tuning(scan, form, context);
        fit = tuning.fit();
        refinement = tuning.refinement();
    }

    // Made only when needed: on the grid, the fit's systems are gone by then.
    private Cine video() {
        if (video == null) {
            ComplexMatrix[] frames = new ComplexMatrix[scan.shape().frames()];
            workers.forEach(
                    frames.length,
                    (t, worker) -> frames[t] =
                            new ComplexMatrix(scan.shape().rows(), scan.shape().columns()));
            video = new Cine(Arrays.asList(frames));
        }
        return video;
    }

    StateSequence findStates() {
        OptionalDouble noise = OptionalDouble.of(tuning.noise());
        Optional<Trajectory> trajectory = scan.samples().trajectory();
        Problem seen = trajectory.isEmpty()
                ? new Problem(
                        scan.samples().onGrid().orElseThrow(),
                        scan.sensitivities().set(0),
                        true,
                        noise)
                : new Problem(
                        Navigator.of(form, trajectory.get(), video(), workers),
                        CoilMaps.uniform(scan.shape().rows(), scan.shape().columns()),
                        true,
                        noise);
        return StateSequence.estimate(seen, tuning.mostStates(), context);
    }

    /** The observation images C. */
    Cine fit(StateSequence states, boolean exact) {
        Cine observations = states.observationsOf(form.timeAverage());
        Prior.Stack stack = new Prior.Stack(observations.shape(), form.isReal(), false);
        DataStep data = form.is(ScanOperator.Form.TRAJECTORY)
                ? new ProjectedStep(states, new FrameStep(form, fit.penalty()), video(), form.isReal(), workers)
                : new ObservationStep(form, states.rows(), fit.penalty(), fit.last(), exact, context);
        Admm admm = new Admm(observations, stack, context.get(Settings.PRIORS), context);
        // A fit that is the result itself, as in the paper, goes without.
        float momentum = exact && refinement.least().iterations() > 0
                ? Math.min(refinement.momentum(), MOST_MOMENTUM_IN_THE_FIT)
                : 0;
        for (int i = 0; i < fit.iterations(); i++) {
            record(admm.iterate(data, fit.level(i), momentum));
        }
        return observations;
    }

    /** The video C X, and what the states leave out of it. */
    Cine refine(StateSequence states, Cine observations) {
        Cine frames = video();
        states.expand(observations, frames, form.isReal(), workers);
        Schedule least = refinement.least();
        boolean putBack = context.get(Settings.PUT_BACK);
        if (samplesAloneDecide() || (least.iterations() == 0 && !putBack)) {
            return frames;
        }
        FrameStep data = new FrameStep(form, least.penalty());
        if (least.iterations() > 0) {
            new Refinement(frames, form, refinement, context).run(data, this::record);
        }
        if (putBack) {
            data.putSamplesBack(frames, least.last());
        }
        return frames;
    }

    /** Where nothing is missing there is only noise to remove. That takes a known level, and frames to tell it by. */
    boolean samplesAloneDecide() {
        boolean noiseKnown =
                scan.noise().isPresent() || context.get(Settings.NOISE).orElse(0.0) > 0;
        return context.get(Settings.PUT_BACK)
                && scan.samples().trajectory().isEmpty()
                && scan.samples().acceleration() <= 1
                && !(noiseKnown && scan.shape().frames() >= FRAMES_TO_DENOISE);
    }

    private void record(double change) {
        convergence.add(change);
        // How many iterations follow the least is not known, so the bar slows down towards its end.
        double done = convergence.size()
                / (double) (fit.iterations() + refinement.least().iterations());
        context.progress(refinement.open() ? 1 - Math.exp(-2 * done) : done);
    }

    List<Double> convergence() {
        return convergence;
    }
}
