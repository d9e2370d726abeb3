package org.ktcs.commands;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ktcs.engine.JobOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A picocli mixin for what raw data does not say of itself: its samples' places, its coils and its noise. */
public final class RawOptions {
    @Option(
            names = "--pattern",
            paramLabel = "FILE",
            description = "Which samples of an array were measured (default: those that are not zero).")
    private @Nullable Path pattern;

    @Option(
            names = "--maps",
            paramLabel = "FILE",
            description = "Coil maps, in any scale (default: estimated from the data).")
    private @Nullable Path maps;

    @Option(
            names = "--map-sets",
            paramLabel = "N",
            description = "The sets of coil maps; a body that folds over needs 2 (default: as the data needs).")
    private @Nullable Integer mapSets;

    @Option(
            names = "--coil-estimator",
            paramLabel = "NAME",
            completionCandidates = PluginNames.CoilEstimators.class,
            description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    private String coilEstimator = JobOptions.DEFAULT.coilEstimator();

    @Option(
            names = "--noise-scan",
            paramLabel = "FILE",
            description = "The same coils' noise (default: the input's own, or estimated from the data).")
    private @Nullable Path noiseScan;

    @Option(names = "--real", description = "The images are known to have no imaginary part.")
    private boolean real;

    @Mixin
    private TrajectoryOptions trajectory;

    /** Adds these options to others. */
    public JobOptions applyTo(JobOptions others) {
        JobOptions options = trajectory.applyTo(others).withReal(real).withCoilEstimator(coilEstimator);
        options = pattern == null ? options : options.withPattern(pattern);
        options = maps == null ? options : options.withMaps(maps);
        options = mapSets == null ? options : options.withMapSets(mapSets);
        return noiseScan == null
                ? options
                : options.withReading(options.reading().withNoiseScan(noiseScan));
    }
}
