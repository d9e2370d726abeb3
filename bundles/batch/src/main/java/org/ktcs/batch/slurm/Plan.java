package org.ktcs.batch.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.ktcs.api.InputException;
import org.ktcs.batch.manifest.Row;

/**
 * The checked rows of a submission and the task of each, so that editing the manifest cannot change jobs that wait in
 * the queue. It is stored as CSV: the format's version, then for each row its task, its number, and titles and values
 * in turn.
 */
public final class Plan {
    private static final List<String> HEADING = List.of("ktcs-batch-plan", "1");
    private static final int NO_TASK = -1;

    private final Map<Row, Integer> tasks;

    private Plan(Map<Row, Integer> tasks) {
        this.tasks = tasks;
    }

    /** Deals the rows that are to run to some tasks, in turn, which spreads a manifest's slow stretches. */
    static Plan deal(List<Row> all, List<Row> todo, int taskCount) {
        Map<Row, Integer> tasks = new LinkedHashMap<>();
        all.forEach(row -> tasks.put(row, NO_TASK));
        for (int i = 0; i < todo.size(); i++) {
            tasks.put(todo.get(i), i % taskCount);
        }
        return new Plan(tasks);
    }

    /** Reads a stored plan. */
    public static Plan read(Path file) throws IOException {
        try (CSVParser parser = CSVParser.parse(Files.readString(file), CSVFormat.DEFAULT)) {
            List<CSVRecord> records = parser.getRecords();
            if (records.isEmpty() || !records.get(0).toList().equals(HEADING)) {
                throw new InputException(file + ": is not a plan of this version of ktcs; submit the batch again");
            }
            Map<Row, Integer> tasks = new LinkedHashMap<>();
            for (CSVRecord record : records.subList(1, records.size())) {
                SortedMap<String, String> cells = new TreeMap<>();
                for (int i = 2; i + 1 < record.size(); i += 2) {
                    cells.put(record.get(i), record.get(i + 1));
                }
                tasks.put(new Row(Integer.parseInt(record.get(1)), cells), Integer.parseInt(record.get(0)));
            }
            return new Plan(tasks);
        }
    }

    String toText() throws IOException {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(text, CSVFormat.DEFAULT)) {
            csv.printRecord(HEADING);
            for (Map.Entry<Row, Integer> task : tasks.entrySet()) {
                List<String> values = new ArrayList<>(List.of(
                        task.getValue().toString(),
                        Integer.toString(task.getKey().number())));
                task.getKey().cells().forEach((title, value) -> values.addAll(List.of(title, value)));
                csv.printRecord(values);
            }
        }
        return text.toString();
    }

    /** Every row of the manifest. */
    public List<Row> rows() {
        return List.copyOf(tasks.keySet());
    }

    /** The rows of one task. */
    public List<Row> rowsOf(int task) {
        return rows().stream()
                .filter(row -> Objects.equals(tasks.get(row), task))
                .toList();
    }

    /** The rows of each task. */
    Map<Integer, List<Row>> byTask() {
        return dealt().stream()
                .collect(Collectors.groupingBy(
                        row -> tasks.getOrDefault(row, NO_TASK), TreeMap::new, Collectors.toList()));
    }

    /** The rows of all tasks. */
    List<Row> dealt() {
        return rows().stream()
                .filter(row -> !Objects.equals(tasks.get(row), NO_TASK))
                .toList();
    }
}
