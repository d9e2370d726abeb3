package org.ktcs.solver.ktcslds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.plugin.Context;
import org.ktcs.numerics.Priors;

/**
 * Linearised ADMM with momentum m on a stack of images y, for the data term f(A y) and the priors R. The samples are split
 * off as W = A y, with the scaled multiplier U and the {@link Penalty} rho:
 *
 * <pre>
 *   y  = y + m (y - the y before)
 *   W  = argmin f(W) + rho / 2 |W - A y - U|^2        the {@link DataStep}
 *   U' = U + A y - W                                  the same
 *   y' = denoise(y + A^H (W - U' - A y), level)       each prior in turn
 * </pre>
 *
 * The level falls as the error does. What the samples do not see is moved by the priors alone, a little in each iteration,
 * and that is what the momentum speeds up.
 */
final class Admm {
    private final Cine images;
    private final Prior.Stack stack;
    private final Context context;
    private final Changes changes;
    private final List<Prior.Denoiser> priors = new ArrayList<>();
    private @Nullable Cine before;

    Admm(Cine images, Prior.Stack stack, List<String> priorNames, Context context) {
        this.images = images;
        this.stack = stack;
        this.context = context;
        changes = new Changes(images, stack.real());
        addPriors(priorNames, 1);
    }

    /** Applies more priors from now on, before the others and at a share of their level. */
    void addPriors(List<String> names, float share) {
        Prior.Denoiser more = Priors.chain(names, stack, context);
        priors.add(0, (video, level) -> more.apply(video, share * level));
    }

    /** Takes one iteration, and returns the norm of the change over the norm of the images. */
    double iterate(DataStep data, float level, float momentum) {
        if (momentum > 0) {
            extrapolate(momentum);
        }
        data.apply(images, level);
        for (int i = 0; i < priors.size(); i++) {
            priors.get(i).apply(images, level);
        }
        return changes.sinceLastCall();
    }

    /** The energy of the images less their mean, on some of their rows. */
    double motion() {
        return changes.motion();
    }

    private void extrapolate(float momentum) {
        Cine earlier = before;
        ComplexMatrix[] copies =
                new ComplexMatrix[earlier == null ? images.shape().frames() : 0];
        context.workers().forEach(images.shape().frames(), (t, worker) -> {
            if (earlier == null) {
                copies[t] = images.frame(t).copy();
            } else {
                extrapolate(images.frame(t), earlier.frame(t), momentum);
            }
        });
        before = earlier == null ? new Cine(Arrays.asList(copies)) : earlier;
    }

    private void extrapolate(ComplexMatrix image, ComplexMatrix earlier, float momentum) {
        for (int row = 0; row < image.rows(); row++) {
            extrapolate(image.re()[row], earlier.re()[row], momentum);
            if (!stack.real()) {
                extrapolate(image.im()[row], earlier.im()[row], momentum);
            }
        }
    }

    private static void extrapolate(float[] y, float[] earlier, float momentum) {
        for (int i = 0; i < y.length; i++) {
            float now = y[i];
            y[i] = now + momentum * (now - earlier[i]);
            earlier[i] = now;
        }
    }
}
