package org.ktcs.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ktcs.api.io.Provenance;
import org.ktcs.commands.Text;
import org.ktcs.engine.Quality.HeldOut;
import org.ktcs.report.Attempt.Run;
import org.ktcs.report.Plan.Method;
import org.ktcs.report.Table.Column;
import org.ktcs.report.page.Coverage;
import org.ktcs.report.page.Film;
import org.ktcs.report.page.Privacy;
import org.ktcs.report.page.View;

/**
 * Methods in the order of their held-out SNR on raw data.
 *
 * @param pictured the one of the subjects that the pictures are of
 */
record Ranking(List<Subject> subjects, Subject pictured, List<Attempt> attempts, Pictures pictures, List<String> notes)
        implements Findings {
    static final List<String> HEADS = List.of("Rank", "Held-out SNR (dB)", "Residual over noise", "Time (s)");

    /** The films are by the methods' labels. */
    record Pictures(View view, Map<String, Film> films, Coverage.Pictures pattern) {}

    /** A method's place, with its mean figures under the {@link #HEADS}. One that failed on any slice has no rank. */
    record Place(Method method, Optional<Integer> rank, List<String> cells) {}

    /** The best first. */
    List<Place> places() {
        List<Method> methods = attempts.stream()
                .map(Attempt::method)
                .distinct()
                .sorted(Comparator.comparing((Method method) -> -snr(method).orElse(Double.NEGATIVE_INFINITY)))
                .toList();
        List<Place> places = new ArrayList<>();
        for (Method method : methods) {
            Optional<Integer> rank = snr(method).map(snr -> places.size() + 1);
            Optional<Double> residual = mean(
                    method,
                    attempt -> attempt.run().map(run -> run.quality().residual().overNoise()));
            Optional<Double> seconds = mean(method, attempt -> attempt.run().map(Run::seconds));
            List<String> cells = List.of(
                    rank.map(Object::toString).orElse(""),
                    snr(method).map(snr -> Text.decimal(snr, 1)).orElse("failed"),
                    residual.map(value -> Text.decimal(value, 2)).orElse(""),
                    seconds.map(Metric.TIME::format).orElse(""));
            places.add(new Place(method, rank, cells));
        }
        return places;
    }

    private Optional<Double> snr(Method method) {
        return mean(method, attempt -> attempt.heldOut().map(HeldOut::snr));
    }

    private Optional<Double> mean(Method method, Function<Attempt, Optional<Double>> figure) {
        return Optional.of(attempts.stream()
                        .filter(attempt -> attempt.method().equals(method))
                        .mapToDouble(attempt -> figure.apply(attempt).orElse(Double.NaN))
                        .average()
                        .orElseThrow())
                .filter(mean -> !mean.isNaN());
    }

    Attempt picturedAttempt(Method method) {
        return attempts.stream()
                .filter(attempt ->
                        attempt.method().equals(method) && attempt.subject().equals(pictured))
                .findFirst()
                .orElseThrow();
    }

    /** What was held back, and the most that any method could score. */
    String conditions() {
        Method best = places().get(0).method();
        List<HeldOut> held = attempts.stream()
                .filter(attempt -> attempt.method().equals(best))
                .flatMap(attempt -> attempt.heldOut().stream())
                .toList();
        if (held.size() < subjects.size()) {
            return "No method succeeded on every slice.";
        }
        double ceiling =
                held.stream().mapToDouble(HeldOut::noiseCeiling).average().orElseThrow();
        return "Each method predicted the same "
                + Text.count(
                        held.stream().mapToInt(HeldOut::count).sum(),
                        held.get(0).unit()) + " from the rest"
                + (subjects.size() > 1 ? " of " + subjects.size() + " slices." : ".")
                + (Double.isFinite(ceiling) ? " The noise allows about " + Text.decimal(ceiling, 1) + " dB." : "");
    }

    List<String> failures() {
        return attempts.stream()
                .filter(attempt -> attempt.scored().isEmpty())
                .map(attempt -> attempt.method().label() + " failed"
                        + (subjects.size() > 1 ? " on " + attempt.subject() : "") + ": " + attempt.failure())
                .toList();
    }

    @Override
    public Ranking shown(Privacy privacy) {
        return new Ranking(
                subjects.stream().map(subject -> subject.shown(privacy)).toList(),
                pictured.shown(privacy),
                attempts.stream().map(attempt -> attempt.shown(privacy)).toList(),
                pictures,
                privacy.notes(notes));
    }

    @Override
    public List<String> messages() {
        List<String> messages = new ArrayList<>(notes);
        messages.addAll(failures());
        return messages;
    }

    @Override
    public String toText() {
        List<Place> places = places();
        int width = places.stream()
                .mapToInt(place -> place.method().label().length())
                .max()
                .orElseThrow();
        String line = "%-" + width + "s %5s %18s %20s %9s";
        List<String> lines = new ArrayList<>(List.of(format(line, "", HEADS)));
        places.forEach(place -> lines.add(format(line, place.method().label(), place.cells())));
        return String.join("\n", lines) + "\n" + conditions() + "\n";
    }

    private static String format(String line, String name, List<String> cells) {
        return String.format(Locale.ROOT, line, name, cells.get(0), cells.get(1), cells.get(2), cells.get(3))
                .stripTrailing();
    }

    @Override
    public Table<Attempt> table() {
        List<Method> order = places().stream().map(Place::method).toList();
        List<Column<Attempt>> columns = List.of(
                Column.text("method", row -> row.method().label()),
                Column.count("rank", row -> snr(row.method()).map(snr -> order.indexOf(row.method()) + 1)),
                Column.figure("held_out_snr_db", row -> row.heldOut().map(HeldOut::snr)),
                Column.figure("noise_ceiling_db", row -> row.heldOut().map(HeldOut::noiseCeiling)),
                Column.figure(
                        "residual_over_noise",
                        row -> row.run().map(run -> run.quality().residual().overNoise())),
                Column.figure("seconds", row -> row.run().map(Run::seconds)),
                Column.text("status", row -> row.scored().isPresent() ? "ok" : "failed"),
                Column.text("solver", row -> row.method().solver()),
                Column.text("preset", row -> row.method().preset()),
                Column.count(
                        "iterations",
                        row -> row.run().map(run -> run.convergence().size())),
                Column.count("held_back", row -> row.heldOut().map(HeldOut::count)),
                Column.text(
                        "held_back_unit",
                        row -> row.heldOut().map(HeldOut::unit).orElse("")),
                Column.text("series", row -> row.subject().label()),
                Column.number("slice", row -> String.valueOf(row.subject().number())),
                Column.text("description", row -> row.subject().info().description()),
                Column.text("error", Attempt::failure),
                Column.provenance(row -> row.run().map(Run::provenance)),
                Column.text("notice", row -> Provenance.NOTICE));
        return new Table<>(
                columns,
                attempts.stream()
                        .sorted(Comparator.comparingInt((Attempt row) -> subjects.indexOf(row.subject()))
                                .thenComparingInt(row -> order.indexOf(row.method())))
                        .toList());
    }

    @Override
    public void writePage(Privacy privacy, String version, Path file) throws IOException {
        RankingPage.write(this, privacy.title(pictured.info()), version, file);
    }
}
