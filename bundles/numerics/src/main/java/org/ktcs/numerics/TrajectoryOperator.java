package org.ktcs.numerics;

import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;

/** Samples k-space off the grid, by the {@link Nufft}. */
final class TrajectoryOperator extends CoilOperator {
    private final Nufft nufft;
    private final Stencils[] ofFrame;

    TrajectoryOperator(Shape shape, Sensitivities sensitivities, NufftGrid grid, Stencils[] ofFrame) {
        super(shape, sensitivities);
        this.nufft = new Nufft(grid);
        this.ofFrame = ofFrame;
    }

    @Override
    void toSamples(ComplexMatrix image, int frame, float[] re, float[] im) {
        nufft.forward(image, ofFrame[frame], re, im);
    }

    @Override
    void toImage(float[] re, float[] im, int frame, ComplexMatrix image) {
        nufft.adjoint(re, im, ofFrame[frame], image);
    }
}
