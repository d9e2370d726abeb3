package org.ktcs.engine.job;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.engine.Baselines;
import org.ktcs.engine.Score;
import org.ktcs.engine.Simulation;
import org.ktcs.engine.SliceOutcome;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.Levels;
import org.ktcs.engine.slice.PreparedSlice;
import org.ktcs.engine.slice.ScanSimulator;
import org.ktcs.engine.slice.Scoring;

/** Undersamples images, reconstructs them, and scores the result. */
final class SimulatedScan extends SeriesWork {
    private final ImageSeries series;
    private final ScanSimulator simulator;
    private @Nullable SamplingPattern pattern;

    SimulatedScan(Host host, Chosen chosen, String input, ImageSeries series) {
        super(host, chosen, input);
        this.series = series;
        this.simulator = new ScanSimulator(host);
    }

    /** Reconstructs a simulated scan with its true maps, from a copy of it. */
    static Reconstruction reconstruct(Host host, Simulation scan, String where) {
        CoilMaps maps = new CoilMaps(new Cine(Levels.images(scan.maps())).copy().frames());
        PreparedSlice prepared =
                PreparedSlice.simulated(host, Samples.of(scan.kSpace().copy()), maps, scan.real(), where);
        return prepared.solve(scan.truth().shape());
    }

    double bytesToUndersample() {
        return Memory.toUndersample(chosen.info().shape(), host.options().coils(), samples());
    }

    @Override
    double bytesNeeded() {
        return bytesToUndersample()
                + Memory.toReconstruct(
                        host, chosen.info().shape(), host.options().coils(), samples());
    }

    // Rounding to whole lines may add one to each frame.
    private double samples() {
        Shape shape = chosen.info().shape();
        return shape.frames() * Math.min(shape.pixels(), shape.pixels() / simulator.acceleration() + shape.columns());
    }

    SamplingPattern pattern() {
        if (pattern == null) {
            pattern = simulator.pattern(chosen.info().shape());
        }
        return pattern;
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

    Simulation scan(Cine truth, int slice) {
        return simulator.scan(truth, pattern(), slice);
    }

    @Override
    Cine produce(int slice) throws IOException {
        Simulation scan = scan(truth(slice), slice);
        Reconstruction result = reconstruct(host, scan, where(slice));
        Score score = Scoring.score(scan.truth(), result.cine(), host.workers());
        host.progress().checkCancelled();
        Baselines baselines = Scoring.baselines(scan, host.workers());
        outcomes.add(new SliceOutcome(
                slice + 1, pattern().acceleration(), fitOf(result), Optional.of(score), Optional.of(baselines)));
        return result.cine();
    }

    @Override
    void describe(Map<String, String> facts) {
        // The options say all.
    }
}
