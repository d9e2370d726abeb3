package org.ktcs.io.dicom.cine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ktcs.io.dicom.image.Cue.Role;
import org.ktcs.io.dicom.image.Frame;

/** Tests of how trigger times run, which tell one gated beat from a real-time series of many. */
final class Beats {
    static final double SHORTEST_MILLIS = 250;

    private static final double SLACK = 0.25;

    private Beats() {}

    /** Whether nearly all sorted values are evenly spaced, as the phases of a gated cine are. */
    static boolean isEven(Track track) {
        return isEven(track.steps(track.order()));
    }

    /** Whether nearly all steps are alike. */
    static boolean isEven(double[] steps) {
        double usual = Track.usualStep(steps);
        return 4 * Arrays.stream(steps).filter(step -> isClose(step, usual)).count() >= 3L * steps.length;
    }

    /** Whether, in some order, the trigger time climbs in even steps and falls back to within about a step of zero. */
    static boolean restartsAlong(Track trigger, int[] order) {
        double[] steps = trigger.steps(order);
        double usual = Track.usualStep(steps);
        double lowest = trigger.lowest();
        int climbs = 0;
        for (int i = 0; i < steps.length; i++) {
            if (steps[i] > 0) {
                // A step of twice the usual is a missing frame.
                climbs += isClose(steps[i], usual) ? 1 : 0;
            } else if (!(trigger.values()[order[i + 1]] - lowest <= (1 + SLACK) * usual)) {
                return false;
            }
        }
        long rises = Arrays.stream(steps).filter(step -> step > 0).count();
        return rises < steps.length && 2 * rises >= steps.length && 4L * climbs >= 3 * rises;
    }

    /**
     * Whether, in an order along which the trigger time restarts, each run is as long as a heartbeat and falls between
     * the frames of the others. Shuffled numbers seldom look like that.
     */
    static boolean interleaveAlong(Track trigger, int[] order, double nominalMillis) {
        double[] steps = trigger.steps(order);
        double usual = Track.usualStep(steps);
        double shortest = nominalMillis > 0 ? Math.min(SHORTEST_MILLIS, nominalMillis / 2) : SHORTEST_MILLIS;
        double[] beats = Arrays.stream(steps)
                .filter(step -> step <= 0)
                .map(step -> usual - step)
                .toArray();
        return usual > 1.5 * trigger.usualStep()
                && 3 * beats.length <= steps.length
                && Arrays.stream(beats).allMatch(beat -> beat >= shortest);
    }

    /** Whether the trigger time restarts along a counter, so that frames of equal times may be of different beats. */
    static boolean mayBeSeveral(List<Frame> frames) {
        return Phases.triggers(frames)
                .filter(trigger -> trigger.highest() <= Slice.LONGEST_BEAT_MILLIS)
                .filter(trigger -> Stream.of(Role.COUNTER, Role.CONTENT)
                        .flatMap(role -> Track.of(frames, role).stream())
                        .anyMatch(counter -> restartsAlong(trigger, counter.order())))
                .isPresent();
    }

    /** Whether, from each frame to the next by a clock, the trigger time keeps pace or falls behind by a heartbeat. */
    static boolean keepsTimeWith(Track trigger, Track clock) {
        int[] order = clock.order();
        double[] elapsed = clock.steps(order);
        double[] climbed = trigger.steps(order);
        int inStep = 0;
        for (int i = 0; i < elapsed.length; i++) {
            if (isClose(climbed[i], elapsed[i])) {
                inStep++;
            } else if (elapsed[i] - climbed[i] < SHORTEST_MILLIS) {
                return false;
            }
        }
        // With one frame a beat, as in perfusion, no step keeps pace.
        return inStep > 0 || !isEven(trigger);
    }

    private static boolean isClose(double step, double usual) {
        return Math.abs(step - usual) <= SLACK * usual;
    }
}
