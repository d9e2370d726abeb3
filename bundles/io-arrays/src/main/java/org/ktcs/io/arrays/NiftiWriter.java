package org.ktcs.io.arrays;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.ImageWriter;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.Vector3;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.api.plugin.PluginName;
import org.osgi.service.component.annotations.Component;

/** Writes a NIfTI-1 file of float32, with the axes column, row, slice and time. */
@Component(service = ImageWriter.class)
@PluginName("nifti")
@FileEndings({".nii.gz", ".nii"})
public final class NiftiWriter implements ImageWriter {
    private static final int EXTENSION_ALIGNMENT = 16;
    private static final int GZIP_BUFFER_BYTES = 1 << 16;

    @Override
    public String description() {
        return "NIfTI-1 (.nii.gz, .nii): magnitudes, with the geometry and the time step";
    }

    @Override
    public void check(SeriesInfo info) {
        Shape shape = info.shape();
        int longest = Math.max(
                Math.max(shape.columns(), shape.rows()), Math.max(info.slices().size(), shape.frames()));
        if (longest > Short.MAX_VALUE) {
            throw new InputException(
                    "NIfTI-1 holds at most " + Short.MAX_VALUE + " along an axis, not " + longest + "; write .npy");
        }
        NiftiSpace.of(info);
    }

    @Override
    public void write(ImageSeries series, Path target, WriteOptions options) throws IOException {
        check(series.info());
        byte[] header = header(series.info());
        if (!FileNames.ends(target, ".gz")) {
            writePlain(header, series, target);
            return;
        }
        Path plain = target.resolveSibling(target.getFileName() + ".plain");
        writePlain(header, series, plain);
        try (OutputStream file = Files.newOutputStream(target);
                OutputStream out = new GZIPOutputStream(file, GZIP_BUFFER_BYTES)) {
            Files.copy(plain, out);
        }
        Files.delete(plain);
    }

    /** Slices come one at a time, but time is the file's slowest axis, so each frame is put in its place. */
    private static void writePlain(byte[] header, ImageSeries series, Path file) throws IOException {
        Shape shape = series.info().shape();
        int slices = series.info().slices().size();
        boolean signed = keepsSigns(series.info());
        ByteBuffer plane = ByteBuffer.allocate(shape.pixels() * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            put(out, ByteBuffer.wrap(header), 0);
            for (int slice = 0; slice < slices; slice++) {
                Cine cine = series.read(slice);
                for (int t = 0; t < shape.frames(); t++) {
                    putValues(cine.frame(t), signed, plane.clear());
                    put(out, plane.flip(), header.length + ((long) t * slices + slice) * plane.capacity());
                }
            }
        }
    }

    /** Phase, velocity and whatever else comes unchanged from DICOM is real, and its sign has a meaning. */
    private static boolean keepsSigns(SeriesInfo info) {
        Map<String, String> made = info.provenance().map(Provenance::entries).orElse(Map.of());
        return info.exam().get(Exam.Field.COMPLEX_IMAGE_COMPONENT).equals("PHASE")
                || made.containsKey("unit")
                || (info.slices().get(0).source().isPresent() && !made.containsKey(Provenance.SOLVER));
    }

    private static void putValues(ComplexMatrix frame, boolean signed, ByteBuffer plane) {
        for (int row = 0; row < frame.rows(); row++) {
            for (int column = 0; column < frame.columns(); column++) {
                boolean real = signed && frame.im()[row][column] == 0;
                plane.putFloat(real ? frame.re()[row][column] : frame.magnitude(row, column));
            }
        }
    }

    private static void put(FileChannel out, ByteBuffer bytes, long position) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes, position + bytes.position());
        }
    }

    private static byte[] header(SeriesInfo info) {
        byte[] notes = Notes.of(info).getBytes(StandardCharsets.US_ASCII);
        int used = 2 * Integer.BYTES + notes.length;
        int extensionBytes = used + Math.floorMod(-used, EXTENSION_ALIGNMENT);
        ByteBuffer header = ByteBuffer.allocate(NiftiField.FIRST_EXTENSION + extensionBytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0, NiftiField.SIZEOF_HDR)
                .putShort(NiftiField.DATATYPE, NiftiField.DT_FLOAT32)
                .putShort(NiftiField.BITPIX, (short) Float.SIZE)
                .putFloat(NiftiField.SCL_SLOPE, 1)
                .put(NiftiField.DESCRIP, Provenance.NOTICE.getBytes(StandardCharsets.US_ASCII))
                .put(NiftiField.MAGIC, NiftiField.SINGLE_FILE_MAGIC.getBytes(StandardCharsets.US_ASCII))
                .put(NiftiField.SIZEOF_HDR, (byte) 1);
        header.putFloat(NiftiField.VOX_OFFSET, (float) header.capacity());
        header.position(NiftiField.FIRST_EXTENSION)
                .putInt(extensionBytes)
                .putInt(NiftiField.ECODE_COMMENT)
                .put(notes);
        putSizes(header, info);
        putSteps(header, info);
        return header.array();
    }

    private static void putSizes(ByteBuffer header, SeriesInfo info) {
        Shape shape = info.shape();
        header.position(NiftiField.DIM).putShort((short) 4);
        for (int size : new int[] {shape.columns(), shape.rows(), info.slices().size(), shape.frames(), 1, 1, 1}) {

            header.putShort((short) size);
        }
    }

    /** What is unknown gets a step of 1 and no unit. */
    private static void putSteps(ByteBuffer header, SeriesInfo info) {
        putFloats(header, NiftiField.PIXDIM, 1, 1, 1, 1, 1, 1, 1, 1);
        int units = 0;
        Optional<NiftiSpace> space = NiftiSpace.of(info);
        if (space.isPresent()) {
            putSpace(header, space.get());
            units |= NiftiField.UNITS_MM;
        } else {
            double[] voxel = NiftiSpace.voxelOf(info.exam());
            putFloats(header, NiftiField.PIXDIM + Float.BYTES, voxel);
            units |= voxel.length > 0 ? NiftiField.UNITS_MM : 0;
        }
        // The slices of a gated stack each have their own heart rate.
        OptionalDouble step = info.slices().stream()
                .flatMapToDouble(slice -> slice.frameStepMillis().stream())
                .average();
        if (step.isPresent()) {
            putFloats(header, NiftiField.PIXDIM + 4 * Float.BYTES, step.getAsDouble() / 1000);
            units |= NiftiField.UNITS_SEC;
        }
        header.put(NiftiField.XYZT_UNITS, (byte) units);
    }

    private static void putSpace(ByteBuffer header, NiftiSpace space) {
        double[][] affine = space.affine();
        putFloats(
                header,
                NiftiField.SROW_X,
                Stream.of(affine).flatMapToDouble(Arrays::stream).toArray());
        header.putShort(NiftiField.SFORM_CODE, NiftiField.XFORM_SCANNER_ANAT);
        putFloats(
                header,
                NiftiField.PIXDIM + Float.BYTES,
                space.columnStep().length(),
                space.rowStep().length(),
                space.sliceStep().length());
        if (space.isRectangular()) {
            Vector3 q = space.quaternion();
            putFloats(header, NiftiField.QUATERN_B, q.x(), q.y(), q.z(), affine[0][3], affine[1][3], affine[2][3]);
            header.putShort(NiftiField.QFORM_CODE, NiftiField.XFORM_SCANNER_ANAT);
        }
    }

    private static void putFloats(ByteBuffer header, int offset, double... values) {
        header.position(offset);
        for (double value : values) {
            header.putFloat((float) value);
        }
    }
}
