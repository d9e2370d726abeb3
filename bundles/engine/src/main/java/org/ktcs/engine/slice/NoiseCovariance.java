package org.ktcs.engine.slice;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Workers;
import org.ktcs.engine.settings.Host;
import org.ktcs.numerics.HermitianEigen;
import org.ktcs.numerics.Matrices;

/**
 * The coils' noise covariance N, from the samples alone. Each strip of {@link OuterLines} has N plus the covariance of its
 * own signal, so N is the most that lies below all of theirs.
 */
final class NoiseCovariance {
    // Of the image's root mean square. Weaker noise is lost among the errors of any reconstruction, whatever its
    // colour.
    private static final double NEGLIGIBLE = 0.005;
    // Whitening gains nothing that can be measured where the strongest direction has under this many times the power of
    // the weakest, and what looks like so little colour may be signal.
    private static final double WORTH_WHITENING = 3;
    // A noise scan with more than this many times the power that the samples can hold is not in their scale.
    private static final double IMPOSSIBLE = 4;

    private final int coils;
    private final OuterLines.Covariances found;
    private final HermitianEigen eigen;
    // The eigenvalues of white noise's sample covariance lie within (1 +- this)^2: the Marchenko-Pastur law.
    private final double chance;

    private NoiseCovariance(int coils, OuterLines.Covariances found) {
        this.coils = coils;
        this.found = found;
        this.eigen = new HermitianEigen(coils);
        this.chance = Math.sqrt((double) coils / found.count());
    }

    /**
     * The covariance to whiten by: the measured one, in the samples' scale, or else an estimate if the noise is not white.
     *
     * @param samples whose squares fit a float
     */
    static Optional<ComplexMatrix> of(Samples samples, Optional<ComplexMatrix> measured, Host host, String where) {
        Optional<OuterLines.Covariances> found = measured.isPresent() || samples.coils() > 1
                ? OuterLines.covariances(samples, host.workers())
                : Optional.empty();
        if (found.isEmpty()) {
            return measured;
        }
        NoiseCovariance noise = new NoiseCovariance(samples.coils(), found.get());
        if (measured.isPresent()) {
            noise.check(measured.get(), host, where);
            return measured;
        }
        Optional<ComplexMatrix> estimate = noise.ifColoured(NEGLIGIBLE * NEGLIGIBLE * meanPixelPower(samples));
        if (estimate.isPresent()) {
            host.usage().chose("noise-covariance", "estimated");
        }
        return estimate;
    }

    /** The most that the noise's deviation can be, as a mean over the coils, if the scan has outer lines to tell by. */
    static OptionalDouble meanDeviation(Samples samples, Workers workers) {
        Optional<OuterLines.Covariances> found = OuterLines.covariances(samples, workers);
        return found.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.sqrt(
                        trace(new NoiseCovariance(samples.coils(), found.get()).quietest()) / samples.coils()));
    }

    private void check(ComplexMatrix measured, Host host, String where) {
        // The two outermost strips can lie where the receiver's filter dims the noise.
        double most = found.strips().stream()
                .mapToDouble(NoiseCovariance::trace)
                .sorted()
                .toArray()[2];
        double excess = trace(measured) / most;
        if (most > 0 && excess > IMPOSSIBLE) {
            host.progress()
                    .accept(where + ": the noise scan is " + Math.round(Math.sqrt(excess)) + " times stronger than the"
                            + " noise in the samples, so only its correlations are used");
            Matrices.scale(measured, (float) (1 / excess), measured);
        }
    }

    private ComplexMatrix quietest() {
        ComplexMatrix quietest = found.strips().get(0);
        for (ComplexMatrix strip : found.strips()) {
            quietest = trace(strip) < trace(quietest) ? strip : quietest;
        }
        return quietest;
    }

    private Optional<ComplexMatrix> ifColoured(double floor) {
        ComplexMatrix estimate = plusWhite(quietest(), floor);
        if (!(floor > 0) || !isColoured(estimate)) {
            return Optional.empty();
        }
        for (ComplexMatrix strip : found.strips()) {
            estimate = lesser(estimate, plusWhite(strip, floor));
        }
        return isColoured(estimate) ? Optional.of(estimate) : Optional.empty();
    }

    private boolean isColoured(ComplexMatrix covariance) {
        eigen.decompose(covariance);
        double byChance = Math.pow((1 + chance) / (1 - chance), 2);
        return eigen.value(0) > WORTH_WHITENING * byChance * eigen.value(coils - 1);
    }

    /** A, lowered to B in the directions in which B is less by more than chance explains. */
    private ComplexMatrix lesser(ComplexMatrix a, ComplexMatrix b) {
        eigen.decompose(a);
        ComplexMatrix root = ofEigenvalues(Math::sqrt);
        ComplexMatrix inverseRoot = ofEigenvalues(value -> 1 / Math.sqrt(value));
        eigen.decompose(between(inverseRoot, b));
        double byChance = Math.pow((1 - chance) / (1 + chance), 1.5);
        return between(root, ofEigenvalues(ratio -> ratio < byChance ? ratio : 1));
    }

    private static ComplexMatrix between(ComplexMatrix outer, ComplexMatrix inner) {
        return Matrices.product(Matrices.product(outer, inner), outer);
    }

    /** V f(L) V^H, for the last decomposition V L V^H. */
    private ComplexMatrix ofEigenvalues(DoubleUnaryOperator f) {
        ComplexMatrix vectors = new ComplexMatrix(coils, coils);
        ComplexMatrix scaled = new ComplexMatrix(coils, coils);
        for (int j = 0; j < coils; j++) {
            // Rounding can take an eigenvalue to zero or below.
            double factor = f.applyAsDouble(Math.max(eigen.value(j), 1e-7 * eigen.value(0)));
            for (int coil = 0; coil < coils; coil++) {
                vectors.re()[coil][j] = (float) eigen.vectorRe(j)[coil];
                vectors.im()[coil][j] = (float) eigen.vectorIm(j)[coil];
                scaled.re()[coil][j] = (float) (factor * eigen.vectorRe(j)[coil]);
                scaled.im()[coil][j] = (float) (factor * eigen.vectorIm(j)[coil]);
            }
        }
        return Matrices.product(scaled, Matrices.adjoint(vectors));
    }

    private static ComplexMatrix plusWhite(ComplexMatrix covariance, double power) {
        ComplexMatrix sum = covariance.copy();
        for (int coil = 0; coil < sum.rows(); coil++) {
            sum.re()[coil][coil] += (float) power;
        }
        return sum;
    }

    private static double trace(ComplexMatrix covariance) {
        double sum = 0;
        for (int coil = 0; coil < covariance.rows(); coil++) {
            sum += covariance.re()[coil][coil];
        }
        return sum;
    }

    /** That of the strongest frame's zero-filled image, by Parseval's theorem. */
    private static double meanPixelPower(Samples samples) {
        double most = 0;
        for (ComplexMatrix frame : samples.frames()) {
            most = Math.max(most, Matrices.dot(frame, frame));
        }
        // Every spoke or arm crosses the centre, which holds most of the power.
        int readout = samples.trajectory().map(Trajectory::readoutLength).orElse(0);
        double readouts =
                readout == 0 ? 1 : (double) samples.count() / samples.shape().frames() / readout;
        return most / readouts / samples.shape().pixels();
    }
}
