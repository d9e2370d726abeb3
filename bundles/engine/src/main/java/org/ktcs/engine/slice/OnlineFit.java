package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.engine.Quality;
import org.ktcs.engine.settings.Host;

/** Judges whether an online slice's images explain their samples, from a few of the latest. */
final class OnlineFit {
    private static final int EVERY = 3;
    private static final int KEPT = 4;

    private final Host host;
    private final boolean mapsGiven;
    private final String where;
    private final List<Samples> samples = new ArrayList<>();
    private final List<ComplexMatrix> images = new ArrayList<>();
    private Optional<Quality.Residual> worst = Optional.empty();
    private boolean fits = true;
    private long seen;

    OnlineFit(Host host, boolean mapsGiven, String where) {
        this.host = host;
        this.mapsGiven = mapsGiven;
        this.where = where;
    }

    /** Notes a frame, as the solver had it, and a copy of its image. */
    void see(Samples frame, ComplexMatrix image) {
        if (frame.count() > 0 && seen++ % EVERY == 0) {
            samples.add(frame);
            images.add(image.copy());
            if (samples.size() > KEPT) {
                samples.remove(0);
                images.remove(0);
            }
        }
    }

    /** Judges the frames noted since the last call, which had one calibration. */
    void judge(Calibration calibration) {
        if (samples.isEmpty()) {
            return;
        }
        Scan recent = calibration.recent();
        Scan scan = new Scan(FrameSamples.joined(samples), recent.sensitivities(), recent.real(), recent.noise());
        Residuals residuals = new Residuals(scan, new Cine(images), true, recent, host.workers());
        Quality.Residual found = residuals.ofAll();
        if (fits && !residuals.fits()) {
            worst = Optional.of(found);
            warn(
                    residuals.couldBeFitted(new Cine(images))
                            ? MisfitWarning.ofSolver(found, host.options())
                            : MisfitWarning.ofModel(found, scan, mapsGiven));
        } else if (worst.isEmpty() || (fits && found.ofSignal() > worst.get().ofSignal())) {
            worst = Optional.of(found);
        }
        forget();
    }

    /** Warns of a misfit, unless it has before. */
    void warn(String misfit) {
        if (fits) {
            host.progress().accept(where + ": " + misfit);
        }
        fits = false;
    }

    /** Drops the frames noted since the last judgement. */
    void forget() {
        samples.clear();
        images.clear();
    }

    /** The first misfit, or else the largest residual; empty if no frame was judged. */
    Optional<Quality> quality(int number) {
        return worst.map(residual -> new Quality(number, residual, List.of(), fits, Optional.empty()));
    }
}
