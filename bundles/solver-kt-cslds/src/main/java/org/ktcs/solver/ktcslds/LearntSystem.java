package org.ktcs.solver.ktcslds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.DoubleMatrix;
import org.ktcs.numerics.HermitianEigen;
import org.ktcs.numerics.Matrices;

/**
 * The system y(t) = mean + C x(t), x(t + 1) = A x(t) + w, as the closed frames show it, the older the less. C's images
 * are their leading principal components. Every few frames they are found anew among the old ones and those frames, and
 * the sums from which A is fitted are turned into the new basis. States that the frames have not shown yet are zero.
 */
final class LearntSystem {
    private static final int FRAMES_AT_ONCE = 4;
    // Of the strongest state's energy. Weaker ones are rounding errors.
    private static final double WEAKEST = 1e-5;

    private final Workers workers;
    private final boolean real;
    private final int order;
    private final double forgetting;
    private final ComplexMatrix mean;
    private final List<ComplexMatrix> fresh = new ArrayList<>();
    private final double[] energies;
    private Cine observations;
    private Cine spare;
    private int known;
    private double weight;
    private DoubleMatrix last;
    // The sums of x(t) x(t)^T, x(t + 1) x(t)^T and x(t + 1) x(t + 1)^T.
    private DoubleMatrix before;
    private DoubleMatrix across;
    private DoubleMatrix after;
    private DoubleMatrix transition;

    LearntSystem(ComplexMatrix mean, boolean real, Context context) {
        this.workers = context.workers();
        this.real = real;
        this.mean = mean.copy();
        order = context.get(OnlineKtCslds.ORDER);
        forgetting = 1 - 1 / context.get(OnlineKtCslds.MEMORY);
        energies = new double[order];
        observations = new Cine(new Shape(order, mean.rows(), mean.columns()));
        spare = new Cine(observations.shape());
        last = new DoubleMatrix(order, 1, false);
        before = new DoubleMatrix(order, order, false);
        across = before;
        after = before;
        transition = SmallMatrices.identity(order);
    }

    int order() {
        return order;
    }

    /** How many of the states the frames have shown. */
    int known() {
        return known;
    }

    /** C, whose images are orthonormal or zero. */
    Cine observations() {
        return observations;
    }

    /** A. */
    DoubleMatrix transition() {
        return transition;
    }

    /** Q, the covariance of x(t + 1) - A x(t). Few frames went into it, so its diagonal is doubled. */
    DoubleMatrix processNoise(DoubleMatrix a) {
        DoubleMatrix mixed = SmallMatrices.product(a, across.adjoint());
        DoubleMatrix sum = after.plus(-1, mixed).plus(-1, mixed.adjoint()).plus(1, SmallMatrices.turned(before, a));
        return SmallMatrices.scaled(SmallMatrices.withDiagonalTimes(sum, 2), 1 / Math.max(1, weight));
    }

    /** C^T (y - mean), as a column. */
    DoubleMatrix statesOf(ComplexMatrix image) {
        ComplexMatrix centred = centred(image);
        DoubleMatrix states = new DoubleMatrix(order, 1, false);
        workers.forEach(known, (j, worker) -> states.re()[j][0] = Stacks.dot(observations.frame(j), centred));
        return states;
    }

    private ComplexMatrix centred(ComplexMatrix image) {
        ComplexMatrix centred = new ComplexMatrix(image.rows(), image.columns());
        Matrices.mix(centred, 1, image, -1, mean);
        return centred;
    }

    /** Adds a closed frame. If C changes, it returns the matrix that takes old states to new ones. */
    Optional<DoubleMatrix> learn(ComplexMatrix frame) {
        fresh.add(centred(frame));
        if (fresh.size() < FRAMES_AT_ONCE) {
            return Optional.empty();
        }
        List<ComplexMatrix> vectors = new ArrayList<>(observations.frames());
        vectors.addAll(fresh);
        DoubleMatrix states = findComponents(new Cine(vectors));
        DoubleMatrix turn = states.columnRange(0, order);
        before = SmallMatrices.turned(before, turn);
        across = SmallMatrices.turned(across, turn);
        after = SmallMatrices.turned(after, turn);
        last = SmallMatrices.product(turn, last);
        for (int k = 0; k < fresh.size(); k++) {
            addStep(states.columnRange(order + k, 1));
        }
        for (ComplexMatrix centred : fresh) {
            Matrices.mix(mean, 1, mean, (float) (1 / (weight + FRAMES_AT_ONCE)), centred);
        }
        fresh.clear();
        fitTransition();
        return Optional.of(turn);
    }

    /** By ridge regression, which draws A towards the identity, the more so the fewer frames each state has. */
    private void fitTransition() {
        DoubleMatrix steadied = SmallMatrices.withDiagonalTimes(before, 1 + known / weight);
        transition = SmallMatrices.identity(order)
                .plus(1, SmallMatrices.product(across.plus(-1, before), SmallMatrices.inverse(steadied)));
    }

    /** Replaces C by the leading components of its own images and the fresh frames, and returns the states of them all. */
    private DoubleMatrix findComponents(Cine vectors) {
        int count = vectors.shape().frames();
        double[] sizes = new double[count];
        Arrays.setAll(sizes, i -> i < order ? Math.sqrt(energies[i] * Math.pow(forgetting, FRAMES_AT_ONCE)) : 1);
        DoubleMatrix gram = Stacks.gram(vectors.frames(), workers);
        HermitianEigen eigen = new HermitianEigen(count);
        eigen.decompose(gram.scaleRows(sizes).adjoint().scaleRows(sizes).re());
        DoubleMatrix mixing = new DoubleMatrix(order, count, false);
        Arrays.fill(energies, 0);
        for (known = 0; known < order && eigen.value(known) > Math.max(1e-20, WEAKEST * eigen.value(0)); known++) {
            energies[known] = eigen.value(known);
            for (int i = 0; i < count; i++) {
                mixing.re()[known][i] = eigen.vectorRe(known)[i] * sizes[i] / Math.sqrt(energies[known]);
            }
        }
        Cine found = spare;
        Stacks.combine(mixing.toFloats().re(), vectors, found, real, workers);
        spare = observations;
        observations = found;
        return SmallMatrices.product(mixing, gram);
    }

    private void addStep(DoubleMatrix next) {
        before = SmallMatrices.product(last, last.adjoint()).plus(forgetting, before);
        across = SmallMatrices.product(next, last.adjoint()).plus(forgetting, across);
        after = SmallMatrices.product(next, next.adjoint()).plus(forgetting, after);
        weight = 1 + forgetting * weight;
        last = next;
    }
}
