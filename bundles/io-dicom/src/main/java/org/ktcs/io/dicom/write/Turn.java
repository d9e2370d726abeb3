package org.ktcs.io.dicom.write;

import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.Vector3;

/**
 * One of the eight ways to lay an image down again by quarter turns and flips. Every pixel keeps its place in the patient.
 *
 * @param transposes whether rows become columns, which comes first
 * @param flipsRows whether each row then runs the other way
 * @param flipsColumns whether each column does
 */
record Turn(boolean transposes, boolean flipsRows, boolean flipsColumns) {
    private static final Vector3 LEFT = new Vector3(1, 0, 0);
    private static final Vector3 BACK = new Vector3(0, 1, 0);
    private static final Vector3 FEET = new Vector3(0, 0, -1);

    /** The turn that comes nearest to the usual view of the nearest of the axial, coronal and sagittal planes. */
    static Turn toUsualView(Geometry plane) {
        double sagittal = Math.abs(plane.normal().x());
        double coronal = Math.abs(plane.normal().y());
        double axial = Math.abs(plane.normal().z());
        Vector3 right = sagittal > Math.max(axial, coronal) ? BACK : LEFT;
        Vector3 down = axial >= Math.max(coronal, sagittal) ? BACK : FEET;
        Vector3 row = plane.rowDirection();
        Vector3 column = plane.columnDirection();
        boolean transposes = Math.abs(column.dot(right)) + Math.abs(row.dot(down))
                > Math.abs(row.dot(right)) + Math.abs(column.dot(down));
        return new Turn(
                transposes, (transposes ? column : row).dot(right) < 0, (transposes ? row : column).dot(down) < 0);
    }

    /** Whether the image is then seen from its other side, so that its normal is reversed. */
    boolean mirrors() {
        return transposes ^ flipsRows ^ flipsColumns;
    }

    Shape apply(Shape shape) {
        return transposes ? new Shape(shape.frames(), shape.columns(), shape.rows()) : shape;
    }

    /** The plane of an image that had this shape before the turn. */
    Geometry apply(Geometry plane, Shape before) {
        Shape after = apply(before);
        Vector3 row = transposes ? plane.columnDirection() : plane.rowDirection();
        Vector3 column = transposes ? plane.rowDirection() : plane.columnDirection();
        double rowSpacing = transposes ? plane.columnSpacing() : plane.rowSpacing();
        double columnSpacing = transposes ? plane.rowSpacing() : plane.columnSpacing();
        Vector3 corner = plane.position()
                .plus(row.times(flipsRows ? (after.columns() - 1) * columnSpacing : 0))
                .plus(column.times(flipsColumns ? (after.rows() - 1) * rowSpacing : 0));
        return new Geometry(
                corner,
                row.times(flipsRows ? -1 : 1),
                column.times(flipsColumns ? -1 : 1),
                rowSpacing,
                columnSpacing,
                plane.thickness());
    }

    ComplexMatrix apply(ComplexMatrix image) {
        return new ComplexMatrix(apply(image.re()), apply(image.im()));
    }

    private float[][] apply(float[][] values) {
        int rows = transposes ? values[0].length : values.length;
        int columns = transposes ? values.length : values[0].length;
        float[][] turned = new float[rows][columns];
        for (int row = 0; row < rows; row++) {
            int r = flipsColumns ? rows - 1 - row : row;
            for (int column = 0; column < columns; column++) {
                int c = flipsRows ? columns - 1 - column : column;
                turned[row][column] = transposes ? values[c][r] : values[r][c];
            }
        }
        return turned;
    }
}
