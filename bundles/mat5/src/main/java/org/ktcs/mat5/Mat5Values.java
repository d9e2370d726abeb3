package org.ktcs.mat5;

import java.io.IOException;
import java.io.InputStream;
import org.ktcs.api.InputException;
import org.ktcs.io.arrays.spi.ElementType;
import org.ktcs.io.arrays.spi.Numbers;
import org.ktcs.io.arrays.spi.Values;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/**
 * An array's values: an element of real parts, then perhaps one of imaginary parts.
 *
 * @param realAt where in the entry the first one's tag lies
 * @param count the number of its values
 * @param imaginaryAt where the second one's tag lies, if there is one
 * @param end where the array ends
 */
record Mat5Values(Entry entry, long[] chunkSizes, int parts, long realAt, long count, long imaginaryAt, long end)
        implements Values {
    /** The values whose first tag comes next in a source. */
    static Mat5Values at(Entry entry, Source source, long[] sizes, boolean complex, long end) throws IOException {
        long realAt = source.getPosition();
        Mat5Tag real = Tags.read(source);
        long imaginaryAt = source.getPosition() + Tags.bytes(real) + real.getPadding();
        long count = Tags.bytes(real) / real.getType().bytes();
        return new Mat5Values(entry, sizes, complex ? 2 : 1, realAt, count, imaginaryAt, end);
    }

    @Override
    public boolean isOneStream() {
        return entry.compressed();
    }

    @Override
    public void requireWhole(String source, String sizes, long claimed) {
        // A complex array that is marked as real would otherwise lose its imaginary parts in silence.
        boolean fills = parts == 1 ? Math.abs(end - imaginaryAt) < Long.BYTES : end - imaginaryAt > count;
        if (claimed != count || !fills) {
            throw new InputException(source + ": it claims " + sizes + ", which the file does not hold; the file is"
                    + " damaged, so copy or save it again");
        }
    }

    @Override
    public Numbers open(long[] origin, int part) throws IOException {
        long at = part == 0 ? realAt : imaginaryAt;
        InputStream in = entry.open(at);
        try {
            Source source = Sources.wrapInputStream(in).order(entry.order());
            Mat5Tag tag = Tags.read(source);
            ElementType type = Tags.numberType(tag, entry.order());
            Tags.require(Tags.bytes(tag) == count * type.bytes() && at + source.getPosition() + Tags.bytes(tag) <= end);
            return new Numbers(in, type, type.bytes(), part == 0 ? 0 : Numbers.ABSENT, part == 0 ? Numbers.ABSENT : 0);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
