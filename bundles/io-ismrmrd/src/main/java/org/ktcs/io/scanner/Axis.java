package org.ktcs.io.scanner;

/**
 * One direction of an encoding space. A larger encoded field of view is oversampling; another pixel size is another
 * extent of k-space.
 *
 * @param encoded the size of the encoded matrix
 * @param encodedMillimetres the encoded field of view, or 0 if unknown
 * @param image the size of the images
 * @param imageMillimetres their field of view, or 0 if unknown
 */
public record Axis(int encoded, double encodedMillimetres, int image, double imageMillimetres) {
    private static final int LARGEST_GRID = 65_535;
    private static final int MOST_OVERSAMPLING = 32;

    /** Whether a scanner could have these sizes. */
    public boolean isPossible() {
        return isSize(encoded) && isSize(image) && isSize(grid()) && grid() <= MOST_OVERSAMPLING * image;
    }

    /** Whether its images, and their k-space with its oversampling, are no larger than some sizes. */
    public boolean fitsIn(int pixels, int steps) {
        return image <= pixels && grid() <= steps;
    }

    private static boolean isSize(int value) {
        return value >= 1 && value <= LARGEST_GRID;
    }

    /** The size of the k-space whose transform covers the encoded field of view with the images' pixels. */
    int grid() {
        if (encodedMillimetres > 0 && imageMillimetres > 0) {
            return (int) Math.rint(image * encodedMillimetres / imageMillimetres);
        }
        return Math.max(encoded, image);
    }

    /** The pixel size in millimetres, or 0 if unknown. */
    double spacing() {
        return Math.max(0, imageMillimetres > 0 ? imageMillimetres / image : encodedMillimetres / grid());
    }

    /** The pixels to drop at the start when oversampling is removed. ISMRMRD's own tools round down, too. */
    int margin() {
        return Math.max(0, (grid() - image) / 2);
    }

    /** The same encoding, for the images of another axis. */
    Axis imagedAs(Axis other) {
        return new Axis(encoded, encodedMillimetres, other.image, other.imageMillimetres);
    }

    /** The images' field of view with some number of pixels, and no oversampling. */
    Axis ofImages(int pixels) {
        return new Axis(pixels, image * spacing(), pixels, image * spacing());
    }

    /** The same extent of k-space in finer steps, and so a wider field of view. */
    Axis widened(int times) {
        return new Axis(encoded * times, encodedMillimetres * times, image, imageMillimetres);
    }
}
