package org.ktcs.engine.job;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.CoilMapEstimator;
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

/** Makes images from measured k-space. */
final class RawReconstruction extends SeriesWork {
    final RawSeries series;
    final Run run;
    private final Optional<CoilMapReader.Maps> maps;
    private final ValueHash mapsHash;
    private @Nullable ImageSeries finished;

    /** What the reconstructions of one run have in common. */
    record Run(long heap, Scrutiny scrutiny, ReferenceCoils references) {
        Run unseen() {
            return new Run(heap, Scrutiny.NONE, references);
        }
    }

    RawReconstruction(
            Host host, Chosen chosen, String input, RawSeries series, Optional<CoilMapReader.Maps> maps, Run run) {
        super(host, chosen, input);
        this.series = series;
        this.maps = maps;
        this.run = run;
        if (isOnline()) {
            Replay.requireFitting(
                    host.options(), series, run.scrutiny().watcher().isPresent(), input);
        } else {
            series.coilReference().ifPresent(run.references()::expect);
        }
        this.mapsHash = new ValueHash(host.workers());
        if (series.coils() > 1 && maps.isEmpty()) {
            host.plugins().get(CoilMapEstimator.class, host.options().coilEstimator());
        }
    }

    @Override
    double bytesNeeded() {
        return bytesNeeded(host, series.encodedShape());
    }

    double bytesNeeded(Host solvingHost, Shape unknowns) {
        double samples = (double) series.samplesPerSlice();
        double solving = isOnline()
                ? Memory.toReplay(solvingHost, unknowns, series.coils(), samples, !isOnGrid())
                : Memory.toReconstruct(solvingHost, unknowns, series.coils(), samples, !isOnGrid())
                        + (checks() ? Memory.toCheck(series.coils(), samples) : 0);
        double shared = (double) run.references().count()
                * chosen.slices().size()
                * Memory.toShareCoils(host, series.encodedShape(), series.coils());
        return shared + Math.max(solving, Memory.toCopy(chosen.info().shape()) + Memory.video(unknowns));
    }

    boolean checks() {
        return (host.options().check() && run.scrutiny().mayCheck())
                || run.scrutiny().isTrial();
    }

    private boolean isOnline() {
        return host.options().lag().isPresent();
    }

    private boolean isOnGrid() {
        return series.trajectory().equals(RawSeries.CARTESIAN);
    }

    // The pace of an online slice is measured with all the threads. A body that folds over doubles the unknowns, and
    // one
    // that reaches beyond a trajectory's field can take four times as many.
    @Override
    double bytesInLane() {
        int growth = isOnGrid() ? Math.max(2, host.options().mapSets().orElse(2)) : 4;
        return isOnline() ? Double.POSITIVE_INFINITY : growth * bytesNeeded();
    }

    @Override
    Pending read(int slice) throws IOException {
        Optional<RawSeries> first = series.coilReference()
                .filter(other -> !isOnline() && !run.references().has(other, slice));
        Optional<RawScan> reference =
                first.isPresent() ? Optional.of(first.get().readScan(slice)) : Optional.empty();
        RawScan raw = series.readScan(slice);
        host.progress().checkCancelled();
        Optional<Sensitivities> given =
                maps.isPresent() ? Optional.of(maps.get().readSets(slice)) : Optional.empty();
        inputHash.add(raw);
        given.ifPresent(sets -> mapsHash.add(Levels.images(sets.stacked())));
        return new RawSliceWork(this, slice, raw, given, reference);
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
        return finished == null
                ? keep(read(slice).make(host))
                : finished.read(chosen.slices().indexOf(slice));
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
