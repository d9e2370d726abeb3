package org.ktcs.api.plugin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The values that a parameter takes, and how they are read from text. */
interface Domain<T> {
    /** The value, or empty where the text names none. */
    Optional<T> parse(String text);

    String describe();

    default Optional<Class<? extends Plugin>> pluginKind() {
        return Optional.empty();
    }

    static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    record Whole(int min, int max) implements Domain<Integer> {
        @Override
        public Optional<Integer> parse(String text) {
            try {
                int value = Integer.parseInt(text);
                return value >= min && value <= max ? Optional.of(value) : Optional.empty();
            } catch (NumberFormatException notWhole) {
                return Optional.empty();
            }
        }

        @Override
        public String describe() {
            return "a whole number from " + min + " to " + max;
        }
    }

    record Real(double min, double max) implements Domain<Double> {
        @Override
        public Optional<Double> parse(String text) {
            try {
                // Unlike parseDouble, this refuses NaN, Infinity, hexadecimal and a trailing d or f.
                double value = new BigDecimal(text).doubleValue();
                return value >= min && value <= max ? Optional.of(value) : Optional.empty();
            } catch (NumberFormatException notNumber) {
                return Optional.empty();
            }
        }

        @Override
        public String describe() {
            return "a number from " + plain(min) + " to " + plain(max);
        }
    }

    record Flag() implements Domain<Boolean> {
        @Override
        public Optional<Boolean> parse(String text) {
            boolean known = text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
            return known ? Optional.of(Boolean.parseBoolean(text)) : Optional.empty();
        }

        @Override
        public String describe() {
            return "true or false";
        }
    }

    record Choice(List<String> words) implements Domain<String> {
        @Override
        public Optional<String> parse(String text) {
            return words.contains(text) ? Optional.of(text) : Optional.empty();
        }

        @Override
        public String describe() {
            return "one of " + String.join(", ", words);
        }
    }

    record Name(Class<? extends Plugin> kind) implements Domain<String> {
        @Override
        public Optional<String> parse(String text) {
            return text.isEmpty() || text.contains(",") ? Optional.empty() : Optional.of(text);
        }

        @Override
        public String describe() {
            return "the name of a " + kind.getSimpleName() + " plug-in";
        }

        @Override
        public Optional<Class<? extends Plugin>> pluginKind() {
            return Optional.of(kind);
        }
    }

    record Names(Class<? extends Plugin> kind) implements Domain<List<String>> {
        @Override
        public Optional<List<String>> parse(String text) {
            if (text.strip().equalsIgnoreCase(Parameter.NONE)) {
                return Optional.of(List.of());
            }
            List<String> names = new ArrayList<>();
            for (String part : text.split(",", -1)) {
                if (part.isBlank() || names.contains(part.strip())) {
                    return Optional.empty();
                }
                names.add(part.strip());
            }
            return Optional.of(List.copyOf(names));
        }

        @Override
        public String describe() {
            return "names of different " + kind.getSimpleName() + " plug-ins, with commas between, or none";
        }

        @Override
        public Optional<Class<? extends Plugin>> pluginKind() {
            return Optional.of(kind);
        }
    }

    record OrAuto<T>(Domain<T> given) implements Domain<Optional<T>> {
        @Override
        public Optional<Optional<T>> parse(String text) {
            if (text.equalsIgnoreCase(Parameter.AUTO)) {
                return Optional.of(Optional.empty());
            }
            Optional<T> value = given.parse(text);
            return value.isPresent() ? Optional.of(value) : Optional.empty();
        }

        @Override
        public String describe() {
            return Parameter.AUTO + " or " + given.describe();
        }

        @Override
        public Optional<Class<? extends Plugin>> pluginKind() {
            return given.pluginKind();
        }
    }
}
