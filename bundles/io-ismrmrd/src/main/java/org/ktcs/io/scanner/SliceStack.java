package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.scanner.Acquisition.Placement;

/** The slices of a cine, with their places in the patient, in the order of the images. */
public final class SliceStack {
    private static final double TOLERANCE = 1e-2;
    private static final double LEAST_SHIFT_MILLIMETRES = 1;

    private final List<Slice> slices = new ArrayList<>();
    private final boolean placed;

    /** One value of the slice counter, and its lines in the file's order. */
    record Slice(int counter, List<Acquisition> lines, Optional<Geometry> geometry) {}

    SliceStack(List<Acquisition> lines, EncodingSpace space) {
        Map<Integer, List<Acquisition>> byCounter = Acquisition.bySlice(lines);
        placed = byCounter.values().stream().allMatch(own -> isValid(own.get(0).placement()));
        byCounter.forEach((counter, own) -> {
            Placement placement = placed ? own.get(0).placement() : axial(slices.size(), space);
            slices.add(new Slice(counter, own, geometry(placement, space)));
        });
        Placement first = slices.get(0).lines().get(0).placement();
        Vector3 normal = first.read().cross(first.phase());
        if (placed
                && slices.stream()
                        .allMatch(slice -> isAcross(normal, slice.lines().get(0).placement()))) {
            slices.sort(Comparator.comparingDouble(
                    slice -> normal.dot(slice.lines().get(0).placement().centre())));
        }
    }

    /** Ascending along the normal where they are parallel, else by their counter. */
    List<Slice> slices() {
        return Collections.unmodifiableList(slices);
    }

    /** Whether the file says where the slices lie. Otherwise they are stacked as axial ones, to keep the pixel size. */
    boolean isPlaced() {
        return placed;
    }

    /** Where a line's slice lies, or where it is put if the line does not say. */
    static Placement placementOf(Acquisition line, EncodingSpace space) {
        return isValid(line.placement())
                ? line.placement()
                : axial(line.counters().slice(), space);
    }

    /** Whether a slice has shifted by more than its thickness, or tilted. Tracking the breath moves it less. */
    public static boolean hasMoved(Placement from, Placement to, double thickness) {
        return isValid(from)
                && isValid(to)
                && (to.centre().minus(from.centre()).length() > Math.max(thickness, LEAST_SHIFT_MILLIMETRES)
                        || !isAcross(from.read().cross(from.phase()), to));
    }

    private static boolean isValid(Placement placement) {
        return Math.abs(placement.read().length() - 1) < TOLERANCE
                && Math.abs(placement.phase().length() - 1) < TOLERANCE
                && Math.abs(placement.read().dot(placement.phase())) < TOLERANCE
                && Double.isFinite(placement.centre().length());
    }

    private static boolean isAcross(Vector3 normal, Placement placement) {
        return Math.abs(normal.dot(placement.read())) < TOLERANCE
                && Math.abs(normal.dot(placement.phase())) < TOLERANCE;
    }

    private static Placement axial(int index, EncodingSpace space) {
        double step = space.across().thickness() > 0 ? space.across().thickness() : 1;
        return new Placement(new Vector3(0, 0, index * step), new Vector3(1, 0, 0), new Vector3(0, 1, 0));
    }

    /** The geometry of images whose directions and field of view are known. */
    public static Optional<Geometry> geometryIfValid(Placement placement, EncodingSpace space) {
        return isValid(placement)
                        && Double.isFinite(space.x().spacing()
                                + space.y().spacing()
                                + space.across().thickness())
                ? geometry(placement, space)
                : Optional.empty();
    }

    private static Optional<Geometry> geometry(Placement placement, EncodingSpace space) {
        Axis x = space.x();
        Axis y = space.y();
        if (x.spacing() == 0 || y.spacing() == 0) {
            return Optional.empty();
        }
        Vector3 read = unit(placement.read());
        Vector3 phase = unit(placement.phase().minus(read.times(read.dot(placement.phase()))));
        // The centred transform puts the centre of the field of view on pixel n / 2 of its grid.
        int centreColumn = x.margin() > 0 ? x.grid() / 2 - x.margin() : x.image() / 2;
        int centreRow = y.image() / 2;
        Vector3 firstPixel = placement
                .centre()
                .minus(read.times(centreColumn * x.spacing()))
                .minus(phase.times(centreRow * y.spacing()));
        return Optional.of(new Geometry(
                firstPixel,
                read,
                phase,
                y.spacing(),
                x.spacing(),
                space.across().thickness()));
    }

    private static Vector3 unit(Vector3 direction) {
        return direction.times(1 / direction.length());
    }
}
