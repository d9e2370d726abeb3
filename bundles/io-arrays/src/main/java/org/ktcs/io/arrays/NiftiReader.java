package org.ktcs.io.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.io.arrays.spi.Values;
import org.ktcs.io.arrays.spi.Variable;
import org.osgi.service.component.annotations.Component;

/** Reads a NIfTI-1 image whose axes are column, row, slice and time. */
@Component(service = ImageReader.class)
@PluginName("nifti")
@FileEndings({".nii.gz", ".nii"})
public final class NiftiReader implements ImageReader {
    private static final int GZIP_BUFFER_BYTES = 1 << 16;

    /** Deflate shrinks nothing by more than this. */
    private static final long MOST_COMPRESSION = 1032;

    @Override
    public String description() {
        return "NIfTI-1 images (.nii.gz, .nii), with their geometry and time step";
    }

    @Override
    public boolean accepts(Path input) {
        return FileNames.ends(input, ".nii.gz", ".nii") && !Files.isDirectory(input);
    }

    @Override
    public Archive<ImageSeries> open(Path input) throws IOException {
        FileNames.requireReadable(input, "check the name");
        NiftiHeader header;
        try (InputStream in = stream(input)) {
            header = new NiftiHeader(input.toString(), in);
        } catch (EOFException | ZipException e) {
            throw new InputException(input + ": not gzip data, or cut short; copy or write it again", e);
        }
        Layout layout = header.layout();
        Optional<NiftiSpace> stored = header.space();
        boolean reverse = stored.isPresent() && !stored.get().isRightHanded();
        Optional<NiftiSpace> space = reverse ? stored.map(grid -> grid.reversed(layout.slices())) : stored;
        List<Double> times = header.frameMillis();
        List<SliceInfo> slices = IntStream.range(0, layout.slices())
                .mapToObj(slice -> new SliceInfo(space.map(grid -> grid.slice(slice)), times, Optional.empty()))
                .toList();
        Planes planes = planes(input, header);
        Notes notes = new Notes(header.notes().provenance(), slices);
        ImageSeries images = new ArrayImages(new StoredArray(input.toString(), "", planes, notes), 1);
        return new Archive<>(List.of(new RealValues(images, header, reverse)), List.of(), planes);
    }

    private static Planes planes(Path file, NiftiHeader header) throws IOException {
        Layout layout = header.layout();
        Shape shape = layout.shape();
        long[] sizes = {shape.frames(), layout.slices(), shape.rows(), shape.columns()};
        long offset = header.dataOffset();
        Values values = FileNames.ends(file, ".gz")
                ? new PlainValues(
                        Optional.empty(),
                        () -> stream(file),
                        offset,
                        header.type(),
                        sizes,
                        MOST_COMPRESSION * Files.size(file))
                : PlainValues.inFile(file, offset, header.type(), sizes);
        Axes axes = Axes.of(Axis.FRAME, Axis.SLICE, Axis.ROW, Axis.COLUMN);
        return Planes.of(file.toString(), new Variable("", sizes, true, false, values), axes, layout);
    }

    private static InputStream stream(Path file) throws IOException {
        InputStream in = Files.newInputStream(file);
        try {
            return FileNames.ends(file, ".gz") ? new GZIPInputStream(in, GZIP_BUFFER_BYTES) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The stored values, rescaled, with the slices ascending along the normal. */
    private record RealValues(ImageSeries stored, NiftiHeader header, boolean reverse) implements ImageSeries {
        @Override
        public SeriesInfo info() {
            return stored.info();
        }

        @Override
        public Cine read(int slice) throws IOException {
            Cine cine = stored.read(reverse ? info().slices().size() - 1 - slice : slice);
            float slope = header.slope();
            float intercept = header.intercept();
            for (ComplexMatrix frame : cine.frames()) {
                for (int row = 0; row < frame.rows(); row++) {
                    for (int column = 0; column < frame.columns(); column++) {
                        frame.re()[row][column] = slope * frame.re()[row][column] + intercept;
                        frame.im()[row][column] *= slope;
                    }
                }
            }
            return cine;
        }
    }
}
