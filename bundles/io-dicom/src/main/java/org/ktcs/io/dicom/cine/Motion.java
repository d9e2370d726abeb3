package org.ktcs.io.dicom.cine;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ktcs.api.io.Geometry;
import org.ktcs.io.dicom.image.Cue.Role;
import org.ktcs.io.dicom.image.Frame;

/** Tells one slice that moves from frame to frame, as it follows the heart or the breath, from several slices. */
final class Motion {
    private static final double FARTHEST_MM = 40;
    private static final int FEWEST_FRAMES = 4;
    private static final double LEAST_TILT_COSINE = 0.9;

    private Motion() {}

    /** Whether frames are the very cine that their headers declare, near enough to each other to be one slice. */
    static boolean isDeclaredCine(List<Frame> frames) {
        return frames.size() == Phases.declared(frames) && isOneRun(frames) && staysNear(frames);
    }

    /** Whether the frames of some neighbouring places are one slice. */
    static boolean joins(List<List<Frame>> places) {
        List<Frame> frames = places.stream().flatMap(List::stream).toList();
        int declared = Phases.declared(frames);
        if ((declared > 0 && frames.size() > declared) || !staysNear(frames)) {
            return false;
        }
        boolean clocked = Track.of(frames, Role.CLOCK).filter(Track::isDistinct).isPresent();
        return isOneRun(frames) || (clocked && places.size() > 2 && !looksLikeStack(places));
    }

    /** Slices would each have the same phases. These frames have every phase once. */
    private static boolean isOneRun(List<Frame> frames) {
        return frames.size() >= FEWEST_FRAMES
                && (Track.of(frames, Role.TEMPORAL_POSITION)
                                .filter(Track::isDistinct)
                                .isPresent()
                        || Phases.triggers(frames)
                                .filter(times -> times.isDistinct() && Beats.isEven(times))
                                .isPresent());
    }

    /** Cut at the wider gaps, slices have much the same number of frames and, where that is one, even gaps. */
    private static boolean looksLikeStack(List<List<Frame>> places) {
        double[] gaps = IntStream.range(1, places.size())
                .mapToDouble(
                        i -> distance(places.get(i).get(0), places.get(i - 1).get(0)))
                .toArray();
        double wide = Arrays.stream(gaps).max().orElseThrow() / 2;
        IntSummaryStatistics sizes = new IntSummaryStatistics();
        int size = 0;
        for (int i = 0; i < places.size(); i++) {
            size += places.get(i).size();
            if (i == gaps.length || gaps[i] > wide) {
                sizes.accept(size);
                size = 0;
            }
        }
        return 4 * sizes.getMin() >= 3 * sizes.getMax() && (sizes.getMax() > 1 || Beats.isEven(gaps));
    }

    private static boolean staysNear(List<Frame> frames) {
        Geometry first = Places.geometry(frames.get(0));
        return travel(frames) <= FARTHEST_MM
                && frames.stream()
                        .map(Places::geometry)
                        .allMatch(plane -> plane.rowDirection().dot(first.rowDirection()) > LEAST_TILT_COSINE
                                && plane.columnDirection().dot(first.columnDirection()) > LEAST_TILT_COSINE);
    }

    /** How far, in millimetres, the first pixel of any frame lies from that of the first; 0 where their places are unknown. */
    static double travel(List<Frame> frames) {
        return frames.get(0).header().place().geometry().isEmpty()
                ? 0
                : frames.stream()
                        .mapToDouble(frame -> distance(frame, frames.get(0)))
                        .max()
                        .orElseThrow();
    }

    private static double distance(Frame one, Frame other) {
        return Places.geometry(one)
                .position()
                .minus(Places.geometry(other).position())
                .length();
    }
}
