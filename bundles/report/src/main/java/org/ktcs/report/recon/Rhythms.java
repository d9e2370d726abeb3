package org.ktcs.report.recon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.WatchedDoubleStepQRDecomposition_DDRM;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.numerics.DoubleMatrix;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.SystemFit;
import org.ktcs.numerics.TruncatedSvd;
import org.ktcs.numerics.WorkerPool;

/**
 * The oscillations of a dynamical system. An eigenvalue r exp(i w) of A turns the states by w in each frame. But a heart
 * looks alike on its way in and out, so one frame's states do not tell the next, and the solver's own A has no such
 * eigenvalue. A is therefore fitted to the leading components h(t) of the states with their delays,
 *
 * <pre>
 * [x(t); x(t + s); x(t + 2 s); ...] = U h(t),    h(t + 1) = A h(t),
 * </pre>
 *
 * which is the subspace identification of the paper, with a Hankel depth of a few seconds.
 */
final class Rhythms {
    private static final int STATES = 8;
    private static final int DELAYS = 32;
    private static final int ORDER = 24;

    /** A real rhythm drifts, so its strength is taken over a few cycles at a time. */
    private static final int CYCLES_AT_A_TIME = 4;

    /** How many times stronger than the frequencies beside it a rhythm is, and a trend or noise is not. */
    private static final double PROMINENCE = 2;

    /**
     * One oscillation.
     *
     * @param frequency in cycles a frame
     * @param share its part of the motion's energy
     * @param distinct whether it stands out from the frequencies beside it
     */
    record Rhythm(double frequency, double share, boolean distinct) {}

    private Rhythms() {}

    /** Those of a system, the strongest first, with delays that span up to so many frames. */
    static List<Rhythm> of(DynamicalSystem system, int span) {
        DoubleMatrix weighted = motion(system);
        if (!(weighted.energy() > 0 && Double.isFinite(weighted.energy()))) {
            return List.of();
        }
        try (WorkerPool workers = new WorkerPool(1)) {
            TruncatedSvd components = TruncatedSvd.of(weighted, STATES, workers);
            double[][] x = components.basis().scaleRows(components.values()).re();
            DoubleMatrix stack = delayed(x, Math.min(span, weighted.columns() / 3));
            return rhythms(
                    SystemFit.transition(TruncatedSvd.of(stack, ORDER, workers).basis(), workers), x);
        }
    }

    private static List<Rhythm> rhythms(DoubleMatrix transition, double[][] x) {
        WatchedDoubleStepQRDecomposition_DDRM eigen = new WatchedDoubleStepQRDecomposition_DDRM(false);
        List<Rhythm> rhythms = new ArrayList<>();
        int count = eigen.decompose(new DMatrixRMaj(transition.re())) ? eigen.getNumberOfEigenvalues() : 0;
        for (int j = 0; j < count; j++) {
            Complex_F64 value = eigen.getEigenvalue(j);
            if (value.imaginary > 0) {
                rhythms.add(weigh(x, Math.atan2(value.imaginary, value.real) / (2 * Math.PI)));
            }
        }
        rhythms.sort(Comparator.comparingDouble(Rhythm::share).reversed());
        return rhythms;
    }

    /** The real and imaginary parts of the states, less their means, each times its observation image's norm. */
    private static DoubleMatrix motion(DynamicalSystem system) {
        ComplexMatrix states = system.states();
        int order = Math.min(system.order(), system.observations().shape().frames());
        DoubleMatrix motion = new DoubleMatrix(2 * order, states.columns(), false);
        for (int row = 0; row < motion.rows(); row++) {
            ComplexMatrix image = system.observations().frame(row / 2);
            float[] state = (row % 2 == 0 ? states.re() : states.im())[row / 2];
            double norm = Math.sqrt(Matrices.dot(image, image));
            double[] values = motion.re()[row];
            Arrays.setAll(values, t -> norm * state[t]);
            double mean = Arrays.stream(values).average().orElse(0);
            Arrays.setAll(values, t -> values[t] - mean);
        }
        return motion;
    }

    private static DoubleMatrix delayed(double[][] x, int span) {
        int step = (span + DELAYS - 1) / DELAYS;
        int delays = span / step;
        DoubleMatrix stack = new DoubleMatrix(delays * x.length, x[0].length - (delays - 1) * step, false);
        for (int row = 0; row < stack.rows(); row++) {
            System.arraycopy(x[row % x.length], row / x.length * step, stack.re()[row], 0, stack.columns());
        }
        return stack;
    }

    private static Rhythm weigh(double[][] x, double frequency) {
        int length = (int) Math.min(x[0].length, Math.round(CYCLES_AT_A_TIME / frequency));
        double share = share(x, frequency, length);
        double beside =
                Math.max(share(x, frequency - 1.0 / length, length), share(x, frequency + 1.0 / length, length));
        return new Rhythm(frequency, share, share > PROMINENCE * beside);
    }

    /** The part of the energy that sinusoids of a frequency explain, over stretches that overlap by half or more. */
    private static double share(double[][] x, double frequency, int length) {
        int spare = x[0].length - length;
        int gaps = (2 * spare + length - 1) / length;
        double[] cos = new double[length];
        double[] sin = new double[length];
        Arrays.setAll(cos, t -> Math.cos(2 * Math.PI * frequency * t));
        Arrays.setAll(sin, t -> Math.sin(2 * Math.PI * frequency * t));
        double explained = 0;
        double all = 0;
        for (int stretch = 0; stretch <= gaps; stretch++) {
            int first = gaps == 0 ? 0 : (int) ((long) stretch * spare / gaps);
            for (double[] state : x) {
                double mean = Arrays.stream(state, first, first + length).sum() / length;
                double re = 0;
                double im = 0;
                for (int t = 0; t < length; t++) {
                    re += (state[first + t] - mean) * cos[t];
                    im += (state[first + t] - mean) * sin[t];
                    all += state[first + t] * state[first + t];
                }
                explained += 2 * (re * re + im * im) / length;
            }
        }
        return explained / all;
    }
}
