package org.ktcs.commands;

import org.ktcs.engine.JobOptions;
import picocli.CommandLine.Option;

/** A picocli mixin: {@code --join}, for the commands that read images. */
public final class JoinOption {
    @Option(names = "--join", description = "Read DICOM series or studies that are parts of one cine as that cine.")
    private boolean join;

    /** Adds this option to others. */
    public JobOptions applyTo(JobOptions options) {
        return options.withReading(options.reading().withJoin(join));
    }
}
