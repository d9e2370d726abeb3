package org.ktcs.solver.ktcslds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.algorithm.OnlineSolver;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.DataTerm;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Priors;
import org.ktcs.numerics.WorkerPool;

/** The open frames of one slice, and the steps that each new frame takes. */
final class OnlineRun implements OnlineSolver.Tracker {
    private static final WorkerPool ONE_THREAD = new WorkerPool(1);

    private final Context context;
    private final Workers workers;
    private final int lag;
    private final List<Frame> open = new ArrayList<>();
    private final ComplexMatrix closed;
    private final ComplexMatrix spare;
    private final BlockMemory blocks;
    private final Prior.Denoiser priors;
    private final Optional<StateTracker> states;
    private final Surprise surprise = new Surprise();
    private WorkingForm form;
    private OnlineTuning tuning;
    private double effort = 1;
    private int pushed;

    /**
     * An open frame.
     *
     * @param step its data step, unless it was missed
     */
    private record Frame(ComplexMatrix image, WorkingForm form, Optional<FrameStep> step) {}

    OnlineRun(Scan warmUp, int lag, Context context) {
        this.context = context;
        this.lag = lag;
        workers = context.workers();
        form = WorkingForm.of(warmUp, true, true, workers);
        tuning = OnlineTuning.of(warmUp, form, context);
        closed = form.timeAverage().copy();
        spare = closed.copy();
        Shape shape = warmUp.shape().withFrames(openFrames(lag, context));
        while (open.size() < shape.frames()) {
            open.add(new Frame(closed.copy(), form, Optional.empty()));
        }
        blocks = new BlockMemory(shape, form.isReal(), context);
        Prior.Stack stack = new Prior.Stack(shape.withFrames(shape.frames() + 1), form.isReal(), true);
        priors = Priors.chain(context.get(OnlineKtCslds.PRIORS), stack, context);
        states = context.get(OnlineKtCslds.KALMAN).equals("off")
                ? Optional.empty()
                : Optional.of(new StateTracker(closed, form.isReal(), context));
        // A rehearsal, backwards, so that the first frame finds a model and a frame beside it.
        for (int t = warmUp.shape().frames() - 1; t > 0; t--) {
            advance(warmUp.samples().only(t));
        }
    }

    static int openFrames(int lag, Context context) {
        return Math.max(lag + 1, context.get(OnlineKtCslds.OPEN));
    }

    @Override
    public List<ComplexMatrix> push(Samples frame) {
        advance(frame);
        return ++pushed > lag ? List.of(result(open.get(open.size() - 1 - lag))) : List.of();
    }

    private void advance(Samples samples) {
        context.checkCancelled();
        Optional<DataTerm> data =
                samples.count() == 0 ? Optional.empty() : Optional.of(form.dataOf(samples, ONE_THREAD));
        ComplexMatrix image = open.get(open.size() - 1).image().copy();
        closeOldest();
        states.ifPresent(tracker -> tracker.predict(image));
        if (data.isPresent()) {
            ComplexMatrix innovation = innovation(data.get(), image);
            states.ifPresent(tracker -> tracker.correct(image, data.get().operator(), innovation, effort));
            surprise.watch(innovation, data.get().samples().frame(0));
        }
        open.add(new Frame(image, form, data.map(term -> new FrameStep(form, term, tuning.penalty()))));
        refine();
    }

    private void closeOldest() {
        closed.set(open.remove(0).image());
        blocks.learn(closed, tuning.level());
        states.ifPresent(tracker -> tracker.learn(closed));
    }

    /** z - A y. */
    private static ComplexMatrix innovation(DataTerm data, ComplexMatrix image) {
        Samples predicted = data.operator().newSamples();
        data.operator().forward(new Cine(List.of(image)), predicted);
        Matrices.mix(
                predicted.frame(0), -1, predicted.frame(0), 1, data.samples().frame(0));
        return predicted.frame(0);
    }

    private void refine() {
        List<ComplexMatrix> images = new ArrayList<>(List.of(spare));
        for (Frame frame : open) {
            images.add(frame.image());
        }
        Cine withClosed = new Cine(images);
        Cine frames = new Cine(images.subList(1, images.size()));
        Schedule schedule = tuning.schedule(effort);
        for (int i = 0; i < schedule.iterations(); i++) {
            float level = schedule.level(i);
            workers.forEach(open.size(), (j, worker) -> {
                Frame frame = open.get(j);
                frame.step().ifPresent(step -> step.apply(new Cine(List.of(frame.image())), level));
            });
            blocks.shrink(frames, level);
            spare.set(closed);
            priors.apply(withClosed, level);
        }
    }

    private ComplexMatrix result(Frame frame) {
        Cine image = new Cine(List.of(frame.image().copy()));
        frame.step().ifPresent(step -> step.putSamplesBack(image, tuning.level()));
        frame.form().restore(image);
        return image.frame(0);
    }

    @Override
    public void refresh(Scan recent) {
        form = WorkingForm.of(recent, true, true, workers);
        tuning = OnlineTuning.of(recent, form, context);
    }

    @Override
    public boolean isLost() {
        return surprise.isGreat();
    }

    @Override
    public List<ComplexMatrix> finish() {
        List<ComplexMatrix> images = new ArrayList<>();
        for (Frame frame : open.subList(open.size() - Math.min(lag, pushed), open.size())) {
            images.add(result(frame));
        }
        return images;
    }

    @Override
    public void limitEffort(double share) {
        effort = share;
    }
}
