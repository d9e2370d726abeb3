package org.ktcs.solver.ktcslds;

import java.util.List;
import java.util.OptionalDouble;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.DataTerm;
import org.ktcs.numerics.Fft2;
import org.ktcs.numerics.Frequencies;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.ScanOperator;
import org.ktcs.numerics.TimeAverage;

/**
 * Real images and one uniform coil. A sample at -k is the conjugate of one at k, so all samples fold into half of
 * k-space. The working images are sharpened by a filter that rises with |k|: that flattens the spectrum of the aliasing,
 * which the priors take to be white, and costs nothing, since it only scales the samples.
 */
final class RealForm implements WorkingForm {
    private static final double FILTER_POWER = 0.5;
    // In cycles a pixel: where the filter levels off towards the centre, and where it is 1.
    private static final double FILTER_KNEE = 0.02;
    private static final double FILTER_UNITY = 0.25;

    private final Shape shape;
    private final Workers workers;
    private final float[] filter;
    private final List<Fft2> transforms;
    private final Cine spectra;
    // Of the filter, laid out as a scrambled spectrum.
    private final float[][] inverse;
    private final DataTerm data;
    private final Sensitivities maps;

    RealForm(Scan scan, boolean sharpen, Workers workers) {
        this.workers = workers;
        shape = scan.shape();
        filter = filter(shape, sharpen ? FILTER_POWER : 0);
        transforms = Fft2.forEachWorker(shape, workers);
        spectra = new Cine(new Shape(workers.count(), shape.columns(), shape.rows()));
        inverse = Rows.zeros(shape.columns(), shape.rows());
        Fft2 fft = transforms.get(0);
        for (int k = 0; k < filter.length; k++) {
            inverse[fft.spectrumRow(k)][fft.spectrumColumn(k)] = 1 / filter[k];
        }
        maps = scan.sensitivities();
        data = dataOf(scan.samples(), workers);
    }

    @Override
    public DataTerm dataOf(Samples measured, Workers threads) {
        DataTerm term = DataTerm.of(new Scan(measured, maps, true, OptionalDouble.empty()), threads);
        KSpace samples = term.samples().onGrid().orElseThrow();
        threads.forEach(
                samples.shape().frames(),
                (t, worker) -> applyFilter(samples.samples(t), samples.pattern().locations(t)));
        return term;
    }

    private void applyFilter(ComplexMatrix values, int[] locations) {
        for (int i = 0; i < locations.length; i++) {
            values.re()[0][i] *= filter[locations[i]];
            values.im()[0][i] *= filter[locations[i]];
        }
    }

    private static float[] filter(Shape shape, double power) {
        float[] filter = new float[shape.pixels()];
        for (int row = 0; row < shape.rows(); row++) {
            double y = Frequencies.cycles(row, shape.rows());
            for (int column = 0; column < shape.columns(); column++) {
                double x = Frequencies.cycles(column, shape.columns());
                double squared = (x * x + y * y + FILTER_KNEE * FILTER_KNEE) / (FILTER_UNITY * FILTER_UNITY);
                filter[row * shape.columns() + column] = (float) Math.pow(squared, power / 2);
            }
        }
        return filter;
    }

    @Override
    public DataTerm data() {
        return data;
    }

    @Override
    public float noiseGain(int location) {
        return filter[location];
    }

    @Override
    public ComplexMatrix timeAverage() {
        KSpace mean = new KSpace(SamplingPattern.full(shape.withFrames(1)), 1);
        mean.gather(
                0,
                0,
                TimeAverage.kSpace(data.samples().onGrid().orElseThrow(), workers)
                        .frame(0));
        Cine image = new Cine(mean.shape());
        ScanOperator.onGrid(ScanOperator.Form.MIRRORED_PAIRS, mean.pattern(), maps, true, workers)
                .addAdjoint(Samples.of(mean), image);
        return image.frame(0);
    }

    @Override
    public void restore(Cine images) {
        int count = images.shape().frames();
        workers.forEach((count + 1) / 2, (piece, worker) -> {
            ComplexMatrix a = images.frame(2 * piece);
            // The filter is real and even, so it acts on two real images at once.
            ComplexMatrix pair = 2 * piece + 1 < count
                    ? new ComplexMatrix(a.re(), images.frame(2 * piece + 1).re())
                    : a;
            ComplexMatrix spectrum = spectra.frame(worker);
            transforms.get(worker).forwardScrambled(pair, spectrum);
            for (int row = 0; row < inverse.length; row++) {
                Rows.multiply(spectrum.re()[row], spectrum.re()[row], inverse[row]);
                Rows.multiply(spectrum.im()[row], spectrum.im()[row], inverse[row]);
            }
            transforms.get(worker).inverseScrambled(spectrum, pair);
        });
        Matrices.makeReal(images.frame(count - 1));
    }
}
