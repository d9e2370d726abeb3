package org.ktcs.io.arrays;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.ktcs.api.InputException;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.ImageSize;

/** A stored array as a trajectory, in cycles per field of view of the images. */
final class ArrayTrajectory {
    /** A unit in which k-space ends at the same value for any matrix. */
    private record Relative(String name, double edge) {}

    private static final List<Relative> RELATIVE_UNITS = List.of(
            new Relative("cycles per pixel", 0.5),
            new Relative("parts of the way to the edge", 1),
            new Relative("radians per pixel", Math.PI));

    // How far a trajectory may stop short of the edge of k-space, or pass it, and still be said to end there.
    private static final double SHORT = 0.8;
    private static final double BEYOND = 1.05;
    // Images finer than this many times what was measured are a mistake of units.
    private static final int MOST_INTERPOLATION = 4;
    private static final double ROUNDING = 0.01;

    private final StoredArray array;
    private final ImageSize size;
    private final float scaleX;
    private final float scaleY;
    private double reachX;
    private double reachY;
    private double radius;

    /**
     * Checks every position, and works out their unit.
     *
     * @param wanted the images' matrix, if the user or the maps give it
     */
    ArrayTrajectory(StoredArray array, Optional<ImageSize> wanted, Consumer<String> notes) throws IOException {
        this.array = array;
        for (int slice = 0; slice < array.layout().slices(); slice++) {
            for (int t = 0; t < array.layout().shape().frames(); t++) {
                measure(stored(slice, t));
            }
        }
        double reach = Math.max(reachX, reachY);
        Optional<Relative> unit = RELATIVE_UNITS.stream()
                .filter(each -> reach > SHORT * each.edge() && reach < BEYOND * each.edge())
                .findFirst();
        if (wanted.isEmpty() && (reach < BEYOND * Math.PI || reach > Short.MAX_VALUE / 8.0)) {
            throw refusal("which does not tell the images' matrix; give --size, or scale it to cycles per field of"
                    + " view, in which it reaches half the matrix");
        }
        size = wanted.orElseGet(this::covering);
        scaleX = unit.map(each -> (float) (size.columns() / 2.0 / each.edge())).orElse(1f);
        scaleY = unit.map(each -> (float) (size.rows() / 2.0 / each.edge())).orElse(1f);
        unit.ifPresent(each -> notes.accept(reaches() + ", so it was taken to be in " + each.name()));
        requireFit(notes);
    }

    private void measure(ComplexMatrix positions) {
        for (int spoke = 0; spoke < positions.rows(); spoke++) {
            for (int i = 0; i < positions.columns(); i++) {
                double x = positions.re()[spoke][i];
                double y = positions.im()[spoke][i];
                reachX = Math.max(reachX, Math.abs(x));
                reachY = Math.max(reachY, Math.abs(y));
                radius = Math.max(radius, Math.sqrt(x * x + y * y));
            }
        }
    }

    /** The smallest even matrix that holds it. A few spokes on a circle miss the axes, so there the radius counts. */
    private ImageSize covering() {
        boolean round = Math.min(reachX, reachY) > 0.9 * radius;
        return new ImageSize(evenAbove(round ? radius : reachY), evenAbove(round ? radius : reachX));
    }

    private static int evenAbove(double reach) {
        return 2 * Math.max(1, (int) Math.ceil(reach - ROUNDING));
    }

    private void requireFit(Consumer<String> notes) {
        double filled = Math.max(scaleX * reachX / (size.columns() / 2.0), scaleY * reachY / (size.rows() / 2.0));
        String images = "images of " + size.rows() + " x " + size.columns();
        if (filled > BEYOND || filled * MOST_INTERPOLATION < 1) {
            throw refusal("which suits " + images + " in no usual unit; give it in cycles per field of view, in which"
                    + " it reaches half the matrix, or give another --size");
        }
        if (filled < SHORT) {
            notes.accept(reaches() + " cycles per field of view, so " + images + " are finer than what was measured");
        }
    }

    private String reaches() {
        return String.format(Locale.ROOT, "%s: the trajectory reaches %.4g", array.source(), Math.max(reachX, reachY));
    }

    private InputException refusal(String why) {
        return new InputException(reaches() + ", " + why);
    }

    ImageSize size() {
        return size;
    }

    /** One stored frame's positions as kx + i ky, with a row for each spoke. */
    ComplexMatrix positions(int slice, int frame) throws IOException {
        Layout layout = array.layout();
        ComplexMatrix positions =
                stored(layout.slices() == 1 ? 0 : slice, layout.shape().frames() == 1 ? 0 : frame);
        for (int spoke = 0; spoke < positions.rows(); spoke++) {
            for (int i = 0; i < positions.columns(); i++) {
                positions.re()[spoke][i] *= scaleX;
                positions.im()[spoke][i] *= scaleY;
            }
        }
        return positions;
    }

    private ComplexMatrix stored(int slice, int frame) throws IOException {
        float[] pairs = array.newPlane();
        ComplexMatrix first = coordinate(new Planes.Plane(slice, frame, 0), pairs);
        if (array.layout().coils() == 1) {
            return first;
        }
        ComplexMatrix second = coordinate(new Planes.Plane(slice, frame, 1), pairs);
        if (largest(first.im()) > 0 || largest(second.im()) > 0) {
            throw new InputException(
                    array.source() + ": its coordinates are complex, so it is no trajectory; check --trajectory");
        }
        if (array.layout().coils() == 3) {
            float depth =
                    largest(coordinate(new Planes.Plane(slice, frame, 2), pairs).re());
            if (depth > 1e-5 * Math.max(largest(first.re()), largest(second.re()))) {
                throw new InputException(array.source() + ": the trajectory has a third dimension, and 3D data is not"
                        + " supported; give a 2D scan, with 0 as its third coordinate");
            }
        }
        return new ComplexMatrix(first.re(), second.re());
    }

    private ComplexMatrix coordinate(Planes.Plane plane, float[] pairs) throws IOException {
        int samples = array.layout().shape().columns();
        array.planes().read(plane, 0, array.layout().shape().rows(), pairs);
        for (int i = 0; i < pairs.length; i++) {
            if (!Float.isFinite(pairs[i])) {
                throw new InputException(array.source() + ": the trajectory has NaN or an infinite value at sample "
                        + i / 2 % samples + " of spoke " + i / 2 / samples + " of frame " + plane.frame()
                        + " (counted from 0); mend the step that wrote it");
            }
        }
        return array.read(plane, pairs);
    }

    private static float largest(float[][] rows) {
        float largest = 0;
        for (float[] row : rows) {
            for (float value : row) {
                largest = Math.max(largest, Math.abs(value));
            }
        }
        return largest;
    }

    /** {@code radial} if its first readout is straight, {@code spiral} if that has an end at the centre. */
    String kind() throws IOException {
        ComplexMatrix first = positions(0, 0);
        float[] x = first.re()[0];
        float[] y = first.im()[0];
        int last = x.length - 1;
        double path = 0;
        for (int i = 0; i < last; i++) {
            path += Math.hypot(x[i + 1] - x[i], y[i + 1] - y[i]);
        }
        double chord = Math.hypot(x[last] - x[0], y[last] - y[0]);
        if (path < BEYOND * chord) {
            return Math.abs(x[0] * y[last] - y[0] * x[last]) < 2 * chord ? "radial" : "other";
        }
        return Math.min(Math.hypot(x[0], y[0]), Math.hypot(x[last], y[last])) < 1 ? "spiral" : "other";
    }
}
