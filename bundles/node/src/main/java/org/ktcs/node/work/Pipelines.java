package org.ktcs.node.work;

import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Task;

/**
 * The two ways to reconstruct a stream.
 *
 * @param offline for a gated scan, and for the result that goes to a peer
 * @param online for a real-time scan
 */
public record Pipelines(JobOptions offline, JobOptions online) {
    /** The same with a preset for whichever solver has it, if either does. */
    public Optional<Pipelines> withPreset(Engine engine, String preset) {
        Optional<JobOptions> first = ifValid(engine, offline.withPreset(preset));
        Optional<JobOptions> second = ifValid(engine, online.withPreset(preset));
        return first.isEmpty() && second.isEmpty()
                ? Optional.empty()
                : Optional.of(new Pipelines(first.orElse(offline), second.orElse(online)));
    }

    private static Optional<JobOptions> ifValid(Engine engine, JobOptions options) {
        try {
            validate(engine, options);
            return Optional.of(options);
        } catch (InputException lacksIt) {
            return Optional.empty();
        }
    }

    static void validate(Engine engine, JobOptions options) {
        try (Job job = engine.job(options)) {
            job.validate(Task.of(options));
        }
    }
}
