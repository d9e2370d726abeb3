package org.ktcs.io.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.io.arrays.spi.ElementType;
import org.ktcs.io.arrays.spi.Variable;

/**
 * The header of a .npy file, in versions 1 to 3 of NumPy's format ({@code numpy.lib.format}).
 *
 * @param length the bytes before the first element
 * @param type the elements' type
 * @param fortranOrder whether the first axis is the fastest, and not the last
 * @param sizes the size along each axis
 */
record NumpyHeader(int length, ElementType type, boolean fortranOrder, long[] sizes) {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int MOST_BYTES = 1 << 16;
    private static final int ALIGNMENT = 64;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([a-z])(\\d{1,2})['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");
    private static final Pattern SIZE = Pattern.compile("\\d+");

    /** Reads the header, and leaves the stream at the first element. */
    static NumpyHeader read(String source, InputStream in) throws IOException {
        byte[] start = in.readNBytes(MAGIC.length + 2);
        if (start.length < MAGIC.length + 2 || !Arrays.equals(Arrays.copyOf(start, MAGIC.length), MAGIC)) {
            throw new InputException(source + ": not a NumPy array; write it with numpy.save");
        }
        int lengthBytes = start[MAGIC.length] == 1 ? Short.BYTES : Integer.BYTES;
        byte[] stated = Arrays.copyOf(in.readNBytes(lengthBytes), Integer.BYTES);
        int textBytes = ByteBuffer.wrap(stated).order(ByteOrder.LITTLE_ENDIAN).getInt();
        byte[] bytes = in.readNBytes(Math.max(0, Math.min(textBytes, MOST_BYTES)));
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (bytes.length != textBytes || !order.find() || !shape.find()) {
            throw new InputException(source + ": its header is damaged; write it again with numpy.save");
        }
        long[] sizes = SIZE.matcher(shape.group(1))
                .results()
                .mapToLong(size -> (long) Double.parseDouble(size.group()))
                .toArray();
        int length = start.length + lengthBytes + textBytes;
        return new NumpyHeader(length, type(source, text), order.group(1).equals("True"), sizes);
    }

    private static ElementType type(String source, String text) {
        Matcher found = TYPE.matcher(text);
        if (found.find()) {
            ByteOrder order = found.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            ElementType type = new ElementType(found.group(2).charAt(0), Integer.parseInt(found.group(3)), order);
            if (type.isSupported()) {
                return type;
            }
        }
        throw new InputException(source + ": its dtype is not bool, integer, float16 to float64, complex64 or"
                + " complex128; convert it with astype('complex64')");
    }

    /** The header of the complex64 array that we write for a series. One slice gets no axis of its own. */
    static byte[] of(SeriesInfo info) {
        Shape shape = info.shape();
        String slices = info.slices().size() == 1 ? "" : info.slices().size() + ", ";
        String text = "{'descr': '<c8', 'fortran_order': False, 'shape': (" + slices + shape.frames() + ", "
                + shape.rows() + ", " + shape.columns() + "), }";
        int before = MAGIC.length + 2 + Short.BYTES;
        String padded = text + " ".repeat(Math.floorMod(-(before + text.length() + 1), ALIGNMENT)) + "\n";
        return ByteBuffer.allocate(before + padded.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .put(new byte[] {1, 0})
                .putShort((short) padded.length())
                .put(padded.getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    long[] slowestFirst() {
        return fortranOrder ? Variable.reversed(sizes) : sizes;
    }
}
