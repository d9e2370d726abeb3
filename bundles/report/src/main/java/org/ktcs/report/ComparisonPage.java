package org.ktcs.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ktcs.report.Plan.Method;
import org.ktcs.report.page.Html;
import org.ktcs.report.page.Html.Made;

/** The values of {@code comparison.mustache}. */
record ComparisonPage(
        String pictureNote,
        List<ScoreTable> tables,
        boolean anyFailure,
        List<String> failures,
        String orderScan,
        List<OrderRow> orders,
        List<String> limits,
        List<String> notes,
        List<Made> records) {
    record OrderRow(String method, long order, String snr) {}

    static void write(Results results, String title, String version, Path file) throws IOException {
        PageData data = PageData.of(results);
        List<String> failures = results.failures();
        ComparisonPage page = new ComparisonPage(
                Prose.pictureNote(results),
                Stream.of(Metric.values())
                        .map(metric -> ScoreTable.of(metric, results))
                        .toList(),
                !failures.isEmpty(),
                failures,
                results.plan().scans().get(0).toString(),
                orderRows(data),
                Prose.limits(results),
                Prose.notes(results),
                records(results));
        Html.write(new Html.Heading("comparison", title, Prose.facts(results), version), page, data, file);
    }

    private static List<OrderRow> orderRows(PageData data) {
        return data.orders().stream()
                .flatMap(curve -> curve.points().stream()
                        .map(point -> new OrderRow(curve.label(), (long) point[0], Metric.SNR.format(point[1]))))
                .toList();
    }

    private static List<Made> records(Results results) {
        List<Made> records = new ArrayList<>();
        for (Method method : results.plan().methods()) {
            results.trials().stream()
                    .filter(trial -> trial.method().equals(method))
                    .flatMap(trial -> trial.measured().stream())
                    .findFirst()
                    .ifPresent(run -> records.add(
                            new Made(method.label(), run.provenance().toText())));
        }
        return records;
    }
}
