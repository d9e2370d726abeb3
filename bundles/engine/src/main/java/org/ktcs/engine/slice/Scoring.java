package org.ktcs.engine.slice;

import java.util.Collections;
import java.util.OptionalDouble;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;
import org.ktcs.engine.Baselines;
import org.ktcs.engine.Score;
import org.ktcs.engine.SimulatedSlice;
import org.ktcs.numerics.DataTerm;
import org.ktcs.numerics.TimeAverage;

/**
 * Scores magnitudes. With the truth u and the error e, SNR = 10 log10(|u|^2 / |e|^2), and the motion SNR is the same
 * with each pixel's mean over time taken from both.
 */
public final class Scoring {
    private Scoring() {}

    /** Scores a video against the truth. */
    public static Score score(Cine truth, Cine image, Workers workers) {
        Shape shape = truth.shape();
        if (!shape.equals(image.shape())) {
            throw new InputException("cannot score " + image.shape() + " against " + shape);
        }
        Energy[] signal = new Energy[shape.rows()];
        Energy[] error = new Energy[shape.rows()];
        workers.forEach(shape.rows(), (row, worker) -> {
            signal[row] = new Energy(shape.columns());
            error[row] = new Energy(shape.columns());
            for (int t = 0; t < shape.frames(); t++) {
                addRow(truth.frame(t), image.frame(t), row, t, signal[row], error[row]);
            }
        });
        double snr = decibels(sum(signal, false), sum(error, false));
        double motionSnr = decibels(sum(signal, true), sum(error, true));
        return new Score(snr, motionSnr, Ssim.mean(truth, image, workers));
    }

    /** Scores zero filling and the time average. */
    public static Baselines baselines(SimulatedSlice scan, Workers workers) {
        Cine zeroFilled = DataTerm.of(posed(scan), workers).zeroFilled();
        Cine frozen = timeAverage(scan, workers);
        return new Baselines(score(scan.truth(), zeroFilled, workers), score(scan.truth(), frozen, workers));
    }

    /** One image from the samples of all frames, shown in every frame. */
    public static Cine timeAverage(SimulatedSlice scan, Workers workers) {
        ComplexMatrix image = TimeAverage.image(posed(scan), workers);
        return new Cine(Collections.nCopies(scan.truth().shape().frames(), image));
    }

    private static Scan posed(SimulatedSlice scan) {
        return new Scan(scan.samples(), Sensitivities.of(scan.maps()), scan.real(), OptionalDouble.empty());
    }

    private static void addRow(ComplexMatrix truth, ComplexMatrix image, int row, int t, Energy signal, Energy error) {
        for (int column = 0; column < truth.columns(); column++) {
            double expected = truth.magnitude(row, column);
            signal.add(t, column, expected);
            error.add(t, column, image.magnitude(row, column) - expected);
        }
    }

    private static double sum(Energy[] rows, boolean motionOnly) {
        double sum = 0;
        for (Energy row : rows) {
            sum += motionOnly ? row.ofMotion : row.total;
        }
        return sum;
    }

    private static double decibels(double signal, double error) {
        return signal > 0 ? 10 * Math.log10(signal / error) : Double.NaN;
    }

    // Welford's running mean, by which a pixel that never changes has exactly no motion.
    private static final class Energy {
        private final double[] mean;
        private double total;
        private double ofMotion;

        Energy(int columns) {
            mean = new double[columns];
        }

        void add(int t, int column, double value) {
            double step = value - mean[column];
            mean[column] += step / (t + 1);
            ofMotion += step * (value - mean[column]);
            total += value * value;
        }
    }
}
