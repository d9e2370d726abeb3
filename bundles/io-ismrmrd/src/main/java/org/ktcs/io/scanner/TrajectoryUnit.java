package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ktcs.api.InputException;

/**
 * The unit of a stored trajectory, which ISMRMRD leaves open. It is the one in which the trajectory ends at the edge of
 * the header's k-space.
 *
 * @param name in words
 * @param scaleX what turns a stored kx into cycles per field of view of the images
 * @param scaleY the same for ky
 */
record TrajectoryUnit(String name, double scaleX, double scaleY) {
    // How far from the edge the trajectory may end, as the logarithm of a ratio.
    private static final double TOLERANCE = 0.11;
    // A few spokes or arms need not reach the edge along both axes, so the shorter reach counts for less.
    private static final double SHORTER_AXIS = 0.2;

    /** @throws InputException if no usual unit fits */
    static TrajectoryUnit of(
            String source, EncodingSpace space, Acquisition.Readout readout, double reachX, double reachY) {
        // Samples often stop half a step short of the edge, so a less usual unit must fit better by more than that.
        double margin = 1.0 / space.x().encoded();
        List<TrajectoryUnit> units = usual(space, readout);
        TrajectoryUnit best = units.get(0);
        for (TrajectoryUnit unit : units) {
            if (unit.miss(space, reachX, reachY) < best.miss(space, reachX, reachY) - margin) {
                best = unit;
            }
        }
        if (!(best.miss(space, reachX, reachY) <= TOLERANCE)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s: the trajectory reaches %.4g along x and %.4g along y, which is the edge of the header's matrix"
                            + " in no usual unit; scale it to reach 0.5 there",
                    source,
                    reachX,
                    reachY));
        }
        return best;
    }

    /** How far it ends from the edge of the encoded k-space, or from that of the images. */
    private double miss(EncodingSpace space, double reachX, double reachY) {
        double x = Math.log(2 * scaleX * reachX / space.x().image());
        double y = Math.log(2 * scaleY * reachY / space.y().image());
        double encodedEdge = Math.log(encodedPart(space));
        double longer = Math.max(x, y);
        return Math.min(Math.abs(longer), Math.abs(longer - encodedEdge)) + SHORTER_AXIS * Math.abs(x - y);
    }

    /** The part of the images' k-space that was encoded. Along y, many headers count spokes instead. */
    private static double encodedPart(EncodingSpace space) {
        return (double) space.x().encoded() / space.x().grid();
    }

    /** The most usual come first. */
    private static List<TrajectoryUnit> usual(EncodingSpace space, Acquisition.Readout readout) {
        Axis x = space.x();
        Axis y = space.y();
        List<TrajectoryUnit> units = new ArrayList<>();
        addRelative(units, "the encoded matrix", x.image() * encodedPart(space), y.image() * encodedPart(space));
        units.add(new TrajectoryUnit("cycles per field of view", 1, 1));
        double stepX = (double) x.image() / x.grid();
        units.add(new TrajectoryUnit("cycles per encoded field of view", stepX, (double) y.image() / y.grid()));
        units.add(new TrajectoryUnit("steps of the readout", stepX, (double) y.image() / x.grid()));
        if (x.spacing() > 0 && y.spacing() > 0) {
            double width = x.image() * x.spacing();
            double height = y.image() * y.spacing();
            addPhysical(units, "m", width / 1000, height / 1000);
            addPhysical(units, "cm", width / 10, height / 10);
            addPhysical(units, "mm", width, height);
        }
        addRelative(units, "the images' matrix", x.image(), y.image());
        addRelative(units, "the oversampled matrix", x.encoded(), y.encoded());
        if (!space.trajectory().equals("spiral")) {
            double step = Spokes.step(x, readout.samples(), readout.centre());
            units.add(new TrajectoryUnit("samples of the readout", step * x.image(), step * y.image()));
        }
        return units;
    }

    private static void addRelative(List<TrajectoryUnit> units, String matrix, double columns, double rows) {
        units.add(new TrajectoryUnit("parts of " + matrix + ", from -0.5 to 0.5", columns, rows));
        units.add(new TrajectoryUnit("halves of " + matrix + ", from -1 to 1", columns / 2, rows / 2));
        units.add(new TrajectoryUnit("radians per pixel of " + matrix, columns / (2 * Math.PI), rows / (2 * Math.PI)));
    }

    private static void addPhysical(List<TrajectoryUnit> units, String length, double width, double height) {
        units.add(new TrajectoryUnit("1/" + length, width, height));
        units.add(new TrajectoryUnit("rad/" + length, width / (2 * Math.PI), height / (2 * Math.PI)));
    }
}
