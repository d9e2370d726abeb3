package org.ktcs.batch.slurm;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ktcs.api.InputException;

/** Slurm's own client programs. */
final class Cluster {
    private static final Pattern ARRAY_LIMIT = Pattern.compile("(?:MaxArraySize *= *|max_array_tasks=)(\\d{1,9})");
    private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(;.*)?$");

    /**
     * What a program must not inherit. These SBATCH_ variables override the scripts' own lines. Those of an enclosing job
     * would reach the tasks as if they told of their own grant. SQUEUE_STATES and its like hide jobs that are still there.
     */
    private static final Pattern MISLEADING = Pattern.compile(
            "SBATCH_(MEM_PER_.*|ARRAY_INX|CPUS_PER_.*|JOB_NAME|OUTPUT|ERROR|OPEN_MODE|(NO_)?REQUEUE|WAIT)"
                    + "|SLURM_(?!CONF|CLUSTERS$|JWT$|SACK_).*|SQUEUE_.*");

    private final Path workingFolder;
    private final List<String> choice;

    /** A program's failure, in its own words. */
    static final class Refusal extends IOException {
        private static final long serialVersionUID = 1L;

        Refusal(String message) {
            super(message);
        }
    }

    /** The default cluster, or one that is named. */
    Cluster(Path workingFolder, Optional<String> name) {
        this.workingFolder = workingFolder;
        this.choice = name.map(cluster -> List.of("--clusters=" + cluster)).orElse(List.of());
    }

    /** The most tasks in one array; 0 where arrays are turned off. */
    int largestArray() throws IOException, InterruptedException {
        return largestArray(run(workingFolder, "scontrol", choice, List.of("show", "config")));
    }

    static int largestArray(String configuration) throws IOException {
        return ARRAY_LIMIT
                .matcher(configuration)
                .results()
                .mapToInt(limit -> Integer.parseInt(limit.group(1)))
                .min()
                .orElseThrow(() -> new Refusal("scontrol shows no MaxArraySize"));
    }

    /** Submits a script from a folder, in which its logs then go, and returns the job's id. */
    String submit(Path folder, List<String> arguments) throws IOException, InterruptedException {
        String answer = run(folder, "sbatch", List.of("--parsable"), arguments);
        Matcher id = JOB_ID.matcher(answer);
        if (!id.find()) {
            throw new Refusal("sbatch gave no job id: " + answer);
        }
        return id.group(1);
    }

    /** Whether any of some jobs, or of their tasks, still waits or runs. */
    boolean isAnyQueued(Set<String> jobs) throws IOException, InterruptedException {
        // Not --jobs, which fails once Slurm has forgotten a job.
        String ids = run(workingFolder, "squeue", choice, List.of("--me", "--all", "--noheader", "--format=%F"));
        return ids.lines().map(String::strip).anyMatch(jobs::contains);
    }

    private static String run(Path folder, String program, List<String> first, List<String> rest)
            throws IOException, InterruptedException {
        List<String> command =
                Stream.of(List.of(program), first, rest).flatMap(List::stream).toList();
        Path log = Files.createTempFile("ktcs-slurm-", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.to(log.toFile()));
        builder.environment().keySet().removeIf(MISLEADING.asMatchPredicate());
        try {
            int exitCode = await(builder, program);
            String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8).strip();
            if (exitCode != 0) {
                throw new Refusal(
                        program + " failed: " + String.join("; ", output.lines().toList()));
            }
            return output;
        } finally {
            Files.delete(log);
        }
    }

    private static int await(ProcessBuilder builder, String program) throws InterruptedException {
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new InputException(program + " cannot be run here; use --slurm on the cluster's login node", e);
        }
        try {
            return process.waitFor();
        } finally {
            process.destroy();
        }
    }
}
