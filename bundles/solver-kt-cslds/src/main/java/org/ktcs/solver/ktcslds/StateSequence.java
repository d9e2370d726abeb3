package org.ktcs.solver.ktcslds;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.StateEstimator;
import org.ktcs.api.algorithm.States;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Rows;

/** The states X, a row each: real, orthogonal, and weighted so that the priors shrink weak states the most. */
record StateSequence(float[][] rows) {
    /** The states of a problem that is marked as real: those serve complex images too, with the phase in C, at half the cost. */
    static StateSequence estimate(Problem problem, int mostStates, Context context) {
        Configured<StateEstimator> estimator = chooseEstimator(problem.pattern(), context);
        Optional<Integer> order = context.get(Settings.ORDER);
        OptionalInt wanted = order.isPresent() ? OptionalInt.of(order.get()) : OptionalInt.empty();
        States states = estimator.plugin().estimate(problem, wanted, estimator.context());
        int count = order.isPresent() ? states.order() : Math.min(states.order(), mostStates);
        if (order.isEmpty()) {
            context.resolved(Settings.ORDER, Integer.toString(count));
        } else if (count < order.get()) {
            context.note("the samples hold only " + count + " of the " + order.get() + " states asked for");
        }
        // The first state is mostly the still background, so the second sets the scale.
        double[] strengths = states.singularValues();
        double reference = strengths[Math.min(1, count - 1)];
        float[][] rows = Rows.zeros(count, problem.shape().frames());
        for (int j = 0; j < count; j++) {
            double weight = Math.pow(strengths[j] / reference, context.get(Settings.STATE_POWER));
            Rows.scale(rows[j], (float) weight, states.basis().re()[j]);
        }
        return new StateSequence(rows);
    }

    private static Configured<StateEstimator> chooseEstimator(SamplingPattern pattern, Context context) {
        Optional<String> named = context.get(Settings.ESTIMATOR);
        if (named.isPresent()) {
            return context.plugin(StateEstimator.class, named.get());
        }
        Configured<StateEstimator> best = null;
        double highest = 0;
        for (String name : context.pluginNames(StateEstimator.class)) {
            Configured<StateEstimator> candidate = context.plugin(StateEstimator.class, name);
            double suitability = candidate.plugin().suitability(pattern);
            if (suitability > highest) {
                highest = suitability;
                best = candidate;
            }
        }
        if (best == null) {
            throw new InputException("no installed state estimator copes with this pattern; choose another solver");
        }
        context.resolved(Settings.ESTIMATOR, best.name());
        if (pattern.commonLocations().length == 0) {
            context.note("no sample is common to all frames, so the states come from the estimator " + best.name());
        }
        return context.plugin(StateEstimator.class, best.name());
    }

    int order() {
        return rows.length;
    }

    /** The observation images C for which C X is nearest to a still image. */
    Cine observationsOf(ComplexMatrix still) {
        Cine observations = new Cine(new Shape(order(), still.rows(), still.columns()));
        float[] ones = new float[rows[0].length];
        Arrays.fill(ones, 1);
        for (int j = 0; j < order(); j++) {
            Matrices.scale(
                    observations.frame(j), (float) (Rows.dot(rows[j], ones) / Rows.dot(rows[j], rows[j])), still);
        }
        return observations;
    }

    /** Overwrites a video with C X. */
    void expand(Cine observations, Cine video, boolean real, Workers workers) {
        float[][] ofFrame = Rows.zeros(rows[0].length, order());
        Matrices.transpose(rows, 1, ofFrame);
        Stacks.combine(ofFrame, observations, video, real, workers);
    }

    /** Overwrites C with the one for which C X is nearest to a video. */
    void project(Cine video, Cine observations, boolean real, Workers workers) {
        float[][] ofState = Rows.zeros(order(), rows[0].length);
        for (int j = 0; j < order(); j++) {
            Rows.scale(ofState[j], (float) (1 / Rows.dot(rows[j], rows[j])), rows[j]);
        }
        Stacks.combine(ofState, video, observations, real, workers);
    }

    ComplexMatrix toMatrix() {
        return new ComplexMatrix(rows, Rows.zeros(order(), rows[0].length));
    }
}
