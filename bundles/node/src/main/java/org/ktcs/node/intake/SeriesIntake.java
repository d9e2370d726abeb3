package org.ktcs.node.intake;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.engine.StagedOutput;
import org.ktcs.node.config.NodeSettings;
import org.ktcs.node.queue.Digests;
import org.ktcs.node.queue.DiskBudget;
import org.ktcs.node.queue.Durable;
import org.ktcs.node.queue.JobQueue;
import org.ktcs.node.queue.JobRecord;
import org.ktcs.node.queue.JobState;
import org.ktcs.node.queue.Origin;
import org.ktcs.pacs.Caller;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.PeerText;
import org.ktcs.pacs.Receiver;

/** Gathers incoming instances into a job for each series. */
public final class SeriesIntake {
    private final JobQueue queue;
    private final DiskBudget budget;
    private final Waiting waiting;
    private final Consumer<String> log;
    private final Refusals refusals;

    // Guarded by the queue's lock.
    private final Set<Session> sessions = new HashSet<>();

    /**
     * An intake for a queue.
     *
     * @param missing tells which frames the series in a folder is known to lack
     */
    public SeriesIntake(
            JobQueue queue,
            DiskBudget budget,
            NodeSettings.Times times,
            Function<Path, Optional<String>> missing,
            Consumer<String> log) {
        this.queue = queue;
        this.budget = budget;
        this.log = log;
        refusals = new Refusals(times);
        waiting = new Waiting(queue, times, refusals, missing, log);
    }

    /** The receiver for one association. */
    public Receiver receiverFor(Caller caller) {
        return new Session(caller);
    }

    /** Passes on the series that have been quiet for long enough. */
    public void closeQuietSeries() throws IOException {
        waiting.closeQuietSeries();
    }

    /** Files an instance, and returns the job that is still receiving its series, if there is one. */
    private Optional<JobRecord> file(Instance instance, Caller caller) throws IOException {
        Origin origin = Origin.ofSeries(caller.title(), instance);
        String name = Digests.of(instance.uid()) + ".dcm";
        Optional<JobRecord> latest = queue.latest(origin.key());
        if (latest.isPresent()) {
            JobRecord job = latest.get();
            Path place = queue.folder().input(job.id()).resolve(name);
            boolean repeated = Files.exists(place);
            if (job.state() == JobState.RECEIVING) {
                long gained = Files.size(instance.file()) - (repeated ? Files.size(place) : 0);
                waiting.instanceCame(job);
                Durable.move(instance.file(), place);
                budget.add(job.id(), gained);
                return latest;
            }
            if (repeated && isUnderWay(job)) {
                return Optional.empty();
            }
        }
        JobRecord job = begin(origin, instance.file(), name, latest);
        log.accept("job " + job.id() + ": receiving series "
                + PeerText.printable(instance.series().uid()) + " from " + caller);
        return Optional.of(job);
    }

    /** Whether a series that is sent again needs no new job. One with a result never gets a second. */
    private boolean isUnderWay(JobRecord job) throws IOException {
        boolean stopped = job.state() == JobState.FAILED || job.state() == JobState.CANCELLED;
        if (stopped && job.product().isPresent()) {
            queue.save(job.retried());
            return true;
        }
        return !stopped && job.state() != JobState.IGNORED;
    }

    /** A late instance begins a job with the whole series, which replaces an earlier one that has no result yet. */
    private JobRecord begin(Origin origin, Path instance, String name, Optional<JobRecord> earlier) throws IOException {
        Path input = Files.createTempDirectory(queue.folder().spool(), "input");
        try {
            if (earlier.isPresent()) {
                share(queue.folder().input(earlier.get().id()), input);
            }
            Files.move(instance, input.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            JobRecord job = queue.add(origin, JobState.RECEIVING, Waiting.UNFINISHED, input);
            waiting.instanceCame(job);
            budget.measure(job.id());
            if (earlier.isPresent()
                    && earlier.get().product().isEmpty()
                    && !earlier.get().state().isFinished()) {
                queue.save(earlier.get().entering(JobState.CANCELLED, "job " + job.id() + " has its series now"));
            }
            return job;
        } finally {
            StagedOutput.deleteTree(input);
        }
    }

    private static void share(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.list(from)) {
            for (Path file : files.toList()) {
                Path twin = to.resolve(file.getFileName());
                try {
                    Files.createLink(twin, file);
                } catch (IOException | UnsupportedOperationException noLinksHere) {
                    Durable.sync(Files.copy(file, twin));
                }
            }
        }
    }

    private final class Session implements Receiver {
        private final Caller caller;
        private final Set<Long> fed = new HashSet<>();

        Session(Caller caller) {
            this.caller = caller;
        }

        @Override
        public Path spool() {
            return queue.folder().spool();
        }

        @Override
        public boolean reserve(long bytes) {
            try {
                return budget.reserve(bytes);
            } catch (IOException e) {
                log.accept("room could not be made in the queue: " + e);
                return false;
            }
        }

        @Override
        public void release(long bytes) {
            budget.release(bytes);
        }

        @Override
        public void keep(Instance instance) throws IOException {
            if (instance.series().uid().isEmpty()) {
                throw new InputException("the instance belongs to no series");
            }
            Durable.sync(instance.file());
            queue.atomically(() -> {
                file(instance, caller).ifPresent(job -> fed.add(job.id()));
                if (refusals.remove(instance.uid())) {
                    waiting.refusalsChanged();
                }
                return sessions.add(this);
            });
        }

        @Override
        public void failed(IOException cause) {
            try {
                budget.relieve(cause);
            } catch (IOException e) {
                log.accept("room could not be made in the queue: " + e);
            }
        }

        @Override
        public void refused(String uid) {
            refusals.add(uid, caller, this);
            try {
                queue.atomically(() -> {
                    waiting.refusalsChanged();
                    return true;
                });
            } catch (IOException e) {
                log.accept("a refusal could not be recorded: " + e);
            }
        }

        @Override
        public void ended(boolean released) {
            try {
                queue.atomically(() -> {
                    sessions.remove(this);
                    refusals.renew(this);
                    for (long id : fed) {
                        Optional<JobRecord> job = queue.get(id).filter(found -> found.state() == JobState.RECEIVING);
                        if (job.isPresent()) {
                            boolean othersOpen = sessions.stream().anyMatch(other -> other.fed.contains(id));
                            waiting.associationEnded(job.get(), released && !othersOpen);
                        }
                    }
                    return true;
                });
            } catch (IOException e) {
                log.accept("the end of an association could not be recorded, so its series will wait longer: " + e);
            }
        }
    }
}
