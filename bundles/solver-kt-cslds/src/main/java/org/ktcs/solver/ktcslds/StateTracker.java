package org.ktcs.solver.ktcslds;

import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.DoubleMatrix;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.ScanOperator;

/**
 * The Kalman filter on the states x of the {@link LearntSystem}. With P their covariance, H the samples of C's images, v
 * the innovation and r its power in one sample,
 *
 * <pre>
 *   predict:  x' = A x,                      P' = A P A^T + Q
 *   correct:  P' = (P^-1 + H^T H / r)^-1,    x' = x + P' H^T v / r
 * </pre>
 *
 * The states live in the image y, which moves by C (x' - x). So it keeps what the states cannot express, and the
 * refinement of one frame improves the states from which the next is predicted.
 */
final class StateTracker {
    private final Workers workers;
    private final boolean still;
    private final LearntSystem system;
    private DoubleMatrix covariance;

    StateTracker(ComplexMatrix mean, boolean real, Context context) {
        this.workers = context.workers();
        still = context.get(OnlineKtCslds.KALMAN).equals("still");
        system = new LearntSystem(mean, real, context);
        covariance = new DoubleMatrix(system.order(), system.order(), false);
    }

    void learn(ComplexMatrix closed) {
        system.learn(closed).ifPresent(turn -> covariance = SmallMatrices.turned(covariance, turn));
    }

    /** Moves the last frame's image on by one frame. */
    void predict(ComplexMatrix image) {
        DoubleMatrix transition = still ? SmallMatrices.identity(system.order()) : system.transition();
        DoubleMatrix states = system.statesOf(image);
        move(image, SmallMatrices.product(transition, states).plus(-1, states), system.order());
        covariance = SmallMatrices.turned(covariance, transition).plus(1, system.processNoise(transition));
    }

    /** Corrects a predicted image, and its innovation. A share of the effort looks at that share of the states. */
    void correct(ComplexMatrix image, ScanOperator operator, ComplexMatrix innovation, double effort) {
        double power = Stacks.dot(innovation, innovation) / innovation.rows() / innovation.columns();
        int seen = (int) Math.min(system.known(), Math.ceil(effort * system.order()));
        if (seen == 0 || power == 0) {
            return;
        }
        List<ComplexMatrix> vectors = new ArrayList<>(samplesOfStates(operator, seen));
        vectors.add(innovation);
        DoubleMatrix gram = Stacks.gram(vectors, workers);
        DoubleMatrix information = new DoubleMatrix(system.order(), system.order(), false);
        DoubleMatrix pull = new DoubleMatrix(system.order(), 1, false);
        information.setBlock(0, 0, gram.rowRange(0, seen).columnRange(0, seen));
        pull.setBlock(0, 0, gram.rowRange(0, seen).columnRange(seen, 1));
        covariance = SmallMatrices.inverse(SmallMatrices.inverse(covariance).plus(1 / power, information));
        DoubleMatrix change = SmallMatrices.scaled(SmallMatrices.product(covariance, pull), 1 / power);
        move(image, change, seen);
        for (int j = 0; j < seen; j++) {
            Matrices.mix(innovation, 1, innovation, (float) -change.re()[j][0], vectors.get(j));
        }
    }

    private List<ComplexMatrix> samplesOfStates(ScanOperator operator, int count) {
        ScanOperator[] ofWorker = new ScanOperator[workers.count()];
        ofWorker[0] = operator;
        ComplexMatrix[] samples = new ComplexMatrix[count];
        workers.forEach(count, (j, worker) -> {
            if (ofWorker[worker] == null) {
                ofWorker[worker] = operator.withOwnScratch();
            }
            Samples one = operator.newSamples();
            ofWorker[worker].forward(new Cine(List.of(system.observations().frame(j))), one);
            samples[j] = one.frame(0);
        });
        return List.of(samples);
    }

    /** y += C change, for the first few states. */
    private void move(ComplexMatrix image, DoubleMatrix change, int count) {
        for (int j = 0; j < count; j++) {
            Matrices.mix(
                    image,
                    1,
                    image,
                    (float) change.re()[j][0],
                    system.observations().frame(j));
        }
    }
}
