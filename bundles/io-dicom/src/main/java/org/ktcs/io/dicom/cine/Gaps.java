package org.ktcs.io.dicom.cine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ktcs.io.dicom.file.Limits;
import org.ktcs.io.dicom.image.Cue.Role;
import org.ktcs.io.dicom.image.Frame;

/** Finds and names the frames that a slice lacks. */
final class Gaps {
    /** A step this many times the usual has something missing in it. */
    static final double LEAP = 1.6;

    private Gaps() {}

    /**
     * What a slice lacks.
     *
     * @param count how many frames
     * @param words which, or empty text for none
     */
    record Gap(int count, String words) {
        static final Gap NONE = new Gap(0, "");
    }

    /**
     * What is missing.
     *
     * @param elsewhere the number of frames that the stack's other slices lead one to expect
     */
    static Gap in(Slice slice, int elsewhere) {
        List<Frame> frames = slice.frames();
        int present = frames.size();
        int declared = Phases.declared(frames);
        if (slice.orderedBy().isEmpty() || declared == present) {
            return Gap.NONE;
        }
        int[] inOrder = IntStream.range(0, present).toArray();
        Optional<Track> positions = Track.of(frames, Role.TEMPORAL_POSITION);
        // A pause in a dynamic series skips no temporal position.
        boolean mayPause = positions.isPresent() && !slice.isOneBeat();
        List<Integer> byTime = mayPause ? List.of() : holes(steps(slice.millis()));
        List<Integer> byNumber = positions
                .or(() -> Track.of(frames, Role.COUNTER))
                .map(numbers -> holes(numbers.steps(inOrder)))
                .orElse(List.of());
        int lacking = (declared > present ? declared : elsewhere) - present;
        boolean timed = !mayPause
                && (Phases.triggers(frames).isPresent() || !slice.millis().isEmpty());
        List<Integer> missing = new ArrayList<>(!byTime.isEmpty() || (timed && lacking <= 0) ? byTime : byNumber);
        if (lacking <= 0) {
            // With no count to go by, a pause in a real-time series is no hole unless the numbers leap there too.
            boolean confirmed = !timed || byTime.equals(byNumber) || slice.isOneBeat();
            return confirmed && !missing.isEmpty() ? describe(slice, missing, present + missing.size()) : Gap.NONE;
        }
        if (missing.size() > lacking) {
            return new Gap(lacking, Words.count(lacking, "frame") + " of " + (present + lacking) + " missing");
        }
        int early = Math.min(lacking - missing.size(), lateStart(slice));

        return describe(slice, withEnds(missing, early, present + lacking, lacking), present + lacking);
    }

    private static double[] steps(List<Double> values) {
        return IntStream.range(1, values.size())
                .mapToDouble(i -> values.get(i) - values.get(i - 1))
                .toArray();
    }

    /** The indices that frames would have had where steps are whole multiples of the usual one. */
    private static List<Integer> holes(double[] steps) {
        double usual = Track.usualStep(steps);
        List<Integer> holes = new ArrayList<>();
        int index = 0;
        for (double step : steps) {
            double multiple = step / usual;
            if (step <= 0 || multiple > Limits.FRAMES - holes.size()) {
                return List.of();
            }
            long skipped = multiple >= LEAP ? Math.round(multiple) - 1 : 0;
            for (int i = 0; i < skipped; i++) {
                holes.add(++index);
            }
            index++;
        }
        return holes;
    }

    /** How many frames fit before the first. A gated cine starts within a step of the trigger. */
    private static int lateStart(Slice slice) {
        if (slice.isOneBeat()) {
            List<Double> triggers = slice.triggerMillis();
            return (int) Math.max(0, triggers.get(0) / Track.usualStep(steps(triggers)) + 0.05);
        }
        return Track.of(slice.frames(), Role.TEMPORAL_POSITION)
                .map(positions -> (int) Math.max(0, positions.values()[0] - 1))
                .orElse(0);
    }

    private static List<Integer> withEnds(List<Integer> inner, int early, int total, int lacking) {
        List<Integer> missing =
                new ArrayList<>(IntStream.range(0, early).boxed().toList());
        inner.forEach(index -> missing.add(index + early));
        IntStream.range(total - (lacking - missing.size()), total).forEach(missing::add);
        return missing;
    }

    private static Gap describe(Slice slice, List<Integer> missing, int total) {
        List<Integer> numbers = missing.stream().map(index -> index + 1).toList();
        int before = missing.get(0) - 1;
        Frame neighbour = slice.frames().get(Math.max(before, 0));
        String when = "";
        if (slice.isOneBeat()) {
            double step = Track.usualStep(steps(slice.triggerMillis()));
            double millis = slice.triggerMillis().get(Math.max(before, 0)) + (before < 0 ? -step : step);
            when = "at a trigger time of about " + Math.round(Math.max(0, millis)) + " ms, ";
        }
        boolean one = numbers.size() == 1;
        String words = (one ? "frame " : "frames ") + Words.list(numbers) + " of " + total + (one ? " is" : " are")
                + " missing (" + when + (before < 0 ? "before " : "after ") + neighbour.name() + ")";
        return new Gap(missing.size(), words);
    }
}
