package org.ktcs.node.stream;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.SpokeAngle;
import org.ktcs.commands.Text;
import org.ktcs.engine.JobOptions;
import org.ktcs.io.mrd.PixelType;
import org.ktcs.io.mrd.StreamedScan;

/** What a client asks for. It only ever chooses among what the node offers: no value is a path, a solver or a setting. */
final class Request {
    static final String DEFAULT = "default";

    private static final int LONGEST_JSON = 1 << 16;
    private static final int LONGEST_NAME = 200;
    private static final Set<String> KEYS =
            Set.of("config", "preset", "lag", "mode", "pixels", "fullEffort", "linesPerFrame", "spokeAngle");

    private final Map<String, String> parameters = new HashMap<>();
    private final Set<String> unknown = new TreeSet<>();
    private String name = DEFAULT;

    void name(String given) {
        String plain = Text.oneLine(given.substring(0, Math.min(given.length(), LONGEST_NAME)));
        name = plain.isEmpty() ? name : plain;
    }

    /** Takes a configuration's text: parameters, a name, or a pipeline for another server. */
    void configuration(String text) {
        if (isJson(text)) {
            parameters(text);
        } else {
            name(text.strip().startsWith("<") ? "(a text)" : text);
        }
    }

    static boolean isJson(String text) {
        return text.stripLeading().startsWith("{");
    }

    /** Takes JSON whose values are under {@code parameters}, or else at the top. OpenRecon sends numbers as text too. */
    void parameters(String json) {
        String wrong = "the parameters are not a JSON object of at most 64 KB";
        if (json.length() > LONGEST_JSON) {
            throw new InputException(wrong);
        }
        JsonObject top;
        try {
            top = JsonParser.parseString(json).getAsJsonObject();
        } catch (JsonParseException | IllegalStateException e) {
            throw new InputException(wrong, e);
        }
        JsonObject values = top.get("parameters") instanceof JsonObject inner ? inner : top;
        for (Map.Entry<String, JsonElement> entry : values.entrySet()) {
            if (KEYS.contains(entry.getKey()) && entry.getValue().isJsonPrimitive()) {
                parameters.put(entry.getKey(), entry.getValue().getAsString().strip());
            } else if (unknown.size() < KEYS.size()) {
                unknown.add(entry.getKey());
            }
        }
    }

    /** Some of the parameters that mean nothing here. */
    Set<String> unknown() {
        return unknown;
    }

    private Optional<String> value(String key) {
        return Optional.ofNullable(parameters.get(key)).filter(value -> !value.isEmpty());
    }

    String configuration() {
        value("config").ifPresent(this::name);
        return name;
    }

    Optional<String> preset() {
        return value("preset").filter(preset -> !preset.equals(DEFAULT));
    }

    JobOptions withLag(JobOptions online) {
        return whole("lag").map(online::withLag).orElse(online);
    }

    /** A rule's way to read the scan, with what the client adds where that is silent. */
    ReadOptions reading(ReadOptions rules) {
        ReadOptions reading = whole("linesPerFrame")
                .filter(count -> count > 0 && rules.linesPerFrame().isEmpty())
                .map(rules::withLinesPerFrame)
                .orElse(rules);
        try {
            return value("spokeAngle")
                    .filter(angle -> rules.spokeAngle().isEmpty())
                    .map(SpokeAngle::parse)
                    .map(reading::withSpokeAngle)
                    .orElse(reading);
        } catch (InputException quotesTheClient) {
            throw new InputException(
                    "the parameter spokeAngle takes golden, small-golden, tiny-golden, tiny-golden-N or degrees",
                    quotesTheClient);
        }
    }

    StreamedScan.Mode mode() {
        return StreamedScan.Mode.valueOf(choice("mode", "auto", "online", "offline"));
    }

    PixelType pixels() {
        return PixelType.valueOf(choice("pixels", "short", "float", "complex"));
    }

    boolean wantsFullEffort() {
        return choice("fullEffort", "false", "true").equals("TRUE");
    }

    /** One of some words, by default the first, in capitals. */
    private String choice(String key, String... words) {
        String word = value(key).orElse(words[0]).toLowerCase(Locale.ROOT);
        if (!List.of(words).contains(word)) {
            throw new InputException("the parameter " + key + " takes one of " + String.join(", ", words));
        }
        return word.toUpperCase(Locale.ROOT);
    }

    private Optional<Integer> whole(String key) {
        if (value(key).filter(text -> !text.matches("\\d{1,9}(\\.0*)?")).isPresent()) {
            throw new InputException("the parameter " + key + " takes a whole number from 0");
        }
        return value(key).map(text -> (int) Double.parseDouble(text));
    }
}
