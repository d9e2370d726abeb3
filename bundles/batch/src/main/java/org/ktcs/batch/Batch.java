package org.ktcs.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ktcs.batch.ledger.BatchFolder;
import org.ktcs.batch.ledger.Entry.State;
import org.ktcs.batch.ledger.Ledger;
import org.ktcs.batch.ledger.Ledger.Standing;
import org.ktcs.batch.ledger.Summary;
import org.ktcs.batch.manifest.Row;
import org.ktcs.batch.slurm.Plan;
import org.ktcs.batch.slurm.SlurmOptions;
import org.ktcs.batch.slurm.Submission;
import org.ktcs.batch.slurm.TaskLogs;
import org.ktcs.commands.Action;
import org.ktcs.commands.CommandFailure;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Result;
import org.ktcs.commands.Text;
import org.ktcs.commands.Usage;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** One run of {@code ktcs batch}. Its value is the summary's path. */
@Usage(
        examples = {"ktcs batch jobs.csv -o results", "ktcs batch jobs.csv -o results --slurm --sbatch=--time=30 --wait"
        })
final class Batch implements Action {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "MANIFEST",
            description =
                    "A CSV file with a row for each job, and the columns name and input; optionally accel, sampling,"
                            + " solver, preset, send and plug-in parameters.")
    private Path manifest;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "Where results and summary.csv go. A second run does only what is missing, failed or changed;"
                    + " --force does every row again.")
    private Path output;

    @Option(
            names = "--dry-run",
            description = "Check the manifest and list what would run; with --slurm, print the script.")
    private boolean dryRun;

    @Mixin
    private SlurmOptions slurm;

    // The jobs of a submission call back with these two, and with its plan in the manifest's place.
    @Option(names = "--task", hidden = true)
    private @Nullable Integer task;

    @Option(names = "--summarize", hidden = true)
    private boolean summarize;

    @Override
    public Object run(Invocation call) throws IOException, InterruptedException {
        slurm.requireConsistent();
        Ledger ledger = new Ledger(BatchFolder.at(output), call.engine());
        if (task != null) {
            List<Row> rows = Plan.read(manifest).rowsOf(task);
            TaskLogs.beside(manifest).begin(task);
            int failed = new Worker(ledger, call, call.options().threads()).run(rows);
            if (failed > 0) {
                throw new CommandFailure(Result.FAILED, Text.count(failed, "row") + " failed");
            }
        } else if (summarize) {
            Plan plan = Plan.read(manifest);
            TaskLogs.beside(manifest).failRowsOfDeadTasks(plan, ledger);
            conclude(Summary.write(ledger, plan.rows()), ledger, call);
        } else {
            start(Preflight.rows(manifest, ledger.folder(), call), ledger, call);
        }
        return ledger.folder().summary();
    }

    private void start(List<Row> rows, Ledger ledger, Invocation call) throws IOException, InterruptedException {
        boolean force = call.options().force();
        List<Row> todo = ledger.standings(rows).stream()
                .filter(standing -> force || !standing.isDone())
                .map(Standing::row)
                .toList();
        if (todo.size() < rows.size()) {
            call.monitor().note(rows.size() - todo.size() + " of " + Text.count(rows.size(), "row") + " done already");
        }
        Optional<Submission> submission = slurm.isWanted() && !todo.isEmpty()
                ? Optional.of(Submission.prepare(rows, todo, ledger.folder(), slurm, parsed(), call))
                : Optional.empty();
        if (dryRun) {
            submission
                    .map(Submission::script)
                    .map(String::lines)
                    .orElse(todo.stream().map(row -> row.folderName() + ": would run"))
                    .forEach(line -> call.out().println(line));
            return;
        }
        ledger.folder().create();
        for (Row row : todo) {
            ledger.update(row, entry -> entry.queued(force));
        }
        Summary.write(ledger, rows);
        if (submission.isEmpty()) {
            runHere(rows, todo, ledger, call);
            return;
        }
        Set<String> jobs = submission.get().submit();
        if (slurm.waits()) {
            submission.get().await(jobs, ledger);
            Summary summary = Summary.write(ledger, rows);
            summary.standings().stream()
                    .filter(standing -> standing.state() == State.FAILED)
                    .forEach(standing -> call.err()
                            .println(Worker.failureLine(
                                    standing.row(), standing.entry().error())));
            conclude(summary, ledger, call);
        }
    }

    private void runHere(List<Row> rows, List<Row> todo, Ledger ledger, Invocation call)
            throws IOException, InterruptedException {
        Summary summary;
        try {
            new Worker(ledger, call, threads(call)).run(todo);
        } finally {
            summary = Summary.write(ledger, rows);
        }
        conclude(summary, ledger, call);
    }

    // Inside an allocation that does not bind to cores, Java sees the whole node.
    private int threads(Invocation call) {
        String given = System.getenv().getOrDefault("SLURM_CPUS_PER_TASK", "");
        boolean allotted = !parsed().hasMatchedOption("--threads") && given.matches("[1-9]\\d{0,3}");
        return allotted
                ? Math.min(Integer.parseInt(given), call.options().threads())
                : call.options().threads();
    }

    private ParseResult parsed() {
        return spec.commandLine().getParseResult();
    }

    private static void conclude(Summary summary, Ledger ledger, Invocation call) {
        call.out().println(summary.counts() + "; see " + ledger.folder().summary());
        if (!summary.unfinished().isEmpty()) {
            throw new CommandFailure(
                    Result.FAILED,
                    summary.unfinished().size() + " of "
                            + Text.count(summary.standings().size(), "row")
                            + " not done; the same command tries only those again");
        }
    }
}
