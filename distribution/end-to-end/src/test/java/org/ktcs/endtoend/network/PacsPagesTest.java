package org.ktcs.endtoend.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.endtoend.Ktcs;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Orthanc;
import org.ktcs.testsupport.Ports;

/** Runs the {@code sh} blocks of the pages for newcomers, on other ports, and with a small phantom for the demo's. */
@Tag("loopback")
class PacsPagesTest {
    @TempDir
    Path folder;

    private static List<String> blocks(String page) throws IOException {
        return Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Needs.checkout().resolve("docs").resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    @Test
    void aNewcomerGetsFromNothingToARoundTripAndANode() throws IOException {
        Orthanc.needed();
        List<String> roundTrip = blocks("pacs.md");
        String node = blocks("node.md").get(0).replace("queue = queue", "queue = queue\nport = 11112");
        String move = roundTrip.stream()
                .filter(block -> block.contains("--move"))
                .findFirst()
                .orElseThrow();
        String script = String.join("", roundTrip.subList(0, roundTrip.size() - 1))
                + node.stripTrailing() + " &\nuntil ktcs pacs echo KTCS@127.0.0.1:11112; do sleep 1; done\n"
                + move.replace("-o fetched", "-o beside-the-node")
                + "echo 'the end'; wait";
        Path phantom = Needs.checkout().resolve("dicom-samples/phantom-series");
        script = script.replace("ktcs demo -o demo", "mkdir demo; cp -r '" + phantom + "' demo/phantom");
        for (String port : List.of("4242", "8042", "11112", "11113")) {
            script = script.replace(port, Integer.toString(Ports.free()));
        }
        ProcessBuilder builder = Ktcs.in(folder).command().command("sh", "-e", "-c", script);
        builder.environment()
                .merge("PATH", Ktcs.home().resolve("bin").toString(), (path, bin) -> bin + File.pathSeparator + path);
        try (Daemon newcomer = new Daemon(builder, folder.resolve("log"))) {
            Hospital.awaitLog(newcomer, "the end");
            assertThat(newcomer.output()).containsSubsequence("Listening as KTCS", "instances to beside-the-node");
            assertThat(folder.resolve("beside-the-node").toFile().list())
                    .isNotEmpty()
                    .containsExactlyInAnyOrder(
                            folder.resolve("fetched").toFile().list());
            String lastListing = newcomer.output().substring(newcomer.output().lastIndexOf("PATIENT ID"));
            assertThat(lastListing.lines().filter(line -> line.contains("Phantom^Heart")))
                    .hasSize(2)
                    .anyMatch(line -> line.contains("kt-cslds"));
        }
    }
}
