package org.ktcs.api.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One or more sets of coil maps. Where a body folds over, a pixel holds two places, which the coils see differently, and
 * each takes a set and an image of its own. Solvers see those images as one, the first set's on top: coil c then sees
 * the sum over the sets of its map times that set's image.
 */
public final class Sensitivities {
    private final CoilMaps stacked;
    private final int sets;

    /** Wraps maps that each hold those of all sets, one above the other. They are shared. */
    public Sensitivities(CoilMaps stacked, int sets) {
        if (sets < 1 || stacked.map(0).rows() % sets != 0) {
            throw new IllegalArgumentException(sets + " sets in maps of " + stacked.map(0));
        }
        this.stacked = stacked;
        this.sets = sets;
    }

    /** One set, shared. */
    public static Sensitivities of(CoilMaps maps) {
        return new Sensitivities(maps, 1);
    }

    /** Sets of one size, whose pixels are shared. */
    public static Sensitivities of(List<CoilMaps> sets) {
        if (sets.size() == 1) {
            return of(sets.get(0));
        }
        int rows = sets.get(0).map(0).rows();
        List<ComplexMatrix> maps = new ArrayList<>();
        for (int coil = 0; coil < sets.get(0).coils(); coil++) {
            float[][] re = new float[sets.size() * rows][];
            float[][] im = new float[sets.size() * rows][];
            for (int set = 0; set < sets.size(); set++) {
                System.arraycopy(sets.get(set).map(coil).re(), 0, re, set * rows, rows);
                System.arraycopy(sets.get(set).map(coil).im(), 0, im, set * rows, rows);
            }
            maps.add(new ComplexMatrix(re, im));
        }
        return new Sensitivities(new CoilMaps(maps), sets.size());
    }

    /** The number of sets. */
    public int sets() {
        return sets;
    }

    /** The number of coils. */
    public int coils() {
        return stacked.coils();
    }

    /** For each coil, the maps of all sets, one above the other. Shared. */
    public CoilMaps stacked() {
        return stacked;
    }

    /** One set, counted from 0, whose pixels are shared. */
    public CoilMaps set(int index) {
        if (sets == 1) {
            return stacked;
        }
        List<ComplexMatrix> maps = new ArrayList<>();
        for (int coil = 0; coil < coils(); coil++) {
            maps.add(part(stacked.map(coil), index));
        }
        return new CoilMaps(maps);
    }

    /** One set's rows of a stacked image, shared. */
    public ComplexMatrix part(ComplexMatrix image, int set) {
        if (sets == 1) {
            return image;
        }
        int rows = image.rows() / sets;
        return new ComplexMatrix(
                Arrays.copyOfRange(image.re(), set * rows, (set + 1) * rows),
                Arrays.copyOfRange(image.im(), set * rows, (set + 1) * rows));
    }
}
