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

    private final Scan scan;
    private final WorkingForm form;
    private final Context context;
    private final Workers workers;
    private final Tuning tuning;
    private final Schedule fit;
    private final Schedule refinement;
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
        iterate(new Admm(observations, stack, context.get(Settings.PRIORS), context), data, fit);
        return observations;
    }

    /** The video C X, and what the states leave out of it. */
    Cine refine(StateSequence states, Cine observations) {
        Cine frames = video();
        states.expand(observations, frames, form.isReal(), workers);
        boolean putBack = context.get(Settings.PUT_BACK);
        if (samplesAloneDecide() || (refinement.iterations() == 0 && !putBack)) {
            return frames;
        }
        FrameStep data = new FrameStep(form, refinement.penalty());
        if (refinement.iterations() > 0) {
            Prior.Stack stack = new Prior.Stack(frames.shape(), form.isReal(), true);
            iterate(new Admm(frames, stack, context.get(Settings.FRAME_PRIORS), context), data, refinement);
        }
        if (putBack) {
            data.putSamplesBack(frames, refinement.last());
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

    private void iterate(Admm admm, DataStep data, Schedule schedule) {
        for (int i = 0; i < schedule.iterations(); i++) {
            convergence.add(admm.iterate(data, schedule.level(i)));
            context.progress(convergence.size() / (double) (fit.iterations() + refinement.iterations()));
        }
    }

    List<Double> convergence() {
        return convergence;
    }
}
