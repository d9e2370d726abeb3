package org.ktcs.engine;

import java.util.List;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.RawScan;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One slice, reconstructed while it is being scanned, on its job's thread. Each frame gets one image, in order and in the
 * data's own scale, which is due {@link JobOptions#lag()} frames later. Those of the warm-up come together at its end.
 */
@ProviderType
public interface OnlineSlice {
    /**
     * Takes the next frame, and returns the images that are now due.
     *
     * @param frame the samples of one frame, which may be changed, with the grid and the coils of the first
     */
    List<ComplexMatrix> push(RawScan frame);

    /** Stands for a frame that never came. Its image is predicted. */
    List<ComplexMatrix> skip();

    /** The images that are still open when the scan ends. */
    List<ComplexMatrix> finish();

    /** Asks for a share of the usual work on each frame from now on, above 0 and up to 1. */
    void limitEffort(double share);
}
