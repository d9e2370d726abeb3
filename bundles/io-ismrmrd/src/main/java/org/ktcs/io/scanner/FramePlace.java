package org.ktcs.io.scanner;

import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import org.ktcs.api.io.Vector3;

/**
 * Where and when one image of a stream belongs.
 *
 * @param cine its cine's number, from 1
 * @param line a readout of its slice
 * @param space the images' matrix and field of view
 * @param moment its place in time
 */
public record FramePlace(int cine, Acquisition line, EncodingSpace space, Moment moment) {
    /** A frame's counters, its stamps in the scanner's own unit, and its time in milliseconds if that is known. */
    public record Moment(int phase, int repetition, long clockTicks, long triggerTicks, OptionalDouble millis) {
        /** The moment at some part of the way to a later one. */
        Moment towards(Moment later, double part) {
            DoubleBinaryOperator between = (from, to) -> from + part * (to - from);
            return new Moment(
                    (int) Math.round(between.applyAsDouble(phase, later.phase)),
                    (int) Math.round(between.applyAsDouble(repetition, later.repetition)),
                    Math.round(between.applyAsDouble((double) clockTicks, (double) later.clockTicks)),
                    later.triggerTicks < triggerTicks
                            ? triggerTicks
                            : Math.round(between.applyAsDouble((double) triggerTicks, (double) later.triggerTicks)),
                    millis.stream()
                            .map(from -> between.applyAsDouble(from, later.millis.orElse(from)))
                            .findFirst());
        }
    }

    /** The slice's place in the patient, or an axial one where its readouts give none. */
    public Acquisition.Placement placement() {
        return SliceStack.placementOf(line, space);
    }

    /** The width, height and thickness in millimetres; 0 where unknown. */
    public Vector3 fieldOfView() {
        return new Vector3(
                space.x().image() * space.x().spacing(),
                space.y().image() * space.y().spacing(),
                space.across().thickness());
    }
}
