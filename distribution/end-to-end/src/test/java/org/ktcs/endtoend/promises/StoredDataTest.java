package org.ktcs.endtoend.promises;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.endtoend.Ktcs;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ports;
import org.ktcs.testsupport.Ran;

/** Opens the queue, the batch and the outputs that 0.1.0 stored. */
@Tag("loopback")
class StoredDataTest {
    private static final String STORED = "data/stored-0.1.0/";

    @TempDir
    Path folder;

    @Test
    void everyOutputOpensWithItsPixelsAndProvenance() throws IOException {
        Path outputs = Needs.shared(STORED + "outputs");
        List<Path> stored = list(outputs);
        Ktcs.in(folder)
                .shell(stored.stream()
                        .map(path -> "info '%1$s' --json > %2$s.json; convert '%1$s' -o %2$s-again.cfl"
                                .formatted(path, path.getFileName()))
                        .toArray(String[]::new))
                .succeeded();

        double[] truth = BartArray.read(outputs.resolve("out")).magnitudes();
        assertThat(stored).hasSize(8).allSatisfy(path -> {
            String name = path.getFileName().toString();
            JsonObject series = JsonParser.parseString(Files.readString(folder.resolve(name + ".json")))
                    .getAsJsonObject()
                    .getAsJsonArray("series")
                    .get(0)
                    .getAsJsonObject();
            assertThat(Stream.of("frames", "rows", "columns", "frameStepMs").map(series::get))
                    .map(size -> Math.round(size.getAsFloat()))
                    .containsExactly(4, 16, 16, 40);
            assertThat(series.getAsJsonObject("provenance").get("seed").getAsInt())
                    .isEqualTo(7);
            double[] pixels = BartArray.read(folder.resolve(name + "-again")).magnitudes();
            assertThat(BartArray.fittedSnr(truth, pixels)).isGreaterThan(name.endsWith(".gif") ? 40 : 60);
        });
    }

    @Test
    void theBatchFindsBothRowsDone() throws IOException {
        Path batch = copy("batch");
        for (Path image : list(batch.resolve("cine"))) {
            Files.setLastModifiedTime(image, FileTime.from(Instant.ofEpochSecond(1_700_000_000)));
        }

        Ran ran = Ktcs.in(batch).run("batch", "jobs.csv", "-o", "results").succeeded();

        assertThat(ran.err()).contains("2 of 2 rows done already");
        assertThat(batch.resolve("results/summary.csv")).content().contains("16.33", "12.26");
        for (String image : List.of("results/cine-2x/IM0001.dcm", "results/cine-4x/IM0004.dcm")) {
            assertThat(batch.resolve(image)).hasSameBinaryContentAs(Needs.shared(STORED + "batch/" + image));
        }
    }

    @Test
    void theNodeListsItsJobsAndSendsOnlyTheOneThatWaits() throws IOException {
        Path node = copy("node");
        int pacsPort = Ports.free();
        // Where the tests have no network of their own, the stored ports may be another program's.
        for (String file : List.of("org.ktcs.node.cfg", "org.ktcs.rule~cines.cfg", "queue/jobs/3/job.properties")) {
            Files.writeString(
                    node.resolve(file),
                    Files.readString(node.resolve(file))
                            .replace(":4242", ":" + pacsPort)
                            .replace("port = 11112", "port = 0"));
        }
        assertThat(states(node)).containsExactly("done", "failed", "sending");

        Path received = Files.createDirectory(folder.resolve("received"));
        try (Daemon pacs = Daemon.listening(
                        pacsPort, folder.resolve("pacs.log"), "storescp", "+uf", "-od", received, pacsPort);
                Daemon serve = new Daemon(Ktcs.in(folder).command("serve", "--config", node), folder.resolve("log"))) {
            serve.await("job 3 is done", () -> states(node).get(2).equals("done"));
            serve.stop();
            pacs.stop();
        }

        assertThat(states(node)).containsExactly("done", "failed", "done");
        assertThat(instanceUids(received))
                .hasSize(4)
                .isEqualTo(instanceUids(Needs.shared(STORED + "node/queue/jobs/3/output/result")));
    }

    private List<String> states(Path node) {
        String json = Ktcs.in(folder)
                .run("jobs", "--config", node, "--json")
                .succeeded()
                .out();
        return JsonParser.parseString(json).getAsJsonArray().asList().stream()
                .map(job -> job.getAsJsonObject().get("state").getAsString())
                .toList();
    }

    private static List<String> instanceUids(Path images) throws IOException {
        return list(images).stream()
                .map(file -> Ran.peer("dcmdump", "-s", "+P", "SOPInstanceUID", file)
                        .succeeded()
                        .out())
                .sorted()
                .toList();
    }

    private static List<Path> list(Path parent) throws IOException {
        try (Stream<Path> files = Files.list(parent)) {
            return files.sorted().toList();
        }
    }

    /** Opening changes the files. Only their bytes are copied, since the originals may be read-only. */
    private Path copy(String name) throws IOException {
        Path original = Needs.shared(STORED + name);
        Path copy = folder.resolve(name);
        try (Stream<Path> files = Files.walk(original)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = copy.resolve(original.relativize(file));
                Files.createDirectories(target.getParent());
                Files.write(target, Files.readAllBytes(file));
            }
        }
        return copy;
    }
}
