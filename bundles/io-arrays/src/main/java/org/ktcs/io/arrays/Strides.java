package org.ktcs.io.arrays;

import org.ktcs.api.data.Shape;

/** The elements from one index to the next along each axis of a stored array. */
record Strides(long slice, long frame, long coil, long row, long column) {
    /** The strides of the axes that have a meaning, where a box's axes and sizes are given slowest first. */
    static Strides of(Axes axes, long[] sizes) {
        long[] steps = within(sizes);
        return new Strides(
                along(Axis.SLICE, axes, steps),
                along(Axis.FRAME, axes, steps),
                along(Axis.COIL, axes, steps),
                along(Axis.ROW, axes, steps),
                along(Axis.COLUMN, axes, steps));
    }

    private static long along(Axis axis, Axes axes, long[] steps) {
        int index = axes.list().indexOf(axis);
        return index < 0 ? 0 : steps[index];
    }

    /** The stride of each axis of a box whose sizes are given slowest first. */
    static long[] within(long[] sizes) {
        long[] steps = new long[sizes.length];
        long step = 1;
        for (int axis = sizes.length - 1; axis >= 0; axis--) {
            steps[axis] = step;
            step *= sizes[axis];
        }
        return steps;
    }

    /** Whether each plane lies in one piece, row after row. */
    boolean keepsPlanesWhole(Shape shape) {
        return (shape.columns() == 1 || column == 1) && (shape.rows() == 1 || row == shape.columns());
    }

    /** The first element of a plane. */
    long start(Planes.Plane plane) {
        return plane.slice() * slice + plane.frame() * frame + plane.coil() * coil;
    }
}
