package org.ktcs.io.scanner;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.RawSeries;

/** The lines of a Cartesian scan, with those that were taken for its coil maps. */
record GridEncoding(KSpaceLayout layout, LinePlacement placement, CalibrationScans calibration) implements Encoding {
    @Override
    public EncodingSpace space() {
        return layout.space();
    }

    @Override
    public String trajectory() {
        return RawSeries.CARTESIAN;
    }

    @Override
    public Shape shape(int frames) {
        return new Shape(frames, placement.rows(), placement.columns());
    }

    @Override
    public List<String> warnings(List<Acquisition> slice) {
        return reference(slice).filter(CalibrationScans.Placed::renumbered).isPresent()
                ? List.of(
                        "the reference lines are not numbered as the images' lines are, and were centred on their own")
                : List.of();
    }

    private Optional<CalibrationScans.Placed> reference(List<Acquisition> slice) {
        return calibration.place(slice, layout, placement);
    }

    @Override
    public long sampleCount(List<Acquisition> slice, Frames frames) {
        Map<Long, LinePlacement.Span> spans = new HashMap<>();
        for (Acquisition line : slice) {
            for (Frames.Part part : frames.of(line)) {
                spans.merge(
                        (long) part.frame() * placement.rows() + placement.row(line),
                        placement.measuredColumns(line),
                        LinePlacement.Span::covering);
            }
        }
        return spans.values().stream().mapToLong(LinePlacement.Span::length).sum();
    }

    @Override
    public Assembled read(List<Acquisition> slice, Frames frames, Measurement measurement) {
        KSpaceAssembly assembly = new KSpaceAssembly(slice, placement, frames.count(), frames::of);
        return new Assembled(
                Samples.of(assembly.read(measurement)),
                assembly.noiseShare(),
                reference(slice).map(calibration::read));
    }

    @Override
    public Encoding forLater(List<Acquisition> lines, CalibrationScans later) {
        return new GridEncoding(layout, placement, later);
    }

    @Override
    public boolean holds(Acquisition line) {
        return placement.holds(line);
    }
}
