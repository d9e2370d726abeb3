package org.ktcs.engine.job;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.Samples;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.RawWriter;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.Input;
import org.ktcs.engine.Outcome;
import org.ktcs.engine.PluginEntry;
import org.ktcs.engine.SimulatedSlice;
import org.ktcs.engine.SliceOutcome;
import org.ktcs.engine.StagedOutput;
import org.ktcs.engine.Task;
import org.ktcs.engine.UnknownPluginException;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.settings.Loaded;
import org.ktcs.engine.slice.Places;

/** One task on one input: it checks memory and every output, and only then works through the series. */
final class TaskRun implements Closeable {
    private static final String RAW_ENDING = ".cfl";
    // Results up to this part of the heap wait in memory for their writer.
    private static final int HELD_PART = 8;

    private final Host host;
    private final String version;
    private final Task task;
    private final Input input;
    private final Source source;
    private final long heap;
    private final Scrutiny scrutiny;
    private final List<Destination> destinations = new ArrayList<>();
    private double keptBytes;
    private int slicesInAll;
    private int slicesDone;

    TaskRun(Host host, String version, Task task, Input input, long heap, Scrutiny scrutiny) {
        this.host = host;
        this.version = version;
        this.task = task;
        this.input = input;
        this.heap = heap;
        this.scrutiny = scrutiny;
        this.source = new Source(host, input);
    }

    long bytesNeeded() throws IOException {
        double most = 0;
        for (SeriesWork work : source.work(task, input, heap, scrutiny)) {
            most = Math.max(most, bytesNeeded(work));
        }
        return Memory.heapFor(most);
    }

    private double bytesNeeded(SeriesWork work) {
        return task == Task.UNDERSAMPLE ? ((SimulatedScan) work).bytesToUndersample() : work.bytesNeeded();
    }

    List<Assessment> run(Optional<Path> output) throws IOException {
        if (output.isEmpty() && task == Task.UNDERSAMPLE) {
            throw new InputException("undersample writes files; name their folder with -o");
        }
        List<SeriesWork> all = source.work(task, input, heap, scrutiny);
        Optional<Loaded> writer = Optional.empty();
        String ending = "";
        if (output.isPresent()) {
            writer = Optional.of(
                    new Formats(host).writer(task == Task.UNDERSAMPLE ? Path.of(RAW_ENDING) : output.get()));
            ending = task == Task.UNDERSAMPLE ? "" : Formats.ending(writer.get().entry(), output.get());
        }
        List<SeriesWork> cines =
                all.stream().filter(work -> work.addition().isEmpty()).toList();
        requireChoice(cines, output.isPresent() && ending.isEmpty());
        boolean[] held = planMemory(all, output.isPresent());
        for (SeriesWork work : all) {
            slicesInAll += work.chosen.slices().size();
            if (output.isPresent()) {
                Path target = target(work, output.get(), ending, cines.size(), all.size());
                destinations.add(new Destination(
                        host, writer.get(), work.chosen.info(), target, task == Task.UNDERSAMPLE, inputFiles()));
            }
        }
        source.warnings().forEach(host.progress());
        List<Assessment> outcomes = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            outcomes.add(runSeries(all.get(i), output.isPresent() ? destinations.get(i) : null, held[i]));
        }
        if (output.isPresent()) {
            commit(output.get());
        }
        return outcomes;
    }

    // The only cine keeps a file's name, and its phase goes beside it. A folder holds one series, or folders of them.
    private static Path target(SeriesWork work, Path output, String ending, int cines, int series) {
        if (series == 1 || (cines == 1 && !ending.isEmpty())) {
            return work.addition()
                    .map(name -> Destination.forSeries(output, ending, name))
                    .orElse(output);
        }
        return Destination.forSeries(output, ending, work.chosen.label());
    }

    // Only now, so that a failure in a later series leaves nothing of the earlier ones.
    private void commit(Path output) throws IOException {
        List<StagedOutput> staged = new ArrayList<>();
        for (Destination destination : destinations) {
            staged.add(destination.staged());
        }
        host.progress().checkCancelled();
        try {
            StagedOutput.commitAll(staged);
        } catch (IOException e) {
            throw Destination.notWritten(output, e);
        }
    }

    // Unasked, only the cines of one study are reconstructed together, and only into a folder.
    private void requireChoice(List<SeriesWork> all, boolean toFolder) {
        if (all.size() > 1 && host.options().series().isEmpty()) {
            List<Chosen> several = all.stream().map(work -> work.chosen).toList();
            if (!(toFolder && (task == Task.RECON || task == Task.SIMULATE) && Chosen.areOneStudy(several))) {
                throw Chosen.mustChoose(several, source.name());
            }
        }
    }

    // Whether each series' result stays in memory, where it remains until the run ends.
    private boolean[] planMemory(List<SeriesWork> all, boolean canSpool) {
        double working = 0;
        for (SeriesWork work : all) {
            double bytes = bytesNeeded(work);
            Memory.require(
                    bytes,
                    heap,
                    work.input + ": a slice of " + work.chosen.info().shape());
            working = Math.max(working, bytes);
        }
        boolean[] held = new boolean[all.size()];
        double kept = 0;
        for (int i = 0; i < held.length; i++) {
            SeriesInfo info = all.get(i).chosen.info();
            double more = kept + info.slices().size() * Memory.video(info.shape());
            boolean onlySlice = all.size() == 1 && info.slices().size() == 1;
            held[i] = !canSpool
                    || onlySlice
                    || (more < (double) heap / HELD_PART && Memory.heapFor(working + more) <= heap);
            kept = held[i] ? more : kept;
        }
        keptBytes = kept;
        if (!canSpool) {
            Memory.require(working + kept, heap, source.name() + ": keeping the result without -o");
        }
        return held;
    }

    private List<Path> inputFiles() {
        List<Path> files = new ArrayList<>(input.paths());
        host.options().pattern().ifPresent(files::add);
        host.options().maps().ifPresent(files::add);
        host.options().reading().noiseScan().ifPresent(files::add);
        host.options().reading().trajectory().ifPresent(files::add);
        return files;
    }

    private Assessment runSeries(SeriesWork work, @Nullable Destination to, boolean held) throws IOException {
        long began = System.nanoTime();
        host.usage().clear();
        host.progress().forgetNotes();
        for (Loaded reader : source.readers()) {
            host.usage().used(reader);
        }
        for (String warning : work.chosen.info().warnings()) {
            host.progress().accept(work.input + ": " + warning);
        }
        SliceStore store = new SliceStore(
                held || to == null ? Optional.empty() : Optional.of(to.staged().scratch()));
        if (task == Task.UNDERSAMPLE) {
            // The truths come first, as their hash is a part of the header of the k-space.
            for (int slice : work.chosen.slices()) {
                host.progress().checkCancelled();
                store.add(((SimulatedScan) work).truth(slice));
            }
            ((SimulatedScan) work).places();
        } else {
            makeSlices(work, store);
        }
        if (to != null) {
            host.usage().used(to.writer());
        }
        ImageSeries images = store.series(work.chosen.info().withProvenance(work.provenance(version, task)));
        work.finish(images);
        if (to != null) {
            write(work, images, to);
        }
        Optional<ImageSeries> kept =
                store.isInMemory() && task != Task.UNDERSAMPLE ? Optional.of(images) : Optional.empty();
        Optional<Path> path = to == null ? Optional.empty() : Optional.of(to.target());
        Outcome outcome = new Outcome(images.info(), path, kept, work.outcomes, (System.nanoTime() - began) / 1e9);
        return new Assessment(outcome, work.qualities, warnings(work), work.paces);
    }

    private void makeSlices(SeriesWork work, SliceStore store) throws IOException {
        List<Integer> slices = work.chosen.slices();
        int count = slices.size() == 1
                ? 1
                : Lanes.best(
                        slices.size(), host.options().threads(), Memory.lanes(heap, keptBytes, work.bytesInLane()));
        if (count == 1) {
            for (int slice : slices) {
                beginSlice();
                store.add(work.keep(work.read(slice).make(host)));
                host.usage().nextSlice();
            }
            return;
        }
        try (Lanes lanes = new Lanes(host, count)) {
            for (int read = 0, done = 0; done < slices.size(); done++) {
                beginSlice();
                while (read < slices.size() && lanes.hasRoom()) {
                    lanes.start(work.read(slices.get(read++)));
                }
                store.add(work.keep(lanes.finishOldest()));
                host.usage().nextSlice();
            }
        }
    }

    private List<String> warnings(SeriesWork work) {
        List<String> notes = new ArrayList<>(source.warnings());
        notes.addAll(host.progress().notes());
        List<String> unnamed = new ArrayList<>();
        for (String note : notes) {
            String name = note.startsWith(work.input) ? work.input : source.name();
            boolean named = note.startsWith(name + ": ") || note.startsWith(name + ", ");
            unnamed.add(named ? note.substring(name.length() + 2) : note);
        }
        return unnamed;
    }

    private void beginSlice() {
        String step = slicesInAll == 1
                ? task.name().toLowerCase(Locale.ROOT)
                : "slice " + (slicesDone + 1) + " of " + slicesInAll;
        host.progress().begin(step, (double) slicesDone++ / slicesInAll, 1.0 / slicesInAll);
    }

    private void write(SeriesWork work, ImageSeries images, Destination to) throws IOException {
        try {
            if (task == Task.UNDERSAMPLE) {
                writeScan((SimulatedScan) work, images, to);
            } else {
                host.progress().begin("writing", (double) slicesDone / slicesInAll, 0);
                to.write(images, to.staged().path());
            }
            if (!host.options().phase()) {
                StagedOutput.deleteTree(to.staged().scratch());
            }
        } catch (IOException e) {
            throw to.failed(e);
        }
    }

    private void writeScan(SimulatedScan work, ImageSeries truths, Destination to) throws IOException {
        Path folder = Files.createDirectory(to.staged().path());
        List<PluginEntry> writers = host.plugins().catalogue().withEnding(RawWriter.class, RAW_ENDING);
        if (writers.isEmpty()) {
            throw new UnknownPluginException("no installed plug-in writes k-space as " + RAW_ENDING + " files");
        }
        RawWriter writer = (RawWriter) host.plugins().get(writers.get(0)).plugin();
        int coils = host.options().coils();
        if (work.places() instanceof Places.OffGrid places) {
            try (RawWriter.TrajectorySink sink = writer.create(folder, truths.info(), coils, places.trajectory())) {
                writeSlices(work, truths, sink::write);
            }
            LineOrder.write(places.trajectory(), folder);
        } else if (work.places() instanceof Places.OnGrid places) {
            try (RawWriter.Sink sink = writer.create(folder, truths.info(), coils)) {
                writeSlices(
                        work,
                        truths,
                        (samples, maps) -> sink.write(samples.onGrid().orElseThrow(), maps));
            }
            LineOrder.write(places.pattern(), folder);
        }
        to.write(work.asScanned(truths), folder.resolve("truth" + RAW_ENDING));
    }

    private interface SliceWriter {
        void write(Samples samples, CoilMaps maps) throws IOException;
    }

    private void writeSlices(SimulatedScan work, ImageSeries truths, SliceWriter writer) throws IOException {
        for (int i = 0; i < work.chosen.slices().size(); i++) {
            beginSlice();
            int slice = work.chosen.slices().get(i);
            SimulatedSlice scan = work.scan(truths.read(i), slice);
            writer.write(scan.samples(), scan.maps());
            work.outcomes.add(new SliceOutcome(
                    slice + 1, scan.samples().acceleration(), Optional.empty(), Optional.empty(), Optional.empty()));
        }
    }

    @Override
    public void close() throws IOException {
        try (source) {
            for (Destination destination : destinations) {
                destination.close();
            }
        }
    }
}
