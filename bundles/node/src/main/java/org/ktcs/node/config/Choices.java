package org.ktcs.node.config;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ktcs.pacs.Wildcards;

/**
 * A rule's pattern: choices, of which one must fit the whole text. A pattern that matches nothing lets a series pass to
 * the next rule, so what looks like another notation is refused, and not taken letter by letter.
 *
 * @param key the key that it is the value of
 * @param typed that value
 */
record Choices(String key, String typed) {
    private static final int LONGEST_TITLE = 16;
    private static final String LITERAL = ", and ? for such a character in the text itself";

    /** Titles and modalities hold no commas, so there a comma can only part choices. */
    private boolean isOfWords() {
        return key.equals("caller") || key.equals("modality");
    }

    private List<String> choices() {
        return Stream.of(typed.split(isOfWords() ? "[|,;]" : "\\|", -1))
                .map(String::strip)
                .toList();
    }

    boolean takesAll() {
        return choices().contains("*");
    }

    /** Why a text does not fit, if it does not. */
    Optional<String> mismatch(String text) {
        return choices().stream().anyMatch(choice -> Wildcards.match(plain(choice), plain(text)))
                ? Optional.empty()
                : Optional.of(key + " '" + text + "' does not fit " + typed);
    }

    // Accents, spaces and wide letters can be stored in several ways, and a path has either slash.
    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\\', '/');
    }

    /** Why it is unlikely to match what was meant. */
    Optional<String> fault() {
        if (typed.isBlank()) {
            return Optional.of(key + " is empty; write * for any, or remove the line");
        }
        return choices().stream()
                .flatMap(choice -> doubt(choice).stream())
                .findFirst()
                .map(doubt -> key + " " + doubt);
    }

    private Optional<String> doubt(String choice) {
        if (has(choice, "[,;]|\\s(OR|AND|&&)\\s|\\*\\s+(or|and|[/&+])\\s+\\*|^\\*[^*]+\\*(\\s+\\*[^*]+\\*)+$")
                || (isOfWords() && has(choice, "\\s"))) {
            return Optional.of("may be a list or a single text; write | between choices" + LITERAL);
        }
        if (has(choice, "\\*(#|//)[^*]*$|\\*\\s+(!|--|%)[^*]*$|\\s/\\*.*\\*/$")
                || (isOfWords() && choice.contains("#"))) {
            return Optional.of("may end in a comment; begin a comment with ' # '" + LITERAL);
        }
        if (has(choice, "[\"\u201c\u201d]|^'|\\s=\\s|anonymize\\s*=")) {
            return Optional.of("holds a quote or another key; write one KEY = VALUE on each line" + LITERAL);
        }
        boolean unpaired = choice.startsWith("(") && !choice.contains(")");
        if (unpaired || has(choice, "^[!~^%]|\\$$|^[\\[{].*[\\]}]$|^\\.\\*") || (!isFile() && choice.contains(".*"))) {
            return Optional.of("looks like another kind of pattern; write * for any text, | between choices" + LITERAL);
        }
        if (key.equals("caller")
                && (choice.contains("@") || choice.replace("*", "").length() > LONGEST_TITLE)) {
            return Optional.of("takes AE titles alone, of up to 16 characters; addresses belong in allowedCallers");
        }
        return isFile() && has(plain(choice), "^(\\.{0,2}/|[A-Za-z]:/)|/$")
                ? Optional.of("is a file's path from the watched folder on; write it like realtime/*.h5")
                : Optional.empty();
    }

    private boolean isFile() {
        return key.equals("file");
    }

    private static boolean has(String text, String regex) {
        return Pattern.compile(regex).matcher(text).find();
    }
}
