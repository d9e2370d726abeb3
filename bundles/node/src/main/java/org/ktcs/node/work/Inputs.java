package org.ktcs.node.work;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.commands.Text;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.node.config.Rule;
import org.ktcs.node.config.Rules;
import org.ktcs.node.queue.Origin;

/**
 * Reads the headers of what the node is given.
 *
 * @param engine has the readers
 */
public record Inputs(Engine engine) {
    private static final JobOptions ALL = JobOptions.DEFAULT
            .withThreads(1)
            .withSeries(List.of(JobOptions.ALL_SERIES))
            .withAuxiliary(true);

    /** What the reader adds to the header's description to tell a measurement's cines apart. No rule's author expects it. */
    private static final Pattern CINE_LABEL = Pattern.compile("((^|, )(encoding|contrast|set) \\d+){1,3}$");

    /**
     * What a folder of images holds.
     *
     * @param series its cines
     * @param missing the frames that it is known to lack, in words
     */
    public record Images(List<SeriesInfo> series, Optional<String> missing) {
        boolean areStill() {
            return series.stream().allMatch(info -> info.shape().frames() == 1);
        }

        boolean areReconstructed() {
            return series.stream()
                    .flatMap(info -> info.provenance().stream())
                    .anyMatch(provenance -> provenance.get(Provenance.SOLVER).isPresent());
        }
    }

    Images images(Path folder) throws IOException {
        try (Job reading = engine.job(ALL);
                Archive<ImageSeries> archive = reading.openImages(Input.of(folder))) {
            // The brackets name the neighbouring file, whose name in the queue says nothing.
            List<String> lacks = archive.series().stream()
                    .flatMap(series -> series.missingFrames().stream())
                    .map(lack -> lack.replaceFirst(" \\(.*", ""))
                    .toList();
            String others = lacks.size() > 1 ? ", and frames of " + Text.count(lacks.size() - 1L, "more slice") : "";
            return new Images(
                    archive.series().stream().map(ImageSeries::info).toList(),
                    lacks.stream().findFirst().map(first -> "it is incomplete: " + first + others));
        }
    }

    /** The frames that a series is known to lack. One that cannot be read lacks none, and fails when its turn comes. */
    public Optional<String> missing(Path folder) {
        try {
            return images(folder).missing();
        } catch (IOException | RuntimeException toldLater) {
            return Optional.empty();
        }
    }

    /** Whether any reader takes a file for raw data. */
    public boolean isRaw(Path file) throws IOException {
        try (Job reading = engine.job(ALL)) {
            return reading.holdsRaw(file);
        }
    }

    /**
     * A raw file's origin, with its header's description and protocol. An array may open only with a rule's variable and
     * axes, so those of each rule that its path fits are tried.
     *
     * @throws InputException if it opens in none of these ways
     */
    public Origin described(Origin origin, Path file, Rules rules) throws IOException {
        Iterator<Rule> ways =
                rules.inOrder().stream().filter(rule -> rule.mayTake(origin)).iterator();
        while (true) {
            try (Job reading = engine.job(
                            ALL.withReading(ways.hasNext() ? ways.next().array() : ReadOptions.NONE));
                    Archive<RawSeries> raw = reading.openRaw(file)) {
                return rules.deciding(raw.series().stream()
                        .map(RawSeries::info)
                        .map(info -> origin.describedAs(
                                CINE_LABEL.matcher(info.description()).replaceFirst(""),
                                info.exam().get(Exam.Field.PROTOCOL_NAME)))
                        .toList());
            } catch (InputException e) {
                if (!ways.hasNext()) {
                    throw e;
                }
            }
        }
    }
}
