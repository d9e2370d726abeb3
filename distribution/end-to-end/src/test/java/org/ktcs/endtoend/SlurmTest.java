package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** {@code ktcs batch --slurm} on a real cluster. */
class SlurmTest {
    private static final List<String> NAMES = List.of("raw", "held", "it's $(touch x)", "lines", "points");
    private static final String OUT = "on 100% 'slurm' $(touch x)";

    @TempDir
    Path folder;

    private void writeStudy() throws IOException {
        Ran.peer(
                        "ismrmrd_generate_cartesian_shepp_logan",
                        "-m",
                        32,
                        "-c",
                        2,
                        "-r",
                        2,
                        "-a",
                        2,
                        "-o",
                        folder.resolve("a scan.h5"))
                .succeeded();
        float[] values = new float[2 * 24 * 24 * 6];
        for (int i = 0; i < values.length; i += 2) {
            values[i] = 2 + (float) Math.sin(i / 31.0);
        }
        new BartArray(new int[] {24, 24, 1, 1, 1, 1, 1, 1, 1, 1, 6}, values).write(folder.resolve("cine"));
        Files.writeString(folder.resolve("jobs.csv"), """
                name,input,accel,sampling,solver
                raw,a scan.h5,,,
                held,cine.cfl,2,,
                it's $(touch x),cine.cfl,3,,zero-filled
                lines,cine.cfl,2,lines,
                points,cine.cfl,4,uniform,
                """);
    }

    private List<String> pixels(String batch) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("+L", "+P", "PixelData", "+P", "RescaleSlope"));
        for (String name : NAMES) {
            try (Stream<Path> files = Files.list(folder.resolve(batch).resolve(name))) {
                arguments.addAll(files.sorted().toList());
            }
        }
        return Ran.peer("dcmdump", arguments.toArray())
                .succeeded()
                .out()
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
    }

    private List<String> statuses() throws IOException {
        return Files.readAllLines(folder.resolve(OUT).resolve("summary.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1)[1])
                .toList();
    }

    private String log(String name) throws IOException {
        try (Stream<Path> submissions = Files.list(folder.resolve(OUT).resolve(".ktcs-batch/slurm"))) {
            Path log = submissions.sorted().findFirst().orElseThrow().resolve(name);
            return Files.exists(log) ? Files.readString(log) : "";
        }
    }

    @Test
    void equalsALocalRunAlsoAfterATaskIsRequeuedAndCancelled(@TempDir Path node) throws Exception {
        Needs.program("dcmdump");
        writeStudy();
        Ktcs ktcs = Ktcs.in(folder);
        try (OneNodeSlurm slurm = new OneNodeSlurm(node)) {
            ktcs.run("batch", "jobs.csv", "-o", "local").succeeded();
            Ran refused = Ran.of(
                    slurm.inside(ktcs.command("batch", "jobs.csv", "-o", OUT, "--slurm", "--sbatch=--partition=none")));
            assertThat(refused.exitCode()).isEqualTo(2);
            assertThat(refused.err()).contains("taken as images", "partition").hasLineCount(2);

            submitAndCancelOneTask(slurm, ktcs);
            assertThat(statuses()).containsExactly("done", "pending", "done", "done", "done");
            assertThat(folder.resolve(OUT).resolve("held")).doesNotExist();

            dieAtStartUp(slurm, ktcs);
            Ran again = Ran.of(asInAnotherJob(slurm.inside(ktcs.command(
                            "batch", "jobs.csv", "-o", OUT, "--slurm", "--wait", "--sbatch=--mem-per-cpu=600"))))
                    .succeeded();
            assertThat(again.out()).contains("1 row in 1 task", "5 done");
            assertThat(slurm.run("squeue", "--noheader").succeeded().out()).isEmpty();
        }
        assertThat(statuses()).containsOnly("done");
        assertThat(pixels(OUT)).hasSizeGreaterThanOrEqualTo(4 + 4 * 6).isEqualTo(pixels("local"));
    }

    /** Each of these alone would keep the task from running, or from running with a heap that it can use. */
    private static ProcessBuilder asInAnotherJob(ProcessBuilder command) {
        command.environment()
                .putAll(Map.of(
                        "SLURM_MEM_PER_NODE",
                        "290",
                        "SBATCH_MEM_PER_NODE",
                        "999999",
                        "SBATCH_ARRAY_INX",
                        "2",
                        "SLURM_JOB_ID",
                        "77"));
        return command;
    }

    private void dieAtStartUp(OneNodeSlurm slurm, Ktcs ktcs) throws IOException {
        Ran died = Ran.of(asInAnotherJob(slurm.inside(ktcs.command(
                "batch", "jobs.csv", "-o", OUT, "--slurm", "--wait", "--sbatch=--export=ALL,JAVA_HOME=/no/java"))));
        assertThat(died.exitCode()).as(died.err()).isOne();
        assertThat(died.err()).contains("held (row 3) failed: its task died at start-up", "/no/java", "task-0.log");
        assertThat(statuses()).containsExactly("done", "failed", "done", "done", "done");
    }

    // Holding a row's lock, as another task would, keeps task 1 running until it is cancelled.
    private void submitAndCancelOneTask(OneNodeSlurm slurm, Ktcs ktcs) throws Exception {
        Path lock = Files.createDirectories(folder.resolve(OUT).resolve(".ktcs-batch/locks"))
                .resolve("held");
        try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.lock();
            String said = Ran.of(slurm.inside(ktcs.command(
                            "batch",
                            "jobs.csv",
                            "-o",
                            OUT,
                            "--slurm",
                            "--max-concurrent",
                            2,
                            "--sbatch=--comment=a b",
                            "--sbatch=-c2")))
                    .succeeded()
                    .out();
            assertThat(said).contains("5 rows in " + OneNodeSlurm.LARGEST_ARRAY + " tasks of 2 CPUs");
            String task = said.substring("Submitted job ".length(), said.indexOf(':')) + "_1";
            slurm.await("task 1 to do its other row", () -> log("task-1.log").contains("points: done"));
            assertThat(slurm.run("scontrol", "show", "job", task).succeeded().out())
                    .contains("JobState=RUNNING", "ArrayTaskThrottle=2", "Comment=a b", "CPUs/Task=2", "Requeue=1")
                    .containsPattern("MinMemoryNode=\\d{3}M");
            requeue(slurm, task);
            slurm.run("scancel", task).succeeded();
            slurm.await(
                    "the jobs to end",
                    () -> slurm.run("squeue", "--noheader").succeeded().out().isEmpty());
        }
        assertThat(log("summary.log")).contains("4 done, 1 pending");
        assertThat(log("task-1.log")).containsOnlyOnce("points: done");
    }

    private void requeue(OneNodeSlurm slurm, String task) throws Exception {
        slurm.run("scontrol", "requeue", task).succeeded();
        slurm.await(
                "the task to leave its node",
                () -> slurm.run("scontrol", "show", "job", task).out().contains("JobState=PENDING"));
        // Slurm holds a requeued job back for two minutes, and refuses a start within the second of its end.
        slurm.run("scontrol", "update", "JobId=" + task, "StartTime=now+2").succeeded();
        slurm.await("its second start", () -> log("task-1.log").split("held: another run", -1).length == 3);
    }
}
