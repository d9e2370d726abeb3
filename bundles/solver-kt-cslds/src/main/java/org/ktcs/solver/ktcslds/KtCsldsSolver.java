package org.ktcs.solver.ktcslds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.api.plugin.Preset;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.DataConsistency;
import org.ktcs.numerics.SystemFit;
import org.osgi.service.component.annotations.Component;

/**
 * kt-CSLDS, after Shi, Yin, Sankaranarayanan and Baraniuk, "Video Compressive Sensing for Dynamic MRI" (arXiv 1401.7715).
 * The video is a linear dynamical system, y(t) = C x(t) + w(t).
 *
 * <ol>
 *   <li>The states x(t) come from the samples that the frames share.
 *   <li>The fit: C minimises the sum of |E(t) C x(t) - z(t)|^2 / 2, plus priors on C.
 *   <li>The refinement, which the paper does not have, recovers w(t): from Y = C X, it minimises the same data term over
 *       the frames themselves, plus priors on them.
 * </ol>
 */
@Component(service = Solver.class)
@PluginName("kt-cslds")
public final class KtCsldsSolver implements Solver {
    private static final int FRAMES_TO_DENOISE = 4;

    @Override
    public String description() {
        return "A linear dynamical system fitted to the samples, then refined frame by frame";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Settings.ALL;
    }

    @Override
    public List<Preset> presets() {
        return Settings.presets();
    }

    @Override
    public Reconstruction solve(Problem problem, Context context) {
        context.progress(0);
        Workers workers = context.workers();
        boolean exact = context.get(Settings.C_STEP).equals("exact");
        Acquisition acquisition = Acquisition.of(problem, context.get(Settings.RESHAPE), exact, workers);
        Tuning tuning = new Tuning(problem, context);
        StateSequence states = StateSequence.estimate(problem, tuning.mostStates(), context);
        Schedule fit = tuning.fit();
        Schedule refinement = tuning.refinement();
        Run run = new Run(acquisition, fit.iterations() + refinement.iterations(), context);

        Cine observations = run.fit(states, fit, exact);
        Cine video = states.video(observations, problem.real(), workers);
        run.refine(video, refinement);
        acquisition.restore(video);
        acquisition.restore(observations);
        if (context.get(Settings.PUT_BACK) && samplesAloneDecide(problem, context)) {
            new DataConsistency(problem, workers).apply(video, 1);
        }
        DynamicalSystem system = SystemFit.of(observations, states.toMatrix(), problem, workers);
        return new Reconstruction(video, run.convergence, Optional.of(system));
    }

    /** Where nothing is missing there is only noise to remove. That takes a known level, and frames to tell it by. */
    private static boolean samplesAloneDecide(Problem problem, Context context) {
        boolean noiseKnown =
                problem.noise().isPresent() || context.get(Settings.NOISE).orElse(0.0) > 0;
        return problem.pattern().acceleration() <= 1
                && !(noiseKnown && problem.shape().frames() >= FRAMES_TO_DENOISE);
    }

    @Override
    public long bytesNeeded(Shape shape, int coils, long samples, Context context) {
        int order = context.get(Settings.ORDER).orElse(Tuning.mostStates(shape.frames()));
        return Memory.bytes(
                shape,
                coils,
                samples,
                Math.min(order, shape.frames()),
                context.workers().count());
    }

    /** The two stages of one solve, and their progress. */
    private static final class Run {
        private final Acquisition acquisition;
        private final int iterations;
        private final Context context;
        private final List<Double> convergence = new ArrayList<>();

        Run(Acquisition acquisition, int iterations, Context context) {
            this.acquisition = acquisition;
            this.iterations = iterations;
            this.context = context;
        }

        Cine fit(StateSequence states, Schedule schedule, boolean exact) {
            Cine observations = states.observationsOf(acquisition.timeAverage());
            Prior.Stack stack = new Prior.Stack(observations.shape(), acquisition.isReal(), false);
            Admm admm = new Admm(observations, stack, context.get(Settings.PRIORS), context);
            DataStep data = new ObservationStep(
                    acquisition, states.rows(), schedule.penalty(), schedule.last(), exact, context);
            iterate(admm, data, schedule);
            return observations;
        }

        void refine(Cine video, Schedule schedule) {
            FrameStep data = new FrameStep(acquisition, schedule.penalty(), context.workers());
            if (schedule.iterations() > 0) {
                Prior.Stack stack = new Prior.Stack(video.shape(), acquisition.isReal(), true);
                iterate(new Admm(video, stack, context.get(Settings.FRAME_PRIORS), context), data, schedule);
            }
            if (context.get(Settings.PUT_BACK)) {
                data.putSamplesBack(video, schedule.last());
            }
        }

        private void iterate(Admm admm, DataStep data, Schedule schedule) {
            for (int i = 0; i < schedule.iterations(); i++) {
                convergence.add(admm.iterate(data, schedule.level(i)));
                context.progress(convergence.size() / (double) iterations);
            }
        }
    }
}
