package org.ktcs.io.dicom.pixels;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ktcs.api.io.FrameCodec.Samples;
import org.ktcs.io.dicom.file.ByteInput;
import org.ktcs.io.dicom.file.DamageException;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.Limits;
import org.ktcs.io.dicom.file.Tag;

/**
 * The Image Pixel module of a greyscale file (PS3.3 C.7.6.3).
 *
 * @param frames the number of frames
 * @param rows a frame's rows
 * @param columns its columns
 * @param bitsAllocated the bits in a cell
 * @param bitsStored the bits of a cell that hold the value
 * @param highBit the highest of those
 * @param signed whether values are in two's complement
 */
public record PixelFormat(
        int frames, int rows, int columns, int bitsAllocated, int bitsStored, int highBit, boolean signed) {
    /** Reads and checks the module. */
    public static PixelFormat of(Header header) throws DamageException {
        int frames = frameCount(header);
        int rows = header.integer(Tag.Rows, 0);
        int columns = header.integer(Tag.Columns, 0);
        if (Math.min(rows, columns) < 1 || Math.max(rows, columns) > Limits.FRAME_SIDE) {
            throw new DamageException("it claims frames of " + rows + " x " + columns + ", and the limit is 1 to "
                    + Limits.FRAME_SIDE + " a side");
        }
        int allocated = header.integer(Tag.BitsAllocated, 0);
        int stored = header.integer(Tag.BitsStored, allocated);
        int highBit = header.integer(Tag.HighBit, stored - 1);
        if ((allocated != 8 && allocated != 16 && allocated != 32) || stored < 1 || stored > allocated) {
            throw new DamageException("it claims " + stored + " bits in cells of " + allocated);
        }
        boolean fits = highBit >= stored - 1 && highBit < allocated;
        boolean signed = header.integer(Tag.PixelRepresentation, 0) == 1;
        return new PixelFormat(frames, rows, columns, allocated, stored, fits ? highBit : stored - 1, signed);
    }

    /** The number of frames that a header claims, checked against the limit. */
    public static int frameCount(Header header) throws DamageException {
        int frames = header.integer(Tag.NumberOfFrames, 1);
        if (frames < 0 || frames > Limits.FRAMES) {
            throw new DamageException("it claims " + frames + " frames, and the limit is " + Limits.FRAMES);
        }
        return Math.max(frames, 1);
    }

    /** The bytes in one uncompressed frame. */
    public int frameBytes() {
        return rows * columns * (bitsAllocated / Byte.SIZE);
    }

    /**
     * Checks the length of uncompressed pixel data. What follows the pixels is padding, unless it could be further
     * frames, rows or columns, which would mean that a size is wrong.
     *
     * @param input the file, at the start of the pixels; it is read on only where there is much to spare
     */
    public void checkLength(long length, ByteInput input) throws IOException {
        long needed = (long) frames * frameBytes();
        long spare = length - needed;
        boolean fitsOtherSize = length % (needed / rows) == 0 || length % (needed / columns) == 0;
        boolean padded = spare >= 0
                && (spare <= Math.max(1, frameBytes() / 16)
                        || (spare < frameBytes() && !fitsOtherSize)
                        || (spare % frameBytes() != 0 && isBlank(input, needed, spare)));
        if (!padded) {
            throw new DamageException("it has " + length + " bytes of pixels, where " + frames + " x " + rows + " x "
                    + columns + " need " + needed);
        }
    }

    private static boolean isBlank(ByteInput input, long after, long count) throws IOException {
        if (count > Limits.VALUE_BYTES) {
            return false;
        }
        input.skipTo(input.position() + after);
        byte[] bytes = input.take((int) count);
        return IntStream.range(0, bytes.length).allMatch(i -> bytes[i] == bytes[0]);
    }

    /** Lossy samples held to the stored range. Where they overshoot it, dropping their high bits would turn them black. */
    Samples clamped(Samples samples) {
        int spare = Integer.SIZE - samples.precision();
        if (samples.precision() <= bitsStored) {
            return samples;
        }
        int lowest = signed ? -(1 << (bitsStored - 1)) : 0;
        int highest = lowest + (1 << bitsStored) - 1;
        int[] values = Arrays.stream(samples.values())
                .map(sample -> Math.max(lowest, Math.min(highest, signed ? (sample << spare) >> spare : sample)))
                .toArray();
        return new Samples(values, bitsStored);
    }

    /** The stored value in a sample of some precision, without whatever the other bits hold (PS3.5 8.1.1). */
    public long value(int sample, int precision) {
        int unused = Long.SIZE - bitsStored;
        // A codec that was given the stored bits alone returns them unshifted.
        int lowBit = precision > bitsStored ? highBit + 1 - bitsStored : 0;
        long top = ((long) sample >> lowBit) << unused;
        return signed ? top >> unused : top >>> unused;
    }
}
