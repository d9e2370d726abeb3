package org.ktcs.io.scanner;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ktcs.io.scanner.Acquisition.Flag;
import org.ktcs.io.scanner.Acquisition.Readout;

/** The positions of a radial scan that stores none: evenly spaced along straight lines through the centre. */
final class Spokes implements Positions.Source {
    private static final int PROBES = 64;
    // Coils and delays move an echo's peak by up to so many cycles per field of view.
    private static final int PEAK_UNCERTAINTY = 3;
    // Half a readout that is longer than this part of the encoded matrix has oversampling that the header leaves out.
    private static final double LONGER = 0.55;

    private final ToDoubleFunction<Acquisition> degrees;
    private final ReversedCentre reversedCentre;
    private final int centreShift;
    private final double stepX;
    private final double stepY;

    /** @param degrees each spoke's angle from the readout direction towards the phase direction */
    Spokes(
            List<Acquisition> lines,
            Measurement.Samples samples,
            EncodingSpace space,
            ToDoubleFunction<Acquisition> degrees,
            Consumer<String> notes) {
        this.degrees = degrees;
        reversedCentre = ReversedCentre.of(lines, 0, samples);
        Axis x = space.x();
        Axis y = space.y();
        Acquisition usual = lines.stream()
                .filter(line -> !line.is(Flag.REVERSE))
                .findFirst()
                .orElse(lines.get(0));
        int count = usual.readout().samples();
        int stated = storedCentre(usual);
        int peak = peak(lines, usual, stated, samples);
        double uncertainty = PEAK_UNCERTAINTY / (step(x, count, peak) * x.image());
        int middle = count / 2;
        int centre = Math.abs(peak - stated) <= uncertainty
                ? stated
                : Math.abs(peak - middle) <= uncertainty ? middle : peak;
        if (centre != stated) {
            notes.accept("took sample " + centre + " of each spoke for the centre of k-space, and not the header's "
                    + stated + ", since the echoes peak there");
        }
        centreShift = (usual.is(Flag.REVERSE) ? -1 : 1) * (centre - stated);
        double step = step(x, count, centre);
        stepX = step * x.image();
        stepY = step * y.image() * (x.spacing() > 0 && y.spacing() > 0 ? y.spacing() / x.spacing() : 1);
    }

    /** From one sample to the next, in cycles per pixel. Converters leave a radial scan's oversampling unstated. */
    static double step(Axis x, int samples, int centre) {
        int half = Math.max(centre, samples - centre);
        double oversampling = half > LONGER * x.encoded() ? 2.0 * half / x.encoded() : 1;
        double whole = Math.rint(oversampling);
        return 1 / (x.grid() * (Math.abs(oversampling / whole - 1) < 0.1 ? whole : oversampling));
    }

    /** Where the spokes that run as one does are strongest, or the stated centre if that is at least half as strong. */
    private static int peak(List<Acquisition> lines, Acquisition usual, int stated, Measurement.Samples samples) {
        double[] sums = new double[usual.readout().samples()];
        lines.stream()
                .filter(line -> line.is(Flag.REVERSE) == usual.is(Flag.REVERSE))
                .filter(line -> line.readout().equals(usual.readout()))
                .limit(PROBES)
                .forEach(line -> {
                    float[] sizes = line.magnitudes(samples);
                    for (int i = 0; i < sums.length; i++) {
                        sums[i] += sizes[i];
                    }
                });
        int peak = IntStream.range(0, sums.length)
                .boxed()
                .max(Comparator.comparingDouble(sample -> sums[sample]))
                .orElseThrow();
        return stated >= 0 && stated < sums.length && 2 * sums[stated] >= sums[peak] ? stated : peak;
    }

    private int storedCentre(Acquisition line) {
        return line.is(Flag.REVERSE)
                ? reversedCentre.storedIndex(line.readout())
                : line.readout().centre();
    }

    // A reversed spoke keeps its samples' order, in which gradient delays act.
    @Override
    public Positions of(Acquisition line) {
        Readout readout = line.readout();
        double angle = Math.toRadians(degrees.applyAsDouble(line) % 360);
        double alongX = stepX * Math.cos(angle);
        double alongY = stepY * Math.sin(angle);
        int direction = line.is(Flag.REVERSE) ? -1 : 1;
        Positions positions = new Positions(readout.kept());
        for (int i = 0; i < readout.kept(); i++) {
            int steps = direction * (readout.discardPre() + i - storedCentre(line)) - centreShift;
            positions.x()[i] = (float) (steps * alongX);
            positions.y()[i] = (float) (steps * alongY);
        }
        return positions;
    }
}
