package org.ktcs.batch.ledger;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.ktcs.api.InputException;
import org.ktcs.engine.QualitySummary;
import org.ktcs.engine.Score;

/**
 * What is on record for one row. It is stored as Java properties in UTF-8, with the format's version.
 *
 * @param state how its last attempt went
 * @param product the result in its folder, if a run got that far
 * @param claim what else it may replace there
 * @param sentTo the peer that has that result, or empty text
 * @param error why the last attempt failed, or empty text
 */
public record Entry(State state, Optional<Product> product, Claim claim, String sentTo, String error) {
    /** The entry of a row that was never tried. */
    public static final Entry NEW = new Entry(State.PENDING, Optional.empty(), Claim.NONE, "", "");

    private static final String FORMAT = "format";
    private static final String VERSION = "1";
    private static final String FILE = "file.";
    private static final String CLAIMED = "claimed.";

    /** Where a row stands. */
    public enum State {
        PENDING,
        RUNNING,
        FAILED,
        DONE;

        /** As the ledger and the summary spell it. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A result.
     *
     * @param fingerprint of all that it was made from
     * @param files by which a damaged or missing one shows
     * @param seconds the time that it took
     * @param score in a simulation; NaN otherwise
     * @param quality of a reconstruction from raw data; 0.1.0 stored none
     */
    public record Product(
            String fingerprint, ResultFiles files, double seconds, Score score, Optional<QualitySummary> quality) {}

    /** The same result in another state, with an error or empty text. */
    public Entry with(State next, String why) {
        return new Entry(next, product, claim, sentTo, why);
    }

    /** Waiting for a run. A forced one starts afresh, but still knows which files are the row's own. */
    public Entry queued(boolean force) {
        return force
                ? new Entry(
                        State.PENDING, Optional.empty(), new Claim(wholeClaim().names(), true), "", "")
                : new Entry(State.PENDING, product, new Claim(claim.names(), false), sentTo, "");
    }

    /** All that a new result may replace. */
    Claim wholeClaim() {
        return product.map(made -> claim.and(made.files().names())).orElse(claim);
    }

    String toText() throws IOException {
        Properties values = new Properties();
        values.setProperty(FORMAT, VERSION);
        values.setProperty("state", state.word());
        values.setProperty("sent-to", sentTo);
        values.setProperty("error", error);
        values.setProperty("forced", Boolean.toString(claim.forced()));
        claim.names().forEach(name -> values.setProperty(CLAIMED + name, ""));
        product.ifPresent(made -> {
            values.setProperty("fingerprint", made.fingerprint());
            made.files().sizes().forEach((name, bytes) -> values.setProperty(FILE + name, Long.toString(bytes)));
            values.setProperty("seconds", Double.toString(made.seconds()));
            values.setProperty("snr", Double.toString(made.score().snr()));
            values.setProperty("motion-snr", Double.toString(made.score().motionSnr()));
            values.setProperty("ssim", Double.toString(made.score().ssim()));
            made.quality().ifPresent(quality -> quality.store(values::setProperty));
        });
        StringWriter text = new StringWriter();
        values.store(text, "ktcs batch ledger");
        return text.toString();
    }

    /** Reads an entry. A damaged one, as a node that lost power leaves, counts as new, so its row runs again. */
    static Entry read(Path file) throws IOException {
        Properties values = new Properties();
        try (Reader reader = new StringReader(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))) {
            values.load(reader);
            String version = values.getProperty(FORMAT, VERSION);
            if (!version.equals(VERSION)) {
                throw new InputException(file + ": is of ledger format " + version + ", and this ktcs reads " + VERSION
                        + "; use the ktcs that began the batch, or another folder");
            }
            return new Entry(
                    State.valueOf(values.getProperty("state", "").toUpperCase(Locale.ROOT)),
                    values.containsKey("fingerprint") ? Optional.of(product(values)) : Optional.empty(),
                    new Claim(names(values, CLAIMED), Boolean.parseBoolean(values.getProperty("forced"))),
                    values.getProperty("sent-to", ""),
                    values.getProperty("error", ""));
        } catch (IllegalArgumentException damaged) {
            return NEW;
        }
    }

    private static Product product(Properties values) {
        Map<String, Long> sizes = new HashMap<>();
        names(values, FILE).forEach(name -> sizes.put(name, Long.parseLong(values.getProperty(FILE + name, ""))));
        if (sizes.isEmpty()) {
            throw new IllegalArgumentException("a result without files");
        }
        return new Product(
                values.getProperty("fingerprint", ""),
                new ResultFiles(sizes),
                number(values, "seconds"),
                new Score(number(values, "snr"), number(values, "motion-snr"), number(values, "ssim")),
                QualitySummary.read(key -> values.getProperty(key, "")));
    }

    private static Set<String> names(Properties values, String prefix) {
        Set<String> names = new HashSet<>();
        for (String key : values.stringPropertyNames()) {
            if (key.startsWith(prefix)) {
                Path name = Path.of(key.substring(prefix.length()));
                if (name.isAbsolute() || name.normalize().startsWith("..")) {
                    throw new IllegalArgumentException("a file outside the row's folder");
                }
                names.add(name.toString());
            }
        }
        return names;
    }

    private static double number(Properties values, String key) {
        return Double.parseDouble(values.getProperty(key, ""));
    }
}
