package org.ktcs.engine.job;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.engine.Baselines;
import org.ktcs.engine.Score;
import org.ktcs.engine.SimulatedSlice;
import org.ktcs.engine.SliceOutcome;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.Levels;
import org.ktcs.engine.slice.Places;
import org.ktcs.engine.slice.PreparedSlice;
import org.ktcs.engine.slice.ScanSimulator;
import org.ktcs.engine.slice.Scoring;

/** Undersamples images, reconstructs them, and scores the result. */
final class SimulatedScan extends SeriesWork {
    // Samples along a readout: 2 across the images' longer side, which is at most pi / 2 times their mean width.
    private static final double PER_CYCLE = Math.PI;

    private final ImageSeries series;
    private final ScanSimulator simulator;
    private @Nullable Places places;

    SimulatedScan(Host host, Chosen chosen, String input, ImageSeries series) {
        super(host, chosen, input);
        this.series = series;
        this.simulator = new ScanSimulator(host);
    }

    /** Reconstructs a simulated scan with its true maps, from a copy of it. */
    static Reconstruction reconstruct(Host host, SimulatedSlice scan, String where) {
        CoilMaps maps = new CoilMaps(new Cine(Levels.images(scan.maps())).copy().frames());
        PreparedSlice prepared = PreparedSlice.simulated(host, scan.samples().copy(), maps, scan.real(), where);
        return prepared.solve(scan.truth().shape());
    }

    double bytesToUndersample() {
        return Memory.toUndersample(chosen.info().shape(), host.options().coils(), samples()) + bytesOffGrid();
    }

    // The simulation's operator is gone before the solver's is made, so that room counts once.
    @Override
    double bytesNeeded() {
        return bytesToUndersample()
                + Memory.toReconstruct(
                        host, chosen.info().shape(), host.options().coils(), samples(), false);
    }

    private double bytesOffGrid() {
        return simulator.isOffGrid()
                ? Memory.offGrid(host, chosen.info().shape(), host.options().coils(), samples())
                : 0;
    }

    // Rounding to whole lines or readouts may add one to each frame.
    private double samples() {
        Shape shape = chosen.info().shape();
        double share = shape.pixels() / simulator.acceleration();
        if (simulator.isOffGrid()) {
            double longer = Math.max(shape.rows(), shape.columns());
            return shape.frames() * PER_CYCLE * (share + longer);
        }
        return shape.frames() * Math.min(shape.pixels(), share + shape.columns());
    }

    Places places() {
        if (places == null) {
            places = simulator.places(chosen.info().shape());
        }
        return places;
    }

    Cine truth(int slice) throws IOException {
        return readChecked(series, slice);
    }

    /** The truths with the phase that their scans have. */
    ImageSeries asScanned(ImageSeries truths) {
        return new ImageSeries() {
            @Override
            public SeriesInfo info() {
                return truths.info();
            }

            @Override
            public Cine read(int slice) throws IOException {
                return simulator.asScanned(truths.read(slice));
            }
        };
    }

    SimulatedSlice scan(Cine truth, int slice) {
        return simulator.scan(truth, places(), slice);
    }

    @Override
    double bytesInLane() {
        return bytesNeeded();
    }

    @Override
    Pending read(int slice) throws IOException {
        SimulatedSlice scan = scan(truth(slice), slice);
        return own -> {
            Reconstruction result = reconstruct(own, scan, where(slice));
            Score score = Scoring.score(scan.truth(), result.cine(), own.workers());
            own.progress().checkCancelled();
            Baselines baselines = Scoring.baselines(scan, own.workers());
            SliceOutcome outcome = new SliceOutcome(
                    slice + 1,
                    scan.samples().acceleration(),
                    fitOf(result),
                    Optional.of(score),
                    Optional.of(baselines));
            return new Made(result.cine(), Optional.of(outcome), Optional.empty(), Optional.empty());
        };
    }

    @Override
    void describe(Map<String, String> facts) {
        if (places().arePoints()) {
            facts.put("sampled", "points");
        }
    }
}
