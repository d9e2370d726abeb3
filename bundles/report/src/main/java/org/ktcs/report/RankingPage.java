package org.ktcs.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ktcs.report.Attempt.Run;
import org.ktcs.report.Ranking.Place;
import org.ktcs.report.page.Coverage;
import org.ktcs.report.page.Film;
import org.ktcs.report.page.Html;
import org.ktcs.report.page.Html.Made;
import org.ktcs.report.page.View;
import org.ktcs.report.page.Words;

/** The values of {@code ranking.mustache}. */
record RankingPage(
        List<String> heads,
        List<Row> rows,
        String conditions,
        String pictureNote,
        boolean anyFailure,
        List<String> failures,
        List<String> notes,
        List<Made> records) {
    record Row(String method, boolean best, List<String> cells) {}

    /** What the page's script reads. */
    record Data(View view, Coverage.Pictures pattern, List<MethodData> methods) {}

    /** A solver's run on the pictured slice. */
    record MethodData(
            String label,
            boolean baseline,
            String detail,
            @Nullable Film film,
            String failure,
            List<double[]> convergence) {}

    static void write(Ranking ranking, String title, String version, Path file) throws IOException {
        List<Row> rows = new ArrayList<>();
        List<MethodData> methods = new ArrayList<>();
        List<Made> records = new ArrayList<>();
        for (Place place : ranking.places()) {
            String label = place.method().label();
            Attempt attempt = ranking.picturedAttempt(place.method());
            rows.add(new Row(label, place.rank().filter(rank -> rank == 1).isPresent(), place.cells()));
            attempt.run()
                    .ifPresent(
                            run -> records.add(new Made(label, run.provenance().toText())));
            if (place.method().options().isPresent()) {
                methods.add(new MethodData(
                        label,
                        place.method().baseline(),
                        attempt.heldOut()
                                .map(held -> "Held-out SNR " + Metric.SNR.format(held.snr()) + " dB")
                                .orElse("failed"),
                        ranking.pictures().films().get(label),
                        attempt.failure(),
                        PageData.points(attempt.run().map(Run::convergence).orElse(List.of()))));
            }
        }
        View view = ranking.pictures().view();
        List<String> facts = List.of(
                ranking.pictured().info().shape().toString(),
                Prose.slices(ranking.subjects(), ranking.pictured()),
                "measured samples, with no truth");
        RankingPage page = new RankingPage(
                Ranking.HEADS,
                rows,
                ranking.conditions(),
                view.inWords(ranking.pictured().info().shape().frames()),
                !ranking.failures().isEmpty(),
                ranking.failures(),
                Words.lines(ranking.notes()),
                records);
        Html.write(
                new Html.Heading("ranking", title, facts, version),
                page,
                new Data(view, ranking.pictures().pattern(), methods),
                file);
    }
}
