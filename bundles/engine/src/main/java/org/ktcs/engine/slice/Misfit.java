package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.plugin.Workers;
import org.ktcs.engine.Quality;
import org.ktcs.numerics.DataTerm;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.ScanOperator;

/** Compares samples z with those that a video y gives, A y. */
final class Misfit {
    private final DataTerm data;
    private final double[][] weights;

    /**
     * Weighted sums of squares over some samples.
     *
     * @param error that of A y - z
     * @param signal that of z
     * @param weight that of noise with a deviation of 1
     */
    record Energies(double error, double signal, double weight) {
        static Energies sum(List<Energies> parts) {
            Energies sum = new Energies(0, 0, 0);
            for (Energies part : parts) {
                sum = new Energies(sum.error + part.error, sum.signal + part.signal, sum.weight + part.weight);
            }
            return sum;
        }

        Quality.Residual against(double noise) {
            return new Quality.Residual(
                    noise > 0 ? Math.sqrt(error / weight) / noise : Double.NaN, Math.sqrt(error / signal));
        }
    }

    Misfit(Samples samples, Sensitivities maps, Workers workers) {
        // On the grid, in the form that the solver has just used, whose code is compiled by now.
        data = samples.trajectory().isPresent()
                ? DataTerm.of(ScanOperator.offGrid(samples.trajectory().get(), maps, false, workers), samples)
                : DataTerm.of(new Scan(samples, maps, false, OptionalDouble.empty()), workers);
        SampleWeights areas = new SampleWeights(samples);
        weights = new double[samples.shape().frames()][];
        for (int t = 0; t < weights.length; t++) {
            weights[t] = areas.of(t, samples.frame(t).columns());
        }
    }

    /** Each frame's energies for a video of as many frames as the samples have. */
    List<Energies> of(Cine video) {
        Samples errors = data.operator().newSamples();
        data.operator().forward(video, errors);
        List<Energies> frames = new ArrayList<>();
        for (int t = 0; t < weights.length; t++) {
            ComplexMatrix z = data.samples().frame(t);
            Matrices.mix(errors.frame(t), 1, errors.frame(t), -1, z);
            double weight = 0;
            for (double w : weights[t]) {
                weight += w * z.rows();
            }
            frames.add(new Energies(
                    SampleWeights.energy(errors.frame(t), weights[t]), SampleWeights.energy(z, weights[t]), weight));
        }
        return frames;
    }

    /** The energies of other coils' samples at the same places, were nothing of them predicted. */
    double energyOf(Samples other) {
        double sum = 0;
        for (int t = 0; t < weights.length; t++) {
            sum += SampleWeights.energy(other.frame(t), weights[t]);
        }
        return sum;
    }
}
