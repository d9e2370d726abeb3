package org.ktcs.coils.espirit;

import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.Matrices;

/** A box around the centre of the time-averaged k-space, scaled to a peak of 1. Its values are its own, and mutable. */
final class CalibrationRegion {
    private static final int SMALLEST = 4;
    /** A line is worth having if it brings two samples for each hole. */
    private static final int HOLE_COST = 2;

    private final Cine values;
    private final boolean[][] measured;
    private final int centreRow;
    private final int centreColumn;
    private float scale = 1;

    /** Rows from top and columns from left, up to but without bottom and right. */
    private record Box(int top, int bottom, int left, int right) {}

    private CalibrationRegion(Cine average, int[] visits, Box box) {
        Shape shape = average.shape();
        values = new Cine(new Shape(shape.frames(), box.bottom() - box.top(), box.right() - box.left()));
        measured = new boolean[rows()][columns()];
        centreRow = shape.rows() / 2 - box.top();
        centreColumn = shape.columns() / 2 - box.left();
        for (int row = 0; row < rows(); row++) {
            for (int coil = 0; coil < coils(); coil++) {
                ComplexMatrix plane = average.frame(coil);
                System.arraycopy(
                        plane.re()[box.top() + row], box.left(), coil(coil).re()[row], 0, columns());
                System.arraycopy(
                        plane.im()[box.top() + row], box.left(), coil(coil).im()[row], 0, columns());
            }
            for (int column = 0; column < columns(); column++) {
                measured[row][column] = visits[(box.top() + row) * shape.columns() + box.left() + column] > 0;
            }
        }
    }

    /** The box of at most {@code size} a side, with the centre inside, that has most samples and fewest holes. */
    static CalibrationRegion of(Cine average, SamplingPattern pattern, int size) {
        int[] visits = pattern.visits();
        CalibrationRegion region = new CalibrationRegion(average, visits, bestBox(pattern.shape(), visits, size));
        float peak = 0;
        for (ComplexMatrix plane : region.values.frames()) {
            peak = Math.max(peak, Matrices.peak(plane));
        }
        if (peak < Float.MIN_NORMAL) {
            throw tooSparse();
        }
        region.scale = 1 / peak;
        for (ComplexMatrix plane : region.values.frames()) {
            Matrices.scale(plane, region.scale, plane);
        }
        return region;
    }

    static InputException tooSparse() {
        return new InputException("coil maps cannot be estimated: all frames together hold no " + SMALLEST
                + " adjacent lines with signal at the centre of k-space; measure calibration lines, or give --maps");
    }

    private static Box bestBox(Shape shape, int[] visits, int size) {
        int top = Math.max(0, shape.rows() / 2 - size / 2);
        int left = Math.max(0, shape.columns() / 2 - size / 2);
        int height = Math.min(size, shape.rows() - top);
        int width = Math.min(size, shape.columns() - left);
        // worth[r][c] sums the first r rows and c columns.
        int[][] worth = new int[height + 1][width + 1];
        for (int r = 0; r < height; r++) {
            for (int c = 0; c < width; c++) {
                int own = visits[(top + r) * shape.columns() + left + c] > 0 ? 1 : -HOLE_COST;
                worth[r + 1][c + 1] = own + worth[r][c + 1] + worth[r + 1][c] - worth[r][c];
            }
        }
        Box best = null;
        int most = 0;
        for (int r0 = 0; r0 <= shape.rows() / 2 - top; r0++) {
            for (int r1 = Math.max(r0 + SMALLEST, shape.rows() / 2 - top + 1); r1 <= height; r1++) {
                for (int c0 = 0; c0 <= shape.columns() / 2 - left; c0++) {
                    for (int c1 = Math.max(c0 + SMALLEST, shape.columns() / 2 - left + 1); c1 <= width; c1++) {
                        int sum = worth[r1][c1] - worth[r0][c1] - worth[r1][c0] + worth[r0][c0];
                        if (sum > most) {
                            most = sum;
                            best = new Box(top + r0, top + r1, left + c0, left + c1);
                        }
                    }
                }
            }
        }
        if (best == null) {
            throw tooSparse();
        }
        return best;
    }

    int coils() {
        return values.shape().frames();
    }

    int rows() {
        return values.shape().rows();
    }

    int columns() {
        return values.shape().columns();
    }

    /** The row of k = 0. */
    int centreRow() {
        return centreRow;
    }

    /** The column of k = 0. */
    int centreColumn() {
        return centreColumn;
    }

    /** Whether it holds a frequency. */
    boolean holds(int ky, int kx) {
        return ky >= -centreRow && ky < rows() - centreRow && kx >= -centreColumn && kx < columns() - centreColumn;
    }

    /** Its values over those of the time average. */
    float scale() {
        return scale;
    }

    Cine values() {
        return values;
    }

    ComplexMatrix coil(int coil) {
        return values.frame(coil);
    }

    boolean isMeasured(int row, int column) {
        return measured[row][column];
    }

    /** Every patch of at most a width. A small region gets smaller ones, so that they outnumber their entries. */
    Patches patches(int width) {
        return Patches.all(values, Math.min(width, (rows() + 2) / 3), Math.min(width, (columns() + 2) / 3));
    }
}
