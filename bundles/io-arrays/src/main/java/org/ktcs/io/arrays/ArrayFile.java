package org.ktcs.io.arrays;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ktcs.io.arrays.spi.Variable;

/**
 * What an open file of arrays holds.
 *
 * @param name how a message names it
 * @param dialect whose habits it follows
 * @param arrays its arrays of numbers
 * @param others the names of its other variables, each with what it is
 * @param warnings lines for the user
 * @param notes what ktcs stored with it
 */
record ArrayFile(
        String name, Dialect dialect, List<Variable> arrays, List<String> others, List<String> warnings, Notes notes) {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_NAME = 80;

    /** How a message names one of its arrays. */
    String source(Variable array) {
        return array.name().isEmpty() ? name : name + " (array '" + printable(array.name()) + "')";
    }

    /** Whether it has a variable of some name, of numbers or not. */
    boolean has(String variable) {
        return arrays.stream().anyMatch(array -> array.name().equals(variable))
                || others.stream().anyMatch(other -> other.startsWith(variable + " ("));
    }

    /** Its variables in words, with the largest arrays first. */
    String contents() {
        List<String> all = Stream.concat(
                        arrays.stream()
                                .sorted(Comparator.comparingDouble(array -> -Sizes.product(array.sizes())))
                                .map(array -> printable(array.name()) + " (" + sizes(array)
                                        + (array.complex() ? ", complex)" : ")")),
                        others.stream().map(ArrayFile::printable))
                .toList();
        if (all.size() > MOST_LISTED) {
            return String.join(", ", all.subList(0, MOST_LISTED)) + " and " + (all.size() - MOST_LISTED) + " more";
        }
        return all.isEmpty() ? "nothing" : String.join(", ", all);
    }

    /** An array's sizes as the program that wrote it lists them. */
    String sizes(Variable array) {
        String sizes =
                LongStream.of(array.listedSizes()).mapToObj(Long::toString).collect(Collectors.joining(" x "));
        return sizes.isEmpty() ? "one number" : dialect == Dialect.BART ? sizes.replaceFirst("( x 1)+$", "") : sizes;
    }

    static String printable(String name) {
        return (name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name)
                .replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }
}
