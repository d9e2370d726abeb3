package org.ktcs.node.queue;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.function.UnaryOperator;
import org.ktcs.api.InputException;
import org.ktcs.engine.QualitySummary;
import org.ktcs.pacs.Instance;

/** A job's record as a properties file in its folder. */
final class JobFile {
    private static final String NAME = "job.properties";
    private static final String VERSION = "1";

    private JobFile() {}

    static void write(JobRecord job, Path folder) throws IOException {
        Properties values = new Properties();
        values.setProperty("version", VERSION);
        values.setProperty("created", job.created().toString());
        Origin origin = job.origin();
        values.setProperty("key", origin.key());
        values.setProperty("file", origin.file());
        values.setProperty("caller", origin.caller());
        values.setProperty("series", origin.series().uid());
        values.setProperty("modality", origin.series().modality());
        values.setProperty("description", origin.series().description());
        values.setProperty("protocol", origin.series().protocol());
        JobRecord.Progress progress = job.progress();
        values.setProperty("state", progress.state().word());
        values.setProperty("since", progress.since().toString());
        values.setProperty("attempts", Integer.toString(progress.attempts()));
        values.setProperty("due", progress.due().toString());
        values.setProperty("reason", progress.reason());
        job.product().ifPresent(product -> {
            values.setProperty("rule", product.rule());
            values.setProperty("destination", product.destination());
            values.setProperty("results", String.join(" ", product.seriesUids()));
            values.setProperty("anonymized", Boolean.toString(product.anonymized()));
            product.quality().ifPresent(quality -> quality.store(values::setProperty));
        });
        StringWriter text = new StringWriter();
        values.store(text, null);
        Durable.replace(folder.resolve(NAME), text.toString());
    }

    /** A damaged record reads as a failed job, so that it is seen and does not stop the others. */
    static JobRecord read(long id, Path folder) throws IOException {
        Path file = folder.resolve(NAME);
        try (Reader in = Files.newBufferedReader(file)) {
            Properties values = new Properties();
            values.load(in);
            String version = values.getProperty("version", VERSION);
            if (!version.equals(VERSION)) {
                throw new InputException(file + ": is of format " + version + ", and this ktcs reads " + VERSION
                        + "; use the ktcs that wrote it, or another queue");
            }
            return parse(id, key -> values.getProperty(key, ""));
        } catch (NoSuchFileException | CharacterCodingException | DateTimeParseException | IllegalArgumentException e) {
            JobRecord.Progress failed =
                    JobRecord.Progress.entering(JobState.FAILED, "its record is damaged; its files are in " + folder);
            return new JobRecord(id, Origin.ofFile("", ""), failed.since(), failed, Optional.empty());
        }
    }

    private static JobRecord parse(long id, UnaryOperator<String> value) {
        Instance.Series series = new Instance.Series(
                value.apply("series"), value.apply("modality"), value.apply("description"), value.apply("protocol"));
        JobRecord.Progress progress = new JobRecord.Progress(
                JobState.valueOf(value.apply("state").toUpperCase(Locale.ROOT)),
                Instant.parse(value.apply("since")),
                Integer.parseInt(value.apply("attempts")),
                Instant.parse(value.apply("due")),
                value.apply("reason"));
        Optional<JobRecord.Product> product = Optional.of(value.apply("destination"))
                .filter(destination -> !destination.isEmpty())
                .map(destination -> new JobRecord.Product(
                        value.apply("rule"),
                        destination,
                        List.of(value.apply("results").split(" ", -1)),
                        Boolean.parseBoolean(value.apply("anonymized")),
                        QualitySummary.read(value)));
        Origin origin = new Origin(value.apply("key"), value.apply("file"), value.apply("caller"), series);
        return new JobRecord(id, origin, Instant.parse(value.apply("created")), progress, product);
    }
}
