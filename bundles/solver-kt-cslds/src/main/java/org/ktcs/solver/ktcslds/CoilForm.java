package org.ktcs.solver.ktcslds;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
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
import org.ktcs.numerics.Readouts;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.ScanOperator;
import org.ktcs.numerics.ScanOperator.Form;
import org.ktcs.numerics.TimeAverage;

/**
 * Complex images, or many coils. The smooth phase of the time average moves from the images into the maps, which leaves
 * the working images nearly real. Whole lines are transformed along the readout, and their coils compressed column by
 * column.
 */
final class CoilForm implements WorkingForm {
    // The standard deviation, in pixels, of the blur that steadies the phase where there is little signal.
    private static final double PHASE_BLUR = 5;

    private final Workers workers;
    private final ComplexMatrix average;
    private final boolean real;
    private final Sensitivities maps;
    private final Optional<ColumnCoils> compression;
    private final Optional<EchoCompletion> echoes;
    private final Optional<KSpace> measuredPart;
    private final DataTerm data;
    private final ComplexMatrix restoring;

    CoilForm(Scan scan, boolean removePhase, boolean lines, Workers workers) {
        this.workers = workers;
        Shape shape = scan.shape();
        ComplexMatrix measured = TimeAverage.image(scan, workers);
        ComplexMatrix phase = removePhase && !scan.real()
                ? smoothPhase(measured)
                : CoilMaps.uniform(shape.rows(), shape.columns()).map(0);
        average = new ComplexMatrix(shape.rows(), shape.columns());
        Matrices.addDemodulated(average, phase, measured);
        if (scan.real()) {
            Matrices.makeReal(average);
        }
        Cine turned = new Cine(shape.withFrames(scan.sensitivities().coils()));
        for (int coil = 0; coil < turned.shape().frames(); coil++) {
            Matrices.modulate(
                    turned.frame(coil), phase, scan.sensitivities().stacked().map(coil));
        }
        real = scan.real();
        maps = new Sensitivities(
                new CoilMaps(turned.frames()), scan.sensitivities().sets());
        Optional<KSpace> onGrid = scan.samples().onGrid().filter(kSpace -> lines);
        boolean whole = onGrid.isPresent() && onGrid.get().pattern().isWholeLines();
        echoes = whole ? Optional.empty() : onGrid.flatMap(EchoCompletion::of);
        compression = whole || echoes.isPresent() ? Optional.of(new ColumnCoils(maps, workers)) : Optional.empty();
        if (echoes.isPresent()) {
            if (removePhase && !real) {
                echoes.get().completeBySymmetry(average);
            }
            KSpace lined =
                    compression.orElseThrow().mix(Readouts.toHybrid(echoes.get().padded(), workers), workers);
            measuredPart = Optional.of(lined);
            data = ofLines(lined.copy(), workers);
            fillIn(new Cine(Collections.nCopies(shape.frames(), average)), 1);
        } else {
            measuredPart = Optional.empty();
            data = dataOf(scan.samples(), workers);
        }
        restoring = phaseWhereSeen(phase, data.operator().sensitivities().stacked());
    }

    // Twice the step, since the images go on moving until the next call.
    @Override
    public void complete(Cine video) {
        if (echoes.isPresent()) {
            fillIn(video, 2);
        }
    }

    /** Moves the samples a multiple of the way to those that a video completes. What was measured of them stays. */
    private void fillIn(Cine video, float step) {
        KSpace rest = compression.orElseThrow().mix(echoes.orElseThrow().rest(video, maps, workers), workers);
        workers.forEach(video.shape().frames(), (t, worker) -> {
            ComplexMatrix lines = data.samples().frame(t);
            Matrices.mix(lines, 1 - step, lines, step, rest.samples(t));
            Matrices.mix(lines, 1, lines, step, measuredPart.orElseThrow().samples(t));
        });
    }

    @Override
    public DataTerm dataOf(Samples samples, Workers threads) {
        Optional<KSpace> onGrid = samples.onGrid();
        if (onGrid.isEmpty()) {
            return DataTerm.of(new Scan(samples, maps, real, OptionalDouble.empty()), threads);
        }
        SamplingPattern pattern = onGrid.get().pattern();
        if (compression.isEmpty() || !pattern.isWholeLines()) {
            return DataTerm.of(ScanOperator.onGrid(Form.POINTS, pattern, maps, real, threads), samples);
        }
        return ofLines(compression.get().mix(Readouts.toHybrid(onGrid.get(), threads), threads), threads);
    }

    private DataTerm ofLines(KSpace mixed, Workers threads) {
        Sensitivities virtual = compression.orElseThrow().maps();
        return DataTerm.of(ScanOperator.onGrid(Form.LINES, mixed.pattern(), virtual, real, threads), Samples.of(mixed));
    }

    private static ComplexMatrix smoothPhase(ComplexMatrix image) {
        ComplexMatrix phase = image.copy();
        Fft2 fft = new Fft2(image.rows(), image.columns());
        fft.forward(phase);
        float[] down = gaussian(image.rows());
        float[] across = gaussian(image.columns());
        for (int row = 0; row < down.length; row++) {
            Rows.multiply(phase.re()[row], phase.re()[row], across);
            Rows.multiply(phase.im()[row], phase.im()[row], across);
            Rows.rotate(phase.re()[row], phase.im()[row], down[row], 0);
        }
        fft.inverse(phase);
        for (int row = 0; row < down.length; row++) {
            toUnitModulus(phase.re()[row], phase.im()[row]);
        }
        return phase;
    }

    private static float[] gaussian(int size) {
        float[] response = new float[size];
        for (int k = 0; k < size; k++) {
            double radians = 2 * Math.PI * PHASE_BLUR * Frequencies.cycles(k, size);
            response[k] = (float) Math.exp(-radians * radians / 2);
        }
        return response;
    }

    private static void toUnitModulus(float[] re, float[] im) {
        for (int i = 0; i < re.length; i++) {
            double modulus = Math.sqrt((double) re[i] * re[i] + (double) im[i] * im[i]);
            re[i] = modulus > 0 ? (float) (re[i] / modulus) : 1;
            im[i] = modulus > 0 ? (float) (im[i] / modulus) : 0;
        }
    }

    @Override
    public DataTerm data() {
        return data;
    }

    @Override
    public float noiseGain(int location) {
        return 1;
    }

    @Override
    public ComplexMatrix timeAverage() {
        return average;
    }

    private static ComplexMatrix phaseWhereSeen(ComplexMatrix phase, CoilMaps maps) {
        ComplexMatrix factor = phase.copy();
        float[] seen = new float[factor.columns()];
        for (int row = 0; row < factor.rows(); row++) {
            Arrays.fill(seen, 0);
            for (int coil = 0; coil < maps.coils(); coil++) {
                ComplexMatrix map = maps.map(coil);
                Rows.addSumOfProducts(seen, map.re()[row], map.re()[row], map.im()[row], map.im()[row]);
            }
            for (int column = 0; column < seen.length; column++) {
                seen[column] = Math.signum(seen[column]);
            }
            Rows.multiply(factor.re()[row], factor.re()[row], seen);
            Rows.multiply(factor.im()[row], factor.im()[row], seen);
        }
        return factor;
    }

    /** Puts the phase back, and blanks the pixels that no coil sees, into which the priors spread. */
    @Override
    public void restore(Cine images) {
        Cine copies = new Cine(images.shape().withFrames(workers.count()));
        workers.forEach(images.shape().frames(), (j, worker) -> {
            copies.frame(worker).set(images.frame(j));
            Matrices.modulate(images.frame(j), restoring, copies.frame(worker));
        });
    }
}
