package org.ktcs.node.intake;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ktcs.node.config.NodeSettings;
import org.ktcs.node.queue.JobQueue;
import org.ktcs.node.queue.JobRecord;
import org.ktcs.node.queue.JobState;

/**
 * Decides when a series that is being received counts as whole. DICOM does not mark a series' end, so that is after a
 * quiet time, or a much longer one where there is a sign that more is to come. The sign is the job's reason, and so
 * outlasts a restart. All but {@link #closeQuietSeries} must be called under the queue's lock.
 */
final class Waiting {
    static final String UNFINISHED = "its sender has not signed off";

    private static final String REFUSED = "an instance that may belong to it was refused, or broke off";
    private static final String INTERRUPTED = "the node was down while its sender may have had more";

    /** No sign in itself. But such a sender's release says nothing, and it backs off when it finds the node down. */
    private static final String PIECEMEAL = "its sender opens an association for each part";

    private static final Set<String> QUIET = Set.of("", PIECEMEAL);

    private final JobQueue queue;
    private final NodeSettings.Times times;
    private final Refusals refusals;
    private final Function<Path, Optional<String>> missing;
    private final Consumer<String> log;
    private final Map<Long, Heard> heard = new HashMap<>();

    /**
     * @param nanos when its sender was last heard from
     * @param instances how many have come in this run of the node
     * @param releases on how many associations that have ended in order
     */
    private record Heard(long nanos, int instances, int releases) {
        Heard and(int moreInstances, int moreReleases) {
            return new Heard(System.nanoTime(), instances + moreInstances, releases + moreReleases);
        }
    }

    Waiting(
            JobQueue queue,
            NodeSettings.Times times,
            Refusals refusals,
            Function<Path, Optional<String>> missing,
            Consumer<String> log) {
        this.queue = queue;
        this.times = times;
        this.refusals = refusals;
        this.missing = missing;
        this.log = log;
    }

    private void hear(JobRecord job, int instances, int releases) {
        heard.put(job.id(), heard.getOrDefault(job.id(), new Heard(0, 0, 0)).and(instances, releases));
    }

    void instanceCame(JobRecord job) throws IOException {
        hear(job, 1, 0);
        explain(job, UNFINISHED);
    }

    /** Takes note of the end of an association that fed a job, after which no other is feeding it if it signed off. */
    void associationEnded(JobRecord job, boolean signedOff) throws IOException {
        hear(job, 0, signedOff ? 1 : 0);
        explain(job, signedOff ? reasonOnceReleased(job) : UNFINISHED);
    }

    private String reasonOnceReleased(JobRecord job) {
        Heard so = heard.get(job.id());
        if (refusals.mayConcern(job)) {
            return REFUSED;
        }
        return so != null && so.instances() > 1 && so.releases() == 1 ? "" : PIECEMEAL;
    }

    /** Leaves the clocks alone, or a caller that is refused again and again would hold its series back for ever. */
    void refusalsChanged() throws IOException {
        for (JobRecord job : queue.all()) {
            String reason = job.progress().reason();
            if (job.state() == JobState.RECEIVING
                    && heard.containsKey(job.id())
                    && (QUIET.contains(reason) || reason.equals(REFUSED))) {
                explain(job, reasonOnceReleased(job));
            }
        }
    }

    private void explain(JobRecord job, String reason) throws IOException {
        if (!job.progress().reason().equals(reason)) {
            queue.save(job.entering(JobState.RECEIVING, reason));
        }
    }

    void closeQuietSeries() throws IOException {
        for (JobRecord job : queue.all()) {
            if (job.state() == JobState.RECEIVING) {
                closeIfQuiet(job.id(), queue.atomically(() -> lastHeard(job.id())));
            }
        }
    }

    /** A series of an earlier run gets its whole time again. */
    private Heard lastHeard(long id) throws IOException {
        Optional<JobRecord> job = queue.get(id).filter(found -> found.state() == JobState.RECEIVING);
        if (!heard.containsKey(id)
                && job.isPresent()
                && Set.of(PIECEMEAL, REFUSED).contains(job.get().progress().reason())) {
            explain(job.get(), INTERRUPTED);
        }
        return heard.computeIfAbsent(id, unheard -> new Heard(System.nanoTime(), 0, 0));
    }

    private void closeIfQuiet(long id, Heard last) throws IOException {
        long waited = System.nanoTime() - last.nanos();
        boolean patient = waited < times.unfinished().toNanos();
        // A refusal on a full disk may not have reached the record.
        boolean quiet = waited >= times.quiet().toNanos()
                && queue.get(id)
                        .filter(job -> QUIET.contains(job.progress().reason()) && !refusals.mayConcern(job))
                        .isPresent();
        if (patient && !quiet) {
            return;
        }
        // Not under the lock: it reads every header.
        Optional<String> lack = patient ? missing.apply(queue.folder().input(id)) : Optional.empty();
        boolean changed = queue.atomically(() -> last.equals(heard.get(id))
                && queue.change(
                                id,
                                JobState.RECEIVING,
                                job -> job.entering(
                                        lack.isPresent() ? JobState.RECEIVING : JobState.WAITING, lack.orElse("")))
                        .isPresent()
                && (lack.isPresent() || heard.remove(id, last)));
        if (changed) {
            log.accept("job " + id + ": "
                    + lack.map(why -> why + "; waiting for the rest")
                            .orElse(quiet ? "its series is taken as whole" : "no more of its series has come"));
        }
    }
}
