package org.ktcs.io.dicom.write;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Facts;

/** A valid plane for each slice of a series, whatever is known of it. */
final class Planes {
    private static final double DIRECTION_SLACK = 2e-5;
    private static final Vector3 ORIGIN = new Vector3(0, 0, 0);

    private Planes() {}

    /** Where a place is unknown, or all slices claim the same one, they are stacked by their spacing or thickness. */
    static List<Geometry> of(List<SliceInfo> slices, Facts facts) {
        List<Geometry> known =
                slices.stream().flatMap(slice -> slice.geometry().stream()).toList();
        if (areKnown(slices)) {
            return known.stream().map(plane -> at(plane, 0)).toList();
        }
        Geometry first = known.isEmpty() ? axial(facts) : known.get(0);
        double spacing = facts.number(Tag.SpacingBetweenSlices);
        double gap = spacing > 0 ? spacing : first.thickness() > 0 ? first.thickness() : 1;
        return IntStream.range(0, slices.size())
                .mapToObj(slice -> at(first, slice * gap))
                .toList();
    }

    static boolean areKnown(List<SliceInfo> slices) {
        List<Vector3> places = slices.stream()
                .flatMap(slice -> slice.geometry().stream())
                .map(Geometry::position)
                .toList();
        return places.size() == slices.size()
                && (places.size() == 1 || Set.copyOf(places).size() > 1);
    }

    /** The two distances of PixelSpacing, or fewer. */
    static double[] spacing(Facts facts) {
        return facts.terms(Tag.PixelSpacing).stream()
                .mapToDouble(Header::parse)
                .filter(value -> value > 0)
                .toArray();
    }

    private static Geometry axial(Facts facts) {
        double[] spacing = spacing(facts);
        double thickness = facts.number(Tag.SliceThickness);
        return new Geometry(
                ORIGIN,
                new Vector3(1, 0, 0),
                new Vector3(0, 1, 0),
                spacing.length == 2 ? spacing[0] : 1,
                spacing.length == 2 ? spacing[1] : 1,
                thickness > 0 ? thickness : 0);
    }

    /** The plane moved along its normal. Directions that were rounded too coarsely are made orthonormal. */
    private static Geometry at(Geometry plane, double depth) {
        Vector3 row = plane.rowDirection();
        Vector3 column = plane.columnDirection();
        if (Math.abs(row.length() - 1) + Math.abs(column.length() - 1) + Math.abs(row.dot(column)) > DIRECTION_SLACK) {
            row = row.times(1 / row.length());
            column = column.minus(row.times(row.dot(column)));
            column = column.times(1 / column.length());
        }
        return new Geometry(
                plane.position().plus(row.cross(column).times(depth)),
                row,
                column,
                plane.rowSpacing(),
                plane.columnSpacing(),
                plane.thickness());
    }

    static DataSet putPosition(DataSet into, Geometry plane) {
        Vector3 corner = plane.position();
        return into.put(Tag.ImagePositionPatient, corner.x(), corner.y(), corner.z());
    }

    static DataSet putOrientation(DataSet into, Geometry plane) {
        Vector3 row = plane.rowDirection();
        Vector3 column = plane.columnDirection();
        return into.put(Tag.ImageOrientationPatient, row.x(), row.y(), row.z(), column.x(), column.y(), column.z());
    }
}
