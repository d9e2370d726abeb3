package org.ktcs.engine.job;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.engine.JobOptions;

/** The secret from which a site's anonymous UIDs are made. A key that is named but unusable stops the job. */
final class SiteKey {
    private static final String VARIABLE = "KTCS_SITE_KEY";
    private static final int FEWEST_BYTES = 16;
    private static final int MOST_BYTES = 4096;
    private static final String REMEDY = "; make one with 'openssl rand -hex 32 > FILE'";

    private SiteKey() {}

    /** The key for a job that anonymises, if the options or the environment name one. */
    static Optional<byte[]> of(JobOptions options) {
        if (!options.anonymize()) {
            return Optional.empty();
        }
        if (options.siteKey().isPresent()) {
            return Optional.of(read(
                    options.siteKey().get(), "the site key " + options.siteKey().get()));
        }
        // The value is not shown, since it may be the key itself by mistake.
        String named = System.getenv().getOrDefault(VARIABLE, "");
        return named.isEmpty()
                ? Optional.empty()
                : Optional.of(read(Path.of(named), "the file that " + VARIABLE + " names"));
    }

    private static byte[] read(Path file, String name) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        } catch (IOException unreadable) {
            throw new InputException(name + " cannot be read; check its path and permissions");
        }
        // An editor's byte order mark and line ending must not make another key of it.
        String key = new String(bytes, StandardCharsets.ISO_8859_1)
                .replaceFirst("^\u00EF\u00BB\u00BF", "")
                .strip();
        if (key.length() < FEWEST_BYTES || bytes.length > MOST_BYTES) {
            throw new InputException(
                    name + " must hold from " + FEWEST_BYTES + " to " + MOST_BYTES + " bytes" + REMEDY);
        }
        return key.getBytes(StandardCharsets.ISO_8859_1);
    }
}
