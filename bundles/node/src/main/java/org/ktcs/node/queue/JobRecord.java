package org.ktcs.node.queue;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.ktcs.engine.QualitySummary;

/**
 * All that the queue knows of a job.
 *
 * @param id its number
 * @param origin where its input came from
 * @param created when it was made
 * @param progress how far it has come
 * @param product present once its result is safely on disk, after which it is made again only to be anonymised
 */
public record JobRecord(long id, Origin origin, Instant created, Progress progress, Optional<Product> product) {
    /**
     * How far a job has come.
     *
     * @param state the stage
     * @param since when it entered that stage, not counting retries
     * @param attempts how often that stage has failed or been cut off
     * @param due the earliest time for the next attempt
     * @param reason why it is there, for a person; may be empty
     */
    public record Progress(JobState state, Instant since, int attempts, Instant due, String reason) {
        static Progress entering(JobState state, String reason) {
            Instant now = Instant.now();
            return new Progress(state, now, 0, now, reason);
        }
    }

    /**
     * A job's result.
     *
     * @param rule the rule that made it
     * @param destination where that rule then sent to
     * @param seriesUids the new series
     * @param anonymized whether that rule then left out what identifies the patient
     * @param quality of a reconstruction from raw data; 0.1.0 stored none
     */
    public record Product(
            String rule,
            String destination,
            List<String> seriesUids,
            boolean anonymized,
            Optional<QualitySummary> quality) {}

    /** The stage. */
    public JobState state() {
        return progress.state();
    }

    /** Whether it is in a stage, and its next attempt need not wait. */
    public boolean isDue(JobState wanted) {
        return state() == wanted && !progress.due().isAfter(Instant.now());
    }

    /** The same at the start of another stage. */
    public JobRecord entering(JobState state, String reason) {
        return new JobRecord(id, origin, created, Progress.entering(state, reason), product);
    }

    /** The same in another state, with its attempts still counted. */
    public JobRecord continuing(JobState state) {
        Progress next = new Progress(state, progress.since(), progress.attempts(), progress.due(), progress.reason());
        return new JobRecord(id, origin, created, next, product);
    }

    /** The same after a failed attempt. */
    public JobRecord postponed(JobState state, Duration delay, String reason) {
        Progress next = new Progress(
                state, progress.since(), progress.attempts() + 1, Instant.now().plus(delay), reason);
        return new JobRecord(id, origin, created, next, product);
    }

    /** The same with its result made, and with all that its rule was matched to. */
    public JobRecord produced(Origin matched, Product result) {
        return new JobRecord(id, matched, created, Progress.entering(JobState.SENDING, ""), Optional.of(result));
    }

    /** The same with its result given up, to be reconstructed again. */
    public JobRecord withoutProduct(String reason) {
        return new JobRecord(id, origin, created, Progress.entering(JobState.WAITING, reason), Optional.empty());
    }

    /** The same to be tried at once. A result is only sent again, so that its UIDs stay as they are. */
    public JobRecord retried() {
        return entering(product.isPresent() ? JobState.SENDING : JobState.WAITING, "");
    }
}
