package org.ktcs.endtoend.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Orthanc;
import org.ktcs.testsupport.Ran;
import org.ktcs.testsupport.Scanner;

/** {@code ktcs serve} between DCMTK and Orthanc. */
@Tag("loopback")
class ServeTest {
    private static final int SENDERS = 8;

    @TempDir
    Path folder;

    @Test
    void eightSendersAndARawFileAllReachOrthancWhileStrangersDoNot() throws IOException {
        Path raw = Needs.shared("data/ismrmrd/partial-fourier-asymmetric-echo.h5");
        try (Hospital hospital = new Hospital(folder)) {
            hospital.configure(
                    "rule~cines",
                    "input = series",
                    "description = cine *",
                    "accel = 4",
                    "solver = zero-filled",
                    "send = dimse");
            hospital.configure("rule~scans", "input = file", "check = true", "solver = zero-filled", "send = web");
            Daemon node = hospital.serve();
            List<List<Path>> cines = new ArrayList<>();
            for (int number = 1; number <= SENDERS; number++) {
                cines.add(Scanner.cine(folder, number));
            }
            try (Socket silent = new Socket(InetAddress.getLoopbackAddress(), hospital.ktcsPort);
                    Socket garbage = new Socket(InetAddress.getLoopbackAddress(), hospital.ktcsPort)) {
                garbage.getOutputStream().write("no DICOM at all".getBytes(StandardCharsets.US_ASCII));
                sendAtOnce(hospital, cines);
                silent.shutdownOutput();
            }
            assertThat(Ran.of(Scanner.sending(hospital.ktcsPort, cines.get(0), "-aet", "STRANGER"))
                            .err())
                    .contains("Calling AE Title Not Recognized");
            node.await("all series are delivered", () -> hospital.count("Instances") == SENDERS * Scanner.INSTANCES);
            assertThat(hospital.seriesSizes()).hasSize(SENDERS).containsOnly(Scanner.INSTANCES);

            Files.copy(raw, folder.resolve("raw/scan.h5"));
            Hospital.awaitLog(node, "instances to web");
            assertThat(hospital.count("Series")).isEqualTo(SENDERS + 1);
            String jobs = hospital.ktcs.shell("ktcs:jobs").succeeded().out();
            assertThat(jobs.lines().filter(line -> line.contains(" done "))).hasSize(SENDERS + 1);
            assertThat(jobs).containsOnlyOnce("held-out SNR");
            assertThat(hospital.ktcs.run("serve").err()).contains("another node is using this queue");
            assertThat(node.stop()).isZero();
            assertThat(node.output())
                    .contains("not DICOM", "rejected STRANGER")
                    .doesNotContain("Phantom", Orthanc.PASSWORD, "Exception");
        }
    }

    private void sendAtOnce(Hospital hospital, List<List<Path>> cines) throws IOException {
        List<Daemon> senders = new ArrayList<>();
        for (List<Path> cine : cines) {
            senders.add(
                    new Daemon(Scanner.sending(hospital.ktcsPort, cine), folder.resolve("sender-" + senders.size())));
        }
        for (Daemon sender : senders) {
            assertThat(sender.exitCode()).as(sender.output()).isZero();
            assertThat(Scanner.acknowledged(sender.output())).isEqualTo(Scanner.INSTANCES);
        }
    }

    @Test
    void rulesCallersAndPluginsChangeWhileItRuns() throws IOException {
        try (Hospital hospital = new Hospital(folder)) {
            Daemon node = hospital.serve();
            hospital.configureNode("*");
            Hospital.awaitLog(node, "an edit is faulty");
            hospital.configureNode("OTHER");
            node.await("it listens anew", () -> node.output().split("Listening").length == 3);
            hospital.configure("rule~new", "input = series", "accel = 4", "solver = slow", "send = dimse");
            Hospital.awaitLog(node, "jobs will wait for a plug-in");
            Ran.of(Scanner.sending(hospital.ktcsPort, Scanner.cine(folder, 1), "-aet", "OTHER"))
                    .succeeded();
            Hospital.awaitLog(node, "attempt 1 failed");

            Path hold = Files.createFile(folder.resolve("hold"));
            Path jar = hospital.dropInSolver();
            Hospital.awaitLog(node, "the slow solver has begun");
            Files.delete(jar);
            Hospital.awaitLog(node, "removed slow");
            Files.delete(hold);
            hospital.dropInSolver();
            Hospital.awaitLog(node, "job 1: done");
            assertThat(hospital.seriesSizes()).containsExactly(Scanner.INSTANCES);
        }
    }
}
