package org.ktcs.io.scanner;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.UUID;
import org.ktcs.api.InputException;
import org.ktcs.api.io.SpokeAngle;

/** What a measurement says of itself, apart from its readouts. */
public interface Header {
    Vendor vendor();

    /**
     * One of its encoding spaces.
     *
     * @throws InputException if that is missing or impossible
     */
    EncodingSpace space(int index);

    /** The name of the series or of its protocol. */
    String description();

    String protocol();

    /** Whether it only prepares for a scan, as Siemens' coil adjustments do. */
    default boolean isAdjustment() {
        return protocol().matches("Adj(Quiet)?CoilSens");
    }

    OptionalDouble repetitionMillis();

    /** The frames to make of each heartbeat, if the scan was gated retrospectively. */
    OptionalInt retroGatedFrames();

    /** The turn from one spoke to the next, if it is stated. */
    default Optional<SpokeAngle> spokeAngle() {
        return Optional.empty();
    }

    /** The last value of a counter, by ISMRMRD's name for it; 0 if that is not stated. */
    default int limit(String counter) {
        return 0;
    }

    /** The spokes of one image of a radial scan, if they are stated. */
    OptionalInt radialViews();

    /** The VENC in cm/s of a flow encoding, counted from 0. */
    OptionalDouble velocityEncoding(int direction);

    /** Whether a pilot tone has spoilt the ends of each readout. */
    boolean hasPilotTone();

    /** The part of the sampled band that the receiver's filter lets noise through. */
    double relativeNoiseBandwidth();

    /** The coil element behind each channel; empty if unknown. */
    List<String> coilNames();

    /** What other measurements call it; empty if unknown. */
    String id();

    /** The {@link #id} of the measurement that holds its noise scans; empty if it names none. */
    String noiseId();

    /** A hash of the whole text. */
    UUID digest();

    /** The exam, with the echo time of one contrast. */
    ExamFacts exam(int contrast);

    /** Doubts about the images that only the format's reader can have. */
    default List<String> warnings() {
        return List.of();
    }
}
