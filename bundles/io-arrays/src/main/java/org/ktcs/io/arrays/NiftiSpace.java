package org.ktcs.io.arrays;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.Vector3;

/**
 * Where a NIfTI image's voxels lie. NIfTI's axes point right, forwards and up (RAS), so its x and y are the negatives
 * of DICOM's; the vectors here are DICOM's.
 *
 * @param columnStep from one column to the next
 * @param rowStep from one row to the next
 * @param sliceStep from one slice to the next
 * @param origin the centre of the first voxel
 */
record NiftiSpace(Vector3 columnStep, Vector3 rowStep, Vector3 sliceStep, Vector3 origin) {
    private static final double TOLERANCE_MM = 0.1;
    private static final double TOLERANCE_SINE = 0.002;

    /**
     * The grid through a series' slices, where their places are known.
     *
     * @throws InputException if they do not lie on one grid
     */
    static Optional<NiftiSpace> of(SeriesInfo info) {
        List<Geometry> places = info.slices().stream()
                .flatMap(slice -> slice.geometry().stream())
                .toList();
        if (places.size() < info.slices().size()) {
            return Optional.empty();
        }
        Geometry first = places.get(0);
        int gaps = places.size() - 1;
        Vector3 sliceStep = gaps == 0
                ? first.normal().times(first.thickness() > 0 ? first.thickness() : 1)
                : places.get(gaps).position().minus(first.position()).times(1.0 / gaps);
        NiftiSpace space = new NiftiSpace(
                first.rowDirection().times(first.columnSpacing()),
                first.columnDirection().times(first.rowSpacing()),
                sliceStep,
                first.position());
        for (int slice = 1; slice <= gaps; slice++) {
            if (!space.holds(places.get(slice), slice, info.shape())) {
                throw new InputException("a NIfTI file holds only parallel, evenly spaced slices, and these are not;"
                        + " pick such slices, or one, with --slice");
            }
        }
        return Optional.of(space);
    }

    /** The steps between columns, rows and slices that an exam gives where their places are unknown, or nothing. */
    static double[] voxelOf(Exam exam) {
        double[] pixel = lengths(exam.get(Exam.Field.PIXEL_SPACING));
        double[] gaps =
                lengths(exam.get(Exam.Field.SPACING_BETWEEN_SLICES) + "\\" + exam.get(Exam.Field.SLICE_THICKNESS));
        return pixel.length == 2 ? new double[] {pixel[1], pixel[0], gaps.length > 0 ? gaps[0] : 1} : new double[0];
    }

    private static double[] lengths(String decimals) {
        return Stream.of(decimals.replace(',', '.').split("\\\\", -1))
                .filter(text -> text.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d\\d?)?"))
                .mapToDouble(Double::parseDouble)
                .filter(length -> length > 0)
                .toArray();
    }

    private boolean holds(Geometry place, int slice, Shape shape) {
        double offset = place.position().minus(slice(slice).position()).length();
        double acrossRow = place.rowDirection()
                .times(place.columnSpacing())
                .minus(columnStep)
                .length();
        double downColumn =
                place.columnDirection().times(place.rowSpacing()).minus(rowStep).length();
        double gap = Math.abs(sliceStep.dot(place.normal()));
        // Scanners round their positions, so a small part of the gap is no unevenness.
        double tolerance = Math.max(TOLERANCE_MM, 0.05 * gap);
        return gap > 0 && offset + acrossRow * shape.columns() + downColumn * shape.rows() <= tolerance;
    }

    Geometry slice(int slice) {
        Vector3 position = origin.plus(sliceStep.times(slice));
        return new Geometry(
                position, unit(columnStep), unit(rowStep), rowStep.length(), columnStep.length(), sliceStep.length());
    }

    /** Whether slices ascend along the normal, as they do in ktcs. */
    boolean isRightHanded() {
        return columnStep.cross(rowStep).dot(sliceStep) > 0;
    }

    /** Whether a rotation and three spacings describe the grid, as NIfTI's qform needs. */
    boolean isRectangular() {
        return unit(columnStep).cross(unit(rowStep)).minus(unit(sliceStep)).length() < TOLERANCE_SINE;
    }

    /** The same voxels with their slices counted from the other end. */
    NiftiSpace reversed(int slices) {
        return new NiftiSpace(
                columnStep, rowStep, sliceStep.times(-1), slice(slices - 1).position());
    }

    /** The three rows of the matrix from (column, row, slice, 1) to RAS. */
    double[][] affine() {
        List<Vector3> columns = Stream.of(columnStep, rowStep, sliceStep, origin)
                .map(NiftiSpace::flip)
                .toList();
        return new double[][] {
            columns.stream().mapToDouble(Vector3::x).toArray(),
            columns.stream().mapToDouble(Vector3::y).toArray(),
            columns.stream().mapToDouble(Vector3::z).toArray()
        };
    }

    static NiftiSpace ofAffine(double[][] rows) {
        IntFunction<Vector3> column = i -> flip(new Vector3(rows[0][i], rows[1][i], rows[2][i]));
        return new NiftiSpace(column.apply(0), column.apply(1), column.apply(2), column.apply(3));
    }

    /** The parts b, c and d of the rotation's unit quaternion (a, b, c, d), with a not negative. */
    Vector3 quaternion() {
        Vector3 i = flip(unit(columnStep));
        Vector3 j = flip(unit(rowStep));
        Vector3 k = i.cross(j);
        // Row n is 4 q[n] q. The one with the largest q[n] loses the fewest digits.
        double[][] products = {
            {1 + i.x() + j.y() + k.z(), j.z() - k.y(), k.x() - i.z(), i.y() - j.x()},
            {j.z() - k.y(), 1 + i.x() - j.y() - k.z(), i.y() + j.x(), k.x() + i.z()},
            {k.x() - i.z(), i.y() + j.x(), 1 - i.x() + j.y() - k.z(), j.z() + k.y()},
            {i.y() - j.x(), k.x() + i.z(), j.z() + k.y(), 1 - i.x() - j.y() + k.z()}
        };
        int best = 0;
        for (int n = 1; n < products.length; n++) {
            best = products[n][n] > products[best][best] ? n : best;
        }
        double[] q = products[best];
        double norm = Math.sqrt(Arrays.stream(q).map(part -> part * part).sum());
        return new Vector3(q[1], q[2], q[3]).times((q[0] < 0 ? -1 : 1) / norm);
    }

    /** The grid of a qform: its quaternion's b, c and d, its signed spacings, and its offset in RAS. */
    static NiftiSpace ofQuaternion(Vector3 bcd, Vector3 spacing, Vector3 offset) {
        double a = Math.sqrt(Math.max(0, 1 - bcd.dot(bcd)));
        UnaryOperator<Vector3> rotate =
                v -> flip(v.plus(bcd.cross(bcd.cross(v).plus(v.times(a))).times(2)));
        return new NiftiSpace(
                rotate.apply(new Vector3(spacing.x(), 0, 0)),
                rotate.apply(new Vector3(0, spacing.y(), 0)),
                rotate.apply(new Vector3(0, 0, spacing.z())),
                flip(offset));
    }

    private static Vector3 flip(Vector3 v) {
        return new Vector3(-v.x(), -v.y(), v.z());
    }

    private static Vector3 unit(Vector3 v) {
        return v.times(1 / v.length());
    }
}
