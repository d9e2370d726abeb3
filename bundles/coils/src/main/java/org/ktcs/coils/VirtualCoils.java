package org.ktcs.coils;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Rows;

/**
 * Noise prewhitening and coil compression, as one matrix M = U^H W that mixes the physical coils into virtual ones.
 *
 * <p>W makes the noise white and keeps its mean power. U holds the leading principal components of the whitened time
 * average (Buehrer et al. 2007, Magn Reson Med 57:1131); it is orthonormal, so the noise stays white.
 */
public final class VirtualCoils {
    private static final int FEWEST_BY_DEFAULT = 8;
    private static final int MOST_BY_DEFAULT = 16;
    private static final double LOST_ENERGY = 2e-3;

    private final int count;
    private final Optional<ComplexMatrix> mixing;
    private final Optional<ComplexMatrix> unwhitening;
    private final OptionalDouble noise;
    private final Optional<ComplexMatrix> whitening;

    private VirtualCoils(
            int count,
            Optional<ComplexMatrix> mixing,
            Optional<ComplexMatrix> unwhitening,
            OptionalDouble noise,
            Optional<ComplexMatrix> whitening) {
        this.count = count;
        this.mixing = mixing;
        this.unwhitening = unwhitening;
        this.noise = noise;
        this.whitening = whitening;
    }

    /**
     * The virtual coils of one slice.
     *
     * @param noiseCovariance E[n n^H] of a sample, if measured. One of zeros counts as not measured.
     * @param keep the most coils to keep, or empty for the fewest from 8 to 16 that hold 99.8% of the signal's energy
     */
    public static VirtualCoils of(
            KSpace kSpace, Optional<ComplexMatrix> noiseCovariance, Optional<Integer> keep, Workers workers) {
        Optional<Whitening> whitening =
                noiseCovariance.isPresent() ? Whitening.of(noiseCovariance.get()) : Optional.empty();
        OptionalDouble noise = OptionalDouble.empty();
        Optional<ComplexMatrix> mixing = Optional.empty();
        Optional<ComplexMatrix> unwhitening = Optional.empty();
        int count = kSpace.coils();
        if (whitening.isPresent()) {
            noise = OptionalDouble.of(whitening.get().deviation());
            if (count > 1) {
                mixing = Optional.of(whitening.get().forward());
                unwhitening = Optional.of(whitening.get().backward());
                count = mixing.get().rows();
            }
        }
        Optional<ComplexMatrix> onlyWhitening = mixing;
        if (count > keep.orElse(FEWEST_BY_DEFAULT)) {
            PrincipalComponents components = new PrincipalComponents(kSpace, mixing, workers);
            count = keep.orElse(Math.max(FEWEST_BY_DEFAULT, Math.min(MOST_BY_DEFAULT, components.needed(LOST_ENERGY))));
            ComplexMatrix compression = components.leading(count);
            mixing = Optional.of(mixing.isPresent() ? Matrices.product(compression, mixing.get()) : compression);
            unwhitening = unwhitening.map(backward -> Matrices.product(backward, Matrices.adjoint(compression)));
        }
        return new VirtualCoils(count, mixing, unwhitening, noise, onlyWhitening);
    }

    /** The most virtual coils that {@link #of} makes of some physical ones. */
    public static int mostKept(int coils, Optional<Integer> keep) {
        return Math.min(coils, keep.orElse(MOST_BY_DEFAULT));
    }

    /** The number of virtual coils. */
    public int count() {
        return count;
    }

    /** The standard deviation of one complex sample of a virtual coil, in the data's scale, if it was measured. */
    public OptionalDouble noise() {
        return noise;
    }

    /** The virtual coils' samples: new ones, or the argument itself where mixing changes nothing. */
    public KSpace mix(KSpace physical, Workers workers) {
        return mixing.isEmpty()
                ? physical
                : mix(Samples.of(physical), workers).onGrid().orElseThrow();
    }

    /** The same for samples on the grid or off it. */
    public Samples mix(Samples physical, Workers workers) {
        return mix(mixing, physical, workers);
    }

    /** W times the samples: the coils before compression. */
    public Samples whiten(Samples physical, Workers workers) {
        return mix(whitening, physical, workers);
    }

    private static Samples mix(Optional<ComplexMatrix> mixing, Samples physical, Workers workers) {
        if (mixing.isEmpty()) {
            return physical;
        }
        ComplexMatrix[] frames = new ComplexMatrix[physical.shape().frames()];
        workers.forEach(frames.length, (t, worker) -> frames[t] = Matrices.product(mixing.get(), physical.frame(t)));
        return physical.withValues(List.of(frames));
    }

    /** The virtual coils' maps, not normalised: new ones, or the argument itself where mixing changes nothing. */
    public CoilMaps mix(CoilMaps physical, Workers workers) {
        if (mixing.isEmpty()) {
            return physical;
        }
        ComplexMatrix first = physical.map(0);
        CoilMaps virtual = new CoilMaps(new Cine(new Shape(count, first.rows(), first.columns())).frames());
        workers.forEach(
                first.rows(),
                (row, worker) -> Matrices.multiply(mixing.get(), across(physical, row), across(virtual, row)));
        return virtual;
    }

    /**
     * The factor for each pixel, as {@code [row][column]}, that gives an image the shading of the physical coils' root
     * sum of squares. It is empty where there was no whitening, which alone changes the shading.
     *
     * @param estimated the normalised maps of the virtual coils with which the image was made
     */
    public Optional<float[][]> shading(CoilMaps estimated) {
        if (unwhitening.isEmpty()) {
            return Optional.empty();
        }
        float[][] factors = Rows.zeros(estimated.map(0).rows(), estimated.map(0).columns());
        ComplexMatrix physical = new ComplexMatrix(unwhitening.get().rows(), factors[0].length);
        for (int row = 0; row < factors.length; row++) {
            float[] factor = factors[row];
            Matrices.multiply(unwhitening.get(), across(estimated, row), physical);
            for (int coil = 0; coil < physical.rows(); coil++) {
                Rows.addProduct(factor, physical.re()[coil], physical.re()[coil]);
                Rows.addProduct(factor, physical.im()[coil], physical.im()[coil]);
            }
            for (int column = 0; column < factor.length; column++) {
                factor[column] = (float) Math.sqrt(factor[column]);
            }
        }
        return Optional.of(factors);
    }

    /** One image row of every map, shared. */
    private static ComplexMatrix across(CoilMaps maps, int row) {
        float[][] re = new float[maps.coils()][];
        float[][] im = new float[maps.coils()][];
        for (int coil = 0; coil < maps.coils(); coil++) {
            re[coil] = maps.map(coil).re()[row];
            im[coil] = maps.map(coil).im()[row];
        }
        return new ComplexMatrix(re, im);
    }
}
