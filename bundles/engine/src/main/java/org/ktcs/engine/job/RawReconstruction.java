package org.ktcs.engine.job;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.CoilMapEstimator;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.engine.SliceOutcome;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.Levels;
import org.ktcs.engine.slice.PreparedSlice;

/** Makes images from measured k-space. */
final class RawReconstruction extends SeriesWork {
    private final RawSeries series;
    private final Optional<CoilMapReader.Maps> maps;
    private final ValueHash mapsHash;
    private @Nullable ImageSeries finished;

    RawReconstruction(Host host, Chosen chosen, String input, RawSeries series, Optional<CoilMapReader.Maps> maps) {
        super(host, chosen, input);
        this.series = series;
        this.maps = maps;
        this.mapsHash = new ValueHash(host.workers());
        if (series.coils() > 1 && maps.isEmpty()) {
            host.plugins().get(CoilMapEstimator.class, host.options().coilEstimator());
        }
    }

    @Override
    double bytesNeeded() {
        return bytesNeeded(series.encodedShape());
    }

    private double bytesNeeded(Shape unknowns) {
        double samples = (double) series.samplesPerSlice();
        double offGrid = isOnGrid() ? 0 : Memory.offGrid(host, unknowns, series.coils(), samples);
        return Math.max(
                Memory.toReconstruct(host, unknowns, series.coils(), samples) + offGrid,
                Memory.toCopy(chosen.info().shape()) + Memory.video(unknowns));
    }

    private boolean isOnGrid() {
        return series.trajectory().equals(RawSeries.CARTESIAN);
    }

    @Override
    Cine produce(int slice) throws IOException {
        PreparedSlice prepared = prepare(slice);
        if (!prepared.unknowns().equals(series.encodedShape())) {
            Memory.require(
                    bytesNeeded(prepared.unknowns()),
                    Runtime.getRuntime().maxMemory(),
                    where(slice) + ", which is solved as " + prepared.unknowns() + ",");
        }
        Reconstruction result = prepared.solve(chosen.info().shape());
        outcomes.add(new SliceOutcome(
                slice + 1, prepared.acceleration(), fitOf(result), Optional.empty(), Optional.empty()));
        return result.cine();
    }

    @Override
    void finish(ImageSeries result) {
        finished = result;
    }

    ImageSeries finished() {
        return Objects.requireNonNull(finished);
    }

    /** A slice's images, which are made now if this series was not among those to write. */
    Cine images(int slice) throws IOException {
        return finished == null ? produce(slice) : finished.read(chosen.slices().indexOf(slice));
    }

    // A method of its own, so that the measured coils can be collected while the solver works on the virtual ones.
    private PreparedSlice prepare(int slice) throws IOException {
        Optional<PreparedSlice> reference = Optional.empty();
        if (series.coilReference().isPresent()) {
            RawScan first = series.coilReference().get().readScan(slice);
            reference = Optional.of(PreparedSlice.measured(host, first, maps(slice), where(slice) + ", its reference"));
        }
        RawScan raw = series.readScan(slice);
        host.progress().checkCancelled();
        inputHash.add(raw);
        return reference.isPresent() && reference.get().hasCoils()
                ? reference.get().withSamples(raw.samples(), where(slice))
                : PreparedSlice.measured(host, raw, maps(slice), where(slice));
    }

    private Optional<Sensitivities> maps(int slice) throws IOException {
        if (maps.isEmpty()) {
            return Optional.empty();
        }
        Sensitivities given = maps.get().readSets(slice);
        mapsHash.add(Levels.images(given.stacked()));
        return Optional.of(given);
    }

    @Override
    void describe(Map<String, String> facts) {
        double measured = 0;
        for (SliceOutcome outcome : outcomes) {
            measured += 1 / outcome.acceleration() / outcomes.size();
        }
        if (measured > 0) {
            facts.put(Provenance.ACCELERATION, RunRecord.plain(Math.round(100 / measured) / 100.0));
        }
        if (!isOnGrid()) {
            facts.put("trajectory", series.trajectory());
        }
        facts.put("coils", Integer.toString(series.coils()));
        facts.put("real", Boolean.toString(host.options().real()));
        if (maps.isPresent()) {
            facts.put("maps.sha256", mapsHash.finish());
        }
    }
}
