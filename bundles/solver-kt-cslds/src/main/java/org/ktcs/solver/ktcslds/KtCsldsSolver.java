package org.ktcs.solver.ktcslds;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.algorithm.ScanSolver;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.api.plugin.Preset;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.DataTerm;
import org.ktcs.numerics.SystemFit;
import org.osgi.service.component.annotations.Component;

/**
 * kt-CSLDS, after Shi, Yin, Sankaranarayanan and Baraniuk, "Video Compressive Sensing for Dynamic MRI" (arXiv 1401.7715).
 * The video is a linear dynamical system, y(t) = C x(t) + w(t).
 *
 * <ol>
 *   <li>The states x(t) come from the samples that the frames share, or off the grid from the centre of k-space.
 *   <li>The fit: C minimises the sum of |E(t) C x(t) - z(t)|^2 / 2, plus priors on C.
 *   <li>The refinement, which the paper does not have, recovers w(t): from Y = C X, it minimises the same data term over
 *       the frames themselves, plus priors on them, which for a sparse cine follow its motion.
 * </ol>
 */
@Component(service = Solver.class)
@PluginName("kt-cslds")
public final class KtCsldsSolver implements ScanSolver {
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
    public Reconstruction solve(Scan scan, Context context) {
        context.progress(0);
        Workers workers = context.workers();
        boolean exact = context.get(Settings.C_STEP).equals("exact");
        WorkingForm form = WorkingForm.of(scan, context.get(Settings.RESHAPE), exact, workers);
        Run run = new Run(scan, form, context);
        StateSequence states = run.findStates();
        Cine observations = run.fit(states, exact);
        Cine video = run.refine(states, observations);
        form.restore(video);
        form.restore(observations);
        if (run.samplesAloneDecide()) {
            DataTerm.of(scan, workers).descend(video, 1);
        }
        DynamicalSystem system = SystemFit.of(observations, states.toMatrix(), scan, workers);
        return new Reconstruction(video, run.convergence(), Optional.of(system));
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
}
