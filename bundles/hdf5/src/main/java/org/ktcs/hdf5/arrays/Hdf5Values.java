package org.ktcs.hdf5.arrays;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.FillValueMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ktcs.api.InputException;
import org.ktcs.hdf5.Hdf5File;
import org.ktcs.hdf5.Hdf5Storage;
import org.ktcs.io.arrays.spi.Numbers;
import org.ktcs.io.arrays.spi.Values;

/**
 * A dataset's values, a chunk at a time.
 *
 * @param everyChunkWritten whether an absent chunk is damage, as in MATLAB's files, and not just unwritten
 */
record Hdf5Values(Path path, DatasetBase dataset, Element element, Hdf5Storage storage, boolean everyChunkWritten)
        implements Values {
    /** Deflate shrinks at most 1032 times, and undersampled k-space may leave most of its chunks unwritten. */
    private static final double MOST_COMPRESSION = 2000;

    private static final long HARMLESS_BYTES = 1 << 24;
    private static final long HARMLESS_CHUNKS = 1 << 16;
    /** Unpacking holds a few copies of a chunk. */
    private static final int CHUNKS_IN_HEAP = 6;

    @Override
    public long[] chunkSizes() {
        return dataset instanceof ChunkedDataset chunked
                ? IntStream.of(chunked.getChunkDimensions()).asLongStream().toArray()
                : dataset.getDimensionsAsLong();
    }

    @Override
    public boolean isOneStream() {
        return false;
    }

    @Override
    public void requireWhole(String source, String sizes, long count) {
        double needed = (double) count * element.step();
        if (dataset instanceof ChunkedDataset) {
            Hdf5File.guarded(path, () -> ChunkSupport.fault(dataset)).ifPresent(fault -> {
                throw new InputException(source + ": " + fault);
            });
        }
        if (!Hdf5File.walking(path, () -> canHold(needed))) {
            throw new InputException(source + ": it claims " + sizes + ", which the file does not hold; the file is"
                    + " damaged, or was not written to its end");
        }
        long most = Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / CHUNKS_IN_HEAP);
        if (dataset instanceof ChunkedDataset && chunkBytes() > (double) most) {
            throw new InputException(source + ": its chunks of " + (long) (chunkBytes() / 1e6) + " MB are too large"
                    + " for the heap; give ktcs more with KTCS_HEAP, or make them smaller with h5repack");
        }
    }

    private boolean canHold(double needed) {
        long[] sizes = dataset.getDimensionsAsLong();
        long[] most = dataset.getMaxSize();
        long[] chunk = chunkSizes();
        double chunks = 1;
        for (int axis = 0; axis < sizes.length; axis++) {
            if (chunk.length != sizes.length || chunk[axis] < 1 || (most[axis] >= 0 && sizes[axis] > most[axis])) {
                return false;
            }
            chunks *= Math.ceil((double) sizes[axis] / (double) chunk[axis]);
        }
        if (dataset.isEmpty()) {
            return false;
        }
        if (dataset instanceof ContiguousDataset contiguous) {
            return contiguous.getDataAddress() >= 0 && needed <= (double) (storage.size() - start(contiguous));
        }
        double stored = (double) Math.min(dataset.getStorageInBytes(), storage.size());
        return needed <= HARMLESS_BYTES + MOST_COMPRESSION * stored && chunks <= HARMLESS_CHUNKS + stored;
    }

    private long start(ContiguousDataset contiguous) {
        return storage.getUserBlockSize() + contiguous.getDataAddress();
    }

    private double chunkBytes() {
        return LongStream.of(chunkSizes()).asDoubleStream().reduce(element.step(), (a, b) -> a * b);
    }

    @Override
    public Numbers open(long[] origin, int part) throws IOException {
        if (dataset instanceof ContiguousDataset contiguous) {
            FileChannel channel = FileChannel.open(path);
            return element.in(Channels.newInputStream(channel.position(start(contiguous))));
        }
        return element.in(new ByteArrayInputStream(Hdf5File.guarded(path, () -> chunk(origin))));
    }

    private byte[] chunk(long[] origin) {
        byte[] bytes;
        if (dataset instanceof ChunkedDataset chunked) {
            bytes = unpacked(
                    chunked, LongStream.of(origin).mapToInt(Math::toIntExact).toArray());
        } else {
            ByteBuffer compact = dataset.getDataBuffer().slice();
            bytes = new byte[compact.remaining()];
            compact.get(bytes);
        }
        if (bytes.length != chunkBytes()) {
            throw new HdfException("a chunk has " + bytes.length + " bytes");
        }
        return bytes;
    }

    private byte[] unpacked(ChunkedDataset chunked, int[] origin) {
        try {
            return chunked.getDecompressedChunk(origin);
        } catch (HdfException e) {
            // jhdf tells of an absent chunk only by these words.
            boolean absent = String.valueOf(e.getMessage()).matches("No chunk with offset.*|.* at address -1");
            if (!absent || everyChunkWritten || !ChunkSupport.allowsGaps(dataset)) {
                throw e;
            }
            return unwritten();
        }
    }

    private byte[] unwritten() {
        byte[] bytes = new byte[(int) chunkBytes()];
        for (FillValueMessage fill : dataset.getHeader().getMessagesOfType(FillValueMessage.class)) {
            ByteBuffer value = fill.isFillValueDefined() ? fill.getFillValue() : null;
            for (int at = 0;
                    value != null && value.limit() == element.step() && at < bytes.length;
                    at += element.step()) {
                value.get(0, bytes, at, element.step());
            }
        }
        return bytes;
    }
}
