package org.ktcs.batch.manifest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Suggestions;
import org.ktcs.engine.Task;

/** Asks the engine whether a row can start, without reading its data. */
final class SettingsCheck {
    private final Engine engine;
    private final Set<Map<String, String>> valid = new HashSet<>();

    SettingsCheck(Engine engine) {
        this.engine = engine;
    }

    void requireValidSettings(Row row) {
        if (valid.contains(row.settings())) {
            return;
        }
        JobOptions options = row.options(1);
        try (Job job = engine.job(options)) {
            job.validate(Task.of(options));
        } catch (InputException e) {
            throw withHint(e, options);
        }
        valid.add(row.settings());
    }

    // The engine knows only of parameters, but an unknown title may be a slip for a column, or somebody's notes.
    private static InputException withHint(InputException refusal, JobOptions options) {
        String message = String.valueOf(refusal.getMessage()).replaceFirst("^--set:? ", "");
        for (String title : options.settings().keySet()) {
            if (message.contains("unknown parameter '" + title + "'")) {
                List<String> columns =
                        Stream.of(Column.values()).map(Column::title).toList();
                String slip = Suggestions.nearest(title, columns)
                        .map(near -> "is it the column '" + near + "'? ")
                        .orElse("");
                return new InputException(
                        message + " (" + slip + "A column whose title starts with # is ignored)", refusal);
            }
        }
        return new InputException(message, refusal);
    }

    /** Checks that the files exist, and hold the kind of data that the row needs. Damage shows only when it runs. */
    void requireInputs(Row row, Notes notes) throws IOException {
        JobOptions options = row.options(1);
        for (Map.Entry<String, Path> path : row.paths().entrySet()) {
            if (InputFiles.of(path.getValue()).isEmpty()) {
                throw new InputException("the " + path.getKey() + " " + path.getValue()
                        + " does not exist; relative paths start at the manifest's folder");
            }
        }
        try (Job job = engine.job(options)) {
            if (Task.of(options) == Task.RECON && !job.holdsRaw(row.input()) && job.holdsImages(row.input())) {
                throw new InputException(
                        row.input() + " holds images, not k-space; give accel to simulate a scan of them");
            }
            if (Task.of(options) == Task.SIMULATE && job.holdsRaw(row.input())) {
                if (!job.holdsImages(row.input())) {
                    throw new InputException(
                            row.input() + " holds k-space, which is reconstructed as it is; leave accel empty");
                }
                requireNoSignOfKSpace(row);
                notes.takenAsImages(row);
            }
        }
        notes.findUnused(row, Task.of(options));
    }

    // An array does not say whether it holds images or k-space.
    private static void requireNoSignOfKSpace(Row row) {
        for (Column sign : List.of(Column.PATTERN, Column.MAPS, Column.NOISE_SCAN, Column.TRAJECTORY)) {
            if (row.has(sign)) {
                throw new InputException("accel takes " + row.input() + " as images, but " + sign.title()
                        + " is for k-space; leave accel empty to reconstruct it, or " + sign.title() + " to simulate");
            }
        }
    }
}
