package org.ktcs.solver.ktcslds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.plugin.Context;
import org.ktcs.numerics.Priors;
import org.ktcs.numerics.Rows;

/**
 * Linearised ADMM on a stack of images y, for the data term f(A y) and the priors R. The samples are split off as W = A y,
 * with the scaled multiplier U and the {@link Penalty} rho:
 *
 * <pre>
 *   W  = argmin f(W) + rho / 2 |W - A y - U|^2        the {@link DataStep}
 *   U' = U + A y - W                                  the same
 *   y' = denoise(y + A^H (W - U' - A y), level)       each prior in turn
 * </pre>
 *
 * The level falls as the error does.
 */
final class Admm {
    // The change in an iteration is measured on every so many rows, which is enough for a curve.
    private static final int ROW_STRIDE = 8;

    private final Cine images;
    private final Prior.Denoiser priors;
    private final float[][] watched;
    private final float[][] before;
    private final float[] change;
    private final float[] energy;

    Admm(Cine images, Prior.Stack stack, List<String> priorNames, Context context) {
        this.images = images;
        priors = Priors.chain(priorNames, stack, context);
        List<float[]> rows = new ArrayList<>();
        for (ComplexMatrix image : images.frames()) {
            for (int row = image.rows() / 2 % ROW_STRIDE; row < image.rows(); row += ROW_STRIDE) {
                rows.add(image.re()[row]);
                if (!stack.real()) {
                    rows.add(image.im()[row]);
                }
            }
        }
        watched = rows.toArray(new float[0][]);
        before = Rows.zeros(watched.length, images.shape().columns());
        change = new float[images.shape().columns()];
        energy = new float[change.length];
        relativeChange();
    }

    /** Takes one iteration, and returns the norm of the change over the norm of the images. */
    double iterate(DataStep data, float level) {
        data.apply(images, level);
        priors.apply(images, level);
        return relativeChange();
    }

    private double relativeChange() {
        Arrays.fill(change, 0);
        Arrays.fill(energy, 0);
        for (int i = 0; i < watched.length; i++) {
            Rows.addScaled(before[i], -1, watched[i]);
            Rows.addProduct(change, before[i], before[i]);
            Rows.addProduct(energy, watched[i], watched[i]);
            Rows.copy(before[i], watched[i]);
        }
        double changes = 0;
        double energies = 0;
        for (int column = 0; column < change.length; column++) {
            changes += change[column];
            energies += energy[column];
        }
        return energies > 0 ? Math.sqrt(changes / energies) : 0;
    }
}
