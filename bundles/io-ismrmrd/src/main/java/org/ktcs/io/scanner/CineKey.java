package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * What tells the cines of a measurement apart.
 *
 * @param space the encoding space
 * @param contrast the echo
 * @param set the preparation, such as a flow encoding
 */
record CineKey(int space, int contrast, int set) {
    static final Comparator<CineKey> ORDER = Comparator.comparingInt(CineKey::space)
            .thenComparingInt(CineKey::contrast)
            .thenComparingInt(CineKey::set);

    static CineKey of(Acquisition line) {
        return new CineKey(
                line.space(), line.counters().contrast(), line.counters().set());
    }

    boolean hasContrastOf(CineKey other) {
        return contrast == other.contrast && set == other.set;
    }

    boolean differsInSetAlone(CineKey other) {
        return space == other.space && contrast == other.contrast && set != other.set;
    }

    /** Words for the counters in which it differs from any of some others. */
    List<String> distinctionsFrom(Set<CineKey> others) {
        List<String> words = new ArrayList<>();
        if (others.stream().anyMatch(other -> other.space != space)) {
            words.add("encoding " + space);
        }
        if (others.stream().anyMatch(other -> other.contrast != contrast)) {
            words.add("contrast " + contrast);
        }
        if (others.stream().anyMatch(other -> other.set != set)) {
            words.add("set " + set);
        }
        return words;
    }
}
