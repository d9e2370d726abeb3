package org.ktcs.io.dicom.write;

import com.pixelmed.dicom.SOPClass;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.io.dicom.file.Limits;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Facts;
import org.ktcs.io.dicom.image.Part;
import org.ktcs.io.dicom.image.Units;

/** A series as a folder of MR Image instances (PS3.3 A.4), numbered through time and then through slices. */
public final class ClassicMr {
    private ClassicMr() {}

    /** Refuses frames that are too large. */
    public static void check(SeriesInfo info) {
        Shape shape = info.shape();
        if (Math.max(shape.rows(), shape.columns()) > Limits.FRAME_SIDE) {
            throw new InputException("frames of " + shape.rows() + " x " + shape.columns() + " are beyond the limit of "
                    + Limits.FRAME_SIDE + " a side for DICOM; write .cfl or .npy");
        }
    }

    /** What the files change or make up. */
    public static List<String> warnings(SeriesInfo info, Anonymity anonymity) {
        return Losses.inAny(new DerivedSeries(info, anonymity));
    }

    /** Creates the folder and its files. */
    public static void write(ImageSeries images, Path folder, Anonymity anonymity) throws IOException {
        check(images.info());
        DerivedSeries series = new DerivedSeries(images.info(), anonymity);
        try (Spool pixels = Spool.of(images, series.view(), folder)) {
            DataSet common = seriesAttributes(series, pixels.intensities());
            Files.createDirectory(folder);
            int frames = series.shape().frames();
            int digits =
                    Math.max(4, Integer.toString(frames * series.sliceCount()).length());
            for (int index = 0; index < frames * series.sliceCount(); index++) {
                DataSet image = common.copy().put(Tag.InstanceNumber, index + 1);
                putFrame(series, index / frames, index % frames, image);
                Path file = folder.resolve(String.format(Locale.ROOT, "IM%0" + digits + "d.dcm", index + 1));
                try (OutputStream out =
                        new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
                    image.writeHeader(
                            out,
                            SOPClass.MRImageStorage,
                            Uids.fresh(),
                            2L * series.shape().pixels());
                    pixels.writeNext(out);
                }
            }
        }
    }

    private static DataSet seriesAttributes(DerivedSeries series, Intensities intensities) {
        DataSet common = CommonModules.of(series, intensities);
        Facts facts = series.facts(0);
        Quantity quantity = series.quantity();
        quantity.putFlow(common)
                .put(Tag.ImageType, "DERIVED\\SECONDARY\\" + quantity.classicType())
                .offer(
                        Tag.ComplexImageComponent,
                        quantity.part() == Part.MAGNITUDE ? "" : quantity.part().name())
                .put(Tag.DerivationDescription, series.method() + ". " + Provenance.NOTICE)
                .put(Tag.NumberOfTemporalPositions, series.shape().frames());
        String side = facts.text(Tag.Laterality);
        common.put(Tag.ImageLaterality, Set.of("R", "L", "B", "U").contains(side) ? side : "");
        if (facts.text(Tag.PhotometricInterpretation).equals("MONOCHROME1")) {
            common.put(Tag.PhotometricInterpretation, "MONOCHROME1");
        }
        if (!facts.text(Tag.ContrastBolusAgent).isEmpty()) {
            common.put(Tag.ContrastBolusAgent, series.isAnonymous() ? "" : facts.text(Tag.ContrastBolusAgent));
        }
        Display display = new Display(series, intensities);
        return display.putWindow(display.putMapping(display.putRescale(common)))
                .offer(Tag.RescaleType, Units.plain(quantity.unit()));
    }

    private static void putFrame(DerivedSeries series, int slice, int t, DataSet image) {
        Facts facts = series.facts(slice, t);
        ClassicAcquisition.put(facts, series.triggerMillis(slice, t), image);
        if (series.isOneBeat(slice)) {
            image.put(Tag.CardiacNumberOfImages, series.shape().frames());
        } else {
            // The classic IOD has no place of its own for such times, which need not be evenly spaced.
            image.put(Tag.TemporalPositionTimeOffset, series.millis(slice, t) / 1000);
        }
        Geometry plane = series.plane(slice);
        Planes.putOrientation(Planes.putPosition(image, plane), plane)
                .put(Tag.PixelSpacing, plane.rowSpacing(), plane.columnSpacing())
                .put(Tag.SliceThickness, plane.thickness() > 0 ? Fit.decimal(plane.thickness()) : "")
                .offer(Tag.SliceLocation, sourceLocation(series, slice))
                .fill(
                        Tag.SliceLocation,
                        Fit.decimal(Math.rint(1e4 * plane.position().dot(plane.normal())) / 1e4))
                .put(Tag.TemporalPositionIdentifier, t + 1)
                .put(Tag.TemporalResolution, series.stepMillis(slice))
                .offer(Tag.AcquisitionDate, Fit.dateOf(series.acquired(slice, t)))
                .offer(Tag.AcquisitionTime, Fit.timeOf(series.acquired(slice, t)));
        series.source(slice, t)
                .ifPresent(
                        source -> image.put(Tag.SourceImageSequence, CommonModules.reference(series, source, image)));
    }

    /** A mosaic's is not that of each of its tiles. */
    private static String sourceLocation(DerivedSeries series, int slice) {
        boolean tiled = series.sources(slice).stream()
                .limit(1)
                .anyMatch(
                        frame -> frame.tile().rows() < frame.instance().format().rows());
        return tiled ? "" : series.facts(slice).text(Tag.SliceLocation);
    }
}
