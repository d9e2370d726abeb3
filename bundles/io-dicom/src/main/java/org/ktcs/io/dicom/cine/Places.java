package org.ktcs.io.dicom.cine;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.dicom.image.Frame;

/** Sorts frames by where they lie: into planes, and those of one plane into slices. */
final class Places {
    private static final double DIRECTION_TOLERANCE = 0.01;
    private static final double SPACING_TOLERANCE_MM = 0.01;
    private static final double DEPTH_TOLERANCE_MM = 0.5;
    private static final double IN_PLANE_TOLERANCE_MM = 5;
    /** The steps, in thicknesses, by which a moving slice is looked for. At a whole one, slices no longer overlap. */
    private static final List<Double> MOVING_STEPS = List.of(0.95, 0.7, 0.45, 0.3, 0.15);

    private Places() {}

    static Geometry geometry(Frame frame) {
        return frame.header().place().geometry().orElseThrow();
    }

    private static boolean areUnknown(List<Frame> frames) {
        return frames.get(0).header().place().geometry().isEmpty();
    }

    /** The frames of each orientation and pixel size. */
    static List<List<Frame>> planes(List<Frame> frames) {
        List<List<Frame>> groups = List.of(frames);
        if (areUnknown(frames)) {
            return groups;
        }
        groups = cut(groups, Geometry::rowSpacing, SPACING_TOLERANCE_MM);
        groups = cut(groups, Geometry::columnSpacing, SPACING_TOLERANCE_MM);
        return Groups.refine(groups, Places::orientations);
    }

    private static List<List<Frame>> orientations(List<Frame> frames) {
        List<List<Frame>> groups = List.of(frames);
        if (Motion.isDeclaredCine(frames)) {
            return groups;
        }
        for (Vector3 axis : List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1))) {
            groups = cut(groups, plane -> plane.rowDirection().dot(axis), DIRECTION_TOLERANCE);
            groups = cut(groups, plane -> plane.columnDirection().dot(axis), DIRECTION_TOLERANCE);
        }
        return groups;
    }

    private static List<List<Frame>> cut(List<List<Frame>> groups, ToDoubleFunction<Geometry> value, double gap) {
        return Groups.refine(groups, group -> Groups.near(group, frame -> value.applyAsDouble(geometry(frame)), gap));
    }

    /** The frames at each depth, ascending. */
    static List<List<Frame>> depths(List<Frame> frames) {
        if (areUnknown(frames)) {
            return Groups.near(frames, frame -> frame.header().place().depth(), DEPTH_TOLERANCE_MM / 2);
        }
        return Motion.isDeclaredCine(frames) ? List.of(frames) : depths(frames, geometry(frames.get(0)), 0);
    }

    /** Measured along one normal, since each frame's own has its rounding. */
    private static List<List<Frame>> depths(List<Frame> frames, Geometry first, int level) {
        Vector3 normal = first.normal();
        ToDoubleFunction<Frame> depth = frame -> geometry(frame).position().dot(normal);
        double quarter = first.thickness() / 4;
        double tolerance = quarter > 0 ? Math.min(quarter, DEPTH_TOLERANCE_MM) : DEPTH_TOLERANCE_MM / 2;
        List<List<Frame>> still = Groups.near(frames, depth, tolerance);
        if (still.size() == 1 || (level > 0 && Motion.joins(still))) {
            return List.of(
                    frames.stream().sorted(Comparator.comparingDouble(depth)).toList());
        }
        if (level == MOVING_STEPS.size()) {
            return still;
        }
        return Groups.refine(
                Groups.near(frames, depth, Math.max(tolerance, MOVING_STEPS.get(level) * first.thickness())),
                near -> depths(near, first, level + 1));
    }

    /** The frames of one depth in each field of view. */
    static List<List<Frame>> fieldsOfView(List<Frame> frames) {
        List<List<Frame>> views = List.of(frames);
        if (areUnknown(frames)) {
            return views;
        }
        Geometry first = geometry(frames.get(0));
        for (Vector3 direction : List.of(first.rowDirection(), first.columnDirection())) {
            views = cut(views, plane -> plane.position().dot(direction), IN_PLANE_TOLERANCE_MM);
        }
        return views.size() > 1 && Motion.joins(views) ? List.of(frames) : views;
    }
}
