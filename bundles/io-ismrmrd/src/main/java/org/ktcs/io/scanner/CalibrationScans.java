package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.ktcs.api.data.KSpace;

/** The lines of a measurement that were taken for coil maps, apart from the images. */
final class CalibrationScans {
    private final Measurement measurement;
    private final List<Acquisition> all;
    private final Map<Integer, List<Acquisition>> bySlice;

    CalibrationScans(Measurement measurement, List<Acquisition> lines) {
        this.measurement = measurement;
        this.all = lines;
        this.bySlice = Acquisition.bySlice(lines);
    }

    /** How many times their field of view holds that of a folded scan, if that is a whole number and covers the images. */
    OptionalInt unfolding(Axis folded) {
        if (all.isEmpty()) {
            return OptionalInt.empty();
        }
        EncodingSpace space = measurement.header().space(all.get(0).space());
        double times = Math.rint(space.y().encodedMillimetres() / folded.encodedMillimetres());
        boolean unfolds = times > 1
                && times <= folded.image()
                && space.hasFieldOf(folded.widened((int) times))
                && folded.widened((int) times).grid() >= folded.image();
        return unfolds ? OptionalInt.of((int) times) : OptionalInt.empty();
    }

    /** One slice's calibration lines, and where they fall on the grid of its images. */
    record Placed(List<Acquisition> lines, LinePlacement placement, boolean renumbered) {}

    /**
     * The calibration of one slice of a cine, if it has any. Scans of the cine's own contrast and set are taken, or else
     * those of the first that has some.
     *
     * @param images the slice's imaging lines, of which those that are flagged for calibration join in
     */
    Optional<Placed> place(List<Acquisition> images, KSpaceLayout layout, LinePlacement imagePlacement) {
        Acquisition image = images.get(0);
        List<Acquisition> usable = bySlice.getOrDefault(image.counters().slice(), List.of()).stream()
                .filter(line -> line.channels() == image.channels())
                .toList();
        if (usable.isEmpty()) {
            return Optional.empty();
        }
        CineKey key = usable.stream()
                .map(CineKey::of)
                .filter(CineKey.of(image)::hasContrastOf)
                .findFirst()
                .orElse(CineKey.of(usable.get(0)));
        EncodingSpace space = measurement.header().space(key.space());
        if (!space.trajectory().equals(layout.space().trajectory()) || !space.hasFieldOf(layout.y())) {
            return Optional.empty();
        }
        List<Acquisition> lines = new ArrayList<>(
                usable.stream().filter(line -> CineKey.of(line).equals(key)).toList());
        int usual = key.space() == image.space() ? layout.centre().line() : space.centreLine();
        KSpaceCentre centre = KSpaceCentre.ofReference(lines, space, usual, measurement);
        if (centre.line() == usual) {
            images.stream()
                    .filter(line -> line.is(Acquisition.Flag.CALIBRATION_AND_IMAGING))
                    .filter(line -> CineKey.of(line).equals(key))
                    .forEach(lines::add);
        }
        LinePlacement placement = new LinePlacement(
                space.x().imagedAs(layout.space().x()),
                imagePlacement.rows(),
                1,
                centre,
                ReversedCentre.of(lines, centre.line(), measurement.samples()));
        List<Acquisition> held = lines.stream().filter(placement::holds).toList();
        if (held.isEmpty() || placement.columns() != imagePlacement.columns()) {
            return Optional.empty();
        }
        return Optional.of(new Placed(held, placement, centre.line() != usual));
    }

    /** The samples of placed lines, as one frame. */
    KSpace read(Placed scans) {
        List<Frames.Part> only = List.of(new Frames.Part(0, 1));
        return new KSpaceAssembly(scans.lines(), scans.placement(), 1, line -> only).read(measurement);
    }
}
