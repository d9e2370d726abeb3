package org.ktcs.io.dicom.image;

import java.util.List;
import org.ktcs.api.io.FrameCodec.Samples;
import org.ktcs.io.dicom.pixels.PixelFormat;

/**
 * One frame of a file.
 *
 * @param instance the file
 * @param index its place in the file, from 0
 * @param tile where in that frame it is
 * @param header what the file says of it
 * @param copies other frames that claim to be this one
 */
public record Frame(Instance instance, int index, Tile tile, FrameHeader header, List<Frame> copies) {
    /** One cue's value, or NaN. */
    public double cue(Cue cue) {
        return header.cue(cue);
    }

    /** The stored value of one of its pixels, among the samples of the whole stored frame. */
    public long stored(Samples samples, int row, int column) {
        PixelFormat format = instance.format();
        int at = (tile.top() + row) * format.columns() + tile.left() + column;
        return format.value(samples.values()[at], samples.precision());
    }

    /** Its name for the user. */
    public String name() {
        return instance.file().name() + (instance.format().frames() > 1 ? " (frame " + (index + 1) + ")" : "");
    }
}
