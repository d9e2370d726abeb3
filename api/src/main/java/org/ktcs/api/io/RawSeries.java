package org.ktcs.api.io;

import java.io.IOException;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;
import org.osgi.annotation.versioning.ConsumerType;

/** The k-space of a cine of one or more slices, which are read one at a time. */
@ConsumerType
public interface RawSeries {
    /** The {@link #trajectory()} of samples on the grid. */
    String CARTESIAN = "cartesian";

    /**
     * The size and description of the images to make. Where k-space is on another grid, the host centres the solver's
     * images on that size, cropping or padding.
     */
    SeriesInfo info();

    /** The grid that the samples lie on. */
    default Shape encodedShape() {
        return info().shape();
    }

    /** The number of receive coils. */
    int coils();

    /** The most samples that one coil has in one slice, over all frames; an upper bound where only reading can tell. */
    long samplesPerSlice();

    /**
     * An earlier cine of the same slices, coils and grid, such as the first echo or the flow reference. The host then
     * reconstructs this one with that one's virtual coils and maps, so that their phases and sizes can be compared.
     */
    default Optional<RawSeries> coilReference() {
        return Optional.empty();
    }

    /** The cine of the same frames whose phase is to be taken from this one's to give the flow. */
    default Optional<RawSeries> flowReference() {
        return Optional.empty();
    }

    /**
     * One slice, which the caller then owns.
     *
     * @param slice an index into {@link SeriesInfo#slices()}
     * @throws InputException if it is damaged
     */
    RawSlice read(int slice) throws IOException;

    /** {@code cartesian}, or for samples off the grid a word such as {@code radial} or {@code spiral}. */
    default String trajectory() {
        return CARTESIAN;
    }

    /** One slice on the grid or off it, which is what the host calls. Off the grid, {@link #read} refuses. */
    default RawScan readScan(int slice) throws IOException {
        return RawScan.of(read(slice));
    }
}
