package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;

/** Sorts a file's acquisitions into cines. What cannot be reconstructed is passed over, unless nothing else is left. */
public final class CineFinder {
    private final ScanFile file;
    private final NoiseSources noise;
    private final ReadOptions options;
    private final List<RawSeries> cines = new ArrayList<>();
    private final List<InputException> refusals = new ArrayList<>();

    private CineFinder(ScanFile file, Optional<ScanFile> noiseFile, ReadOptions options) {
        this.file = file;
        this.options = options;
        this.noise = new NoiseSources(file, noiseFile);
    }

    /** The cines of an open file, numbered from 1. Closing them closes the files. */
    public static Archive<RawSeries> cines(ScanFile file, Optional<ScanFile> noiseFile, ReadOptions options) {
        CineFinder finder = new CineFinder(file, noiseFile, options);
        finder.refusals.addAll(file.unreadable());
        for (Measurement measurement : file.measurements()) {
            if (!measurement.header().isAdjustment()) {
                finder.addCines(measurement);
            }
        }
        if (finder.cines.isEmpty()) {
            throw finder.whyNone();
        }
        List<String> warnings = finder.refusals.stream()
                .map(refusal -> "passed over " + refusal.getMessage())
                .distinct()
                .toList();
        return new Archive<>(finder.cines, warnings, () -> file.closeWith(noiseFile));
    }

    // The scan itself comes after whatever prepares for it.
    private InputException whyNone() {
        return refusals.isEmpty()
                ? new InputException(file.source() + ": holds no imaging readouts, at most noise, calibration or other"
                        + " preparation scans; give the file of the cine itself")
                : refusals.get(refusals.size() - 1);
    }

    private void addCines(Measurement measurement) {
        boolean alone = file.measurements().size() + file.unreadable().size() == 1;
        String source = alone ? file.source() : file.source() + ", " + measurement.name();
        UUID study = file.measurements().get(0).identity();
        orPassOver(() -> {
            MeasurementCines own = new MeasurementCines(source, measurement, noise, study, options);
            List<RawSeries> made = new ArrayList<>();
            own.keys().forEach(key -> orPassOver(() -> made.add(own.make(key, cines.size() + made.size() + 1))));
            if (!made.isEmpty() && hasRival(measurement)) {
                requireReadable(measurement);
            }
            cines.addAll(made);
        });
    }

    private boolean hasRival(Measurement measurement) {
        return file.measurements().stream()
                .filter(other -> !other.equals(measurement) && !other.header().isAdjustment())
                .anyMatch(other -> other.acquisitions().stream().anyMatch(Acquisition::isKSpace));
    }

    // A fault that showed only during the run would cost the other measurements' images too.
    private static void requireReadable(Measurement measurement) {
        try {
            measurement.acquisitions().stream().filter(Acquisition::isKSpace).forEach(measurement.samples()::of);
        } catch (InputException e) {
            throw new InputException(measurement.name() + " of " + e.getMessage(), e);
        }
    }

    private void orPassOver(Runnable step) {
        try {
            step.run();
        } catch (InputException refusal) {
            refusals.add(refusal);
        }
    }
}
