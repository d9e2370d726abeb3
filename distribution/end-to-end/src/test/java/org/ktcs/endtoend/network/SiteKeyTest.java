package org.ktcs.endtoend.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.Ran;
import org.ktcs.testsupport.Scanner;

/** A node and a batch give a study the anonymous UID that a command with the same site key gives it. */
@Tag("loopback")
class SiteKeyTest {
    @TempDir
    Path folder;

    private String studyUid(String output) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(output))) {
            String line = Ran.peer(
                            "dcmdump",
                            "-s",
                            "+P",
                            "StudyInstanceUID",
                            files.findFirst().orElseThrow())
                    .succeeded()
                    .out();
            return line.substring(line.indexOf('[') + 1, line.indexOf(']'));
        }
    }

    @Test
    void theNodeAndBatchesUseIt() throws IOException {
        try (Hospital hospital = new Hospital(folder)) {
            List<Path> cine = Scanner.cine(folder, 1);
            hospital.configure(
                    "rule~all",
                    "input = series",
                    "accel = 2",
                    "solver = zero-filled",
                    "anonymize = true",
                    "site-key = ../site.key",
                    "send = dimse");
            assertThat(hospital.ktcs.run("serve").err()).contains("site.key cannot be read");
            Files.writeString(folder.resolve("site.key"), "0123456789abcdef0123\n");
            hospital.ktcs
                    .run("convert", "cine-1", "-o", "keyed", "--anonymize", "--site-key", "site.key")
                    .succeeded();
            String keyed = studyUid("keyed");

            Daemon node = hospital.serve();
            Ran.of(Scanner.sending(hospital.ktcsPort, cine)).succeeded();
            Hospital.awaitLog(node, "job 1: done");
            assertThat(hospital.orthanc.rest("/studies?expand")).contains(keyed);

            Files.writeString(folder.resolve("jobs.csv"), """
                    name,input,accel,solver,anonymize,site-key
                    own,cine-1,2,zero-filled,yes,site.key
                    inherited,cine-1,2,zero-filled,yes,
                    """);
            hospital.ktcs.run("batch", "jobs.csv", "-o", "out").succeeded();
            assertThat(studyUid("out/own")).isEqualTo(keyed).isNotEqualTo(studyUid("out/inherited"));
            Ran again = hospital.ktcs
                    .with("KTCS_SITE_KEY", "site.key")
                    .run("batch", "jobs.csv", "-o", "out")
                    .succeeded();
            assertThat(again.err()).contains("1 of 2 rows done already");
            assertThat(studyUid("out/inherited")).isEqualTo(keyed);
        }
    }
}
