package org.ktcs.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.io.ImageSize;
import org.ktcs.api.io.SpokeAngle;
import org.ktcs.batch.ledger.BatchFolder;
import org.ktcs.batch.ledger.Ledger;
import org.ktcs.batch.manifest.Manifest;
import org.ktcs.batch.manifest.Row;
import org.ktcs.engine.Engine;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.StagedOutput;

/** What runs, and what a second run leaves alone. */
class ResumingTest {
    private static final String HEADER = "name,input,accel,solver,gain,send";
    private Study study;

    @BeforeEach
    void prepare(@TempDir Path folder) throws IOException {
        study = new Study(folder).manifest(HEADER, "a,scan.cfl,2,probe,1", "b,scan,,probe,2");
    }

    @Test
    void simulatesImagesAndReconstructsRawData() throws IOException {
        assertThat(study.solved()).containsExactly(1.0, 2.0);
        assertThat(study.files("out/a")).hasSize(3);
        assertThat(Files.readAllBytes(study.files("out/b").get(0)))
                .containsSequence("DICM".getBytes(StandardCharsets.US_ASCII));
        assertThat(study.summary("status")).containsExactly("done", "done");
        assertThat(study.summary("seconds")).allMatch(seconds -> Double.parseDouble(seconds) > 0);
        assertThat(Double.parseDouble(study.summary("snr_db").get(0))).isPositive();
        assertThat(study.summary("snr_db").get(1)).isEmpty();
        assertThat(study.files("out/.ktcs-batch/work")).isEmpty();
    }

    @Test
    void aSecondRunDoesOnlyWhatIsMissingOrChanged() throws IOException {
        study.solved();
        List<String> scores = study.summary("snr_db");
        assertThat(study.solved()).isEmpty();
        assertThat(study.summary("snr_db")).isEqualTo(scores);

        study.manifest(HEADER, "new,scan.cfl,,probe,4", "b,scan,,probe,3", "a,scan.cfl,2.0,PROBE,1");
        assertThat(study.solved("--dry-run")).isEmpty();
        assertThat(study.out.lines()).containsExactly("new: would run", "b: would run");
        assertThat(study.solved()).containsExactly(4.0, 3.0);

        Files.delete(study.files("out/a").get(1));
        StagedOutput.deleteTree(study.folder.resolve("out/new"));
        assertThat(study.solved()).containsExactly(4.0, 1.0);

        Files.setLastModifiedTime(study.folder.resolve("scan.hdr"), FileTime.fromMillis(0));
        assertThat(study.solved()).hasSize(3);
        assertThat(study.solved("--force")).hasSize(3);
    }

    @Test
    void howARowIsReadIsAPartOfItAndSoIsItsNoiseScan() throws IOException {
        Path noise = Files.writeString(study.folder.resolve("noise.dat"), "1");
        study.manifest(
                "name,input,Noise Scan,phase,variable,axes,join,solver",
                "a,scan.cfl,noise.dat,yes,kUs,\"Row, column frame\",1,probe");
        Engine engine = Engine.onClassPath(study.solver);
        Row row = Manifest.read(study.folder.resolve("jobs.csv"), engine).rows().get(0);
        JobOptions options = row.options(1);
        assertThat(options.phase()).isTrue();
        assertThat(options.reading().noiseScan()).contains(noise);
        assertThat(options.reading().variable()).contains("kUs");
        assertThat(options.reading().axes()).containsExactly("row", "column", "frame");
        assertThat(options.reading().join()).isTrue();

        Ledger ledger = new Ledger(BatchFolder.at(study.folder.resolve("out")), engine);
        String before = ledger.standing(row).fingerprint();
        Files.writeString(noise, "12");
        assertThat(ledger.standing(row).fingerprint()).isNotEqualTo(before);
    }

    @Test
    void aRowDescribesARadialScanAndItsTrajectoryIsAPartOfIt() throws IOException {
        Path trajectory = Files.writeString(study.folder.resolve("spokes.npy"), "1");
        study.manifest(
                "name,input,trajectory,size,spoke-angle,lines-per-frame,map-sets,solver",
                "a,scan.cfl,spokes.npy,96X128,\"23,6\",13,2,probe");
        Engine engine = Engine.onClassPath(study.solver);
        Row row = Manifest.read(study.folder.resolve("jobs.csv"), engine).rows().get(0);
        JobOptions options = row.options(1);
        assertThat(options.reading().trajectory()).contains(trajectory);
        assertThat(options.reading().size()).contains(new ImageSize(96, 128));
        assertThat(options.reading().spokeAngle()).contains(new SpokeAngle(23.6));
        assertThat(options.reading().linesPerFrame()).hasValue(13);
        assertThat(options.mapSets()).hasValue(2);

        Ledger ledger = new Ledger(BatchFolder.at(study.folder.resolve("out")), engine);
        String before = ledger.standing(row).fingerprint();
        Files.writeString(trajectory, "12");
        assertThat(ledger.standing(row).fingerprint()).isNotEqualTo(before);
    }

    @Test
    void aStudyCanMoveAsAWhole(@TempDir Path elsewhere) throws IOException {
        study.solved();
        Study moved = new Study(Files.createDirectory(elsewhere.resolve("moved")));
        StagedOutput.deleteTree(moved.folder);
        Files.move(study.folder, moved.folder);
        assertThat(moved.solved()).isEmpty();
    }

    @Test
    void aFailingRowStopsNoOtherAndIsTriedAgain() throws IOException {
        study.array("short");
        Files.write(study.folder.resolve("short.cfl"), new byte[10]);
        study.manifest(HEADER, "bad,short.cfl,,probe,1", "good,scan.cfl,,probe,2");
        assertThat(study.run()).isEqualTo(1);
        assertThat(study.summary("status")).containsExactly("failed", "done");
        assertThat(study.summary("error").get(0)).contains("short.");
        assertThat(study.err).contains("bad (row 2) failed");
        assertThat(study.folder.resolve("out/bad")).doesNotExist();

        study.array("short");
        assertThat(study.solved()).containsExactly(1.0);
        assertThat(study.summary("error")).containsOnly("");
    }

    @Test
    void aSolverThatBreaksKeepsTheEarlierResult() throws IOException {
        study.solved();
        study.solver.whileSolving = () -> {
            throw new IndexOutOfBoundsException("a slip");
        };
        assertThat(study.run("--force")).isEqualTo(1);
        assertThat(study.summary("error")).allMatch(error -> error.contains("a slip"));
        assertThat(study.files("out/a")).hasSize(3);
    }

    @Test
    void aFailedSendingCostsOnlyTheSending() throws IOException {
        study.manifest(HEADER, "a,scan.cfl,2,probe,1,PACS@localhost:104");
        study.pacsIsUp = false;
        assertThat(study.run()).isEqualTo(1);
        study.pacsIsUp = true;
        assertThat(study.solved()).isEmpty();
        assertThat(study.solved()).isEmpty();
        study.manifest(HEADER, "a,scan.cfl,2,probe,1,OTHER@localhost:104");
        assertThat(study.solved()).isEmpty();
        assertThat(study.sent).containsExactly("a to PACS@localhost:104", "a to OTHER@localhost:104");
    }

    @Test
    void cancellingKeepsWhatIsDone() throws IOException {
        study.solver.whileSolving = () -> study.cancelled = study.solver.calls.size() == 2;
        assertThat(study.run()).isEqualTo(130);
        assertThat(study.summary("status")).containsExactly("done", "pending");
        study.cancelled = false;
        assertThat(study.solved()).containsExactly(2.0);
    }

    @Test
    void whatAKilledRunLeftIsCleared() throws IOException {
        study.solved();
        StringBuilder whileMoving = new StringBuilder("format=1\nstate=running\n");
        study.files("out/a")
                .forEach(file -> whileMoving
                        .append("claimed.")
                        .append(file.getFileName())
                        .append("=\n"));
        Files.writeString(study.folder.resolve("out/.ktcs-batch/ledger/a"), whileMoving);
        Files.delete(study.files("out/a").get(0));
        StagedOutput.deleteTree(study.folder.resolve("out/b"));
        Files.writeString(study.folder.resolve("out/.ktcs-batch/ledger/b"), "");
        Files.createDirectories(study.folder.resolve("out/.ktcs-batch/work/a/result/half"));
        assertThat(study.solved()).containsExactly(1.0, 2.0);
        assertThat(study.files("out/a")).hasSize(3);
        assertThat(study.files("out/.ktcs-batch/work")).isEmpty();
    }

    @Test
    void twoRunsShareTheRowsAndRepeatNone() {
        CountDownLatch bothAtWork = new CountDownLatch(2);
        study.solver.whileSolving = () -> {
            bothAtWork.countDown();
            try {
                assertThat(bothAtWork.await(1, TimeUnit.MINUTES)).isTrue();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        };
        CompletableFuture<Integer> other =
                CompletableFuture.supplyAsync(study::runBeside, task -> new Thread(task).start());
        assertThat(study.runBeside()).isZero();
        assertThat(other.join()).isZero();
        assertThat(study.solver.calls).containsExactlyInAnyOrder(1.0, 2.0);
    }
}
