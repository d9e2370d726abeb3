package org.ktcs.io.dicom.image;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.Tag;

/**
 * Where a frame lies.
 *
 * @param geometry its place in the patient, where the header gives a valid one
 * @param depth its distance along the slice normal, else whatever tells slices apart, else 0
 * @param depthIsKnown whether the header gives any such thing
 * @param flaw what the user should know of it, or empty text
 */
public record Place(Optional<Geometry> geometry, double depth, boolean depthIsKnown, String flaw) {
    private static final double DIRECTION_SLACK = 0.05;
    private static final double FARTHEST_MM = 1e6;

    static Place of(Header header, int frame, double[] sliceLocations) {
        double location = frame < sliceLocations.length ? sliceLocations[frame] : Double.NaN;
        Optional<Geometry> geometry = geometry(header, Double.isNaN(location) ? 0 : location - sliceLocations[0]);
        if (geometry.isPresent()) {
            return of(
                    geometry.get(),
                    hasSpacing(header)
                            ? ""
                            : "it gives no pixel spacing, so 1 mm is assumed and written; do not measure on it");
        }
        double[] position = header.numbers(Tag.ImagePositionPatient);
        double[] substitutes = {
            location,
            header.number(Tag.SliceLocation),
            header.number(Tag.InStackPositionNumber),
            position.length == 3 ? position[2] : Double.NaN
        };
        OptionalDouble depth =
                Arrays.stream(substitutes).filter(Double::isFinite).findFirst();
        return new Place(geometry, depth.orElse(0), depth.isPresent(), "");
    }

    static Place of(Geometry plane, String flaw) {
        return new Place(Optional.of(plane), plane.position().dot(plane.normal()), true, flaw);
    }

    private static boolean hasSpacing(Header header) {
        double[] spacing = header.numbers(Tag.PixelSpacing);
        return spacing.length == 2 && spacing[0] > 0 && spacing[1] > 0;
    }

    private static Optional<Geometry> geometry(Header header, double shift) {
        double[] position = header.numbers(Tag.ImagePositionPatient);
        double[] cosines = header.numbers(Tag.ImageOrientationPatient);
        if (position.length != 3 || cosines.length != 6) {
            return Optional.empty();
        }
        Vector3 corner = new Vector3(position[0], position[1], position[2]);
        Vector3 row = new Vector3(cosines[0], cosines[1], cosines[2]);
        Vector3 column = new Vector3(cosines[3], cosines[4], cosines[5]);
        double flaw = Math.abs(row.length() - 1) + Math.abs(column.length() - 1) + Math.abs(row.dot(column));
        boolean valid = flaw < DIRECTION_SLACK && corner.length() < FARTHEST_MM;
        if (!valid) {
            return Optional.empty();
        }
        double[] spacing = header.numbers(Tag.PixelSpacing);
        boolean spaced = hasSpacing(header);
        double thickness = header.number(Tag.SliceThickness);
        return Optional.of(new Geometry(
                corner.plus(row.cross(column).times(shift)),
                row,
                column,
                spaced ? spacing[0] : 1,
                spaced ? spacing[1] : 1,
                thickness > 0 ? thickness : 0));
    }
}
