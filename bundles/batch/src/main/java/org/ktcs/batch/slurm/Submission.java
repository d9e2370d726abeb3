package org.ktcs.batch.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.ktcs.api.InputException;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.batch.ledger.BatchFolder;
import org.ktcs.batch.ledger.Ledger;
import org.ktcs.batch.manifest.Row;
import org.ktcs.batch.slurm.Cluster.Refusal;
import org.ktcs.batch.slurm.JobScripts.Size;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Text;
import org.ktcs.engine.StagedOutput;
import picocli.CommandLine.ParseResult;

/** A job array for the rows that are to run, and a job after it that writes the summary. */
public final class Submission {
    private static final String PLAN_FILE = "plan.csv";
    private static final int SLURMS_DEFAULT_LARGEST_ARRAY = 1001;
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSSSSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Path folder;
    private final Plan plan;
    private final JobScripts scripts;
    private final Cluster cluster;
    private final Invocation call;

    private Submission(Path folder, Plan plan, JobScripts scripts, Cluster cluster, Invocation call) {
        this.folder = folder;
        this.plan = plan;
        this.scripts = scripts;
        this.cluster = cluster;
        this.call = call;
    }

    /**
     * Works out a submission, and writes nothing.
     *
     * @param parsed the command line, whose threads become the CPUs of a task
     */
    public static Submission prepare(
            List<Row> rows,
            List<Row> todo,
            BatchFolder batch,
            SlurmOptions options,
            ParseResult parsed,
            Invocation call)
            throws IOException, InterruptedException {
        PassedOptions passed = options.passed();
        Path workingFolder = call.console().workingFolder().toAbsolutePath();
        Cluster cluster = new Cluster(
                workingFolder,
                passed.value("--clusters", "-M")
                        .or(() -> Optional.ofNullable(System.getenv("SBATCH_CLUSTERS"))
                                .filter(name -> !name.isBlank())));
        int wanted = (todo.size() - 1) / options.rowsPerTask() + 1;
        int tasks = Math.min(wanted, largestArray(cluster, parsed.matchedOptionValue("--dry-run", false), call));
        int cpus = passed.value("--cpus-per-task", "-c")
                .map(Parameter.integer("--cpus-per-task", 1, 1, 1024, "")::parse)
                .orElse(parsed.matchedOptionValue("--threads", 1));
        Size size = new Size(tasks, options.concurrent(), cpus, HeapEstimate.megabytes(todo, cpus, call));

        Path folder = batch.submissions().resolve(STAMP.format(Instant.now()));
        List<String> command = new ArrayList<>(List.of(
                launcher(),
                "batch",
                folder.resolve(PLAN_FILE).toString(),
                "-o",
                batch.root().toString()));
        if (call.verbose()) {
            command.add("--verbose");
        }
        JobScripts scripts = new JobScripts(size, passed, environment(), command);
        return new Submission(folder, Plan.deal(rows, todo, tasks), scripts, cluster, call);
    }

    private static int largestArray(Cluster cluster, boolean dryRun, Invocation call)
            throws IOException, InterruptedException {
        int largest;
        try {
            largest = cluster.largestArray();
        } catch (Refusal | InputException e) {
            if (!dryRun) {
                throw new InputException(
                        "no Slurm cluster answers (" + e.getMessage() + "); or leave out --slurm to run here", e);
            }
            call.monitor()
                    .note("no Slurm cluster answers, so the script assumes arrays of up to "
                            + SLURMS_DEFAULT_LARGEST_ARRAY + " tasks");
            largest = SLURMS_DEFAULT_LARGEST_ARRAY;
        }
        if (largest == 0) {
            throw new InputException(
                    "this cluster allows no job arrays; run 'ktcs batch' without --slurm inside a job");
        }
        return largest;
    }

    // The launcher's lists are absolute, and hold the folders of --plugins and --config too.
    private static Map<String, String> environment() {
        Map<String, String> variables = new TreeMap<>();
        variables.put("KTCS_CONFIG", System.getProperty("ktcs.config", ""));
        variables.put("KTCS_PLUGINS", System.getProperty("ktcs.plugins", ""));
        variables.put("KTCS_SITE_KEY", System.getenv().getOrDefault("KTCS_SITE_KEY", ""));
        variables.values().removeIf(String::isEmpty);
        return variables;
    }

    private static String launcher() {
        return System.getProperty("ktcs.launcher", "ktcs");
    }

    /** The array's script. */
    public String script() {
        return scripts.array();
    }

    /** Submits both jobs, says so, and returns their ids. */
    public Set<String> submit() throws IOException, InterruptedException {
        Files.createDirectories(folder.resolveSibling(""));
        Files.createDirectory(folder);
        Files.writeString(folder.resolve(PLAN_FILE), plan.toText());
        Files.writeString(folder.resolve(JobScripts.ARRAY_FILE), scripts.array());
        String array;
        try {
            array = cluster.submit(folder, scripts.arrayArguments());
        } catch (Refusal e) {
            StagedOutput.deleteTree(folder);
            throw new InputException(
                    e.getMessage() + "; nothing was submitted. --dry-run shows the request, and --sbatch changes it",
                    e);
        }
        Size size = scripts.size();
        call.out()
                .println("Submitted job " + array + ": "
                        + Text.count(plan.dealt().size(), "row") + " in "
                        + Text.count(size.tasks(), "task") + " of " + Text.count(size.cpus(), "CPU")
                        + (scripts.passed().setsMemory() ? "" : " and " + size.megabytes() + " MB") + ". Logs: "
                        + folder);
        Files.writeString(folder.resolve(JobScripts.SUMMARY_FILE), scripts.summary(array));
        try {
            String summary = cluster.submit(folder, scripts.summaryArguments(array));
            call.out().println("Submitted job " + summary + ": writes summary.csv when job " + array + " ends");
            return Set.of(array, summary);
        } catch (Refusal e) {
            call.monitor()
                    .note("the summary job was refused (" + e.getMessage()
                            + "); the rows go ahead, and --wait or the next run writes the summary");
            return Set.of(array);
        }
    }

    /** Reports progress until Slurm has ended some jobs, and then what became of the tasks that left rows undone. */
    public void await(Set<String> jobs, Ledger ledger) throws IOException, InterruptedException {
        new Follower(cluster, ledger, call).follow(jobs, plan.dealt());
        TaskLogs logs = TaskLogs.beside(folder.resolve(PLAN_FILE));
        logs.failRowsOfDeadTasks(plan, ledger);
        logs.unfinished(plan, ledger).forEach(line -> call.err().println(line));
    }
}
