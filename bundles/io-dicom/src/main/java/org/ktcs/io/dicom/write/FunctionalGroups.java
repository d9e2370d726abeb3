package org.ktcs.io.dicom.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ktcs.api.io.Geometry;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Facts;
import org.ktcs.io.dicom.image.Frame;

/** The functional groups of an Enhanced MR image (PS3.3 C.7.6.16 and C.8.13.5). A group is in all frames or in none. */
final class FunctionalGroups {
    private final DerivedSeries series;
    private final DataSet image;
    private final boolean triggered;
    private final boolean timed;
    private final boolean referenced;
    private final List<SliceGroup> sliceGroups = new ArrayList<>();

    /**
     * A group that is shared unless the slices differ in it.
     *
     * @param sequence its tag
     * @param values what it holds for a slice, to compare
     * @param item the same as its item
     */
    private record SliceGroup(Tag sequence, IntFunction<List<?>> values, IntFunction<DataSet> item) {}

    FunctionalGroups(DerivedSeries series, DataSet image) {
        this.series = series;
        this.image = image;
        this.triggered = IntStream.range(0, series.sliceCount())
                .allMatch(slice -> !Double.isNaN(series.triggerMillis(slice, 0)));
        this.timed = IntStream.range(0, series.sliceCount()).allMatch(slice -> !Double.isNaN(series.millis(slice, 0)));
        this.referenced =
                series.allSources().anyMatch(frame -> !frame.instance().uid().isEmpty());
        sliceGroups.add(new SliceGroup(
                Tag.PlaneOrientationSequence,
                slice -> List.of(
                        series.plane(slice).rowDirection(), series.plane(slice).columnDirection()),
                slice -> Planes.putOrientation(image.item(), series.plane(slice))));
        sliceGroups.add(new SliceGroup(
                Tag.PixelMeasuresSequence,
                slice -> List.of(
                        series.plane(slice).rowSpacing(),
                        series.plane(slice).columnSpacing(),
                        series.plane(slice).thickness()),
                slice -> measures(series, slice, image.item())));
        IntToDoubleFunction echo = slice -> series.facts(slice).number(Tag.EchoTime);
        if (IntStream.range(0, series.sliceCount()).mapToDouble(echo).allMatch(Double::isFinite)) {
            sliceGroups.add(new SliceGroup(
                    Tag.MREchoSequence,
                    slice -> List.of(echo.applyAsDouble(slice)),
                    slice -> image.item().put(Tag.EffectiveEchoTime, echo.applyAsDouble(slice))));
        }
    }

    private static DataSet measures(DerivedSeries series, int slice, DataSet into) {
        Geometry plane = series.plane(slice);
        return into.put(Tag.PixelSpacing, plane.rowSpacing(), plane.columnSpacing())
                .put(Tag.SliceThickness, plane.thickness() > 0 ? plane.thickness() : 1)
                .offer(Tag.SpacingBetweenSlices, series.facts(slice).text(Tag.SpacingBetweenSlices));
    }

    /** The type and the description that the image and its frames must agree on. */
    DataSet putDescription(DataSet into, Tag typeTag) {
        Quantity quantity = series.quantity();
        String flavour = quantity.isVelocity() ? "VELOCITY" : triggered ? "CARDIAC" : "DYNAMIC";
        return into.put(typeTag, "DERIVED\\PRIMARY\\" + flavour + "\\NONE")
                .put(Tag.PixelPresentation, "MONOCHROME")
                .put(Tag.VolumetricProperties, "VOLUME")
                .put(Tag.VolumeBasedCalculationTechnique, "NONE")
                .put(Tag.ComplexImageComponent, quantity.part().name())
                .put(Tag.AcquisitionContrast, quantity.isFlowEncoded() ? "FLOW_ENCODED" : "UNKNOWN");
    }

    DataSet shared(Display display) {
        DataSet shared = display.putMapping(image.item())
                .put(Tag.FrameAnatomySequence, anatomy())
                .put(Tag.PixelValueTransformationSequence, display.putRescale(image.item()))
                .put(Tag.FrameVOILUTSequence, display.putWindow(image.item()))
                .put(Tag.MRImageFrameTypeSequence, putDescription(image.item(), Tag.FrameType));
        sliceGroups.stream()
                .filter(this::isShared)
                .forEach(group -> shared.put(group.sequence(), group.item().apply(0)));
        return shared;
    }

    List<DataSet> perFrame() {
        List<DataSet> frames = new ArrayList<>();
        List<SliceGroup> varying =
                sliceGroups.stream().filter(group -> !isShared(group)).toList();
        for (int slice = 0; slice < series.sliceCount(); slice++) {
            Geometry plane = series.plane(slice);
            DataSet ofSlice = image.item().put(Tag.PlanePositionSequence, Planes.putPosition(image.item(), plane));
            for (SliceGroup group : varying) {
                ofSlice.put(group.sequence(), group.item().apply(slice));
            }
            for (int t = 0; t < series.shape().frames(); t++) {
                frames.add(putFrame(slice, t, ofSlice.copy()));
            }
        }
        return frames;
    }

    private boolean isShared(SliceGroup group) {
        return IntStream.range(0, series.sliceCount())
                        .mapToObj(group.values())
                        .distinct()
                        .count()
                == 1;
    }

    private DataSet putFrame(int slice, int t, DataSet frame) {
        frame.put(
                Tag.FrameContentSequence,
                image.item()
                        .put(Tag.StackID, "1")
                        .put(Tag.InStackPositionNumber, slice + 1)
                        .put(Tag.TemporalPositionIndex, t + 1)
                        .put(Tag.DimensionIndexValues, 1, slice + 1, t + 1)
                        .offer(Tag.FrameAcquisitionDateTime, series.acquired(slice, t)));
        if (triggered) {
            frame.put(
                    Tag.CardiacSynchronizationSequence,
                    image.item()
                            .put(Tag.NominalCardiacTriggerDelayTime, series.triggerMillis(slice, t))
                            .put(Tag.RRIntervalTimeNominal, series.facts(slice).number(Tag.NominalInterval)));
        }
        if (timed) {
            frame.put(
                    Tag.TemporalPositionSequence,
                    image.item().put(Tag.TemporalPositionTimeOffset, series.millis(slice, t) / 1000));
        }
        if (referenced) {
            frame.put(
                    Tag.DerivationImageSequence,
                    series.source(slice, t).map(this::derivation).stream().toList());
        }
        return frame;
    }

    private DataSet derivation(Frame source) {
        return image.item()
                .putCode(Tag.DerivationCodeSequence, "DERIVED", "99KTCS", "Processed by ktcs for research")
                .put(Tag.SourceImageSequence, CommonModules.reference(series, source, image));
    }

    private DataSet anatomy() {
        Facts facts = series.facts(0);
        String side = facts.text(Tag.Laterality);
        DataSet anatomy =
                image.item().put(Tag.FrameLaterality, Set.of("R", "L", "B").contains(side) ? side : "U");
        return facts.text(Tag.BodyPartExamined).equals("HEART")
                ? anatomy.putCode(Tag.AnatomicRegionSequence, "80891009", "SCT", "Heart")
                : anatomy.putCode(Tag.AnatomicRegionSequence, "123037004", "SCT", "Body structure");
    }
}
