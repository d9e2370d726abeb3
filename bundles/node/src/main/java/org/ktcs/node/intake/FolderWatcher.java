package org.ktcs.node.intake;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.ktcs.engine.StagedOutput;
import org.ktcs.node.config.NodeSettings;
import org.ktcs.node.queue.DiskBudget;
import org.ktcs.node.queue.Durable;
import org.ktcs.node.queue.JobQueue;
import org.ktcs.node.queue.JobState;
import org.ktcs.node.queue.Origin;

/**
 * Queues a copy of each raw file in a folder, once it has stopped changing and can be opened. It polls, since network
 * shares send no events, and it changes nothing in the folder, which may hold the only copy of a scan. Its log lines name
 * no file, since a file's name often holds a patient's.
 */
public final class FolderWatcher {
    private final Path folder;
    private final JobQueue queue;
    private final DiskBudget budget;
    private final Opener opener;
    private final NodeSettings.Times times;
    private final Consumer<String> log;
    private final Map<Path, Sighting> sightings = new HashMap<>();

    /** Tries a file. */
    public interface Opener {
        /** Whether it is raw data. It throws if it is, and cannot be opened. */
        boolean opens(Origin origin, Path file) throws IOException;
    }

    /** A watcher that has not yet looked. */
    public FolderWatcher(
            Path folder,
            JobQueue queue,
            DiskBudget budget,
            Opener opener,
            NodeSettings.Times times,
            Consumer<String> log) {
        this.folder = folder;
        this.queue = queue;
        this.budget = budget;
        this.opener = opener;
        this.times = times;
        this.log = log;
    }

    /** Looks once. */
    public void scan() throws IOException {
        Set<Path> files = candidates();
        sightings.keySet().retainAll(files);
        for (Path path : files) {
            try {
                WatchedFile file = WatchedFile.look(path, folder);
                Sighting sighting = sightings.get(path);
                if (sighting == null || !sighting.fingerprint.equals(file.fingerprint())) {
                    sightings.put(path, new Sighting(file.fingerprint()));
                } else if (!sighting.settled && sighting.hasLasted(times.quiet()) && sighting.mayLookAgain()) {
                    consider(file, sighting);
                }
            } catch (IOException e) {
                budget.relieve(e);
                Sighting sighting = sightings.get(path);
                if (sighting != null
                        && Files.exists(path)
                        && !Thread.currentThread().isInterrupted()) {
                    sighting.postpone(
                            "a watched file cannot be copied (" + e.getClass().getSimpleName() + "), and waits");
                }
            }
        }
    }

    private Set<Path> candidates() throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + ": the watched folder is gone");
        }
        Set<Path> files = new TreeSet<>();
        Files.walkFileTree(folder, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                return !inner.equals(folder) && WatchedFile.isHidden(inner)
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && WatchedFile.isCandidate(file)) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException goneOrForbidden) {
                return FileVisitResult.CONTINUE;
            }
        });
        return files;
    }

    private void consider(WatchedFile file, Sighting sighting) throws IOException {
        Path marker = queue.folder().taken().resolve(file.fingerprint());
        if (!Files.exists(marker)
                && queue.latest(file.fingerprint()).isEmpty()
                && !(isReady(file, sighting) && take(file, sighting))) {
            return;
        }
        if (!Files.exists(marker)) {
            Durable.replace(marker, "");
        }
        sighting.settled = true;
    }

    /** A file that cannot be opened may have a writer that pauses. In the end it is queued, to fail where it is seen. */
    private boolean isReady(WatchedFile file, Sighting sighting) throws IOException {
        try {
            if (!opener.opens(origin(file), file.path())) {
                sighting.postpone("passed over a watched file that no installed reader takes for raw data");
                return false;
            }

            return true;
        } catch (RuntimeException e) {
            sighting.postpone("a watched file cannot be opened yet, and waits to be completed");
            return sighting.hasLasted(times.unfinished());
        }
    }

    private Origin origin(WatchedFile file) {
        return Origin.ofFile(file.fingerprint(), folder.relativize(file.path()).toString());
    }

    private boolean take(WatchedFile file, Sighting sighting) throws IOException {
        if (!budget.reserve(file.bytes())) {
            sighting.postpone("a watched file of " + (file.bytes() >> 20)
                    + " MB waits for room in the queue; see maxDiskMb, and the disk");
            return false;
        }
        Path input = queue.folder().spool().resolve("watched");
        try {
            Files.createDirectory(input);
            for (Path part : file.parts()) {
                try (InputStream in = Files.newInputStream(part, LinkOption.NOFOLLOW_LINKS)) {
                    Files.copy(in, input.resolve("raw" + WatchedFile.ending(part)));
                }
            }
            if (!WatchedFile.look(file.path(), folder).equals(file)) {
                return false;
            }
            Durable.syncTree(input);
            long id = queue.add(origin(file), JobState.WAITING, "", input).id();
            budget.add(id, file.bytes());
            log.accept("job " + id + ": took a raw file from the watched folder");
            return true;
        } finally {
            budget.release(file.bytes());
            StagedOutput.deleteTree(input);
        }
    }

    /** The copy of a watched file in a job's input folder. */
    public static Path copyIn(Path input, Origin origin) {
        return input.resolve("raw" + WatchedFile.ending(Path.of(origin.file())));
    }

    /** How long a file has been as it is. */
    private final class Sighting {
        private final String fingerprint;
        private final long sinceNanos = System.nanoTime();
        private long nextLookNanos = sinceNanos;
        private String lastWord = "";
        private boolean settled;

        Sighting(String fingerprint) {
            this.fingerprint = fingerprint;
        }

        boolean hasLasted(Duration time) {
            return System.nanoTime() - sinceNanos >= time.toNanos();
        }

        boolean mayLookAgain() {
            return System.nanoTime() - nextLookNanos >= 0;
        }

        /** Looks ever more seldom, and says why only once. */
        void postpone(String why) {
            long now = System.nanoTime();
            nextLookNanos =
                    now + Math.min((now - sinceNanos) / 2, times.longestRetry().toNanos());
            if (!why.equals(lastWord)) {
                log.accept(why);
                lastWord = why;
            }
        }
    }
}
