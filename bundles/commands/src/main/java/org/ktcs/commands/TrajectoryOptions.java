package org.ktcs.commands;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.io.ImageSize;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.SpokeAngle;
import org.ktcs.engine.JobOptions;
import picocli.CommandLine.Option;

/** A picocli mixin for what radial and spiral data does not say of itself. */
public final class TrajectoryOptions {
    @Option(
            names = "--trajectory",
            paramLabel = "FILE",
            description = "Where an array's samples lie, if not on the grid, as BART's traj writes it.")
    private @Nullable Path trajectory;

    @Option(
            names = "--size",
            paramLabel = "N|RxC",
            description = "The images' matrix for a radial or spiral scan (default: the header's, the maps', or as far"
                    + " as the trajectory reaches).")
    private @Nullable String size;

    @Option(
            names = "--spoke-angle",
            paramLabel = "ANGLE",
            description = "The turn between spokes, where a scanner's file stores no trajectory: golden, small-golden,"
                    + " tiny-golden, tiny-golden-N, or degrees.")
    private @Nullable String spokeAngle;

    @Option(
            names = "--lines-per-frame",
            paramLabel = "N",
            description = "Cut a continuous scan into frames of so many spokes, arms or lines.")
    private @Nullable Integer linesPerFrame;

    /** Adds these options to others. */
    public JobOptions applyTo(JobOptions options) {
        ReadOptions reading = options.reading();
        reading = trajectory == null ? reading : reading.withTrajectory(trajectory);
        reading = size == null ? reading : reading.withSize(ImageSize.parse(size));
        reading = spokeAngle == null ? reading : reading.withSpokeAngle(SpokeAngle.parse(spokeAngle));
        reading = linesPerFrame == null ? reading : reading.withLinesPerFrame(linesPerFrame);
        return options.withReading(reading);
    }
}
