package org.ktcs.node.work;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.ktcs.commands.Text;
import org.ktcs.node.config.Rule;
import org.ktcs.node.config.Rules;
import org.ktcs.node.queue.DiskBudget;
import org.ktcs.node.queue.JobQueue;
import org.ktcs.node.queue.JobRecord;
import org.ktcs.node.queue.JobState;

/** Delivers results, one at a time to each destination, so that a PACS that is away holds up no other. */
public final class Courier {
    private final JobQueue queue;
    private final DiskBudget budget;
    private final Attempts attempts;
    private final Host host;
    private final Executor threads;
    private final Set<String> busyDestinations = ConcurrentHashMap.newKeySet();
    private final Set<Long> busyJobs = ConcurrentHashMap.newKeySet();

    /** A courier for one queue. */
    public Courier(DiskBudget budget, Attempts attempts, Host host, Executor threads) {
        this.budget = budget;
        this.queue = attempts.queue();
        this.attempts = attempts;
        this.host = host;
        this.threads = threads;
    }

    /** Starts on the deliveries that are due. */
    public void dispatch() throws IOException {
        for (JobRecord job : queue.due(JobState.SENDING)) {
            if (!busyJobs.contains(job.id())) {
                dispatch(job, job.product().orElseThrow());
            }
        }
    }

    /** One reading of the rules gives both the destination and what it demands, so no edit can come between them. */
    private void dispatch(JobRecord job, JobRecord.Product product) throws IOException {
        Rules rules = host.rules().get();
        if (rules.fault().isPresent()) {
            // What cannot be read may be what asks for anonymity.
            attempts.retry(job, JobState.SENDING, rules.fault().get());
            return;
        }
        // The rule as it is now, so that mending a wrong address reaches the jobs that wait for it.
        Optional<Rule> own = rules.inOrder().stream()
                .filter(rule -> rule.name().equals(product.rule()))
                .findFirst();
        String destination =
                own.map(Rule::destination).filter(peer -> !peer.isEmpty()).orElse(product.destination());
        // The rule that the input would meet now has a say too. Where its own is gone, as by renaming, so have all that
        // send there.
        Stream<Rule> others = Stream.concat(
                rules.first(job.origin()).stream(),
                rules.inOrder().stream()
                        .filter(rule -> own.isEmpty() && rule.destination().equals(destination)));
        Optional<Rule> stricter = Stream.concat(own.stream(), others)
                .filter(rule -> rule.config().anonymize() && !product.anonymized())
                .findFirst();
        if (stricter.isPresent()) {
            String reason = "rule " + stricter.get().name() + " now anonymises, so the result is made again";
            if (queue.change(job.id(), JobState.SENDING, now -> now.withoutProduct(reason))
                    .isPresent()) {
                attempts.say(job, reason);
            }
        } else if (busyDestinations.add(destination)) {
            busyJobs.add(job.id());
            threads.execute(() -> deliver(job.id(), destination));
        }
    }

    private void deliver(long id, String destination) {
        try {
            // It may have been delivered or put off since the list was read.
            Optional<JobRecord> job = queue.get(id).filter(now -> now.isDue(JobState.SENDING));
            if (job.isPresent()) {
                attempt(job.get(), destination);
            }
        } catch (IOException e) {
            if (!Thread.currentThread().isInterrupted()) {
                attempts.log().accept("job " + id + ": its delivery could not be recorded, and will be repeated: " + e);
            }
        } finally {
            busyJobs.remove(id);
            busyDestinations.remove(destination);
        }
    }

    /** Every failure is retried: even a wrong password or AE title is often mended at the other end. */
    private void attempt(JobRecord job, String destination) throws IOException {
        try {
            int count = host.pacs().send(destination, queue.folder().output(job.id()), attempts.monitor(job));
            finish(job, "sent " + Text.count(count, "instance") + " to " + destination);
        } catch (CancellationException e) {
            attempts.say(job, "stopped");
        } catch (IOException | RuntimeException e) {
            attempts.retry(job, JobState.SENDING, Attempts.reason(e));
        }
    }

    /** On a disk that is too full to record a delivery, the delivered job itself is what can make room. */
    private void finish(JobRecord job, String outcome) throws IOException {
        try {
            attempts.end(job, JobState.DONE, outcome);
        } catch (IOException e) {
            if (!budget.relieve(e)) {
                throw e;
            }
            budget.clear(job);
            attempts.say(job, "done: " + outcome + "; the disk is full, so it is cleared at once");
        }
    }
}
