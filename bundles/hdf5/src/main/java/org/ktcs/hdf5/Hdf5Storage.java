package org.ktcs.hdf5;

import io.jhdf.GlobalHeap;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel.MapMode;
import org.jspecify.annotations.Nullable;

/**
 * jhdf's access to a file, by plain reads of checked length. jhdf's own maps each chunk into memory, and ISMRMRD has a
 * chunk for each readout, so one large scan would use up the 65,530 mappings that Linux allows a process.
 */
public final class Hdf5Storage extends HdfFileChannel {
    private final long fileSize;
    private @Nullable GlobalHeap heap;
    private long heapAddress;

    /**
     * Where a value of variable length lies.
     *
     * @param length its number of elements
     * @param heap the address of a global heap
     * @param object its index there
     */
    public record Reference(int length, long heap, int object) {}

    Hdf5Storage(HdfBackingStorage mapping) {
        super(mapping.getFileChannel(), mapping.getSuperblock());
        fileSize = mapping.size();
    }

    @Override
    public ByteBuffer mapNoOffset(long address, long length, MapMode mode) {
        return readBufferFromAddress(address - getUserBlockSize(), Math.toIntExact(length));
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        if (address < 0 || length < 0 || address > fileSize - length) {
            throw new HdfException(length + " bytes at " + address + " lie outside the file");
        }
        return super.readBufferFromAddress(address, length);
    }

    /** The reference that a little-endian buffer holds at a position. */
    public Reference reference(ByteBuffer buffer, int at) {
        int addressBytes = getSizeOfOffsets();
        long address =
                addressBytes == Long.BYTES ? buffer.getLong(at + 4) : Integer.toUnsignedLong(buffer.getInt(at + 4));
        return new Reference(buffer.getInt(at), address, buffer.getInt(at + 4 + addressBytes));
    }

    /** The bytes of a value. Neighbouring readouts share a heap, so the last one is kept. */
    public synchronized ByteBuffer content(Reference reference) {
        if (heap == null || heapAddress != reference.heap()) {
            heap = new GlobalHeap(this, reference.heap());
            heapAddress = reference.heap();
        }
        return heap.getObjectData(reference.object());
    }
}
