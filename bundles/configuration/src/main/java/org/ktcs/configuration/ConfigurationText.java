package org.ktcs.configuration;

import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ktcs.api.InputException;
import org.ktcs.engine.SavedText;

/**
 * The {@code KEY = VALUE} lines of a file, as people type them. It reads what {@link java.util.Properties} writes, but
 * that class takes comments and quotes for a part of the value, drops backslashes and lets a repeated key win, all in
 * silence. Here a line that could mean two things is refused. No message repeats a value, which may be a secret.
 */
final class ConfigurationText {
    private static final Pattern COMMENT_LINE = Pattern.compile("([#!;]|//).*", Pattern.DOTALL);
    private static final Pattern ENTRY =
            Pattern.compile("((?:[^\\s=:\\\\]|\\\\.)*+)\\s*+[=:]?\\s*+(.*)", Pattern.DOTALL);
    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#++(\\s|$)");
    private static final Pattern PERHAPS_COMMENT = Pattern.compile("(^|\\s)(#|;|//)|(?<!\\\\)#(\\s|$)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|.?)");
    private static final String ESCAPABLE = "\\ :=#!;\"'";

    /** With those that word processors and other languages put in their place. */
    private static final List<String> QUOTES = List.of("\"\u201c\u201d\u201e\u00ab\u00bb", "'\u2018\u2019\u201a`");

    private ConfigurationText() {}

    /**
     * The keys and values. Keys are told apart as by Config Admin, which ignores their case.
     *
     * @throws InputException with the number of the first line that is faulty
     */
    static Map<String, String> parse(String text) {
        if (text.startsWith("{\\rtf") || text.startsWith("PK\3\4")) {
            throw new InputException("it is a word processor's document; save it as plain text");
        }
        Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        List<String> lines = text.lines().map(ConfigurationText::tidy).toList();
        ListIterator<String> rest = lines.listIterator();
        while (rest.hasNext()) {
            String line = rest.next();
            int number = rest.nextIndex();
            try {
                if (!line.isEmpty() && !COMMENT_LINE.matcher(line).matches()) {
                    put(joined(line, rest), values);
                }
            } catch (InputException e) {
                throw new InputException("line " + number + " " + e.getMessage(), e);
            }
        }
        return values;
    }

    // Pasting brings non-breaking and zero-width spaces. Joiners are a part of some scripts.
    private static String tidy(String line) {
        return line.replaceAll("\\p{Zs}", " ")
                .replaceAll("[\\p{Cf}&&[^\\u200c\\u200d]]", "")
                .strip();
    }

    /** A line with those that backslashes join to it. The backslash that ends a Windows folder must not swallow a key. */
    private static String joined(String first, ListIterator<String> rest) {
        StringBuilder whole = new StringBuilder();
        String line = first;
        while (line.replace("\\\\", "").endsWith("\\")) {
            String kept = line.substring(0, line.length() - 1);
            require(
                    !COMMENT.matcher(kept).find() && kept.matches("(?s)(.*[\\s,|=])?"),
                    "ends in a backslash; remove it, or to go on in the next line, put a space before it");
            whole.append(kept);
            line = rest.hasNext() ? rest.next() : "";
        }
        return whole.append(line).toString().strip();
    }

    private static void put(String line, Map<String, String> values) {
        Matcher entry = ENTRY.matcher(line);
        require(entry.matches() && !entry.group(1).isEmpty(), "has no key; write KEY = VALUE");
        require(!line.startsWith("["), "begins a section, and these files have none; remove it");
        String key = unescaped(entry.group(1));
        String value = unescaped(bare(entry.group(2))).strip();
        require(
                (key + value)
                        .chars()
                        .noneMatch(c -> c == SavedText.UNREADABLE || (Character.isISOControl(c) && c != '\t')),
                "is not UTF-8 or UTF-16 text; save the file as UTF-8");
        String earlier = values.put(key, value);
        require(earlier == null || earlier.equals(value), "gives '" + key + "' a second value; keep one");
    }

    /** A value without its quotes and its comment. */
    private static String bare(String typed) {
        for (String quotes : QUOTES) {
            if (!typed.isEmpty() && quotes.indexOf(typed.charAt(0)) >= 0) {
                return unquoted(typed, quotes);
            }
        }
        Matcher comment = COMMENT.matcher(typed);
        String value = comment.find() ? typed.substring(0, comment.start()) : typed;
        require(
                !PERHAPS_COMMENT.matcher(value).find(),
                "has a #, ; or // that may begin a comment; begin a comment with ' # ', or put the value in quotes");
        require(!value.matches("(?s)([=>]|[!~+]=).*"), "has more than = between key and value; write KEY = VALUE");
        return value;
    }

    private static String unquoted(String typed, String quotes) {
        int end = 1;
        while (end < typed.length() && quotes.indexOf(typed.charAt(end)) < 0) {
            end += typed.charAt(end) == '\\' ? 2 : 1;
        }
        require(end < typed.length(), "has a quote that is not closed; close it");
        String after = typed.substring(end + 1).strip();
        require(
                after.isEmpty() || COMMENT_LINE.matcher(after).matches(),
                "goes on after its closing quote; put the whole value in one pair of quotes, or in none");
        return typed.substring(1, end);
    }

    private static String unescaped(String text) {
        return ESCAPE.matcher(text).replaceAll(escape -> {
            String code = escape.group(1);
            require(
                    code.length() > 1 || (code.length() == 1 && ESCAPABLE.contains(code)),
                    "has a single backslash; write it as two, or in a path as /");
            return Matcher.quoteReplacement(
                    code.length() > 1 ? Character.toString(Integer.parseInt(code.substring(1), 16)) : code);
        });
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InputException(otherwise);
        }
    }
}
