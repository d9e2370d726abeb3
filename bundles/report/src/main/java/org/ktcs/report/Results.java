package org.ktcs.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.ktcs.report.Plan.Method;
import org.ktcs.report.Plan.Scan;
import org.ktcs.report.Trial.Measured;
import org.ktcs.report.page.Coverage;
import org.ktcs.report.page.Privacy;

/**
 * All that an experiment found.
 *
 * @param pictured the one of the subjects that the gallery, the orders and the limit are of
 * @param snrByOrder for each method with an order, by label, its SNR at each order on the first scan
 * @param notes what the input and the plug-ins had to say, and what went wrong outside the trials
 * @param real whether the solvers were told that the images are real
 * @param kinds what the scans measured at a time
 */
record Results(
        Plan plan,
        List<Subject> subjects,
        Subject pictured,
        List<Trial> trials,
        Gallery gallery,
        Map<String, SortedMap<Integer, Double>> snrByOrder,
        LowRankLimit limit,
        List<String> notes,
        boolean real,
        Set<Coverage.Kind> kinds)
        implements Findings {
    /** A figure's mean over the slices, or empty if the method failed on any of them. It is NaN where undefined. */
    OptionalDouble mean(Metric metric, Scan scan, Method method) {
        List<Optional<Measured>> runs = cell(scan, method).map(Trial::measured).toList();
        if (runs.stream().anyMatch(Optional::isEmpty)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(runs.stream()
                .mapToDouble(run -> metric.of(run.orElseThrow()))
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElse(Double.NaN));
    }

    Trial picturedTrial(Scan scan, Method method) {
        return cell(scan, method)
                .filter(trial -> trial.subject().equals(pictured))
                .findFirst()
                .orElseThrow();
    }

    private Stream<Trial> cell(Scan scan, Method method) {
        return trials.stream()
                .filter(trial -> trial.scan().equals(scan) && trial.method().equals(method));
    }

    /** A line for each method and cause, with where it happened. */
    List<String> failures() {
        Map<List<String>, List<String>> places = new LinkedHashMap<>();
        for (Trial trial : trials) {
            if (trial.measured().isEmpty()) {
                places.computeIfAbsent(List.of(trial.method().label(), trial.failure()), key -> new ArrayList<>())
                        .add(trial.scan() + (subjects.size() > 1 ? " of " + trial.subject() : ""));
            }
        }
        List<String> lines = new ArrayList<>();
        places.forEach((key, where) -> lines.add(key.get(0) + " failed on " + where.get(0)
                + (where.size() > 1 ? " and " + (where.size() - 1) + " more" : "") + ": " + key.get(1)));
        return lines;
    }

    @Override
    public Results shown(Privacy privacy) {
        return new Results(
                plan,
                subjects.stream().map(subject -> subject.shown(privacy)).toList(),
                pictured.shown(privacy),
                trials.stream().map(trial -> trial.shown(privacy)).toList(),
                gallery,
                snrByOrder,
                limit,
                privacy.notes(notes),
                real,
                kinds);
    }

    @Override
    public List<String> messages() {
        // The notes are on the page, unless that is anonymous.
        List<String> messages = new ArrayList<>(plan.options().anonymize() ? notes : List.of());
        messages.addAll(failures());
        return messages;
    }

    @Override
    public String toText() {
        return ScoreTable.of(Metric.SNR, this).toText() + "\n"
                + ScoreTable.of(Metric.TIME, this).toText();
    }

    @Override
    public Table<Trial> table() {
        return TrialTable.of(this);
    }

    @Override
    public void writePage(Privacy privacy, String version, Path file) throws IOException {
        ComparisonPage.write(this, privacy.title(pictured.info()), version, file);
    }
}
