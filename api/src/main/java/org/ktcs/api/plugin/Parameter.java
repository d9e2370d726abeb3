package org.ktcs.api.plugin;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;

/**
 * One typed setting of a plug-in, with its default, range and meaning. Declare it once as a constant, list it in
 * {@link Plugin#parameters()}, and read it with {@link Context#get}.
 *
 * @param <T> the type of its values
 */
public final class Parameter<T> {
    /** The text of a value that the plug-in works out from the data. */
    public static final String AUTO = "auto";

    /** The text of an empty list of plug-ins. */
    public static final String NONE = "none";

    private final String key;
    private final String defaultText;
    private final String meaning;
    private final Domain<T> domain;

    private Parameter(String key, String defaultText, String meaning, Domain<T> domain) {
        this.key = key;
        this.defaultText = defaultText;
        this.meaning = meaning;
        this.domain = domain;
    }

    /** A whole number from {@code min} to {@code max}. */
    public static Parameter<Integer> integer(String key, int byDefault, int min, int max, String meaning) {
        return new Parameter<>(key, Integer.toString(byDefault), meaning, new Domain.Whole(min, max));
    }

    /** A finite number from {@code min} to {@code max}. */
    public static Parameter<Double> real(String key, double byDefault, double min, double max, String meaning) {
        return new Parameter<>(key, Domain.plain(byDefault), meaning, new Domain.Real(min, max));
    }

    /** A whole number, or by default {@value #AUTO}, which reads as empty. */
    public static Parameter<Optional<Integer>> autoInteger(String key, int min, int max, String meaning) {
        return new Parameter<>(key, AUTO, meaning, new Domain.OrAuto<>(new Domain.Whole(min, max)));
    }

    /** A finite number, or by default {@value #AUTO}, which reads as empty. */
    public static Parameter<Optional<Double>> autoReal(String key, double min, double max, String meaning) {
        return new Parameter<>(key, AUTO, meaning, new Domain.OrAuto<>(new Domain.Real(min, max)));
    }

    /** {@code true} or {@code false}. */
    public static Parameter<Boolean> flag(String key, boolean byDefault, String meaning) {
        return new Parameter<>(key, Boolean.toString(byDefault), meaning, new Domain.Flag());
    }

    /** One of a few words. */
    public static Parameter<String> choice(String key, String byDefault, List<String> words, String meaning) {
        return new Parameter<>(key, byDefault, meaning, new Domain.Choice(List.copyOf(words)));
    }

    /** The name of another plug-in, to hand to {@link Context#plugin}. The host checks that it exists. */
    public static Parameter<String> plugin(String key, Class<? extends Plugin> kind, String byDefault, String meaning) {
        return new Parameter<>(key, byDefault, meaning, new Domain.Name(kind));
    }

    /** The name of another plug-in, or by default {@value #AUTO}, which reads as empty. */
    public static Parameter<Optional<String>> autoPlugin(String key, Class<? extends Plugin> kind, String meaning) {
        return new Parameter<>(key, AUTO, meaning, new Domain.OrAuto<>(new Domain.Name(kind)));
    }

    /** The names of one or more other plug-ins, separated by commas. */
    public static Parameter<List<String>> plugins(
            String key, Class<? extends Plugin> kind, String byDefault, String meaning) {
        return new Parameter<>(key, byDefault, meaning, new Domain.Names(kind));
    }

    /** What comes before the {@code =} in {@code --set}. */
    public String key() {
        return key;
    }

    /** The default, as a user would type it. */
    public String defaultText() {
        return defaultText;
    }

    /** One line for help. */
    public String meaning() {
        return meaning;
    }

    /** The values that it takes, in words. */
    public String range() {
        return domain.describe();
    }

    /** The kind of plug-in that its values name, if they do. */
    public Optional<Class<? extends Plugin>> pluginKind() {
        return domain.pluginKind();
    }

    /**
     * Reads a value as a user typed it.
     *
     * @throws InputException if it is not in the range
     */
    public T parse(String text) {
        Optional<T> value = domain.parse(text.strip());
        if (value.isEmpty()) {
            throw new InputException(key + " must be " + range() + ", not '" + text + "'");
        }
        return value.get();
    }
}
