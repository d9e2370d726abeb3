package org.ktcs.io.scanner;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;

/** Where the readouts of a cine lie in k-space: on the grid, or along a trajectory. */
interface Encoding {
    /**
     * One slice's samples.
     *
     * @param noiseShare the mean factor by which averaging and interpolation have lowered a sample's noise power
     */
    record Assembled(Samples samples, double noiseShare, Optional<KSpace> calibration) {}

    /** The images' matrix and field of view. */
    EncodingSpace space();

    /** The word for {@link org.ktcs.api.io.RawSeries#trajectory()}. */
    String trajectory();

    /** The size of the video that solvers make. */
    Shape shape(int frames);

    /** What the user should know of one slice's lines. */
    default List<String> warnings(List<Acquisition> slice) {
        return List.of();
    }

    /** The samples that one coil has in a slice. */
    long sampleCount(List<Acquisition> slice, Frames frames);

    Assembled read(List<Acquisition> slice, Frames frames, Measurement measurement);

    /** The same for lines that came after those that it was worked out from. */
    Encoding forLater(List<Acquisition> lines, CalibrationScans calibration);

    /** Whether any of a line falls inside the images' k-space. */
    default boolean holds(Acquisition line) {
        return true;
    }
}
