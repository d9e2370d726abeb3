package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.ktcs.api.InputException;

/**
 * How the cines of one encoding space lie in k-space. Sets and contrasts share it, so that their phases can be compared.
 *
 * @param space the header's description
 * @param y the phase-encoding direction of the k-space that solvers get
 * @param lineStep the rows of that k-space from one line counter to the next
 * @param centre where k = 0 lies
 * @param notes what was corrected or is in doubt
 */
record KSpaceLayout(EncodingSpace space, Axis y, int lineStep, KSpaceCentre centre, List<String> notes) {
    // The images' field of view over the encoded one: more than the first is no rounding, and from the second on it is
    // no rectangular field in a square image.
    private static final double WIDER = 1.05;
    private static final double SURELY_FOLDED = 1.45;

    /**
     * Works it out from the lines of one cine.
     *
     * @throws InputException if the scan is of a kind that cannot be reconstructed
     */
    static KSpaceLayout of(
            String source, List<Acquisition> lines, Measurement measurement, CalibrationScans calibration) {
        EncodingSpace space = measurement.header().space(lines.get(0).space());
        List<String> notes = new ArrayList<>();
        requireFlat(source, space.across(), lines, notes);
        int step = lineStep(source, space.y(), measurement.header().vendor(), calibration, notes);
        Axis y = space.y().widened(step);
        KSpaceCentre centre = KSpaceCentre.ofImages(lines, space, y.grid() / step, measurement, notes::add);
        return new KSpaceLayout(space, y, step, centre, notes);
    }

    /** Refuses a scan of a volume, or of several slices at once. */
    static void requireFlat(String source, EncodingSpace.Depth depth, List<Acquisition> lines, List<String> notes) {
        if (depth.slicesAtOnce() > 1) {
            throw new InputException(source + ": a multiband scan, with " + depth.slicesAtOnce() + " slices in each"
                    + " readout, which cannot be told apart here; give a scan of one slice at a time");
        }
        long partitions = lines.stream()
                .map(line -> line.counters().partition())
                .distinct()
                .count();
        // Some writers give the number of slices as the matrix's depth.
        boolean deep = depth.partitions() > 1
                && depth.partitions() != Acquisition.bySlice(lines).size();
        if (partitions > 1 || (deep && depth.partitions() > 2)) {
            throw new InputException(source + ": a 3D scan of " + Math.max(partitions, depth.partitions())
                    + " partitions, and 3D data is not supported; give a 2D scan");
        }
        if (deep) {
            notes.add("read as 2D: the header gives a depth of 2, but only one partition was measured");
        }
    }

    /** 1, or the SENSE factor of a scan that counts only the lines that it measured. */
    private static int lineStep(
            String source, Axis y, Vendor vendor, CalibrationScans calibration, List<String> notes) {
        double factor = y.encodedMillimetres() > 0 ? y.imageMillimetres() / y.encodedMillimetres() : 0;
        if (factor <= WIDER) {
            return 1;
        }
        OptionalInt unfolding = calibration.unfolding(y);
        if (unfolding.isPresent()) {
            notes.add("unfolded by the reference scan, whose field of view is " + unfolding.getAsInt()
                    + " times the encoded one");
            return unfolding.getAsInt();
        }
        String fields = "the encoded field of view of " + Math.round(y.encodedMillimetres())
                + " mm is smaller than the images' " + Math.round(y.imageMillimetres()) + " mm";
        if (vendor == Vendor.PHILIPS || factor >= SURELY_FOLDED) {
            throw new InputException(source + ": " + fields + ", as in a SENSE scan, and there is no reference scan to"
                    + " unfold it by; if nothing folds over, give reconSpace the encoded field of view");
        }
        notes.add(fields + ", so they are padded; if the scan used SENSE, they are folded");
        return 1;
    }

    /** What to tell the user if some lines leave the header's matrix. */
    Optional<String> wordOnStrays(List<Acquisition> lines, LinePlacement placement) {
        long outside = lines.stream().filter(line -> strays(line, placement)).count();
        return outside == 0
                ? Optional.empty()
                : Optional.of(outside + " readouts reach outside the header's encoded matrix, and are cut to the"
                        + " images' k-space; check its encodedSpace and encodingLimits");
    }

    // A sample or a line too many is a matter of rounding.
    private boolean strays(Acquisition line, LinePlacement placement) {
        LinePlacement.Span extent = placement.extent(line);
        int middle = space.x().grid() / 2;
        int along = Math.max(middle - extent.first(), extent.end() - 1 - middle);
        int down = Math.abs(line.counters().line() - centre.line());
        return along > space.x().encoded() / 2 + 1 || down > space.y().encoded() / 2 + 1;
    }

    LinePlacement placement(List<Acquisition> lines, Measurement.Samples samples) {
        return new LinePlacement(
                space.x(), y.grid(), lineStep, centre, ReversedCentre.of(lines, centre.line(), samples));
    }
}
