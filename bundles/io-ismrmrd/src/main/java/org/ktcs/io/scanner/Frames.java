package org.ktcs.io.scanner;

import java.util.List;

/** Which frames the lines of a cine belong to, and when those are. */
interface Frames {
    /** A line's weight in one frame. The weights with which a frame has one place of k-space are normalised later. */
    record Part(int frame, float weight) {}

    int count();

    /** What put the frames in order, in words. */
    String orderedBy();

    /** The frames that a line adds to; none if it is left out. */
    List<Part> of(Acquisition line);

    /** The times of one slice's frames, or none if its stamps do not tell. */
    List<Double> millis(List<Acquisition> lines);
}
