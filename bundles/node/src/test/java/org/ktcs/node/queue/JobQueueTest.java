package org.ktcs.node.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.InputException;
import org.ktcs.engine.Quality;
import org.ktcs.engine.QualitySummary;
import org.ktcs.pacs.Instance;

class JobQueueTest {
    @TempDir
    Path root;

    private JobQueue withRecord(UnaryOperator<String> edit) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/queue-version-1/jobs/7/job.properties")) {
            Path job = Files.createDirectories(root.resolve("jobs/7"));
            Files.writeString(
                    job.resolve("job.properties"), edit.apply(new String(in.readAllBytes(), StandardCharsets.UTF_8)));
        }
        return new JobQueue(new QueueFolder(root));
    }

    private static JobRecord add(JobQueue queue) throws IOException {
        Path input = Files.createTempDirectory(queue.folder().spool(), "input");
        return queue.add(Origin.ofFile("key", "a\nb=c.h5"), JobState.WAITING, "", input);
    }

    @Test
    void versionOneIsRead() throws IOException {
        assertThat(withRecord(text -> text).all())
                .containsExactly(new JobRecord(
                        7,
                        new Origin("9b1f", "", "SCANNER", new Instance.Series("2.25.7.1", "MR", "Ciné 心臓", "realtime")),
                        Instant.parse("2026-01-31T08:00:00Z"),
                        new JobRecord.Progress(
                                JobState.SENDING,
                                Instant.parse("2026-01-31T08:00:30Z"),
                                3,
                                Instant.parse("2026-01-31T08:01:05Z"),
                                "archive: the connection was refused"),
                        Optional.of(new JobRecord.Product(
                                "cines", "archive", List.of("2.25.8.1", "2.25.8.2"), true, Optional.empty()))));
    }

    @Test
    void aResultKeepsItsQuality() throws IOException {
        JobQueue queue = withRecord(text -> text);
        JobRecord job = queue.get(7).orElseThrow();
        QualitySummary quality =
                new QualitySummary(false, new Quality.Residual(Double.NaN, 0.25), 20.5, 6, Double.POSITIVE_INFINITY);
        JobRecord.Product product =
                new JobRecord.Product("raw", "archive", List.of("2.25.9"), false, Optional.of(quality));
        queue.change(7, JobState.SENDING, now -> now.produced(job.origin(), product));
        assertThat(new JobQueue(new QueueFolder(root)).get(7).orElseThrow().product())
                .contains(product);
    }

    @Test
    void aLaterVersionIsLeftAlone() {
        assertThatThrownBy(() -> withRecord(text -> text.replace("version=1", "version=2"))
                        .all())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("format 2");
    }

    @Test
    void aDamagedRecordIsAFailedJob() throws IOException {
        JobRecord job = withRecord(text -> text.substring(0, 30)).get(7).orElseThrow();
        assertThat(job.state()).isEqualTo(JobState.FAILED);
        assertThat(job.progress().reason()).contains("damaged");
    }

    @Test
    void changesReachOtherUsersAndNumbersAreNotReused() throws IOException {
        QueueFolder folder = new QueueFolder(root);
        folder.claim().close();
        JobQueue node = new JobQueue(folder);
        JobQueue person = new JobQueue(folder);
        JobRecord job = add(node);
        assertThat(person.all()).containsExactly(job);

        JobRecord cancelled = person.save(job.entering(JobState.CANCELLED, "why"));
        assertThat(node.change(job.id(), JobState.WAITING, now -> now.continuing(JobState.RUNNING)))
                .isEmpty();
        assertThat(node.remove(job)).as("it has changed since it was read").isFalse();
        assertThat(node.remove(cancelled)).isTrue();
        assertThat(add(new JobQueue(folder)).id()).isEqualTo(2);
    }

    @Test
    void oneNodeHasTheQueueAtATime() throws IOException {
        QueueFolder folder = new QueueFolder(root);
        Closeable claim = folder.claim();
        assertThatThrownBy(folder::claim).hasMessageContaining("another node");
        claim.close();
        folder.claim().close();
    }
}
