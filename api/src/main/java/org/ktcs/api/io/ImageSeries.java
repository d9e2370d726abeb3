package org.ktcs.api.io;

import java.io.IOException;
import java.util.List;
import org.ktcs.api.data.Cine;
import org.osgi.annotation.versioning.ConsumerType;

/** A cine of one or more slices, which are read one at a time. */
@ConsumerType
public interface ImageSeries {
    /** Its size and description. */
    SeriesInfo info();

    /**
     * One slice's video, in real-world values. It may be shared, so the caller must not change it.
     *
     * @param slice an index into {@link SeriesInfo#slices()}
     * @throws InputException if an image is damaged
     */
    Cine read(int slice) throws IOException;

    /** Whether it only accompanies another series, as phase does magnitude, and so is used only when it is named. */
    default boolean isAuxiliary() {
        return false;
    }

    /** The frames that the whole series is known to lack, in a line for each slice that lacks any. */
    default List<String> missingFrames() {
        return List.of();
    }

    /** A series that is held in memory. The videos are shared. */
    static ImageSeries of(SeriesInfo info, List<Cine> slices) {
        if (slices.size() != info.slices().size()) {
            throw new IllegalArgumentException(
                    slices.size() + " videos for " + info.slices().size() + " slices");
        }
        List<Cine> held = List.copyOf(slices);
        return new ImageSeries() {
            @Override
            public SeriesInfo info() {
                return info;
            }

            @Override
            public Cine read(int slice) {
                return held.get(slice);
            }
        };
    }
}
