package org.ktcs.mat5;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipException;
import org.ktcs.io.arrays.spi.ElementType;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Source;

/** Reads the tagged elements that a variable is made of. Any that breaks the format counts as the file's end. */
final class Tags {
    /** More than the names of any structure's fields take. */
    private static final int MOST_HEADER_BYTES = 1 << 20;

    private Tags() {}

    static Mat5Tag read(Source source) throws IOException {
        try {
            return Mat5Tag.readTag(source);
        } catch (ZipException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw (EOFException) new EOFException("no tag").initCause(e);
        }
    }

    static void require(boolean sound) throws EOFException {
        if (!sound) {
            throw new EOFException("an element breaks the format");
        }
    }

    /** Octave writes variables of up to 4 GB. */
    static long bytes(Mat5Tag tag) {
        return Integer.toUnsignedLong(tag.getNumBytes());
    }

    /** Reads a small element of whole numbers. */
    static int[] integers(Source source) throws IOException {
        Mat5Tag tag = read(source);
        require((tag.getType() == Mat5Type.Int32 || tag.getType() == Mat5Type.UInt32)
                && bytes(tag) <= MOST_HEADER_BYTES);
        int[] values = new int[tag.getNumElements()];
        source.readInts(values, 0, values.length);
        source.skip(tag.getPadding());
        return values;
    }

    /** Reads a small element of text. */
    static String text(Source source) throws IOException {
        Mat5Tag tag = read(source);
        require(tag.getType().bytes() == 1 && bytes(tag) <= MOST_HEADER_BYTES);
        byte[] letters = new byte[tag.getNumBytes()];
        source.readBytes(letters, 0, letters.length);
        source.skip(tag.getPadding());
        return new String(letters, StandardCharsets.ISO_8859_1);
    }

    /** The type of an element's numbers. MATLAB stores whole values in the smallest type that holds them. */
    static ElementType numberType(Mat5Tag tag, ByteOrder order) throws EOFException {
        char kind = switch (tag.getType()) {
            case Int8, Int16, Int32, Int64 -> 'i';
            case UInt8, UInt16, UInt32, UInt64 -> 'u';
            case Single, Double -> 'f';
            default -> throw new EOFException("no numbers");
        };
        return new ElementType(kind, tag.getType().bytes(), order);
    }
}
