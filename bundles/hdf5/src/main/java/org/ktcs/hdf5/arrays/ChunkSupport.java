package org.ktcs.hdf5.arrays;

import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FilterPipelineMessage;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** The forms of chunked datasets that jhdf cannot read, or would read wrongly in silence. */
final class ChunkSupport {
    /** Deflate, shuffle, Fletcher's checksum and LZF. */
    private static final Set<Integer> FILTERS = Set.of(1, 2, 3, 32_000);

    private static final int IMPLICIT_INDEX = 2;
    private static final int FIXED_INDEX = 3;
    private static final int GROWING_INDEX = 4;

    private ChunkSupport() {}

    /** Why a dataset is not read, and what to do. */
    static Optional<String> fault(DatasetBase dataset) {
        boolean knownFilters = dataset.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(pipeline -> pipeline.getFilters().stream())
                .allMatch(filter -> FILTERS.contains(filter.getId()));
        if (!knownFilters) {
            return Optional.of("it is compressed by other means than gzip or LZF; convert it with h5repack -f GZIP=4");
        }
        // These indices number the chunks by the largest sizes, and jhdf by the present ones.
        long[] sizes = dataset.getDimensionsAsLong();
        if (Set.of(IMPLICIT_INDEX, FIXED_INDEX, GROWING_INDEX).contains(index(dataset))
                && !Arrays.equals(sizes, 1, sizes.length, dataset.getMaxSize(), 1, sizes.length)) {
            return Optional.of("it can grow along an inner axis, in HDF5's newer format, which is not"
                    + " read; save it without maxshape, or without libver='latest'");
        }
        return Optional.empty();
    }

    /** Whether jhdf finds the chunks that follow an unwritten one. */
    static boolean allowsGaps(DatasetBase dataset) {
        return index(dataset) != GROWING_INDEX;
    }

    /** The kind of index in the format of HDF5 1.10, or 0. */
    private static int index(DatasetBase dataset) {
        DataLayoutMessage layout = dataset.getHeader().getMessageOfType(DataLayoutMessage.class);
        return layout instanceof ChunkedDataLayoutMessageV4 newer ? newer.getIndexingType() : 0;
    }
}
