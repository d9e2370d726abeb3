package org.ktcs.engine.job;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.engine.Pace;
import org.ktcs.engine.Quality;
import org.ktcs.engine.SliceOutcome;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.Levels;
import org.ktcs.engine.slice.PreparedSlice;
import org.ktcs.engine.slice.SharedCoils;
import org.ktcs.engine.slice.TrackedSlice;

/** One slice of measured k-space that was read, and the work that makes its images. */
final class RawSliceWork implements SeriesWork.Pending {
    private final RawReconstruction owner;
    private final RawSeries series;
    private final RawReconstruction.Run run;
    private final int slice;
    private final String where;
    private final Optional<Sensitivities> maps;
    // Let go once prepared, so that the measured coils can be collected while the solver works on the virtual ones.
    private @Nullable RawScan raw;
    private Optional<RawScan> reference;

    /**
     * Takes over what was read.
     *
     * @param reference the slice of the series whose coils this one shares, unless they are known already
     */
    RawSliceWork(
            RawReconstruction owner,
            int slice,
            RawScan raw,
            Optional<Sensitivities> maps,
            Optional<RawScan> reference) {
        this.owner = owner;
        this.series = owner.series;
        this.run = owner.run;
        this.slice = slice;
        this.where = owner.where(slice);
        this.raw = raw;
        this.maps = maps;
        this.reference = reference;
    }

    @Override
    public SeriesWork.Made make(Host host) {
        return host.options().lag().isPresent() ? replay(host) : solve(host);
    }

    private SeriesWork.Made replay(Host host) {
        RawScan scan = Objects.requireNonNull(raw);
        TrackedSlice online = new TrackedSlice(
                host, owner.chosen.info().shape(), maps, new OnlineRoom(host, run.heap()).forSlice(where), where);
        Replay replay = Replay.of(host, online, scan);
        Pace pace = replay.pace(
                slice + 1,
                host.options().lag().orElseThrow(),
                series.info().slices().get(slice).frameStepMillis());
        return new SeriesWork.Made(
                replay.images(),
                Optional.of(outcome(scan.samples().acceleration(), Optional.empty())),
                online.quality(slice + 1),
                Optional.of(pace));
    }

    private SliceOutcome outcome(double acceleration, Optional<SliceOutcome.Fit> fit) {
        return new SliceOutcome(slice + 1, acceleration, fit, Optional.empty(), Optional.empty());
    }

    private SeriesWork.Made solve(Host host) {
        Shape shape = owner.chosen.info().shape();
        boolean trial = run.scrutiny().isTrial();
        Optional<Quality.HeldOut> checked = owner.checks() && !trial ? check(host) : Optional.empty();
        PreparedSlice prepared = prepare(host, Objects.requireNonNull(raw), maps, trial);
        raw = null;
        run.references().offer(series, slice, prepared);
        boolean watched = run.scrutiny().watcher().isPresent();
        PreparedSlice.Solved solved = prepared.solveAndJudge(shape, slice + 1, watched || owner.checks());
        Reconstruction result = solved.result();
        Optional<Quality> quality = solved.quality()
                .map(own -> trial ? own : new Quality(own.number(), own.residual(), own.frames(), own.fits(), checked));
        if (!trial) {
            solved.misfit().ifPresent(host.progress());
        }
        if (watched && quality.isPresent()) {
            run.scrutiny().show(new SolvedSlice(owner.chosen, prepared, result, solved.seconds(), quality.get()));
        }
        return new SeriesWork.Made(
                result.cine(),
                Optional.of(outcome(prepared.acceleration(), SeriesWork.fitOf(result))),
                quality,
                Optional.empty());
    }

    // On a copy, so that the images are the same as without a check.
    private Optional<Quality.HeldOut> check(Host host) {
        host.progress().pass(0, 2);
        RawScan whole = Objects.requireNonNull(raw);
        PreparedSlice prepared = prepare(
                host,
                new RawScan(whole.samples().copy(), whole.noiseCovariance(), whole.calibration()),
                maps.map(Levels::copy),
                true);
        Optional<Quality.HeldOut> figures = prepared.holdsBack()
                ? prepared.solveAndJudge(owner.chosen.info().shape(), slice + 1, false)
                        .quality()
                        .flatMap(Quality::heldOut)
                : Optional.empty();
        host.progress().pass(1, 2);
        return figures;
    }

    private PreparedSlice prepare(Host host, RawScan scan, Optional<Sensitivities> given, boolean holdBack) {
        Optional<SharedCoils> shared = referenceCoils(host);
        PreparedSlice prepared = shared.isPresent()
                ? PreparedSlice.following(host, shared.get(), scan.samples(), holdBack, where)
                : PreparedSlice.measured(host, scan, given, holdBack, where);
        if (!prepared.unknowns().equals(series.encodedShape())) {
            Memory.require(
                    owner.bytesNeeded(host, prepared.unknowns()),
                    run.heap(),
                    where + ", which is solved as " + prepared.unknowns() + ",");
        }
        return prepared;
    }

    private Optional<SharedCoils> referenceCoils(Host host) {
        if (series.coilReference().isEmpty()) {
            // A flow reference that was not chosen is solved after the set that it serves, which has found its coils.
            return run.scrutiny().mayCheck()
                    ? Optional.empty()
                    : run.references().get(series, slice);
        }
        RawSeries first = series.coilReference().get();
        if (reference.isPresent()) {
            run.references()
                    .offer(
                            first,
                            slice,
                            PreparedSlice.measured(
                                    host, reference.get(), maps.map(Levels::copy), where + ", its reference"));
            reference = Optional.empty();
        }
        Optional<SharedCoils> shared = run.references().get(first, slice);
        shared.ifPresent(coils -> coils.record(host));
        return shared;
    }
}
