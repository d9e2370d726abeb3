package org.ktcs.engine.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.data.Cine;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.engine.Pace;
import org.ktcs.engine.Quality;
import org.ktcs.engine.SliceOutcome;
import org.ktcs.engine.Task;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.Levels;

/** A task's work on one series. It streams: only the slices that are being worked on are held. */
abstract class SeriesWork {
    final Host host;
    final Chosen chosen;
    final String input;
    final ValueHash inputHash;
    final List<SliceOutcome> outcomes = new ArrayList<>();
    final List<Quality> qualities = new ArrayList<>();
    final List<Pace> paces = new ArrayList<>();

    /** A slice that was read. */
    interface Pending {
        /** Does the work once, on any thread, with a host that may be this slice's alone. */
        Made make(Host host);
    }

    /** A slice's images, and what became of it. */
    record Made(Cine images, Optional<SliceOutcome> outcome, Optional<Quality> quality, Optional<Pace> pace) {
        /** Images that need no more work. */
        static Pending already(Cine images) {
            return host -> new Made(images, Optional.empty(), Optional.empty(), Optional.empty());
        }
    }

    SeriesWork(Host host, Chosen chosen, String input) {
        this.host = host;
        this.chosen = chosen;
        this.input = input;
        this.inputHash = new ValueHash(host.workers());
    }

    /** The most data that one slice holds at once. */
    abstract double bytesNeeded();

    /** The most that a slice may come to hold beside others; infinite where slices are better made one at a time. */
    double bytesInLane() {
        return Double.POSITIVE_INFINITY;
    }

    /** Reads a slice, by its index in the whole series. The job's thread calls it for one after another. */
    abstract Pending read(int slice) throws IOException;

    /** Adds what became of a slice to the series' record, in order, and returns its images. */
    Cine keep(Made slice) {
        slice.outcome().ifPresent(outcomes::add);
        slice.quality().ifPresent(qualities::add);
        slice.pace().ifPresent(paces::add);
        return slice.images();
    }

    /** Adds the task's own facts to provenance, once every slice is done. */
    abstract void describe(Map<String, String> facts);

    /** The whole record, once every slice is done. */
    Provenance provenance(String version, Task task) {
        return RunRecord.of(version, task, this);
    }

    /** What it is called, if it only adds to another series, as phase does to magnitude. */
    Optional<String> addition() {
        return Optional.empty();
    }

    /** Takes its own result, which can be read until the run ends if the job adds series to it. */
    void finish(ImageSeries result) {}

    String where(int slice) {
        return input + ", slice " + (slice + 1);
    }

    Cine readChecked(ImageSeries series, int slice) throws IOException {
        Cine images = series.read(slice);
        requireFinite(host, images, where(slice));
        inputHash.add(images.frames());
        return images;
    }

    static void requireFinite(Host host, Cine images, String where) {
        if (!Float.isFinite(Levels.largestPart(images.frames(), host.workers()))) {
            throw new InputException(where + ": a pixel is NaN or infinite; mend the images");
        }
    }

    static Optional<SliceOutcome.Fit> fitOf(Reconstruction result) {
        if (result.system().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(SliceOutcome.Fit.of(result.system().get()));
    }
}
