package org.ktcs.hdf5;

import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.Filter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * HDF5's checksum filter. jhdf's own neither compares the checksum nor takes it off, and its four bytes then put shuffled
 * values out of step.
 */
final class Fletcher32 implements Filter {
    private static final int MODULUS = 0xffff;

    @Override
    public int getId() {
        return 3;
    }

    @Override
    public String getName() {
        return "fletcher32";
    }

    @Override
    public byte[] decode(byte[] stored, int[] parameters) {
        int length = stored.length - Integer.BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int at = 0; at < length; at += 2) {
            int word = Byte.toUnsignedInt(stored[at]) << 8 | (at + 1 < length ? Byte.toUnsignedInt(stored[at + 1]) : 0);
            sum = (sum + word) % MODULUS;
            sumOfSums = (sumOfSums + sum) % MODULUS;
        }
        int checksum = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if ((checksum & 0xffff) % MODULUS != sum || (checksum >>> 16) % MODULUS != sumOfSums) {
            throw new HdfFilterException("wrong checksum");
        }
        return Arrays.copyOf(stored, length);
    }
}
