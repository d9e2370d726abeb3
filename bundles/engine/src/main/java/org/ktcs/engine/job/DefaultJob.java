package org.ktcs.engine.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.Baselines;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.OnlineSlice;
import org.ktcs.engine.Outcome;
import org.ktcs.engine.Score;
import org.ktcs.engine.SimulatedSlice;
import org.ktcs.engine.Simulation;
import org.ktcs.engine.SliceDetail;
import org.ktcs.engine.Task;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.Levels;
import org.ktcs.engine.slice.PreparedSlice;
import org.ktcs.engine.slice.ScanSimulator;
import org.ktcs.engine.slice.Scoring;
import org.ktcs.engine.slice.TrackedSlice;

/** A job, as the sum of its parts. */
final class DefaultJob implements Job {
    private static final String IN_MEMORY = "the slice";

    private final Host host;
    private final String version;
    private final long heap;
    private final OnlineRoom onlineRoom;

    DefaultJob(Host host, String version, long heap) {
        this.host = host;
        this.version = version;
        this.heap = heap;
        this.onlineRoom = new OnlineRoom(host, heap);
    }

    @Override
    public List<Outcome> run(Task task, Input input, Optional<Path> output) throws IOException {
        return assess(task, input, output).stream().map(Assessment::outcome).toList();
    }

    @Override
    public List<Assessment> assess(Task task, Input input, Optional<Path> output) throws IOException {
        return run(task, input, output, Scrutiny.USUAL);
    }

    @Override
    public List<Assessment> reconstruct(Input input, Optional<Path> output, Consumer<SliceDetail> watcher)
            throws IOException {
        return run(Task.RECON, input, output, new Scrutiny(Optional.of(watcher), true, false));
    }

    @Override
    public List<Assessment> tryHeldOut(Input input, Consumer<SliceDetail> watcher) throws IOException {
        return run(Task.RECON, input, Optional.empty(), new Scrutiny(Optional.of(watcher), true, true));
    }

    private List<Assessment> run(Task task, Input input, Optional<Path> output, Scrutiny scrutiny) throws IOException {
        validate(task);
        try (TaskRun run = new TaskRun(host, version, task, input, heap, scrutiny)) {
            return run.run(output);
        } catch (IOException | InputException e) {
            // An interrupt closes channels, and readers take that for damage.
            host.progress().checkCancelled();
            throw e;
        }
    }

    @Override
    public void validate(Task task) {
        SiteKey.of(host.options());
        host.progress().watchThisThread();
        host.settle(task);
    }

    @Override
    public long bytesNeeded(Task task, Input input) throws IOException {
        validate(task);
        try (TaskRun run = new TaskRun(host, version, task, input, heap, Scrutiny.USUAL)) {
            return run.bytesNeeded();
        }
    }

    @Override
    public Archive<ImageSeries> openImages(Input input) throws IOException {
        Source source = new Source(host, input);
        try {
            List<ImageSeries> all = source.images(input);
            List<ImageSeries> narrowed = source.chooseImages(all).stream()
                    .map(chosen -> chosen.of(all.get(chosen.index())))
                    .toList();
            return new Archive<>(narrowed, source.warnings(), source);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    @Override
    public Archive<RawSeries> openRaw(Path input) throws IOException {
        Source source = new Source(host, Input.of(input));
        try {
            List<RawSeries> all = source.raw(Input.of(input));
            List<RawSeries> narrowed = source.chooseRaw(all).stream()
                    .map(chosen -> chosen.of(all.get(chosen.index())))
                    .toList();
            return new Archive<>(narrowed, source.warnings(), source);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    @Override
    public boolean holdsImages(Path input) throws IOException {
        return new Formats(host).accepting(ImageReader.class, input).isPresent();
    }

    @Override
    public boolean holdsRaw(Path input) throws IOException {
        return new Formats(host).accepting(RawReader.class, input).isPresent();
    }

    @Override
    public Simulation undersample(Cine truth) {
        return scan(truth)
                .onGrid()
                .orElseThrow(() ->
                        new InputException("the sampling '" + host.options().sampling()
                                + "' lies off the grid, and this command needs one on it; choose another"));
    }

    @Override
    public SimulatedSlice scan(Cine truth) {
        // Settings may be meant for the solver too.
        boolean solves = host.plugins()
                .catalogue()
                .find(Solver.class, host.options().solver())
                .isPresent();
        begin(solves ? Task.SIMULATE : Task.UNDERSAMPLE);
        SeriesWork.requireFinite(host, truth, IN_MEMORY);
        ScanSimulator simulator = new ScanSimulator(host);
        return simulator.scan(truth, simulator.places(truth.shape()), 0);
    }

    @Override
    public Reconstruction reconstruct(Simulation simulation) {
        return reconstruct(SimulatedSlice.of(simulation));
    }

    @Override
    public Reconstruction reconstruct(SimulatedSlice simulation) {
        begin(Task.of(host.options()));
        requireRoom(simulation.samples());
        return SimulatedScan.reconstruct(host, simulation, IN_MEMORY);
    }

    @Override
    public Reconstruction reconstruct(RawSlice slice, Optional<CoilMaps> maps) {
        begin(Task.RECON);
        requireRoom(Samples.of(slice.kSpace()));
        Optional<CoilMaps> copy = maps.map(
                given -> new CoilMaps(new Cine(Levels.images(given)).copy().frames()));
        PreparedSlice.Solved solved = PreparedSlice.measured(
                        host, RawScan.of(slice), copy.map(Sensitivities::of), IN_MEMORY)
                .solveAndJudge(slice.kSpace().shape(), 1, false);
        solved.misfit().ifPresent(host.progress());
        return solved.result();
    }

    @Override
    public OnlineSlice online(int rows, int columns, String name) {
        if (host.options().lag().isEmpty()) {
            throw new IllegalStateException("the job's options have no lag");
        }
        host.progress().watchThisThread();
        host.settleOnce(Task.RECON);
        return new TrackedSlice(host, new Shape(1, rows, columns), Optional.empty(), onlineRoom.forSlice(name), name);
    }

    private void begin(Task task) {
        host.progress().watchThisThread();
        host.settleOnce(task);
        host.usage().nextSlice();
    }

    private void requireRoom(Samples samples) {
        double bytes = Memory.toReconstruct(
                host,
                samples.shape(),
                samples.coils(),
                (double) samples.count(),
                samples.trajectory().isPresent());
        Memory.require(bytes, heap, "a slice of " + samples.shape());
        host.progress().begin(host.options().solver(), 0, 1);
    }

    @Override
    public Score score(Cine truth, Cine image) {
        return Scoring.score(truth, image, host.workers());
    }

    @Override
    public Baselines baselines(Simulation simulation) {
        return baselines(SimulatedSlice.of(simulation));
    }

    @Override
    public Baselines baselines(SimulatedSlice simulation) {
        return Scoring.baselines(simulation, host.workers());
    }

    @Override
    public Cine timeAverage(Simulation simulation) {
        return timeAverage(SimulatedSlice.of(simulation));
    }

    @Override
    public Cine timeAverage(SimulatedSlice simulation) {
        return Scoring.timeAverage(simulation, host.workers());
    }

    @Override
    public String hash(Cine images) {
        ValueHash hash = new ValueHash(host.workers());
        hash.add(images.frames());
        return hash.finish();
    }

    @Override
    public Provenance provenance() {
        Map<String, String> facts = RunRecord.of(host, version, Task.of(host.options()));
        facts.putAll(host.usage().entries());
        return new Provenance(facts);
    }

    @Override
    public void write(ImageSeries series, Path output) throws IOException {
        host.progress().watchThisThread();
        try (Destination to =
                new Destination(host, new Formats(host).writer(output), series.info(), output, false, List.of())) {
            to.write(series, to.staged().path());
            to.commit();
        }
    }

    @Override
    public void close() {
        host.close();
    }
}
