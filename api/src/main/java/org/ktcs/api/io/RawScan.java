package org.ktcs.api.io;

import java.util.Optional;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;

/**
 * One slice as the scanner measured it, on the grid or off it.
 *
 * @param samples the samples of the images
 * @param noiseCovariance E[n n^H] of one such sample, coils x coils, where the scan measured its noise
 * @param calibration separate scans for coil maps on the images' grid, as one frame, where there are any
 */
public record RawScan(Samples samples, Optional<ComplexMatrix> noiseCovariance, Optional<KSpace> calibration) {
    /** A slice on the grid, whose samples are shared. */
    public static RawScan of(RawSlice slice) {
        return new RawScan(Samples.of(slice.kSpace()), slice.noiseCovariance(), slice.calibration());
    }
}
