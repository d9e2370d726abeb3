package org.ktcs.io.scanner;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ImageSize;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;

/** Decides whether a cine lies off the grid, and where its positions come from. */
final class OffGrid {
    private static final Set<String> RADIAL = Set.of("radial", "goldenangle");
    // Pixels that are longer one way by this factor are no radial scan's: the header has counted spokes as rows.
    private static final double OBLONG = 1.5;

    private OffGrid() {}

    /**
     * The encoding of a cine's lines, unless they are Cartesian.
     *
     * @throws InputException if they are neither that nor can be placed
     */
    static Optional<PathEncoding> encoding(
            String source, List<Acquisition> lines, Measurement measurement, ReadOptions options, List<String> notes) {
        EncodingSpace space = measurement.header().space(lines.get(0).space());
        String named = space.trajectory();
        boolean angleGiven = options.spokeAngle().isPresent();
        if (named.equals("epi")) {
            throw new InputException(source + ": the trajectory is 'epi', which is not supported; give a Cartesian,"
                    + " radial or spiral scan");
        }
        // Sequences of the user's own often leave the header's trajectory as it was.
        boolean cartesian = named.equals(RawSeries.CARTESIAN);
        if (cartesian && !angleGiven && !StoredPaths.leaveTheirLines(lines, measurement.samples())) {
            if (options.size().isPresent()) {
                throw new InputException(source + ": a Cartesian scan has the header's matrix; leave out --size");
            }
            return Optional.empty();
        }
        KSpaceLayout.requireFlat(source, space.across(), lines, notes);
        requireSameLength(source, lines);
        EncodingSpace measured = withSquarePixels(space);
        Positions.Source positions;
        String kind = RADIAL.contains(named) ? "radial" : cartesian ? "other" : named;
        if (StoredPaths.areIn(lines, measurement.samples())) {
            if (angleGiven) {
                throw new InputException(source + ": it stores its trajectory; leave out --spoke-angle");
            }
            positions = new StoredPaths(source, lines, measurement.samples(), measured, notes::add);
        } else if (RADIAL.contains(named) || (angleGiven && !named.equals("spiral"))) {
            kind = "radial";
            SpokeAngles angles = new SpokeAngles(source, lines, measurement);
            positions = new Spokes(
                    lines,
                    measurement.samples(),
                    measured,
                    angles.choose(options.spokeAngle(), notes::add),
                    notes::add);
        } else {
            throw new InputException(source + ": the trajectory is '" + named + "', but none is stored; convert the"
                    + " scan with its trajectory"
                    + (named.equals("spiral") ? "" : ", or for spokes give --spoke-angle"));
        }
        ImageSize size = options.size()
                .orElseGet(
                        () -> new ImageSize(measured.y().image(), measured.x().image()));
        EncodingSpace images = new EncodingSpace(
                measured.x().ofImages(size.columns()),
                measured.y().ofImages(size.rows()),
                space.across(),
                0,
                kind,
                false);
        return Optional.of(new PathEncoding(source, images, lines, positions, notes::add));
    }

    private static EncodingSpace withSquarePixels(EncodingSpace space) {
        Axis x = space.x();
        Axis y = space.y();
        double ratio = y.spacing() / x.spacing();
        if (!(ratio > 0 && Double.isFinite(ratio)) || (ratio < OBLONG && ratio > 1 / OBLONG)) {
            return space;
        }
        Axis square = y.ofImages((int) Math.rint(y.image() * ratio));
        return new EncodingSpace(x, square, space.across(), 0, space.trajectory(), false);
    }

    static void requireSameLength(String source, List<Acquisition> lines) {
        int usual = lines.get(0).readout().kept();
        Stream<Acquisition> others =
                lines.stream().filter(line -> line.readout().kept() != usual);
        others.findFirst().ifPresent(line -> {
            throw new InputException(source + ": acquisition " + line.index() + " has "
                    + line.readout().kept() + " samples where earlier ones have " + usual
                    + "; off the grid, all readouts need one length");
        });
    }
}
