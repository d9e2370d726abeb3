package org.ktcs.numerics;

import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;

/** An operator that takes each coil's image to that coil's samples, by a transform that a subclass gives. */
abstract class CoilOperator implements FrameOperator {
    private final CoilMaps maps;
    private final ComplexMatrix coilImage;

    CoilOperator(Shape shape, Sensitivities sensitivities) {
        maps = sensitivities.stacked();
        coilImage = new ComplexMatrix(shape.rows(), shape.columns());
    }

    /** Writes the samples of a frame's image, which it may spoil. */
    abstract void toSamples(ComplexMatrix image, int frame, float[] re, float[] im);

    /** The adjoint of {@link #toSamples}, which overwrites the image. */
    abstract void toImage(float[] re, float[] im, int frame, ComplexMatrix image);

    @Override
    public final void forward(Cine images, int frame, Samples samples) {
        ComplexMatrix values = samples.frame(frame);
        for (int coil = 0; coil < maps.coils(); coil++) {
            CoilView.see(coilImage, maps.map(coil), images.frame(frame));
            toSamples(coilImage, frame, values.re()[coil], values.im()[coil]);
        }
    }

    @Override
    public final void addAdjoint(Samples samples, int frame, Cine images) {
        ComplexMatrix values = samples.frame(frame);
        for (int coil = 0; coil < maps.coils(); coil++) {
            toImage(values.re()[coil], values.im()[coil], frame, coilImage);
            CoilView.addAdjoint(images.frame(frame), maps.map(coil), coilImage);
        }
    }
}
