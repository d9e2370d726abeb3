package org.ktcs.batch.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The scripts of a submission: the array's, and that of the job which follows it and writes the summary. Nothing of the
 * manifest is in them, and every path is quoted.
 *
 * @param size what the array asks for
 * @param passed the user's own options, which override the scripts'
 * @param environment what makes the jobs use the same plug-ins and configuration
 * @param command the words that call {@code ktcs batch} on the plan
 */
record JobScripts(Size size, PassedOptions passed, Map<String, String> environment, List<String> command) {
    static final String ARRAY_FILE = "array.sh";
    static final String SUMMARY_FILE = "summary.sh";

    /** Beside its heap a JVM takes this much, and a ninth of the rest. */
    private static final int JVM_MEGABYTES = 256;

    private static final int SUMMARY_HEAP_MEGABYTES = 128;

    /** The array's tasks, how many run at once, the CPUs of each, and the Java heap that the largest row needs. */
    record Size(int tasks, int concurrent, int cpus, long heapMegabytes) {
        long megabytes() {
            return withJvm(heapMegabytes);
        }
    }

    private static long withJvm(long heap) {
        return JVM_MEGABYTES + (9 * heap + 7) / 8;
    }

    String array() {
        List<String> directives = List.of(
                "--job-name=ktcs-batch",
                "--array=0-" + (size.tasks() - 1) + "%" + size.concurrent(),
                "--cpus-per-task=" + size.cpus(),
                "--output=" + TaskLogs.logName("%a"));
        return script(directives, size.heapMegabytes(), arrayArguments(), "--task \"$SLURM_ARRAY_TASK_ID\"");
    }

    List<String> arrayArguments() {
        return Stream.concat(passed.words().stream(), Stream.of(ARRAY_FILE)).toList();
    }

    String summary(String arrayJob) {
        return script(
                List.of("--output=summary.log"), SUMMARY_HEAP_MEGABYTES, summaryArguments(arrayJob), "--summarize");
    }

    /** The summary needs the user's partition and account too, and runs however the array ends. */
    List<String> summaryArguments(String arrayJob) {
        Stream<String> own = Stream.of(
                "--job-name=ktcs-summary", "--cpus-per-task=1", "--dependency=afterany:" + arrayJob, SUMMARY_FILE);
        return Stream.concat(passed.words().stream(), own).toList();
    }

    private String script(List<String> directives, long heap, List<String> arguments, String role) {
        List<String> lines = new ArrayList<>(List.of("#!/bin/sh"));
        directives.forEach(directive -> lines.add("#SBATCH " + directive));
        if (!passed.setsMemory()) {
            lines.add("#SBATCH --mem=" + withJvm(heap) + "M");
        }
        lines.addAll(List.of(
                "#SBATCH --ntasks=1",
                "#SBATCH --requeue",
                "#SBATCH --open-mode=append",
                "# Submitted as: sbatch " + quoted(arguments),
                "",
                "# Threads and heap follow what Slurm granted.",
                "cpus=${SLURM_CPUS_PER_TASK:-1}",
                "megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cpus))}",
                "heap=" + heap,
                "if [ \"$megabytes\" -gt " + (JVM_MEGABYTES + 32) + " ]; then heap=$(((megabytes - " + JVM_MEGABYTES
                        + ") * 8 / 9)); fi",
                "export KTCS_HEAP=\"${heap}m\"",
                "export KTCS_JAVA_OPTS=\"${KTCS_JAVA_OPTS:-} -XX:ActiveProcessorCount=$cpus\""));
        environment.forEach((name, value) -> lines.add("export " + name + "=" + quoted(List.of(value))));
        lines.add("exec " + quoted(command) + " --threads \"$cpus\" " + role);
        return String.join("\n", lines) + "\n";
    }

    private static String quoted(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w./:=,@%+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
