package org.ktcs.node.queue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps the queue within its cap and its disk: counts its bytes, grants room to new input, and clears finished jobs. */
public final class DiskBudget {
    private static final List<JobState> LEAST_MISSED_FIRST =
            List.of(JobState.IGNORED, JobState.DONE, JobState.CANCELLED);

    /** What input leaves free, so that records can still be written. */
    private static final long SPARE_BYTES = 256 << 10;

    private static final Pattern DISK_IS_FULL = Pattern.compile("(?i)no space left|not enough space|quota exceeded");

    private final JobQueue queue;
    private final long cap;
    private final Map<Long, Long> sizes = new HashMap<>();
    private long used;

    /** Measures the jobs that are there. */
    public DiskBudget(JobQueue queue, long cap) throws IOException {
        this.queue = queue;
        this.cap = cap;
        for (JobRecord job : queue.all()) {
            measure(job.id());
        }
    }

    /** Takes room for bytes on their way in, clearing finished jobs early where that is needed. */
    public boolean reserve(long bytes) throws IOException {
        if (bytes > cap) {
            return false;
        }
        if (tryReserve(bytes)) {
            return true;
        }
        for (JobRecord job : finished()) {
            clear(job);
            if (tryReserve(bytes)) {
                return true;
            }
        }
        return false;
    }

    private List<JobRecord> finished() throws IOException {
        return queue.all().stream()
                .filter(job -> job.state().isFinished())
                .sorted(Comparator.comparingInt(job -> LEAST_MISSED_FIRST.indexOf(job.state())))
                .toList();
    }

    /**
     * Clears the finished jobs if a failure came of a full disk, and tells whether it did come of one. A quota, or a
     * result that did not fit and is gone again, shows only in the failure's words.
     */
    public boolean relieve(Throwable failure) throws IOException {
        boolean full = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof IOException
                        && (!diskTakes(0)
                                || DISK_IS_FULL.matcher(cause.toString()).find()));
        if (full) {
            for (JobRecord job : finished()) {
                clear(job);
            }
        }
        return full;
    }

    // A file system that does not tell its size says 0.
    private boolean diskTakes(long bytes) {
        File disk = queue.folder().jobs().toFile();
        return disk.getUsableSpace() >= bytes + SPARE_BYTES || disk.getTotalSpace() == 0;
    }

    private synchronized boolean tryReserve(long bytes) {
        boolean fits = used + bytes <= cap && diskTakes(bytes);
        used += fits ? bytes : 0;
        return fits;
    }

    /** Gives back reserved room. */
    public synchronized void release(long bytes) {
        used -= bytes;
    }

    /** Counts bytes that a job has gained. */
    public synchronized void add(long id, long bytes) {
        sizes.merge(id, bytes, Long::sum);
        used += bytes;
    }

    /** Counts a job's files anew. Nothing may be writing them. */
    public void measure(long id) throws IOException {
        long bytes;
        try (Stream<Path> tree = Files.walk(queue.folder().job(id))) {
            bytes = tree.map(Path::toFile)
                    .filter(File::isFile)
                    .mapToLong(File::length)
                    .sum();
        }
        synchronized (this) {
            add(id, bytes - sizes.getOrDefault(id, 0L));
        }
    }

    /** Deletes the jobs that finished longer ago than they are kept, and others while the disk is full. */
    public void clearFinished(Duration keep) throws IOException {
        Instant limit = Instant.now().minus(keep);
        for (JobRecord job : finished()) {
            if (job.progress().since().isBefore(limit) || !diskTakes(0)) {
                clear(job);
            }
        }
    }

    /** Deletes a job, unless it has changed since it was read. */
    public void clear(JobRecord job) throws IOException {
        if (queue.remove(job)) {
            synchronized (this) {
                used -= Objects.requireNonNullElse(sizes.remove(job.id()), 0L);
            }
        }
    }
}
