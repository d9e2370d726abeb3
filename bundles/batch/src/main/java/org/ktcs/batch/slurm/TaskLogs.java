package org.ktcs.batch.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ktcs.batch.ledger.Entry;
import org.ktcs.batch.ledger.Entry.State;
import org.ktcs.batch.ledger.Ledger;
import org.ktcs.batch.ledger.Summary;
import org.ktcs.batch.manifest.Row;
import org.ktcs.commands.Text;

/** What a submission's folder tells of its tasks. One that dies before ktcs runs can leave nothing but its log. */
public final class TaskLogs {
    private static final int TAIL_BYTES = 600;
    private static final int TAIL_LINES = 3;
    private static final int MOST_TOLD = 10;

    private final Path folder;

    private TaskLogs(Path folder) {
        this.folder = folder;
    }

    /** Those of the submission that a plan belongs to. */
    public static TaskLogs beside(Path plan) {
        return new TaskLogs(plan.toAbsolutePath().resolveSibling(""));
    }

    static String logName(String task) {
        return "task-" + task + ".log";
    }

    private Path log(int task) {
        return folder.resolve(logName(Integer.toString(task)));
    }

    private Path mark(int task) {
        return folder.resolve("task-" + task + ".begun");
    }

    /** Records that a task has got as far as its rows. */
    public void begin(int task) throws IOException {
        Files.write(mark(task), new byte[0]);
    }

    /** Once the array has ended, fails the waiting rows of each task that ran and never got to them. */
    public void failRowsOfDeadTasks(Plan plan, Ledger ledger) throws IOException {
        for (Map.Entry<Integer, List<Row>> task : plan.byTask().entrySet()) {
            if (Files.exists(log(task.getKey())) && !Files.exists(mark(task.getKey()))) {
                String why = "its task died at start-up: " + lastWords(task.getKey());
                for (Row row : task.getValue()) {
                    ledger.update(row, entry -> entry.state() == State.PENDING ? entry.with(State.FAILED, why) : entry);
                }
            }
        }
    }

    /** A line for each of the first tasks that ended with rows not done, and whose rows do not name its log. */
    List<String> unfinished(Plan plan, Ledger ledger) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Map.Entry<Integer, List<Row>> task : plan.byTask().entrySet()) {
            int open = 0;
            for (Row row : task.getValue()) {
                Entry entry = ledger.entry(row);
                open += entry.state() == State.PENDING || entry.state() == State.RUNNING || Summary.wasKilled(entry)
                        ? 1
                        : 0;
            }
            if (open > 0 && lines.size() < MOST_TOLD) {
                lines.add("task " + task.getKey() + " ended with " + Text.count(open, "row") + " not done: "
                        + lastWords(task.getKey()));
            }
        }
        return lines;
    }

    private String lastWords(int task) throws IOException {
        Path log = log(task);
        if (!Files.exists(log)) {
            return "there is no " + log + ", so it was cancelled while it waited, or its node cannot write there";
        }
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(0, Files.size(log) - TAIL_BYTES));
            List<String> lines = new String(in.readNBytes(TAIL_BYTES), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            String tail = String.join(" / ", lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()));
            return (lines.isEmpty() ? "it said nothing" : Text.oneLine(tail)) + "; see " + log;
        }
    }
}
