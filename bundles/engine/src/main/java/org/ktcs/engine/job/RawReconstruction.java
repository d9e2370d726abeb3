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
import org.ktcs.engine.Quality;
import org.ktcs.engine.SliceOutcome;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.Levels;
import org.ktcs.engine.slice.PreparedSlice;
import org.ktcs.engine.slice.SharedCoils;
import org.ktcs.engine.slice.TrackedSlice;

/** Makes images from measured k-space. */
final class RawReconstruction extends SeriesWork {
    private final RawSeries series;
    private final Optional<CoilMapReader.Maps> maps;
    private final ValueHash mapsHash;
    private final Run run;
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
        return bytesNeeded(series.encodedShape());
    }

    private double bytesNeeded(Shape unknowns) {
        double samples = (double) series.samplesPerSlice();
        double solving = isOnline()
                ? Memory.toReplay(host, unknowns, series.coils(), samples, !isOnGrid())
                : Memory.toReconstruct(host, unknowns, series.coils(), samples, !isOnGrid())
                        + (checks() ? Memory.toCheck(series.coils(), samples) : 0);
        double shared = (double) run.references().count()
                * chosen.slices().size()
                * Memory.toShareCoils(host, series.encodedShape(), series.coils());
        return shared + Math.max(solving, Memory.toCopy(chosen.info().shape()) + Memory.video(unknowns));
    }

    private boolean checks() {
        return (host.options().check() && run.scrutiny().mayCheck())
                || run.scrutiny().isTrial();
    }

    private boolean isOnline() {
        return host.options().lag().isPresent();
    }

    private boolean isOnGrid() {
        return series.trajectory().equals(RawSeries.CARTESIAN);
    }

    @Override
    Cine produce(int slice) throws IOException {
        return isOnline() ? replay(slice) : solve(slice);
    }

    private Cine replay(int slice) throws IOException {
        RawScan raw = series.readScan(slice);
        Optional<Sensitivities> given = maps(slice);
        hash(raw, given);
        TrackedSlice online = new TrackedSlice(
                host, chosen.info().shape(), given, Memory.trackingIn(run.heap(), host, where(slice)), where(slice));
        Replay replay = Replay.of(host, online, raw);
        outcomes.add(new SliceOutcome(
                slice + 1, raw.samples().acceleration(), Optional.empty(), Optional.empty(), Optional.empty()));
        paces.add(replay.pace(
                slice + 1,
                host.options().lag().orElseThrow(),
                series.info().slices().get(slice).frameStepMillis()));
        return replay.images();
    }

    private void hash(RawScan raw, Optional<Sensitivities> given) {
        inputHash.add(raw);
        given.ifPresent(sets -> mapsHash.add(Levels.images(sets.stacked())));
    }

    private Cine solve(int slice) throws IOException {
        boolean trial = run.scrutiny().isTrial();
        Optional<Quality.HeldOut> checked = checks() && !trial ? check(slice) : Optional.empty();
        PreparedSlice prepared = prepare(slice, trial ? Pass.TRIAL : Pass.WHOLE);
        boolean watched = run.scrutiny().watcher().isPresent();
        PreparedSlice.Solved solved = prepared.solveAndJudge(chosen.info().shape(), slice + 1, watched || checks());
        Reconstruction result = solved.result();
        outcomes.add(new SliceOutcome(
                slice + 1, prepared.acceleration(), fitOf(result), Optional.empty(), Optional.empty()));
        if (solved.quality().isPresent()) {
            Quality own = solved.quality().get();
            Quality quality =
                    trial ? own : new Quality(own.number(), own.residual(), own.frames(), own.fits(), checked);
            qualities.add(quality);
            if (!trial) {
                solved.misfit().ifPresent(host.progress());
            }
            if (watched) {
                run.scrutiny().show(new SolvedSlice(chosen, prepared, result, solved.seconds(), quality));
            }
        }
        return result.cine();
    }

    // The slice is read again afterwards, so its images are the same as without a check, and no samples wait in memory.
    private Optional<Quality.HeldOut> check(int slice) throws IOException {
        host.progress().pass(0, 2);
        PreparedSlice prepared = prepare(slice, Pass.CHECK);
        Optional<Quality.HeldOut> figures = prepared.holdsBack()
                ? prepared.solveAndJudge(chosen.info().shape(), slice + 1, false)
                        .quality()
                        .flatMap(Quality::heldOut)
                : Optional.empty();
        host.progress().pass(1, 2);
        return figures;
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

    /** What a slice is read for: all its samples, a check before that, or a check alone. */
    private enum Pass {
        WHOLE,
        CHECK,
        TRIAL
    }

    // A method of its own, so that the measured coils can be collected while the solver works on the virtual ones.
    private PreparedSlice prepare(int slice, Pass pass) throws IOException {
        Optional<SharedCoils> shared = referenceCoils(slice);
        RawScan raw = series.readScan(slice);
        host.progress().checkCancelled();
        Optional<Sensitivities> given = maps(slice);
        if (pass != Pass.CHECK) {
            hash(raw, given);
        }
        boolean holdBack = pass != Pass.WHOLE;
        PreparedSlice prepared = shared.isPresent()
                ? PreparedSlice.following(host, shared.get(), raw.samples(), holdBack, where(slice))
                : PreparedSlice.measured(host, raw, given, holdBack, where(slice));
        if (pass != Pass.CHECK) {
            run.references().offer(series, slice, prepared);
        }
        if (!prepared.unknowns().equals(series.encodedShape())) {
            Memory.require(
                    bytesNeeded(prepared.unknowns()),
                    run.heap(),
                    where(slice) + ", which is solved as " + prepared.unknowns() + ",");
        }
        return prepared;
    }

    private Optional<SharedCoils> referenceCoils(int slice) throws IOException {
        if (series.coilReference().isEmpty()) {
            // A flow reference that was not chosen is solved after the set that it serves, which has found its coils.
            return run.scrutiny().mayCheck()
                    ? Optional.empty()
                    : run.references().get(series, slice);
        }
        RawSeries first = series.coilReference().get();
        if (!run.references().has(first, slice)) {
            String where = where(slice) + ", its reference";
            run.references()
                    .offer(first, slice, PreparedSlice.measured(host, first.readScan(slice), maps(slice), where));
        }
        Optional<SharedCoils> shared = run.references().get(first, slice);
        shared.ifPresent(coils -> coils.record(host));
        return shared;
    }

    private Optional<Sensitivities> maps(int slice) throws IOException {
        return maps.isPresent() ? Optional.of(maps.get().readSets(slice)) : Optional.empty();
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
