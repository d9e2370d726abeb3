package org.ktcs.engine.slice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Rows;

/**
 * Coil maps as a solver needs them, and the way back from its images to the user's.
 *
 * @param maps whose sets are orthonormal or 0 at each pixel
 * @param shading what to multiply each pixel of the solver's images by, if anything
 * @param gain what to multiply all of them by
 */
record Sensitivity(Sensitivities maps, Optional<float[][]> shading, double gain) {
    // Below this part of the strongest sensitivity, a pixel counts as unseen.
    private static final double UNSEEN = 1e-7;
    // What is left of a later set once the earlier ones are taken from it, over the first, below which it is dropped.
    private static final float LEAST_LEFT = 0.3f;

    static Sensitivity uniform(Shape shape, double gain) {
        return new Sensitivity(
                Sensitivities.of(CoilMaps.uniform(shape.rows(), shape.columns())), Optional.empty(), gain);
    }

    /**
     * S y = (S / |S|) (|S| y), so the solver finds |S| y. Later sets are made orthogonal to earlier ones, and keep the first
     * one's shading. The maps, whose values are at most about 1, are changed.
     */
    static Sensitivity normalised(Sensitivities given, double gain, Workers workers) {
        ComplexMatrix first = given.set(0).map(0);
        if (given.coils() == 1 && given.sets() == 1 && isConstant(first)) {
            return uniform(new Shape(1, first.rows(), first.columns()), gain / first.re()[0][0]);
        }
        float floor = (float) (UNSEEN * Levels.largestPart(Levels.images(given.stacked()), workers));
        float[][] ofFirst = normalise(Levels.images(given.set(0)), floor, workers);
        float[][] shading = new float[given.sets() * ofFirst.length][];
        Arrays.setAll(shading, row -> ofFirst[row % ofFirst.length]);
        for (int set = 1; set < given.sets(); set++) {
            for (int earlier = 0; earlier < set; earlier++) {
                removeOverlap(given.set(set), given.set(earlier));
            }
            Levels.weight(Levels.images(given.set(set)), ofFirst, workers);
            normalise(Levels.images(given.set(set)), LEAST_LEFT, workers);
        }
        return new Sensitivity(given, Optional.of(shading), gain);
    }

    /** v -= u (u^H v) at each pixel, for unit vectors u over the coils. */
    private static void removeOverlap(CoilMaps v, CoilMaps u) {
        ComplexMatrix overlap = new ComplexMatrix(v.map(0).rows(), v.map(0).columns());
        ComplexMatrix part = overlap.copy();
        for (int coil = 0; coil < v.coils(); coil++) {
            Matrices.addDemodulated(overlap, u.map(coil), v.map(coil));
        }
        for (int coil = 0; coil < v.coils(); coil++) {
            Matrices.modulate(part, u.map(coil), overlap);
            Matrices.mix(v.map(coil), 1, v.map(coil), -1, part);
        }
    }

    /** Divides one set by its norm over the coils where that is above a floor, and returns the factors. */
    private static float[][] normalise(List<ComplexMatrix> maps, float floor, Workers workers) {
        ComplexMatrix first = maps.get(0);
        float[][] inverseNorm = Rows.zeros(first.rows(), first.columns());
        for (ComplexMatrix map : maps) {
            for (int row = 0; row < map.rows(); row++) {
                Rows.addSumOfProducts(inverseNorm[row], map.re()[row], map.re()[row], map.im()[row], map.im()[row]);
            }
        }
        for (float[] row : inverseNorm) {
            for (int column = 0; column < row.length; column++) {
                double norm = Math.sqrt(row[column]);
                row[column] = norm > floor ? (float) (1 / norm) : 0;
            }
        }
        Levels.weight(maps, inverseNorm, workers);
        return inverseNorm;
    }

    private static boolean isConstant(ComplexMatrix map) {
        float value = map.re()[0][0];
        for (int row = 0; row < map.rows(); row++) {
            for (int column = 0; column < map.columns(); column++) {
                if (map.re()[row][column] != value || map.im()[row][column] != 0) {
                    return false;
                }
            }
        }
        return value != 0;
    }

    /** The same with the phase of earlier maps, so that the images' phase goes on without a jump. */
    Sensitivity inPhaseWith(Sensitivity earlier) {
        if (earlier.maps.sets() != maps.sets()) {
            return this;
        }
        ComplexMatrix overlap = new ComplexMatrix(
                maps.stacked().map(0).rows(), maps.stacked().map(0).columns());
        for (int coil = 0; coil < maps.coils(); coil++) {
            Matrices.addDemodulated(
                    overlap, maps.stacked().map(coil), earlier.maps.stacked().map(coil));
        }
        return withPhaseOf(overlap);
    }

    /** The same with an image's phase moved into the maps: estimated maps have an arbitrary phase of their own. */
    Sensitivity withPhaseOf(ComplexMatrix image) {
        ComplexMatrix phase = new ComplexMatrix(image.rows(), image.columns());
        for (int row = 0; row < image.rows(); row++) {
            for (int column = 0; column < image.columns(); column++) {
                float size = image.magnitude(row, column);
                phase.re()[row][column] = size > 0 ? image.re()[row][column] / size : 1;
                phase.im()[row][column] = size > 0 ? image.im()[row][column] / size : 0;
            }
        }
        Cine turned = new Cine(new Shape(maps.coils(), image.rows(), image.columns()));
        for (int coil = 0; coil < maps.coils(); coil++) {
            Matrices.modulate(turned.frame(coil), maps.stacked().map(coil), phase);
        }
        return new Sensitivity(new Sensitivities(new CoilMaps(turned.frames()), maps.sets()), shading, gain);
    }
}
