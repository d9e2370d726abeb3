package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Rows;

/** Takes a solver's images back to the data's scale, and centres them on the size that the user sees. */
final class Restoration {
    private final Sensitivities maps;
    private final float[][] weights;
    private final Workers workers;
    private final Set<ComplexMatrix> done = Collections.newSetFromMap(new IdentityHashMap<>());

    Restoration(Sensitivity seen, double gain, Workers workers) {
        this.workers = workers;
        maps = seen.maps();
        Optional<float[][]> shading = seen.shading();
        ComplexMatrix map = maps.stacked().map(0);
        weights = Rows.zeros(map.rows(), map.columns());
        for (int row = 0; row < weights.length; row++) {
            for (int column = 0; column < map.columns(); column++) {
                weights[row][column] = (float) (shading.isPresent() ? gain * shading.get()[row][column] : gain);
            }
        }
    }

    /** A video, in which each pixel has the size of all its sets together, and the first one's phase. It is changed. */
    Cine ofFrames(Cine images, Shape wanted) {
        List<ComplexMatrix> distinct = weigh(images);
        workers.forEach(maps.sets() > 1 ? distinct.size() : 0, (i, worker) -> addLaterSets(distinct.get(i)));
        return centred(images, wanted);
    }

    /** A model's images, which have to stay linear in the states, and so show the first set alone. They are changed. */
    Cine ofFirstSet(Cine images, Shape wanted) {
        weigh(images);
        return centred(images, wanted);
    }

    private void addLaterSets(ComplexMatrix image) {
        int rows = image.rows() / maps.sets();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < image.columns(); column++) {
                double power = 0;
                for (int set = 0; set < maps.sets(); set++) {
                    power += Math.pow(image.magnitude(set * rows + row, column), 2);
                }
                float first = image.magnitude(row, column);
                float all = (float) Math.sqrt(power);
                image.re()[row][column] = first > 0 ? all * (image.re()[row][column] / first) : all;
                image.im()[row][column] = first > 0 ? all * (image.im()[row][column] / first) : 0;
            }
        }
    }

    private List<ComplexMatrix> weigh(Cine images) {
        // A solver may return one image for several frames, and that must be weighted once.
        List<ComplexMatrix> distinct = new ArrayList<>();
        for (ComplexMatrix image : images.frames()) {
            if (done.add(image)) {
                distinct.add(image);
            }
        }
        Levels.weight(distinct, weights, workers);
        return distinct;
    }

    /** The first set's images, or their cropped or padded copies. */
    private Cine centred(Cine stacked, Shape wanted) {
        List<ComplexMatrix> firsts = new ArrayList<>();
        for (ComplexMatrix image : stacked.frames()) {
            firsts.add(maps.part(image, 0));
        }
        return cropped(new Cine(firsts), wanted);
    }

    /** Images, or their cropped or padded copies. */
    static Cine cropped(Cine images, Shape wanted) {
        Shape shape = images.shape();
        if (shape.rows() == wanted.rows() && shape.columns() == wanted.columns()) {
            return images;
        }
        Cine centred = new Cine(wanted.withFrames(shape.frames()));
        for (int t = 0; t < shape.frames(); t++) {
            copyCentre(images.frame(t).re(), centred.frame(t).re());
            copyCentre(images.frame(t).im(), centred.frame(t).im());
        }
        return centred;
    }

    // The pixel at (rows / 2, columns / 2) stays there.
    private static void copyCentre(float[][] from, float[][] to) {
        int rows = Math.min(from.length, to.length);
        int columns = Math.min(from[0].length, to[0].length);
        for (int row = 0; row < rows; row++) {
            float[] source = from[from.length / 2 - rows / 2 + row];
            float[] target = to[to.length / 2 - rows / 2 + row];
            System.arraycopy(source, source.length / 2 - columns / 2, target, target.length / 2 - columns / 2, columns);
        }
    }
}
