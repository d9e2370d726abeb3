package org.ktcs.io.scanner;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.io.scanner.Acquisition.Flag;

/**
 * Tells from the first readouts of a stream whether its frames follow one another, and how each one's end shows. The
 * first heartbeat of a segmented cine looks much like a real-time scan, so frames that count by phase need more proof.
 */
public final class Opening {
    /** So many whole frames show the centre of k-space and the spokes' angles. */
    static final int FRAMES = 8;

    // No heartbeat has more phases, or lasts longer.
    private static final int MOST_PHASES = 100;
    private static final int LONGEST_BEAT_MILLIS = 2500;
    private static final int LONGEST_BEAT_SIEMENS_TICKS = 1000;
    // A gated scan finishes only the phase that a trigger has interrupted.
    private static final int FRAMES_PAST_TRIGGER = 3;

    private final Header header;
    private final ReadoutRoles roles;
    private final OptionalInt linesPerFrame;
    private final boolean saidToBeRealTime;
    private final Map<Track, Course> courses = new HashMap<>();
    private long endFlags = Flag.LAST_IN_SLICE.mask() | Flag.LAST_IN_PHASE.mask() | Flag.LAST_IN_REPETITION.mask();
    private boolean slicesMingle;
    private int lastSlice;

    /** What the readouts so far show. */
    public enum Verdict {
        UNDECIDED,
        REAL_TIME,
        NOT_REAL_TIME
    }

    /** Where the sender says that the scan is a real-time one, only proof of the contrary counts. */
    public Opening(Header header, ReadOptions options, boolean saidToBeRealTime) {
        this.header = header;
        this.roles = new ReadoutRoles(header);
        this.linesPerFrame = options.linesPerFrame();
        this.saidToBeRealTime = saidToBeRealTime;
    }

    /** Takes the next readout. If the scan proves to be a real-time one, the opening is all that came before it. */
    public Verdict add(Acquisition line) {
        if (!roles.isImaging(line)) {
            return Verdict.UNDECIDED;
        }
        if (header.isAdjustment() || (header.retroGatedFrames().isPresent() && linesPerFrame.isEmpty())) {
            return Verdict.NOT_REAL_TIME;
        }
        Verdict verdict = courses.computeIfAbsent(Track.of(line), track -> new Course(line))
                .add(line);
        lastSlice = line.counters().slice();
        return verdict;
    }

    /** The flags that were on each frame's last line, and on no other. */
    long endFlags() {
        return endFlags;
    }

    /** Whether a frame went on after lines of another slice. */
    boolean slicesMingle() {
        return slicesMingle;
    }

    /** What one slice of one cine has shown. */
    private final class Course {
        private final Acquisition first;
        private final NavigableSet<Integer> linesOfFrame = new TreeSet<>();
        private final Set<Integer> linesOfAll = new HashSet<>();
        private Acquisition last;
        private int count;
        private int frames;
        private int firstTriggeredFrame = MOST_PHASES;
        private boolean phasesVary;
        private boolean averagesVary;
        private boolean triggered;
        private boolean eachFrameSpans = true;

        Course(Acquisition first) {
            this.first = first;
            this.last = first;
        }

        Verdict add(Acquisition line) {
            long step = linesPerFrame.isPresent()
                    ? (count > 0 && count % linesPerFrame.getAsInt() == 0 ? 1 : 0)
                    : CountedFrames.time(line) - CountedFrames.time(last);
            if (step > 0) {
                endFrame();
            } else if (count > 0) {
                endFlags &= ~last.flags();
                slicesMingle |= lastSlice != line.counters().slice();
            }
            if (line.triggerTicks() < last.triggerTicks()) {
                firstTriggeredFrame = Math.min(firstTriggeredFrame, frames);
            }
            phasesVary |= line.counters().phase() != first.counters().phase();
            averagesVary |= line.counters().average() != first.counters().average();
            triggered |= line.triggerTicks() != first.triggerTicks();
            linesOfFrame.add(line.counters().line());
            last = line;
            count++;
            if (step < 0) {
                return Verdict.NOT_REAL_TIME;
            }
            return step > 0 && frames >= FRAMES ? verdict() : Verdict.UNDECIDED;
        }

        private void endFrame() {
            EncodingSpace space = roles.space(first);
            eachFrameSpans &= linesOfFrame.first() < space.centreLine()
                    && linesOfFrame.last() > space.centreLine()
                    && 3 * (linesOfFrame.last() - linesOfFrame.first())
                            >= space.y().encoded();
            linesOfAll.addAll(linesOfFrame);
            linesOfFrame.clear();
            endFlags &= last.flags();
            frames++;
        }

        private Verdict verdict() {
            if (linesPerFrame.isPresent() || saidToBeRealTime) {
                return Verdict.REAL_TIME;
            }
            // The other averages of these frames are still to come.
            if (header.limit("average") > 0 && !averagesVary) {
                return Verdict.NOT_REAL_TIME;
            }
            return !phasesVary || outlastsBeat() || isSingleShot() ? Verdict.REAL_TIME : Verdict.UNDECIDED;
        }

        private boolean outlastsBeat() {
            int longest = header.vendor() == Vendor.SIEMENS ? LONGEST_BEAT_SIEMENS_TICKS : LONGEST_BEAT_MILLIS;
            return Math.max(frames, header.limit("phase")) >= MOST_PHASES
                    || last.clockTicks() - first.clockTicks() > longest
                    || frames >= firstTriggeredFrame + FRAMES_PAST_TRIGGER;
        }

        // A segment stays with its few lines for the whole beat.
        private boolean isSingleShot() {
            EncodingSpace space = roles.space(first);
            return !triggered
                    && header.limit("segment") == 0
                    && space.trajectory().equals(RawSeries.CARTESIAN)
                    && eachFrameSpans
                    && 2 * linesOfAll.size() > space.y().encoded();
        }
    }
}
