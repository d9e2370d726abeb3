package org.ktcs.batch.manifest;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ktcs.engine.Task;

/** Where valid rows may not do what was meant. Users fill columns down, so each kind is said once for all rows. */
final class Notes {
    private final Map<String, Unused> unusedByCause = new LinkedHashMap<>();
    private final List<Integer> takenAsImages = new ArrayList<>();

    private record Unused(Set<Column> columns, List<Integer> rows) {}

    /** Notes the cells that a row's task has no use for. */
    void findUnused(Row row, Task task) {
        if (task == Task.SIMULATE) {
            unused(
                    row,
                    "simulated from images",
                    Column.PATTERN,
                    Column.MAPS,
                    Column.NOISE_SCAN,
                    Column.TRAJECTORY,
                    Column.SIZE,
                    Column.SPOKE_ANGLE,
                    Column.LINES_PER_FRAME,
                    Column.MAP_SETS,
                    Column.PHASE,
                    Column.CHECK,
                    Column.COIL_ESTIMATOR,
                    Column.REAL);
            return;
        }
        unused(row, "reconstructed from k-space", Column.SAMPLING, Column.COILS, Column.NOISE, Column.JOIN);
        if (row.has(Column.MAPS)) {
            unused(row, "maps are given", Column.COIL_ESTIMATOR);
        }
    }

    private void unused(Row row, String cause, Column... columns) {
        List<Column> filled = List.of(columns).stream().filter(row::has).toList();
        if (!filled.isEmpty()) {
            Unused unused = unusedByCause.computeIfAbsent(
                    cause, first -> new Unused(EnumSet.noneOf(Column.class), new ArrayList<>()));
            unused.columns().addAll(filled);
            unused.rows().add(row.number());
        }
    }

    /** Notes a simulated row whose input could as well be k-space. */
    void takenAsImages(Row row) {
        takenAsImages.add(row.number());
    }

    List<String> lines() {
        List<String> parts = new ArrayList<>();
        unusedByCause.forEach((cause, unused) -> {
            String titles = unused.columns().stream().map(Column::title).collect(Collectors.joining(", "));
            parts.add(titles + " in " + rows(unused.rows()) + " (" + cause + ")");
        });
        List<String> lines = new ArrayList<>();
        if (!parts.isEmpty()) {
            lines.add("not used: " + String.join("; ", parts));
        }
        if (!takenAsImages.isEmpty()) {
            lines.add(rows(takenAsImages) + ": the input is taken as images and scored, as accel is given;"
                    + " if it is k-space, leave accel empty");
        }
        return lines;
    }

    /** Such as {@code row 2 and 5 more}. */
    static String rows(List<Integer> numbers) {
        return "row " + numbers.get(0) + (numbers.size() > 1 ? " and " + (numbers.size() - 1) + " more" : "");
    }
}
