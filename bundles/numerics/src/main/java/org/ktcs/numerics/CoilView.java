package org.ktcs.numerics;

import org.ktcs.api.data.ComplexMatrix;

/** What one coil sees of an image that holds one part for each set of maps: the sum over the sets of map x part. */
final class CoilView {
    private CoilView() {}

    /** Overwrites a coil's image. The map and the image have the rows of all sets. */
    static void see(ComplexMatrix coilImage, ComplexMatrix map, ComplexMatrix image) {
        Matrices.modulate(coilImage, map, image);
        for (int row = coilImage.rows(); row < image.rows(); row++) {
            int target = row % coilImage.rows();
            Rows.addDifferenceOfProducts(
                    coilImage.re()[target], map.re()[row], image.re()[row], map.im()[row], image.im()[row]);
            Rows.addSumOfProducts(
                    coilImage.im()[target], map.re()[row], image.im()[row], map.im()[row], image.re()[row]);
        }
    }

    /** Adds the adjoint of {@link #see} to an image. */
    static void addAdjoint(ComplexMatrix image, ComplexMatrix map, ComplexMatrix coilImage) {
        for (int row = 0; row < image.rows(); row++) {
            float[] re = coilImage.re()[row % coilImage.rows()];
            float[] im = coilImage.im()[row % coilImage.rows()];
            Rows.addSumOfProducts(image.re()[row], map.re()[row], re, map.im()[row], im);
            Rows.addDifferenceOfProducts(image.im()[row], map.re()[row], im, map.im()[row], re);
        }
    }
}
