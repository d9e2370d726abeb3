package org.ktcs.engine.slice;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Workers;
import org.ktcs.engine.Quality;
import org.ktcs.engine.settings.Host;
import org.ktcs.numerics.DataTerm;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.TimeAverage;

/** One slice, made to keep the promises of {@link Scan}, with what it takes to undo that on the result. */
public final class PreparedSlice {
    // A time average this far below the samples has cancelled out, and says nothing of the scale.
    private static final float CANCELLED_OUT = 1e-7f;
    // Of the time average's energy. Noise and one-sided sampling make a little of it imaginary for real images too.
    private static final double FAR_FROM_REAL = 0.1;

    private final Host host;
    private final Workers workers;
    private final Units units;
    private final float unit;
    private final Shape shape;
    private final double acceleration;
    private FieldOfView field = FieldOfView.AS_IMAGED;
    private @Nullable Scan scan;
    private @Nullable Coils coils;
    private @Nullable HeldBack held;
    private Optional<Delays> delays = Optional.empty();
    private float factor = 1;
    private boolean mapsGiven;
    private boolean lacksSet;
    private double gain = 1;

    /**
     * A solver's result.
     *
     * @param quality empty for a slice of zeros
     * @param misfit the warning to give, if the images do not fit
     * @param seconds what the solver took
     */
    public record Solved(Reconstruction result, Optional<Quality> quality, Optional<String> misfit, double seconds) {}

    private PreparedSlice(Host host, Samples samples, String where) {
        this.host = host;
        this.workers = host.workers();
        this.units = new Units(where, workers);
        this.shape = samples.shape();
        this.acceleration = samples.acceleration();
        this.unit = units.bringNearOne(samples.frames(), "k-space");
        if (unit == 0) {
            host.progress().accept(where + ": every sample is zero, and so are its images");
        }
    }

    /**
     * Prepares a simulated slice, which has white noise and no faults. Its samples and the maps are changed.
     *
     * @param where names the slice in an error
     */
    public static PreparedSlice simulated(Host host, Samples samples, CoilMaps maps, boolean real, String where) {
        PreparedSlice prepared = new PreparedSlice(host, samples, where);
        if (prepared.unit != 0) {
            prepared.findCoils(
                    new RawScan(samples, Optional.empty(), Optional.empty()),
                    Optional.of(Sensitivities.of(maps)),
                    real);
        }
        return prepared;
    }

    /** Prepares a slice from a scanner or a file, whose faults and noise are looked into first. */
    public static PreparedSlice measured(Host host, RawScan slice, Optional<Sensitivities> maps, String where) {
        return measured(host, slice, maps, false, where);
    }

    /**
     * The same, perhaps for a check.
     *
     * @param holdBack whether to hide a few samples from the coils' compression and maps, the scale and the solver
     */
    public static PreparedSlice measured(
            Host host, RawScan slice, Optional<Sensitivities> maps, boolean holdBack, String where) {
        PreparedSlice prepared = new PreparedSlice(host, slice.samples(), where);
        if (prepared.unit != 0) {
            Samples clean = prepared.corrected(slice.samples());
            Optional<ComplexMatrix> noise =
                    NoiseCovariance.of(clean, slice.noiseCovariance().map(prepared::inUnits), host, where);
            if (clean.trajectory().isPresent()) {
                prepared.chooseField(
                        clean, maps.isPresent() || slice.calibration().isPresent());
            }
            Samples wide = prepared.field.widen(clean);
            prepared.findCoils(
                    new RawScan(holdBack ? prepared.holdBack(wide) : wide, noise, slice.calibration()),
                    maps,
                    host.options().real());
        }
        return prepared;
    }

    /** Prepares another set or echo of a slice, with the first one's virtual coils and maps. */
    public static PreparedSlice following(
            Host host, SharedCoils first, Samples samples, boolean holdBack, String where) {
        PreparedSlice prepared = new PreparedSlice(host, samples, where);
        if (prepared.unit != 0) {
            prepared.field = first.field;
            prepared.mapsGiven = host.options().maps().isPresent();
            Samples wide = first.field.widen(prepared.corrected(samples));
            Gridded physical = Gridded.of(holdBack ? prepared.holdBack(wide) : wide, host.workers());
            prepared.pose(
                    first.coils.mix(physical, host.workers()),
                    first.coils,
                    host.options().real());
        }
        return prepared;
    }

    /** What another set or echo can share, unless every sample is zero. */
    public Optional<SharedCoils> sharedCoils() {
        return coils == null ? Optional.empty() : Optional.of(new SharedCoils(coils, field));
    }

    /** What takes later frames of the same slice to an online solver. */
    Calibration calibration() {
        return new Calibration(
                Objects.requireNonNull(scan),
                new Placement(delays, field),
                Objects.requireNonNull(coils),
                unit,
                factor,
                gain);
    }

    /** Whether samples are hidden from the solver. */
    public boolean holdsBack() {
        return held != null;
    }

    private Samples holdBack(Samples all) {
        Optional<HeldBack.Split> split =
                HeldBack.from(all, host.options().real(), host.options().seed());
        if (split.isEmpty()) {
            host.progress()
                    .accept(units.where() + ": has no samples to spare for a check, so there is no held-out SNR");
            return all;
        }
        held = split.get().held();
        return split.get().kept();
    }

    /** The most coils that a solver will see. */
    public static int solverCoils(Host host, int coils) {
        return coils == 1 ? 1 : CoilMixing.mostKept(host, coils);
    }

    private Samples corrected(Samples measured) {
        Optional<KSpace> onGrid = measured.onGrid();
        if (onGrid.isPresent()) {
            return Samples.of(SpikeRemoval.apply(onGrid.get(), host, units.where()));
        }
        delays = GradientDelays.find(measured, host, units.where());
        return new Placement(delays, FieldOfView.AS_IMAGED).apply(measured);
    }

    private void chooseField(Samples samples, boolean fixedByMaps) {
        FieldOfView needed = FieldOfView.of(samples, workers);
        if (!fixedByMaps) {
            field = needed;
            host.usage().chose("field-of-view", Double.toString(field.widening()));
        } else if (needed.widening() > 1) {
            host.progress()
                    .accept(units.where() + ": the body reaches beyond the coil maps, and will leave streaks;"
                            + " leave out --maps, or give maps of a wider field");
        }
    }

    private ComplexMatrix inUnits(ComplexMatrix measured) {
        ComplexMatrix covariance = measured.copy();
        units.level(List.of(covariance), "the noise scan");
        // Twice, as the square of the factor may be beyond a float.
        Matrices.scale(covariance, unit, covariance);
        Matrices.scale(covariance, unit, covariance);
        return covariance;
    }

    private void findCoils(RawScan slice, Optional<Sensitivities> maps, boolean real) {
        Coils.Found found = new CoilFinder(host, units, unit).find(slice, maps, real);
        mapsGiven = maps.isPresent();
        lacksSet = found.lacksSet();
        pose(found.mixed(), found.coils(), real);
    }

    private void pose(Gridded mixed, Coils found, boolean real) {
        Sensitivities maps = found.seen().maps();
        ComplexMatrix average = mixed.image(maps, workers);
        if (real && host.options().real() && Levels.imaginaryShare(average) > FAR_FROM_REAL) {
            host.progress()
                    .accept("the time average has a large imaginary part, which --real discards;"
                            + " leave out --real, or give maps that hold the images' phase");
        }
        float peak = Matrices.peak(average);
        factor = peak > CANCELLED_OUT ? 1 / peak : 1;
        Samples samples = mixed.samples();
        Levels.scale(samples.frames(), factor, workers);
        Matrices.scale(average, factor, average);
        if (held != null) {
            Levels.scale(held.samples().frames(), factor, workers);
        }
        scan = new Scan(samples, maps, real, found.noiseTimes((double) unit * factor)).withTimeAverage(average);
        coils = found;
        // The transform is unitary, so a wider field makes the same samples a brighter image.
        double widened = Math.sqrt((double) samples.shape().pixels() / shape.pixels());
        gain = found.seen().gain() / factor / unit / widened;
    }

    /** The size of k-t space over the number of samples. */
    public double acceleration() {
        return acceleration;
    }

    /** The size of the video that the solver has to find, which several sets of maps or a wider field make larger. */
    public Shape unknowns() {
        return scan == null ? shape : scan.shape();
    }

    /** Solves with the job's solver, and returns images of a size, in the data's own scale. */
    public Reconstruction solve(Shape wanted) {
        Configured<Solver> solver = solver();
        return scan == null ? new Reconstruction(new Cine(wanted)) : restored(solve(solver, scan), wanted);
    }

    /**
     * The same, with the figures that tell whether to trust it.
     *
     * @param number the slice's, from 1
     * @param everyFrame whether the residual is wanted of more than a few frames
     */
    public Solved solveAndJudge(Shape wanted, int number, boolean everyFrame) {
        Scan posed = scan;
        if (posed == null) {
            return new Solved(solve(wanted), Optional.empty(), Optional.empty(), 0);
        }
        long began = System.nanoTime();
        Reconstruction solved = solve(solver(), posed);
        double seconds = (System.nanoTime() - began) / 1e9;
        Residuals residuals = new Residuals(posed, solved.cine(), everyFrame, workers);
        Optional<Quality.HeldOut> heldOut = held == null
                ? Optional.empty()
                : new HeldOutScore(held, Objects.requireNonNull(coils), workers)
                        .of(solved.cine(), TimeAverage.image(posed, workers), residuals.usualNoise());
        Optional<String> misfit = misfit(residuals, posed, solved.cine());
        Quality quality = new Quality(number, residuals.ofAll(), residuals.ofFrames(), misfit.isEmpty(), heldOut);
        return new Solved(
                restored(solved, wanted),
                Optional.of(quality),
                misfit.map(text -> units.where() + ": " + text),
                seconds);
    }

    /** The misfit that is known before any solve, if there is one. */
    Optional<String> knownMisfit() {
        return lacksSet ? Optional.of(MisfitWarning.FOLDS_OVER) : Optional.empty();
    }

    // A solver can hide most of a fold-over in the gaps between the samples, so the residual alone would miss it.
    private Optional<String> misfit(Residuals residuals, Scan posed, Cine video) {
        if (lacksSet) {
            return knownMisfit();
        }
        if (residuals.fits()) {
            return Optional.empty();
        }
        return Optional.of(
                residuals.couldBeFitted(video)
                        ? MisfitWarning.ofSolver(residuals.ofAll(), host.options())
                        : MisfitWarning.ofModel(residuals.ofAll(), posed, mapsGiven));
    }

    /** What the solver is given, of a slice that is not all zeros. */
    public Samples samples() {
        return Objects.requireNonNull(scan).samples();
    }

    /** Its zero-filled images, in the size and scale of a solver's. */
    public Cine zeroFilled(Shape wanted) {
        return restored(
                        new Reconstruction(DataTerm.of(Objects.requireNonNull(scan), workers)
                                .zeroFilled()),
                        wanted)
                .cine();
    }

    /** Each set of its virtual coils' maps, in the images' size. */
    public List<Cine> maps(Shape wanted) {
        Sensitivities maps = Objects.requireNonNull(scan).sensitivities();
        return IntStream.range(0, maps.sets())
                .mapToObj(set -> Restoration.cropped(new Cine(Levels.images(maps.set(set))), wanted))
                .toList();
    }

    private Configured<Solver> solver() {
        return host.configured(Solver.class, host.options().solver(), true);
    }

    private Reconstruction solve(Configured<Solver> solver, Scan posed) {
        host.progress().checkCancelled();
        Reconstruction solved = host.call(solver, () -> solver.plugin().solve(posed, solver.context()));
        Shape got = solved.cine().shape();
        if (!got.equals(posed.shape())) {
            throw new IllegalStateException(
                    "the solver '" + solver.name() + "' returned " + got + " for " + posed.shape());
        }
        if (!Float.isFinite(Levels.largestPart(solved.cine().frames(), workers))) {
            throw new IllegalStateException("the solver '" + solver.name()
                    + "' returned pixels that are not numbers; it may have diverged with these settings");
        }
        return solved;
    }

    private Reconstruction restored(Reconstruction solved, Shape wanted) {
        Restoration restoration = new Restoration(Objects.requireNonNull(coils).seen(), gain, workers);
        Cine video = restoration.ofFrames(solved.cine(), wanted);
        if (solved.system().isEmpty()) {
            return new Reconstruction(video, solved.convergence());
        }
        DynamicalSystem fit = solved.system().get();
        Cine observations = restoration.ofFirstSet(fit.observations(), wanted);
        return new Reconstruction(
                video,
                solved.convergence(),
                Optional.of(
                        new DynamicalSystem(observations, fit.states(), fit.transition(), fit.observabilityRank())));
    }
}
