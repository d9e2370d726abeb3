package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ktcs.api.InputException;
import org.ktcs.io.scanner.Acquisition.Counters;
import org.ktcs.io.scanner.Acquisition.Placement;
import org.ktcs.io.scanner.Acquisition.Readout;

/** Gathers a measurement's acquisitions as a reader finds them, within a part of the heap. */
public final class AcquisitionList {
    // An acquisition with its share of the lists that sort it, with room left for the samples.
    private static final int HEAP_FOR_EACH = 1000;

    private final String source;
    private final long most = Runtime.getRuntime().maxMemory() / HEAP_FOR_EACH;
    private final List<Acquisition> all = new ArrayList<>();
    // Most readouts of a scan have equal values of these, and share one object.
    private final Map<Placement, Placement> placements = new HashMap<>();
    private final Map<Readout, Readout> readouts = new HashMap<>();

    /** An empty list, whose messages name a source. */
    public AcquisitionList(String source) {
        this.source = source;
    }

    /** Adds the next acquisition, with the components of {@link Acquisition} that follow its index. */
    public Acquisition add(
            long flags,
            int channels,
            int space,
            Readout readout,
            Counters counters,
            Placement placement,
            long clockTicks,
            long triggerTicks) {
        if (all.size() >= most) {
            throw new InputException(source + ": holds more than the " + most + " readouts that Java's memory can"
                    + " list; give it more with KTCS_HEAP");
        }
        Acquisition next = new Acquisition(
                all.size(),
                flags,
                channels,
                space,
                readouts.computeIfAbsent(readout, same -> same),
                counters,
                placements.computeIfAbsent(placement, same -> same),
                clockTicks,
                triggerTicks);
        all.add(next);
        return next;
    }

    public List<Acquisition> all() {
        return Collections.unmodifiableList(all);
    }
}
