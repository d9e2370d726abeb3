package org.ktcs.commands.basic;

import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.engine.JobOptions;
import picocli.CommandLine.Option;

/** A picocli mixin: reconstructing frame by frame. */
final class OnlineOptions {
    @Option(
            names = "--online",
            description = "Replay the scan frame by frame, as a scanner would send it, and tell the pace.")
    private boolean online;

    @Option(
            names = "--lag",
            paramLabel = "FRAMES",
            description = "With --online, the later frames that each image waits for and gains from (default: 0).")
    private @Nullable Integer lag;

    JobOptions applyTo(JobOptions options) {
        if (lag != null && !online) {
            throw new InputException("--lag is for an online reconstruction; add --online");
        }
        return online ? options.withLag(lag == null ? 0 : lag) : options;
    }
}
