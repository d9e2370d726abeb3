package org.ktcs.report.page;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.ktcs.api.io.Provenance;

/** Writes a page as one file: a template that escapes all text, the style, the viewer's script, and its data. */
public final class Html {
    /** The most characters of a number in a page's data, with its comma. */
    static final int LONGEST_NUMBER = 14;

    private static final MathContext DIGITS = new MathContext(5);

    /** They make one module, in this order, with the page's own script last. */
    private static final List<String> VIEWER =
            List.of("dom", "charts", "films", "player", "lens", "differences", "cines", "patterns", "systems");

    /**
     * What every page begins and ends with.
     *
     * @param kind the page's name, such as {@code comparison}, which is also that of its template and script
     * @param facts a few words each, for the line below the title
     */
    public record Heading(String kind, String title, List<String> facts, String version) {}

    /** A record of provenance, under a name. */
    public record Made(String name, String text) {}

    /** The values of {@code frame.mustache}. */
    private record Frame(
            Heading heading, String notice, String policy, String style, String script, Record body, String json) {}

    private Html() {}

    /**
     * Writes a page.
     *
     * @param body the values of its template
     * @param data what its script reads
     */
    public static void write(Heading heading, Record body, Record data, Path file) throws IOException {
        StringBuilder script = new StringBuilder();
        for (String name : VIEWER) {
            script.append(text(name + ".js")).append('\n');
        }
        script.append(text(heading.kind() + ".js"));
        String style = text("page.css");
        // The browser runs these alone, and fetches nothing.
        String policy = "default-src 'none'; img-src data:; style-src " + hash(style) + "; script-src "
                + hash(script.toString());
        Frame frame = new Frame(heading, Provenance.NOTICE, policy, style, script.toString(), body, json(data));
        try (Writer out = Files.newBufferedWriter(file)) {
            Mustache.compiler()
                    .withLoader(
                            name -> new StringReader(text((name.equals("body") ? heading.kind() : name) + ".mustache")))
                    .compile(text("frame.mustache"))
                    .execute(frame, out);
        }
    }

    /** With the line ends that a browser hashes, whatever the checkout's were. */
    private static String text(String resource) throws IOException {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** Gson escapes the angle brackets in text, so none can end the script element that holds it. */
    private static String json(Record data) {
        JsonSerializer<Double> brief = (number, type, context) -> brief(number);
        return new GsonBuilder()
                .registerTypeAdapter(double.class, brief)
                .registerTypeAdapter(Double.class, brief)
                .create()
                .toJson(data);
    }

    private static JsonElement brief(double number) {
        return Double.isFinite(number) ? new JsonPrimitive(new BigDecimal(number, DIGITS)) : JsonNull.INSTANCE;
    }
}
