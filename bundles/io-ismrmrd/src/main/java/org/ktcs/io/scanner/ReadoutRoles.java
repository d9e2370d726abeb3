package org.ktcs.io.scanner;

import java.util.HashMap;
import java.util.Map;

/** What a measurement's header makes of each of its readouts. */
final class ReadoutRoles {
    // As OCMR's own reader has it.
    static final int SPOILT_FIRST = 3;
    private static final int SPOILT_LAST = 1;

    private final Header header;
    private final boolean pilotTone;
    private final Map<Integer, EncodingSpace> spaces = new HashMap<>();

    ReadoutRoles(Header header) {
        this.header = header;
        this.pilotTone = header.hasPilotTone();
    }

    /** A readout without the samples that a pilot tone has spoilt. */
    Acquisition trimmed(Acquisition stored) {
        return pilotTone ? stored.discarding(SPOILT_FIRST, SPOILT_LAST) : stored;
    }

    /** Whether a line of k-space serves for coil maps alone. */
    boolean isReference(Acquisition line) {
        return line.isCalibrationOnly() && !space(line).calibratesWithImages();
    }

    boolean isImaging(Acquisition line) {
        return line.isKSpace() && !isReference(line);
    }

    EncodingSpace space(Acquisition line) {
        return spaces.computeIfAbsent(line.space(), header::space);
    }
}
