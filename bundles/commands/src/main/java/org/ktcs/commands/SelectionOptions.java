package org.ktcs.commands;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.engine.JobOptions;
import picocli.CommandLine.Option;

/** A picocli mixin: {@code --series} and {@code --slice}, and for arrays {@code --variable} and {@code --axes}. */
public final class SelectionOptions {
    private static final int MOST_SLICES = 100_000;

    @Option(names = "--series", paramLabel = "N|UID", description = "The series to use, with commas between, or 'all'.")
    private List<String> series = new ArrayList<>();

    @Option(names = "--slice", paramLabel = "N", description = "The slices to use, counted from 1, such as 3 or 1,4-6.")
    private List<String> slices = new ArrayList<>();

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            description = "The array to read from a .mat, .npz or plain HDF5 file.")
    private @Nullable String variable;

    @Option(
            names = "--axes",
            paramLabel = "LIST",
            description =
                    "An array's axes, in the order in which MATLAB or NumPy lists them, such as row,column,frame.")
    private List<String> axes = new ArrayList<>();

    /** Adds these options to others. */
    public JobOptions applyTo(JobOptions options) {
        ReadOptions reading = options.reading().withAxes(split(axes));
        return options.withReading(variable == null ? reading : reading.withVariable(variable))
                .withSeries(split(series))
                .withSlices(sliceNumbers(slices));
    }

    /** The numbers that values of {@code --slice} name. */
    public static List<Integer> sliceNumbers(List<String> slices) {
        List<Integer> numbers = new ArrayList<>();
        for (String range : split(slices)) {
            int dash = range.indexOf('-', 1);
            int first = sliceNumber(dash < 0 ? range : range.substring(0, dash), range);
            int last = dash < 0 ? first : sliceNumber(range.substring(dash + 1), range);
            if (last < first) {
                throw badSlice(range);
            }
            for (int number = first; number <= last; number++) {
                numbers.add(number);
            }
        }
        return numbers;
    }

    private static List<String> split(List<String> lists) {
        List<String> words = new ArrayList<>();
        for (String list : lists) {
            for (String word : list.split(",", -1)) {
                words.add(word.strip());
            }
        }
        return words;
    }

    private static int sliceNumber(String text, String range) {
        try {
            int number = Integer.parseInt(text);
            if (number < 1 || number > MOST_SLICES) {
                throw badSlice(range);
            }
            return number;
        } catch (NumberFormatException notWhole) {
            throw badSlice(range);
        }
    }

    private static InputException badSlice(String range) {
        return new InputException("--slice takes numbers counted from 1, such as 3 or 1,4-6, not '" + range + "'");
    }
}
