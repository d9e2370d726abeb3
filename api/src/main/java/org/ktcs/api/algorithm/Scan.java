package org.ktcs.api.algorithm;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;

/**
 * One slice to reconstruct, of any kind: find the video y with samples = E y + noise, where E multiplies by the maps and
 * takes the Fourier transform at the samples' places. {@link Problem} is the case on the grid with one set of maps, and
 * what it promises holds here too. A plug-in must not change any of it.
 */
public final class Scan {
    private final Samples samples;
    private final Sensitivities sensitivities;
    private final boolean real;
    private final OptionalDouble noise;
    private final Optional<ComplexMatrix> timeAverage;

    /** Checks that the maps fit the samples. Both are shared. */
    public Scan(Samples samples, Sensitivities sensitivities, boolean real, OptionalDouble noise) {
        this(samples, sensitivities, real, noise, Optional.empty());
    }

    private Scan(
            Samples samples,
            Sensitivities sensitivities,
            boolean real,
            OptionalDouble noise,
            Optional<ComplexMatrix> timeAverage) {
        this.samples = samples;
        this.sensitivities = sensitivities;
        this.real = real;
        this.noise = noise;
        this.timeAverage = timeAverage;
        ComplexMatrix map = sensitivities.stacked().map(0);
        if (sensitivities.coils() != samples.coils()
                || map.rows() != shape().rows()
                || map.columns() != shape().columns()) {
            throw new IllegalArgumentException(
                    sensitivities.coils() + " maps of " + map + " for " + samples.coils() + " coils and " + shape());
        }
    }

    /** A problem as a scan. */
    public static Scan of(Problem problem) {
        return new Scan(
                Samples.of(problem.kSpace()), Sensitivities.of(problem.maps()), problem.real(), problem.noise());
    }

    /** The same as a problem, if it lies on the grid and has one set of maps. */
    public Optional<Problem> toProblem() {
        Optional<KSpace> kSpace = samples.onGrid();
        return kSpace.isPresent() && sensitivities.sets() == 1
                ? Optional.of(new Problem(kSpace.get(), sensitivities.stacked(), real, noise))
                : Optional.empty();
    }

    /** The size of the video to find. With several {@link Sensitivities sets of maps}, it has the rows of them all. */
    public Shape shape() {
        Shape one = samples.shape();
        return new Shape(one.frames(), sensitivities.sets() * one.rows(), one.columns());
    }

    /** What was measured. */
    public Samples samples() {
        return samples;
    }

    /** The maps. At each pixel, the sets are orthonormal over the coils, or 0. */
    public Sensitivities sensitivities() {
        return sensitivities;
    }

    /** Whether the images are known to have no imaginary part. */
    public boolean real() {
        return real;
    }

    /** The standard deviation of one complex sample, where it is known. */
    public OptionalDouble noise() {
        return noise;
    }

    /** The still image that fits all frames' samples best, where the host has worked it out already. Shared. */
    public Optional<ComplexMatrix> timeAverage() {
        return timeAverage;
    }

    /** The same with its {@link #timeAverage()}. */
    public Scan withTimeAverage(ComplexMatrix image) {
        return new Scan(samples, sensitivities, real, noise, Optional.of(image));
    }
}
