package org.ktcs.io.arrays;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.CoilMapReader;

/** A stored array as coil maps. */
final class ArrayMaps implements CoilMapReader.Maps {
    private final StoredArray array;

    ArrayMaps(StoredArray array) {
        this.array = array;
    }

    @Override
    public CoilMaps read(int slice) throws IOException {
        Layout layout = array.layout();
        Sizes.requireHeap(array.source(), "the maps", layout.shape().bytes() * layout.coils());
        float[] pairs = array.newPlane();
        List<ComplexMatrix> maps = new ArrayList<>();
        for (int coil = 0; coil < layout.coils(); coil++) {
            maps.add(array.read(new Planes.Plane(layout.slices() == 1 ? 0 : slice, 0, coil), pairs));
        }
        return new CoilMaps(maps);
    }
}
