package org.ktcs.io.scanner;

/**
 * One of the header's descriptions of how k-space was encoded, and of the images to make of it.
 *
 * @param x the readout direction
 * @param y the phase-encoding direction
 * @param across the direction across the slice
 * @param centreLine the counter that the header gives for the line through k = 0
 * @param trajectory ISMRMRD's name for the path through k-space
 * @param calibratesWithImages whether calibration lines are lines of the running cine rather than a scan of their own
 */
public record EncodingSpace(
        Axis x, Axis y, Depth across, int centreLine, String trajectory, boolean calibratesWithImages) {
    /**
     * What is encoded across the slice.
     *
     * @param partitions the encoded matrix's size
     * @param slicesAtOnce how many slices each readout holds
     * @param thickness of a slice in millimetres, or 0
     */
    public record Depth(int partitions, int slicesAtOnce, double thickness) {}

    /** Whether its lines are as far apart as those of an axis, so that they can share a grid. */
    boolean hasFieldOf(Axis other) {
        return Math.abs(y.encodedMillimetres() - other.encodedMillimetres()) <= 0.01 * other.encodedMillimetres();
    }
}
