package org.ktcs.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.node.config.Rule;
import org.ktcs.node.queue.JobRecord;
import org.ktcs.node.queue.JobState;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;
import org.ktcs.testsupport.Scanner;

/** The life of jobs, from DCMTK's storescu to its storescp. */
class NodeTest {
    @TempDir
    Path folder;

    private Site site;

    @PluginName("endless")
    public static final class Endless implements Solver {
        @Override
        public String description() {
            return "Runs until it is cancelled";
        }

        @Override
        public Reconstruction solve(Problem problem, Context context) {
            while (true) {
                context.progress(0);
                LockSupport.parkNanos(10_000_000);
            }
        }
    }

    @BeforeEach
    void open() {
        site = new Site(folder, new Endless());
    }

    @AfterEach
    void close() throws IOException {
        site.close();
    }

    private void startAll(String input, Map<String, ?> rule) throws IOException {
        site.addRule(input, rule);
        site.startPacs();
        site.startNode();
    }

    @Test
    void aResultWaitsForItsPacsAndNoRepetitionMakesASecond() throws IOException {
        site.addRule("series", Map.of());
        site.startNode();
        List<Path> cine = Scanner.cine(folder, 1);
        site.send(cine);
        site.await(1, job -> job.state() == JobState.SENDING && job.progress().attempts() >= 2);
        assertThat(site.jobs().out()).contains("sending", "'cine 1' from SCANNER", "the connection was refused");

        site.startNode();
        site.startPacs();
        site.await(1, JobState.DONE);
        assertThat(site.send(cine)).isEqualTo(Scanner.INSTANCES);
        site.jobs("retry", "1").succeeded();
        site.await(1, JobState.DONE);

        assertThat(site.queue.all()).hasSize(1);
        Daemon.until(
                "it is sent twice",
                () -> site.log.stream()
                                .filter(line -> line.contains("done: sent 12"))
                                .count()
                        == 2);
        assertThat(site.delivered()).hasSize(Scanner.INSTANCES);
        assertThat(site.log).noneMatch(line -> line.contains("Phantom"));
    }

    @Test
    void aSeriesThatBrokeOffWaitsForItsRestAcrossARestart() throws IOException {
        startAll("series", Map.of("enhanced", true));
        List<Path> cine = Scanner.cine(folder, 1);
        site.send(cine.subList(0, 5), "--abort");
        site.startNode();
        site.send(Scanner.cine(folder, 2));
        site.await(2, JobState.DONE);
        assertThat(site.queue.get(1).orElseThrow().state()).isEqualTo(JobState.RECEIVING);

        site.send(cine.subList(5, cine.size()));
        site.await(1, JobState.DONE);
        assertThat(site.delivered())
                .hasSize(2)
                .allSatisfy(file -> assertThat(Ran.peer("dcmdump", "+P", "NumberOfFrames", file)
                                .out())
                        .contains("[12]"));
    }

    @Test
    void aLateInstanceReplacesAJobThatHasNoResultYet() throws IOException {
        startAll("series", Map.of("solver", "not-yet"));
        List<Path> cine = Scanner.cine(folder, 1);
        List<Path> firstSlice = Stream.of(0, 1, 2, 5, 6, 9).map(cine::get).toList();
        site.send(firstSlice);
        site.await(1, job -> job.progress().reason().contains("not-yet"));
        site.send(cine.stream().filter(file -> !firstSlice.contains(file)).toList());
        site.addRule("series", Map.of());
        site.rules.remove(0);

        site.await(2, JobState.DONE);
        assertThat(site.await(1, JobState.CANCELLED).progress().reason()).contains("job 2");
        assertThat(site.delivered()).hasSize(Scanner.INSTANCES);
    }

    @Test
    void itsOwnOutputIsIgnoredByItsUidOrByItsProvenance() throws IOException {
        startAll("series", Map.of());
        site.send(Scanner.cine(folder, 1));
        JobRecord first = site.await(1, JobState.DONE);
        List<Path> stripped = new ArrayList<>();
        for (Path file : site.delivered()) {
            stripped.add(Files.copy(file, folder.resolve(file.getFileName())));
        }
        Ran.peer(
                        "dcmodify",
                        Stream.concat(Stream.of("-nb", "-e", "(0018,a001)"), stripped.stream())
                                .toArray())
                .succeeded();
        site.send(stripped);
        JobRecord second = site.await(2, JobState.IGNORED);

        site.queue.remove(first);
        site.queue.remove(second);
        site.send(site.delivered());
        assertThat(site.await(3, JobState.IGNORED).progress().reason()).contains("a reconstruction by ktcs");
    }

    @Test
    void aRunningJobIsCancelledAndCanBeRetried() throws IOException {
        startAll("series", Map.of("solver", "endless"));
        site.send(Scanner.cine(folder, 1));
        site.awaitLog("reconstructing");
        assertThat(site.jobs("retry", "1").exitCode()).isEqualTo(2);
        assertThat(site.jobs("cancel", "1", "9").err()).contains("there is no job 9");
        assertThat(site.jobs("cancel", "1").succeeded().out()).contains("cancelled");
        site.awaitLog("job 1: stopped");

        site.rules.clear();
        site.jobs("retry", "1").succeeded();
        assertThat(site.await(1, JobState.IGNORED).progress().reason()).isEqualTo("no rule matches it");
        assertThat(site.delivered()).isEmpty();
    }

    @Test
    void aFailedJobIsKeptWhileFinishedOnesAreCleared() throws IOException {
        site.settings.putAll(Map.of("giveUpHours", 1e-5, "keepHours", 1e-5));
        site.addRule("series", Map.of());
        site.startNode();
        site.send(Scanner.cine(folder, 1));
        assertThat(site.await(1, JobState.FAILED).progress().reason()).contains("gave up", "refused");

        site.startPacs();
        site.send(Scanner.cine(folder, 2));
        Daemon.until("job 2 is cleared", () -> site.queue.all().size() == 1);
        assertThat(site.jobs("--json").out()).contains("\"state\": \"failed\"", "gave up");
        assertThat(site.queue.folder().job(2)).doesNotExist();

        site.jobs("retry", "failed").succeeded();
        Daemon.until("job 1 is cleared", () -> site.queue.all().isEmpty());
        assertThat(site.delivered()).hasSize(2 * Scanner.INSTANCES);
    }

    @Test
    void aFullQueueRefusesInstancesUntilDeliveredJobsMakeRoom() throws IOException {
        site.settings.put("maxDiskMb", 1);
        site.addRule("series", Map.of());
        site.startNode();
        List<Path> large = Scanner.cine(folder, 2).subList(0, 1);
        inflate(large.get(0), 1_000_000);
        site.send(Scanner.cine(folder, 1));
        site.await(1, JobState.SENDING);
        assertThat(site.send(large)).isZero();

        site.startPacs();
        site.await(1, JobState.DONE);
        assertThat(site.send(large)).isOne();
        assertThat(site.queue.get(1)).isEmpty();
    }

    private static void modify(List<Path> files, String... options) {
        Ran.peer("dcmodify", Stream.concat(Stream.of(options), files.stream()).toArray())
                .succeeded();
    }

    private void inflate(Path file, int bytes) throws IOException {
        Path filler = Files.write(folder.resolve("filler"), new byte[bytes]);
        modify(List.of(file), "-nb", "-if", "EncapsulatedDocument=" + filler);
    }

    @Test
    void anIdentifiedResultIsMadeAgainOnceItsRuleAnonymises() throws IOException {
        site.addRule("series", Map.of("enhanced", true));
        site.startNode();
        site.send(Scanner.cine(folder, 1));
        site.await(1, JobState.SENDING);
        site.rules.set(
                0,
                new Rule(site.rules.get(0).file(), site.rules.get(0).config(), Optional.of("unknown key anonymise")));
        site.await(1, job -> job.progress().reason().contains("unknown key"));
        site.startPacs();
        site.addRule("series", Map.of("enhanced", true, "anonymize", true));
        site.rules.remove(0);

        assertThat(site.await(1, JobState.DONE).product().orElseThrow().anonymized())
                .isTrue();
        assertThat(site.delivered())
                .singleElement()
                .satisfies(file -> assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                        .doesNotContain("Phantom^Heart"));
    }

    @Test
    void aWaitingResultObeysAnAnonymisingRuleThatIsPutAheadOfItsOwn() throws IOException {
        site.addRule("series", Map.of());
        site.startNode();
        site.send(Scanner.cine(folder, 1));
        site.await(1, JobState.SENDING);
        String pacs = site.rules.get(0).destination().replace("127.0.0.1", "localhost");
        assertThat(pacs)
                .as("another spelling of the same PACS")
                .isNotEqualTo(site.rules.get(0).destination());
        site.rules.add(Configs.rule(
                "ahead",
                Map.of("input", "series", "accel", 2.0, "solver", "zero-filled", "send", pacs, "anonymize", true)));
        site.awaitLog("rule ahead now anonymises");
        site.startPacs();
        assertThat(site.await(1, JobState.DONE).product().orElseThrow().anonymized())
                .isTrue();
    }

    @Test
    void theSameUidsInAnotherStudyOrPatientAreAnotherSeries() throws IOException {
        startAll("series", Map.of("enhanced", true));
        List<Path> cine = Scanner.cine(folder, 1);
        site.send(cine);
        modify(cine, "-nb", "-m", "PatientID=P2");
        site.send(cine);
        modify(cine, "-nb", "-m", "StudyInstanceUID=2.25.2");
        site.send(cine);
        for (long id = 1; id <= 3; id++) {
            site.await(id, JobState.DONE);
        }
        assertThat(site.delivered()).hasSize(3);
    }

    @Test
    void aSeriesWaitsForAnInstanceThatTheNodeRefused() throws IOException {
        site.settings.put("maxInstanceMb", 1);
        startAll("series", Map.of());
        List<Path> cine = Scanner.cine(folder, 1);
        Path large = Files.copy(cine.get(5), folder.resolve("large.dcm"));
        inflate(large, 1_100_000);
        assertThat(site.send(List.of(cine.get(0), large, cine.get(1)), "--no-halt"))
                .isEqualTo(2);
        site.send(cine.subList(6, cine.size()));
        site.send(Scanner.cine(folder, 2), "-aet", "OTHER");
        site.await(2, JobState.DONE);
        site.await(
                1,
                job -> job.state() == JobState.RECEIVING
                        && job.progress().reason().contains("refused"));

        site.send(cine.subList(2, 6));
        site.await(1, JobState.DONE);
        assertThat(site.delivered()).hasSize(2 * Scanner.INSTANCES);
    }

    @Test
    void aSingleImageIsIgnoredAndMakesRoomForMore() throws IOException {
        site.settings.put("maxDiskMb", 1);
        site.addRule("series", Map.of());
        site.startNode();
        List<Path> localiser = Scanner.cine(folder, 1).subList(0, 1);
        inflate(localiser.get(0), 600_000);
        site.send(localiser);
        assertThat(site.await(1, JobState.IGNORED).progress().reason()).contains("no cine");

        modify(localiser, "-nb", "-m", "SeriesInstanceUID=2.25.1.2");
        assertThat(site.send(localiser)).isOne();
        assertThat(site.queue.get(1)).isEmpty();
    }

    @Test
    void aLocaliserOfThreePlanesIsIgnored() throws IOException {
        startAll("series", Map.of());
        List<Path> planes = Scanner.cine(folder, 1).subList(0, 3);
        modify(planes.subList(1, 2), "-nb", "-i", "ImageOrientationPatient=0\\1\\0\\0\\0\\-1");
        modify(planes.subList(2, 3), "-nb", "-i", "ImageOrientationPatient=1\\0\\0\\0\\0\\-1");
        site.send(planes);
        assertThat(site.await(1, JobState.IGNORED).progress().reason()).contains("no cine");
    }

    @Test
    void noPathIsMadeOfWhatAPeerSends() throws IOException {
        site.startNode();
        List<Path> file = Scanner.cine(folder, 1).subList(0, 1);
        Ran.peer(
                        "dcmodify",
                        "-nb",
                        "-m",
                        "SeriesInstanceUID=../../../escape",
                        "-m",
                        "SOPInstanceUID=../../../escape",
                        file.get(0))
                .succeeded();
        assertThat(site.send(file, "-aet", "../escape")).isOne();
        site.await(1, JobState.IGNORED);
        try (Stream<Path> all = Files.walk(folder)) {
            assertThat(all.map(Path::toString))
                    .noneMatch(path -> path.contains("escape"))
                    .anyMatch(path -> path.matches(".*/1/input/[0-9a-f]{64}\\.dcm"));
        }
    }

    @Test
    void aRawFileIsTakenOnceItIsWholeAndOnlyOnce() throws IOException {
        byte[] raw = Files.readAllBytes(Needs.shared("data/ismrmrd/partial-fourier-asymmetric-echo.h5"));
        startAll("file", Map.of());
        Path file = folder.resolve("raw/Phantom Heart.h5");
        Files.write(folder.resolve("raw/other.h5.part"), raw);
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(raw, 0, raw.length - 1000);
            site.awaitLog("waits to be completed");
            assertThat(site.queue.all()).isEmpty();
            out.write(raw, raw.length - 1000, 1000);
        }
        site.queue.remove(site.await(1, JobState.DONE));
        assertThat(site.delivered()).isNotEmpty();
        assertThat(file).hasBinaryContent(raw);

        site.settings.put("unfinishedSeconds", 0.5);
        site.startNode();
        Files.write(folder.resolve("raw/truncated.h5"), Arrays.copyOf(raw, raw.length / 2));
        JobRecord failed = site.await(2, JobState.FAILED);
        assertThat(failed.origin().file()).isEqualTo("truncated.h5");
        assertThat(site.queue.all()).containsExactly(failed);
        assertThat(site.log).noneMatch(line -> line.contains("Phantom"));
    }
}
