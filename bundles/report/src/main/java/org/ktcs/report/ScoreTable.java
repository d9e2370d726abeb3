package org.ktcs.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.ktcs.report.Plan.Method;
import org.ktcs.report.Plan.Scan;
import org.ktcs.report.page.Words;

/** One figure for every method and acceleration, in a group for each sampling strategy. */
record ScoreTable(String id, String title, String meaning, List<Group> groups) {
    private static final int CELL_WIDTH = 9;

    record Group(String sampling, List<String> accelerations, List<Row> rows) {}

    record Row(String method, List<Cell> cells) {}

    record Cell(String text, boolean best, boolean failed) {
        /** Its class on the page. */
        String mark() {
            return failed ? "failed" : best ? "best" : "";
        }
    }

    static ScoreTable of(Metric metric, Results results) {
        List<Group> groups = new ArrayList<>();
        for (String sampling : results.plan().samplings()) {
            List<Scan> scans = results.plan().scans().stream()
                    .filter(scan -> scan.sampling().equals(sampling))
                    .toList();
            List<String> bests =
                    scans.stream().map(scan -> best(metric, results, scan)).toList();
            List<Row> rows = new ArrayList<>();
            for (Method method : results.plan().methods()) {
                List<Cell> cells = new ArrayList<>();
                for (int i = 0; i < scans.size(); i++) {
                    OptionalDouble value = results.mean(metric, scans.get(i), method);
                    String text = value.isPresent() ? metric.format(value.getAsDouble()) : "failed";
                    cells.add(new Cell(text, competes(metric, method) && text.equals(bests.get(i)), value.isEmpty()));
                }
                rows.add(new Row(method.label(), cells));
            }
            List<String> heads = scans.stream()
                    .map(scan -> Words.plain(scan.acceleration()) + "x")
                    .toList();
            groups.add(new Group(sampling, heads, rows));
        }
        return new ScoreTable(metric.id(), metric.title(), metric.meaning(), groups);
    }

    private static boolean competes(Metric metric, Method method) {
        return !(metric.isCost() && method.baseline());
    }

    /** As text, so that cells that read alike are marked alike. */
    private static String best(Metric metric, Results results, Scan scan) {
        return results.plan().methods().stream()
                .filter(method -> competes(metric, method))
                .flatMap(method -> results.mean(metric, scan, method).stream().boxed())
                .filter(value -> !value.isNaN())
                .max(metric.isCost() ? Comparator.reverseOrder() : Comparator.naturalOrder())
                .map(metric::format)
                .orElse("");
    }

    /** The table for a terminal. */
    String toText() {
        StringBuilder text = new StringBuilder();
        for (Group group : groups) {
            text.append(text.isEmpty() ? "" : "\n");
            String corner = title + ", " + group.sampling() + " sampling";
            int width = group.rows().stream().map(row -> row.method().length()).reduce(corner.length(), Math::max);
            appendLine(text, corner, width, group.accelerations());
            for (Row row : group.rows()) {
                appendLine(
                        text,
                        row.method(),
                        width,
                        row.cells().stream().map(Cell::text).toList());
            }
        }
        return text.toString();
    }

    private static void appendLine(StringBuilder text, String head, int width, List<String> cells) {
        text.append(head).append(" ".repeat(width - head.length()));
        cells.forEach(cell ->
                text.append(" ".repeat(Math.max(1, CELL_WIDTH - cell.length()))).append(cell));
        text.append('\n');
    }
}
