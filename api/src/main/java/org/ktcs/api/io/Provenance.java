package org.ktcs.api.io;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How an output was made: enough to repeat the run. It names no patient and no path. Every format stores it as the same
 * ASCII text: a line that gives the format's version, then a {@code key=value} line for each entry, in which other
 * characters are percent-encoded.
 *
 * @param entries the facts, in order
 */
public record Provenance(Map<String, String> entries) {
    /** The version of the stored text. */
    public static final int FORMAT_VERSION = 1;

    /** The key of the version of ktcs. */
    public static final String VERSION = "version";

    /** The key of the solver's name; absent where images were only converted. */
    public static final String SOLVER = "solver";

    /** The key of the acceleration, as a number. */
    public static final String ACCELERATION = "acceleration";

    /** The key of the seed. */
    public static final String SEED = "seed";

    /** The key of the hash of the input's values. */
    public static final String INPUT_HASH = "input.sha256";

    /** The key that marks images whose source declared identifying text in its pixels. */
    public static final String BURNED_IN = "burned-in";

    /** The notice that every image carries. */
    public static final String NOTICE = "Research use only, not a medical device";

    private static final String HEADING = "ktcs-provenance ";

    /** Copies the map, in its order. */
    public Provenance {
        entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }

    /** One entry. */
    public Optional<String> get(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    /** The text to store, with a line feed after each line. */
    public String toText() {
        StringBuilder text = new StringBuilder(HEADING).append(FORMAT_VERSION).append('\n');
        for (Map.Entry<String, String> entry : entries.entrySet()) {
            text.append(escape(entry.getKey()))
                    .append('=')
                    .append(escape(entry.getValue()))
                    .append('\n');
        }
        return text.toString();
    }

    /** Reads stored text. It is empty where the text is no record of a version known here. */
    public static Optional<Provenance> parse(String text) {
        List<String> lines = text.strip().lines().toList();
        if (lines.isEmpty() || !lines.get(0).equals(HEADING + FORMAT_VERSION)) {
            return Optional.empty();
        }
        Map<String, String> entries = new LinkedHashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            int equals = line.indexOf('=');
            if (equals < 1) {
                return Optional.empty();
            }
            try {
                entries.put(unescape(line.substring(0, equals)), unescape(line.substring(equals + 1)));
            } catch (IllegalArgumentException badEscape) {
                return Optional.empty();
            }
        }
        return Optional.of(new Provenance(entries));
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            if (b < ' ' || b > '~' || b == '%' || b == '=' || b == '\\') {
                escaped.append('%')
                        .append(Character.forDigit((b >> 4) & 15, 16))
                        .append(Character.forDigit(b & 15, 16));
            } else {
                escaped.append((char) b);
            }
        }
        return escaped.toString();
    }

    private static String unescape(String text) {
        return URLDecoder.decode(text.replace("+", "%2b"), StandardCharsets.UTF_8);
    }
}
