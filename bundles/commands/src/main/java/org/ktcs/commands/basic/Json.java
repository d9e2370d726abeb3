package org.ktcs.commands.basic;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** JSON as the commands print it. It is ASCII, so it survives any locale. */
final class Json {
    private Json() {}

    /** Writes the members of an object. */
    interface Members {
        void writeTo(JsonWriter json) throws IOException;
    }

    static String object(Members members) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            json.setIndent("  ");
            members.writeTo(json.beginObject());
            json.endObject();
        }
        return text.toString()
                .chars()
                .mapToObj(c -> c < 0x7f ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c))
                .collect(Collectors.joining());
    }

    /** A figure, or null for one that is unknown or infinite. */
    static void number(JsonWriter json, String name, double value) throws IOException {
        json.name(name).value(Double.isFinite(value) ? Double.valueOf(value) : null);
    }

    static void strings(JsonWriter json, List<String> lines) throws IOException {
        json.beginArray();
        for (String line : lines) {
            json.value(line);
        }
        json.endArray();
    }
}
