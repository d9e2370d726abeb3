package org.ktcs.endtoend.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;
import org.ktcs.testsupport.Scanner;

/** A queue on a real file system of 1 MB, far below {@code maxDiskMb}, which only the node can see. */
@Tag("loopback")
class FullDiskTest {
    private static final int SERIES = 8;
    private static final List<String> ON_A_SMALL_DISK = List.of(
            "unshare",
            "--map-root-user",
            "--mount",
            "sh",
            "-c",
            "mount -t tmpfs -o size=1m tmpfs queue && echo $$ > pid && exec \"$@\"",
            "sh");

    @TempDir
    Path folder;

    @Test
    void deliveredJobsGiveWayToNewOnes() throws IOException {
        Files.createDirectory(folder.resolve("queue"));
        Needs.program("unshare");
        List<String> probe =
                Stream.concat(ON_A_SMALL_DISK.stream(), Stream.of("true")).toList();
        Needs.that(
                Ran.of(new ProcessBuilder(probe).directory(folder.toFile())).exitCode() == 0,
                "this user may not make namespaces");
        try (Hospital hospital = new Hospital(folder)) {
            hospital.configure("rule~all", "input = series", "accel = 2", "solver = zero-filled", "send = dimse");
            Daemon node = hospital.serve(ON_A_SMALL_DISK);
            for (int job = 1; job <= SERIES; job++) {
                Ran.of(Scanner.sending(hospital.ktcsPort, Scanner.cine(folder, job)))
                        .succeeded();
                Hospital.awaitLog(node, "job " + job + ": done");
            }
            Path queue =
                    Path.of("/proc", Files.readString(folder.resolve("pid")).strip(), "cwd/queue");
            assertThat(queue.resolve("jobs/" + SERIES)).exists();
            assertThat(queue.resolve("jobs/1")).doesNotExist();

            hospital.orthanc.stop();
            Ran.of(Scanner.sending(hospital.ktcsPort, Scanner.cine(folder, SERIES + 1)))
                    .succeeded();
            Hospital.awaitLog(node, "job " + (SERIES + 1) + ": attempt 1 failed");
            node.await(
                    "another program has filled the disk",
                    () -> fill(queue.resolve("other"))
                            && !Files.exists(queue.resolve("jobs/" + SERIES))
                            && fill(queue.resolve("other")));
            hospital.orthanc.start();
            Hospital.awaitLog(node, "job " + (SERIES + 1) + ": done");
            assertThat(hospital.seriesSizes()).hasSize(SERIES + 1).containsOnly(Scanner.INSTANCES);
        }
    }

    private static boolean fill(Path file) {
        try {
            Files.write(file, new byte[1 << 20], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            return false;
        } catch (IOException full) {
            return true;
        }
    }
}
