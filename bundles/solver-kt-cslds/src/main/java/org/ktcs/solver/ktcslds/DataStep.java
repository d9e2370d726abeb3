package org.ktcs.solver.ktcslds;

import org.ktcs.api.data.Cine;

/** The data's half of an {@link Admm} iteration. It holds the multiplier U. */
interface DataStep {
    /** Solves for W, updates U, and adds A^H (W - U' - A y) to the images y. */
    void apply(Cine images, float level);
}
