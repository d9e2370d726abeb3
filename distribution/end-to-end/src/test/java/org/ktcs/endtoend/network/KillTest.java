package org.ktcs.endtoend.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.Ran;
import org.ktcs.testsupport.Scanner;

/** Kills the node at seeded moments while it receives, reconstructs and sends, with the PACS away for some of them. */
@Tag("loopback")
class KillTest {
    private static final int KILLS = 20;
    private static final int PACS_LEAVES = 9;
    private static final int PACS_RETURNS = 13;
    /** Well above the pause between two associations on a busy machine. */
    private static final double QUIET_SECONDS = 1;

    private static final List<String> STAGES = List.of("receiving", "running", "sending");

    @TempDir
    Path folder;

    private final Random random = new Random(6);
    private Hospital hospital;
    private List<Path> owed = List.of();

    private boolean oneByOne;

    /** A sender of one association for each image comes back only well after the quiet time. */
    @ParameterizedTest(name = "one association for each image: {0}")
    @ValueSource(booleans = {false, true})
    @Execution(ExecutionMode.CONCURRENT) // Each waits much, and keeps one core busy at most.
    void everyAcknowledgedSeriesIsDeliveredOnceAndComplete(boolean oneAssociationEach) throws IOException {
        oneByOne = oneAssociationEach;
        try (Hospital opened = new Hospital(folder)) {
            hospital = opened;
            hospital.dropInSolver();
            hospital.configureNode("SCANNER@127.0.0.1", oneByOne ? QUIET_SECONDS : 0.2);
            hospital.configure("rule~all", "input = series", "accel = 2", "solver = slow", "send = dimse");
            List<String> killedIn = new ArrayList<>();
            for (int job = 1; job <= KILLS; job++) {
                if (job == PACS_LEAVES) {
                    hospital.orthanc.stop();
                } else if (job == PACS_RETURNS) {
                    hospital.orthanc.start();
                }
                sendAndKill(job, STAGES.get(job % STAGES.size()));
                killedIn.add(hospital.state(job));
            }
            Daemon node = restart();
            for (int job = 1; job <= KILLS; job++) {
                int id = job;
                node.await("job " + id + " is done", () -> hospital.state(id).equals("done"));
            }
            assertThat(killedIn).containsAll(STAGES);
            assertThat(hospital.state(KILLS + 1)).isEmpty();
            assertThat(hospital.count("Studies")).isEqualTo(KILLS);
            assertThat(hospital.seriesSizes()).hasSize(KILLS).containsOnly(Scanner.INSTANCES);
        }
    }

    /** Starts the node, and lets the scanner finish what the last kill broke off. */
    private Daemon restart() throws IOException {
        Daemon node = hospital.serve();
        if (!owed.isEmpty()) {
            LockSupport.parkNanos(oneByOne ? (long) (2 * QUIET_SECONDS * 1e9) : 0);
            Ran.of(sending(owed)).succeeded();
        }
        return node;
    }

    private ProcessBuilder sending(List<Path> files) {
        if (!oneByOne) {
            return Scanner.sending(hospital.ktcsPort, files);
        }
        ProcessBuilder sender = Scanner.sending(hospital.ktcsPort, List.of());
        String loop = "for file; do '" + String.join("' '", sender.command()) + "' \"$file\" || exit; done";
        return sender.command(
                Stream.concat(Stream.of("sh", "-c", loop, "sh"), files.stream().map(Path::toString))
                        .toList());
    }

    /** In the order of their numbers, so that the first six are a whole slice, which shows no gap. */
    private List<Path> cine(int job) throws IOException {
        List<Path> files = Scanner.cine(folder, job);
        return Stream.of(5, 2, 6, 0, 1, 9, 4, 8, 10, 3, 11, 7).map(files::get).toList();
    }

    private void sendAndKill(int job, String stage) throws IOException {
        List<Path> cine = cine(job);
        int instances = oneByOne && job % 2 == 1 ? Scanner.INSTANCES / 2 : 1 + random.nextInt(Scanner.INSTANCES / 2);
        long pauseNanos = random.nextInt(stage.equals("running") ? 400_000_000 : 5_000_000);
        Daemon node = restart();
        try (Daemon scanner = new Daemon(sending(cine), folder.resolve("scanner.log"))) {
            Callable<Boolean> reached = switch (stage) {
                case "receiving" -> () -> Scanner.acknowledged(scanner.output()) >= instances;
                case "running" -> () -> node.output().contains("job " + job + ": reconstructing");
                default ->
                    () -> job >= PACS_LEAVES && job < PACS_RETURNS
                            ? hospital.state(job).equals("sending")
                            : !hospital.orthanc
                                    .rest("/dicom-web/studies/2.25." + job + "/instances")
                                    .strip()
                                    .matches("\\[\\s*]");
            };
            node.await("job " + job + " is " + stage, reached);
            LockSupport.parkNanos(pauseNanos);
            node.kill();
            // Some scanners start over, and others trust each acknowledgement.
            boolean finished = scanner.exitCode() == 0;
            int from = job % 2 == 0 ? 0 : Math.min(Scanner.acknowledged(scanner.output()), cine.size() - 1);
            owed = finished ? List.of() : cine.subList(from, cine.size());
        }
    }
}
