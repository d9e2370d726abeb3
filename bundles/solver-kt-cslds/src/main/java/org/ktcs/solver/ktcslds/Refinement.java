package org.ktcs.solver.ktcslds;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.plugin.Context;

/**
 * ADMM on the frames themselves, until it has converged. The fit leaves too little true motion, and some aliasing that
 * looks like it. So the iterations go on while the energy of what moves still changes.
 */
final class Refinement {
    // The change is measured over so many iterations, as the priors' shifting blocks keep single ones astir.
    private static final int ROUND = 4;
    // Momentum also keeps that stir going, so the last iteration does without, unless there are very few.
    private static final int CALM = 1;
    // By then the frames are good enough to show their motion. It pays only if as many iterations follow.
    private static final int MOTION_FROM = 10;
    // The more lines there are, the more their filled-in parts hold the images back.
    private static final int MANY_LINES_BELOW = 6;
    private static final int MOST_TIMES_THE_LEAST = 4;

    private final WorkingForm form;
    private final Plan plan;
    private final Context context;
    private final Admm admm;
    private final Cine frames;
    private final List<Double> energies = new ArrayList<>();

    /**
     * How to refine.
     *
     * @param least the levels of the iterations that are taken in any case; later ones keep the last
     * @param tolerance the change of the motion's energy in an iteration below which it has converged
     * @param motionShare the part of the level that the motion priors get
     */
    record Plan(Schedule least, float momentum, double tolerance, float motionShare) {
        /** The tolerance with which there are no later ones. */
        static final double EXACT_COUNT = 1;

        boolean open() {
            return tolerance < EXACT_COUNT;
        }
    }

    Refinement(Cine frames, WorkingForm form, Plan plan, Context context) {
        this.frames = frames;
        this.form = form;
        this.plan = plan;
        this.context = context;
        Prior.Stack stack = new Prior.Stack(frames.shape(), form.isReal(), true);
        admm = new Admm(frames, stack, context.get(Settings.FRAME_PRIORS), context);
    }

    /** Iterates, and reports each iteration's relative change. */
    void run(FrameStep data, DoubleConsumer changes) {
        int least = plan.least().iterations();
        int calm = Math.min(CALM, least / ROUND);
        int end = plan.open() ? MOST_TIMES_THE_LEAST * least : least;
        int completeEvery = form.data().samples().acceleration() < MANY_LINES_BELOW ? 2 : 4;
        for (int i = 0; i < end; i++) {
            if (i == MOTION_FROM && least >= 2 * MOTION_FROM && plan.motionShare() > 0) {
                admm.addPriors(context.get(Settings.MOTION_PRIORS), plan.motionShare());
            }
            if (i % completeEvery == completeEvery / 2 && i + calm < end) {
                form.complete(frames);
            }
            float level = plan.least().level(Math.min(i, least - 1));
            float momentum = i + calm < end ? plan.momentum() : 0;
            changes.accept(admm.iterate(data.stableWith(momentum), level, momentum));
            energies.add(admm.motion());
            if (i + 1 + calm >= least && !isChanging()) {
                end = Math.min(end, i + 1 + calm);
            }
        }
    }

    private boolean isChanging() {
        int last = energies.size() - 1;
        return last >= ROUND
                && Math.abs(energies.get(last) - energies.get(last - ROUND))
                        > ROUND * plan.tolerance() * energies.get(last);
    }
}
