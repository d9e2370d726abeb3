package org.ktcs.commands.basic;

import org.ktcs.commands.Acceleration;
import org.ktcs.commands.PluginNames;
import org.ktcs.commands.ScannerOptions;
import org.ktcs.engine.JobOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A picocli mixin: the scan to simulate. */
final class SamplingOptions {
    @Option(
            names = "--accel",
            paramLabel = "R",
            required = true,
            converter = Acceleration.class,
            description = "Measure 1/R of k-space in each frame.")
    private double acceleration;

    @Option(
            names = "--sampling",
            paramLabel = "NAME",
            completionCandidates = PluginNames.Samplings.class,
            description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    private String sampling = JobOptions.DEFAULT.sampling();

    @Mixin
    private ScannerOptions scanner;

    JobOptions applyTo(JobOptions options) {
        return scanner.applyTo(options).withAcceleration(acceleration).withSampling(sampling);
    }
}
