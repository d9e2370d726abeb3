package org.ktcs.io.dicom.write;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.ImageSeries;

/**
 * A series' pixels in a scratch file. No frame can be stored until all are known, since they share one scale, and a
 * series may be larger than the heap and costly to read twice.
 */
final class Spool implements Closeable {
    private final FileChannel file;
    private final Intensities intensities = new Intensities();
    private final float[] values;
    private final ByteBuffer floats;
    private final ByteBuffer cells;

    private Spool(Path folder, Shape shape) throws IOException {
        values = new float[shape.pixels()];
        floats = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.nativeOrder());
        cells = ByteBuffer.allocate(Short.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        file = FileChannel.open(
                folder.resolve(".pixels-" + UUID.randomUUID()),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Reads each slice once, into a file beside the target. */
    static Spool of(ImageSeries series, View view, Path target) throws IOException {
        Spool spool = new Spool(
                target.toAbsolutePath().resolveSibling("."), series.info().shape());
        try {
            for (int slice = 0; slice < series.info().slices().size(); slice++) {
                for (ComplexMatrix frame : series.read(view.givenIndex(slice)).frames()) {
                    spool.add(view.show(slice, frame));
                }
            }
            spool.file.position(0);
            return spool;
        } catch (IOException | RuntimeException | Error failure) {
            spool.close();
            throw failure;
        }
    }

    private void add(ComplexMatrix frame) throws IOException {
        intensities.add(frame, values);
        floats.clear().asFloatBuffer().put(values);
        while (floats.hasRemaining()) {
            file.write(floats);
        }
    }

    Intensities intensities() {
        return intensities;
    }

    /** Writes the next frame's stored values. */
    void writeNext(OutputStream out) throws IOException {
        floats.clear();
        while (floats.hasRemaining()) {
            if (file.read(floats) < 0) {
                throw new EOFException("the series has fewer frames than it declares");
            }
        }
        floats.flip().asFloatBuffer().get(values);
        intensities.quantise(values, cells);
        out.write(cells.array());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
