package org.ktcs.report.page;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.zip.InflaterInputStream;
import org.ktcs.api.data.ComplexMatrix;

/** Unpacks a {@link Film}, a picture at a time. */
final class FilmReader implements Closeable {
    private final DataInputStream in;
    private final ComplexMatrix levels;
    private final int white;

    FilmReader(Film film) {
        byte[] packed = Base64.getDecoder().decode(film.data());
        in = new DataInputStream(new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(packed))));
        levels = new ComplexMatrix(film.rows(), film.columns());
        white = film.white();
    }

    /** The next picture's levels, which the call after overwrites. */
    ComplexMatrix next() {
        try {
            for (float[] row : levels.re()) {
                for (int i = 0; i < row.length; i++) {
                    int code = in.readUnsignedByte();
                    code = code == Film.ESCAPE ? in.readUnsignedShort() : code;
                    row[i] = ((int) row[i] + (code % 2 == 1 ? -(code + 1) / 2 : code / 2)) & white;
                }
            }
            return levels;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
