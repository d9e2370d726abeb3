package org.ktcs.numerics;

import org.ktcs.api.data.ComplexMatrix;

/** What one coil sees of an image that holds one part for each set of maps: the sum over the sets of map x part. */
final class CoilView {
    private CoilView() {}

    /** Overwrites a coil's image. The map and the image have the rows of all sets. */
    static void see(ComplexMatrix coilImage, ComplexMatrix map, ComplexMatrix image) {
        for (int row = 0; row < coilImage.rows(); row++) {
            seeRow(coilImage.re()[row], coilImage.im()[row], map, image, row, coilImage.rows());
        }
    }

    /** The same for one row of a coil's image, which has {@code height} of them. */
    static void seeRow(float[] re, float[] im, ComplexMatrix map, ComplexMatrix image, int first, int height) {
        Rows.differenceOfProducts(re, map.re()[first], image.re()[first], map.im()[first], image.im()[first]);
        Rows.sumOfProducts(im, map.re()[first], image.im()[first], map.im()[first], image.re()[first]);
        for (int row = first + height; row < image.rows(); row += height) {
            Rows.addDifferenceOfProducts(re, map.re()[row], image.re()[row], map.im()[row], image.im()[row]);
            Rows.addSumOfProducts(im, map.re()[row], image.im()[row], map.im()[row], image.re()[row]);
        }
    }

    /** Adds the adjoint of {@link #see} to an image. */
    static void addAdjoint(ComplexMatrix image, ComplexMatrix map, ComplexMatrix coilImage) {
        for (int row = 0; row < coilImage.rows(); row++) {
            addAdjointRow(image, map, coilImage.re()[row], coilImage.im()[row], row, coilImage.rows());
        }
    }

    /** Adds the adjoint of {@link #seeRow} to an image. */
    static void addAdjointRow(ComplexMatrix image, ComplexMatrix map, float[] re, float[] im, int first, int height) {
        for (int row = first; row < image.rows(); row += height) {
            Rows.addSumOfProducts(image.re()[row], map.re()[row], re, map.im()[row], im);
            Rows.addDifferenceOfProducts(image.im()[row], map.re()[row], im, map.im()[row], re);
        }
    }
}
