package org.ktcs.node.queue;

import java.util.UUID;
import org.ktcs.pacs.Instance;

/**
 * Where a job's input came from. The text is from outside, and is only ever matched or shown.
 *
 * @param key a digest that is the same when the same series or file comes again
 * @param file a watched file's path within the folder; empty for a series, and a fixed name for a stream
 * @param caller the AE title that sent a series, or the configuration that a stream named
 * @param series what the series says of itself, or the file's header once it has been read
 */
public record Origin(String key, String file, String caller, Instance.Series series) {
    /** The series of an instance that a caller sent. Copies and careless anonymisers reuse series UIDs in other studies. */
    public static Origin ofSeries(String caller, Instance instance) {
        Instance.Series series = instance.series();
        String key = Digests.of(Digests.of(instance.patientId()) + Digests.of(instance.studyUid()) + series.uid());
        return new Origin(key, "", caller, series);
    }

    /** A file from the watched folder. */
    public static Origin ofFile(String key, String file) {
        return new Origin(key, file, "", new Instance.Series("", "", "", ""));
    }

    /** An MRD stream, whose recording is a raw file. No stream is taken to be another's repeat. */
    public static Origin ofStream(String configuration) {
        return new Origin(
                Digests.of(UUID.randomUUID().toString()),
                "stream.mrds",
                configuration,
                new Instance.Series("", "", "", ""));
    }

    /** This file, with what its header says. */
    public Origin describedAs(String description, String protocol) {
        return new Origin(key, file, caller, new Instance.Series("", "", description, protocol));
    }

    /** Whether it is a file. */
    public boolean isFile() {
        return !file.isEmpty();
    }

    /** Whether that file is a stream's recording. */
    public boolean isStream() {
        return isFile() && !caller.isEmpty();
    }
}
