package org.ktcs.io.arrays;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.io.CoilMapReader;

/** A stored array as coil maps. Its frames are the sets. */
final class ArrayMaps implements CoilMapReader.Maps {
    private final StoredArray array;

    ArrayMaps(StoredArray array) {
        this.array = array;
    }

    @Override
    public CoilMaps read(int slice) throws IOException {
        return read(slice, 1).stacked();
    }

    @Override
    public Sensitivities readSets(int slice) throws IOException {
        return read(slice, array.layout().shape().frames());
    }

    private Sensitivities read(int slice, int count) throws IOException {
        Layout layout = array.layout();
        Sizes.requireHeap(array.source(), "the maps", layout.shape().bytes() * layout.coils());
        float[] pairs = array.newPlane();
        List<CoilMaps> sets = new ArrayList<>();
        for (int set = 0; set < count; set++) {
            List<ComplexMatrix> maps = new ArrayList<>();
            for (int coil = 0; coil < layout.coils(); coil++) {
                maps.add(array.read(new Planes.Plane(layout.slices() == 1 ? 0 : slice, set, coil), pairs));
            }
            sets.add(new CoilMaps(maps));
        }
        return Sensitivities.of(sets);
    }
}
