package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.ktcs.io.scanner.Acquisition.Flag;

/** Tells when a slice of a gated scan seems whole, which no flag does reliably: Siemens marks the end of every phase. */
public final class SliceEnds {
    // Of the matrix's lines. One of two segments has half.
    private static final double MOST_LINES = 0.6;

    private final Header header;
    private final ReadoutRoles roles;
    private final Map<Integer, Slice> slices = new LinkedHashMap<>();
    private boolean flagged;

    public SliceEnds(Header header) {
        this.header = header;
        this.roles = new ReadoutRoles(header);
    }

    /** The slices that end because a readout begins a new one. Ask before adding it. */
    public List<Integer> before(Acquisition line) {
        return line.isKSpace() && !slices.containsKey(line.counters().slice()) ? take(Slice::seemsWhole) : List.of();
    }

    /** Takes the next readout, and tells whether it belongs to a slice that was thought to have ended. */
    public boolean add(Acquisition line) {
        if (!roles.isImaging(line)) {
            return false;
        }
        flagged = line.is(Flag.LAST_IN_SLICE);
        return slices.computeIfAbsent(line.counters().slice(), counter -> new Slice(line))
                .add(line);
    }

    /** The slices that end because the scanner pauses, as between two breath-holds. */
    public List<Integer> atPause() {
        return flagged ? take(Slice::seemsWhole) : List.of();
    }

    /** The slices that have not yet ended. */
    public List<Integer> atEnd() {
        return take(slice -> true);
    }

    private List<Integer> take(Predicate<Slice> ends) {
        List<Integer> ended = new ArrayList<>();
        slices.forEach((counter, slice) -> {
            if (!slice.ended && ends.test(slice)) {
                slice.ended = true;
                ended.add(counter);
            }
        });
        return ended;
    }

    private final class Slice {
        private final Map<CineKey, Integer> phaseOfCine = new HashMap<>();
        private final BitSet lines = new BitSet();
        private Acquisition last;
        private boolean wentBack;
        private boolean ended;

        Slice(Acquisition first) {
            last = first;
        }

        boolean add(Acquisition line) {
            Integer before = phaseOfCine.put(CineKey.of(line), line.counters().phase());
            wentBack |= before != null && line.counters().phase() < before;
            lines.set(line.counters().line());
            last = line;
            boolean resumes = ended;
            ended = false;
            return resumes;
        }

        boolean seemsWhole() {
            Acquisition.Counters at = last.counters();
            boolean loopsDone = at.repetition() >= header.limit("repetition")
                    && at.average() >= header.limit("average")
                    && at.set() >= header.limit("set")
                    && at.contrast() >= header.limit("contrast");
            boolean phasesDone = header.limit("phase") > 0 && at.phase() >= header.limit("phase");
            boolean linesDone = last.is(Flag.LAST_IN_SLICE)
                    || lines.cardinality() > MOST_LINES * roles.space(last).y().encoded();
            return loopsDone && (wentBack || (phasesDone && linesDone));
        }
    }
}
