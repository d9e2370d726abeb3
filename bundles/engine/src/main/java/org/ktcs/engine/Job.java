package org.ktcs.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Work with one set of options, for one thread at a time. It owns its worker threads and keeps the plug-in instances
 * that it began with. Its methods throw {@link InputException} for what the user can mend, {@link
 * CancellationException} once cancelled, and {@link PluginChangedException} if a plug-in's jar went away meanwhile.
 */
@ProviderType
public interface Job extends AutoCloseable {
    /**
     * Does a task for each chosen series. Settings, memory and the output are checked before the work starts. The
     * outputs appear together or not at all. With several series, each goes to {@code OUTPUT/series-N} where the output
     * is a folder, and to {@code NAME-N.ENDING} where it is a file. Each series of {@link JobOptions#phase()} has an
     * outcome of its own.
     *
     * @param output where to write, or empty to keep the images in memory
     */
    List<Outcome> run(Task task, Input input, Optional<Path> output) throws IOException;

    /** Does what {@link #run} does, and adds to each outcome its warnings and, for raw data, its quality. */
    List<Assessment> assess(Task task, Input input, Optional<Path> output) throws IOException;

    /**
     * The same for {@link Task#RECON}, showing each slice to a watcher as soon as it is solved. The job keeps nothing for the
     * watcher, so a stack takes no more memory than the watcher keeps of it.
     *
     * @param watcher called for one slice at a time, from any thread and in any order; not for a slice of zeros
     */
    List<Assessment> reconstruct(Input input, Optional<Path> output, Consumer<SliceDetail> watcher) throws IOException;

    /**
     * Scores the options' solver on raw data, at the cost of one solve: as {@link #reconstruct(Input, Optional, Consumer)}
     * with a {@link JobOptions#check()} and no output, but the images are those made without the samples held back. Jobs
     * with the same seed and {@link JobOptions#real()} hold back the same samples, whatever their solvers, settings and
     * coils. A misfit shows in the figures, and is not warned of.
     */
    List<Assessment> tryHeldOut(Input input, Consumer<SliceDetail> watcher) throws IOException;

    /** Checks the plug-ins' names, the preset and the settings that a task uses. It reads no file but a site key. */
    void validate(Task task);

    /** An upper estimate of the heap that a task needs, from the input's headers. It validates, too. */
    long bytesNeeded(Task task, Input input) throws IOException;

    /** Opens the images of an input, narrowed to the options' series and slices; all series where they name none. */
    Archive<ImageSeries> openImages(Input input) throws IOException;

    /** Opens k-space as {@link #openImages} opens images. */
    Archive<RawSeries> openRaw(Path input) throws IOException;

    /** Whether a reader of images accepts the input. A {@code .cfl} file may be images as well as k-space. */
    boolean holdsImages(Path input) throws IOException;

    /** Whether a reader of k-space accepts the input. */
    boolean holdsRaw(Path input) throws IOException;

    /**
     * Simulates a scan of one slice with the options' sampling, acceleration, coils, noise and seed.
     *
     * @param truth shared with the result, and not changed
     */
    SimulatedSlice scan(Cine truth);

    /** The same for a sampling on the grid. It refuses any other. */
    Simulation undersample(Cine truth);

    /** Reconstructs a simulated scan, perhaps another job's, in the truth's scale. The simulation is not changed. */
    Reconstruction reconstruct(SimulatedSlice simulation);

    /** The same on the grid. */
    Reconstruction reconstruct(Simulation simulation);

    /**
     * Reconstructs one slice, in the data's own scale. The samples may be changed.
     *
     * @param maps the coils' sensitivities, in any scale, or empty to estimate them
     */
    Reconstruction reconstruct(RawSlice slice, Optional<CoilMaps> maps);

    /**
     * Starts to reconstruct a slice frame by frame. The options must have a {@link JobOptions#lag()}. A job can serve
     * several slices in turn.
     *
     * @param rows with {@code columns}, the size of the images to make, on which those of the samples' grid are centred
     * @param name names the slice in a warning or an error
     */
    OnlineSlice online(int rows, int columns, String name);

    /** Scores a video against the truth, on this job's threads. */
    Score score(Cine truth, Cine image);

    /** Scores zero filling and the time average, which any solver should beat. */
    Baselines baselines(SimulatedSlice simulation);

    /** The same on the grid. */
    Baselines baselines(Simulation simulation);

    /** The frozen video whose score {@link #baselines} gives. Its frames share one image. */
    Cine timeAverage(SimulatedSlice simulation);

    /** The same on the grid. */
    Cine timeAverage(Simulation simulation);

    /** What provenance records as the input's hash where this video is the only slice. */
    String hash(Cine images);

    /** The version, options, plug-ins and resolved parameters of the work so far. */
    Provenance provenance();

    /** Writes a series, whole or not at all, in the format that the output's ending picks. */
    void write(ImageSeries series, Path output) throws IOException;

    @Override
    void close();
}
