package org.ktcs.engine.slice;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Workers;
import org.ktcs.coils.CalibrationSource;
import org.ktcs.coils.VirtualCoils;
import org.ktcs.engine.settings.Host;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.TimeAverage;

/** One slice, made to keep the promises of {@link Problem}, with what it takes to undo that on the result. */
public final class PreparedSlice {
    // A time average this far below the samples has cancelled out, and says nothing of the scale.
    private static final float CANCELLED_OUT = 1e-7f;
    // Of the time average's energy. Noise and one-sided sampling make a little of it imaginary for real images too.
    private static final double FAR_FROM_REAL = 0.1;

    private final Host host;
    private final Workers workers;
    private final String where;
    private final float unit;
    private final Shape shape;
    private final double acceleration;
    private @Nullable Problem problem;
    private @Nullable Coils coils;
    private double gain = 1;

    /**
     * What a slice's coils see, which the other sets and echoes of that slice can share.
     *
     * @param mixing from the physical coils to the virtual ones, if there is any
     * @param noise the deviation of a virtual coil's sample in the data's own scale, if known
     */
    private record Coils(Optional<VirtualCoils> mixing, Sensitivity seen, OptionalDouble noise) {}

    private PreparedSlice(Host host, KSpace samples, String where) {
        this.host = host;
        this.workers = host.workers();
        this.where = where;
        this.shape = samples.shape();
        this.acceleration = samples.pattern().acceleration();
        this.unit = toUnit(Levels.frames(samples), "k-space");
        if (unit == 0) {
            host.progress().accept(where + ": every sample is zero, and so are its images");
        }
    }

    /**
     * Prepares a simulated slice, which has white noise and no faults. Its samples and the maps are changed.
     *
     * @param where names the slice in an error
     */
    public static PreparedSlice simulated(Host host, KSpace samples, CoilMaps maps, boolean real, String where) {
        PreparedSlice prepared = new PreparedSlice(host, samples, where);
        if (prepared.unit != 0) {
            prepared.findCoils(new RawSlice(samples), Optional.of(maps), real);
        }
        return prepared;
    }

    /** Prepares a slice from a scanner or a file, whose spikes and noise are looked into first. */
    public static PreparedSlice measured(Host host, RawSlice slice, Optional<CoilMaps> maps, String where) {
        PreparedSlice prepared = new PreparedSlice(host, slice.kSpace(), where);
        if (prepared.unit != 0) {
            KSpace clean = SpikeRemoval.apply(slice.kSpace(), host, where);
            Optional<ComplexMatrix> noise =
                    NoiseCovariance.of(clean, slice.noiseCovariance().map(prepared::inUnits), host, where);
            prepared.findCoils(
                    new RawSlice(clean, noise, slice.calibration()),
                    maps,
                    host.options().real());
        }
        return prepared;
    }

    /** Whether it has samples, and so coils that another set or echo can share. */
    public boolean hasCoils() {
        return coils != null;
    }

    /** Prepares another set or echo of this slice, with this one's virtual coils and maps. */
    public PreparedSlice withSamples(KSpace other, String otherWhere) {
        Coils shared = Objects.requireNonNull(coils);
        PreparedSlice prepared = new PreparedSlice(host, other, otherWhere);
        if (prepared.unit != 0) {
            KSpace clean = SpikeRemoval.apply(other, host, otherWhere);
            KSpace mixed = shared.mixing().isPresent() ? shared.mixing().get().mix(clean, workers) : clean;
            prepared.pose(mixed, shared, host.options().real());
        }
        return prepared;
    }

    /** The most coils that a solver will see. */
    public static int solverCoils(Host host, int coils) {
        return coils == 1 ? 1 : CoilMixing.mostKept(host, coils);
    }

    private ComplexMatrix inUnits(ComplexMatrix measured) {
        ComplexMatrix covariance = measured.copy();
        requireFinite(Levels.largestPart(List.of(covariance), workers), "the noise scan");
        // Twice, as the square of the factor may be beyond a float.
        Matrices.scale(covariance, unit, covariance);
        Matrices.scale(covariance, unit, covariance);
        return covariance;
    }

    private void findCoils(RawSlice slice, Optional<CoilMaps> maps, boolean real) {
        KSpace samples = slice.kSpace();
        float mapsUnit = maps.isPresent() ? check(maps.get(), samples) : 1;
        Optional<CoilMaps> given = maps.isPresent() ? Optional.of(new CoilMaps(Levels.images(maps.get()))) : maps;
        if (samples.coils() == 1 && slice.noiseCovariance().isEmpty()) {
            Sensitivity seen = given.isPresent()
                    ? Sensitivity.normalised(given.get(), mapsUnit, workers)
                    : new Sensitivity(CoilMaps.uniform(shape.rows(), shape.columns()), Optional.empty(), 1);
            pose(samples, new Coils(Optional.empty(), seen, OptionalDouble.empty()), real);
            return;
        }
        CoilMixing mixing = new CoilMixing(host, samples, slice.noiseCovariance());
        host.progress().checkCancelled();
        Sensitivity seen = given.isPresent()
                ? Sensitivity.normalised(mixing.mix(given.get()), mapsUnit, workers)
                : estimate(slice, mixing, real);
        pose(mixing.samples(), new Coils(Optional.of(mixing.virtual()), seen, times(mixing.noise(), 1.0 / unit)), real);
    }

    private Sensitivity estimate(RawSlice slice, CoilMixing mixing, boolean real) {
        Optional<KSpace> calibration = CalibrationSource.separate(slice)
                .map(KSpace::copy)
                .filter(scan -> toUnit(Levels.frames(scan), "the calibration scan") != 0)
                .map(scan -> SpikeRemoval.apply(scan, host, where + ", the calibration scan"));
        Sensitivity seen = mixing.estimate(calibration);
        return real && slice.kSpace().coils() > 1
                ? seen.withPhaseOf(TimeAverage.image(mixing.samples(), seen.maps(), workers))
                : seen;
    }

    private static OptionalDouble times(OptionalDouble value, double factor) {
        return value.isPresent() ? OptionalDouble.of(value.getAsDouble() * factor) : value;
    }

    /** Brings maps that fit the samples near to 1, and returns the factor. */
    private float check(CoilMaps maps, KSpace samples) {
        ComplexMatrix map = maps.map(0);
        if (maps.coils() != samples.coils() || map.rows() != shape.rows() || map.columns() != shape.columns()) {
            throw new InputException(where + ": " + maps.coils() + " coil maps of " + map + " do not fit "
                    + samples.coils() + " coils and " + shape + "; give the maps of this scan");
        }
        float factor = toUnit(Levels.images(maps), "a coil map");
        if (factor == 0) {
            throw new InputException(where + ": the coil maps are all zero; give others, or leave out --maps");
        }
        return factor;
    }

    // Brings values near to 1, so that their squares fit a float, and returns the factor; 0 if all are zero.
    private float toUnit(List<ComplexMatrix> values, String what) {
        float level = requireFinite(Levels.largestPart(values, workers), what);
        if (level == 0) {
            return 0;
        }
        float factor = Levels.toUnit(level);
        Levels.scale(values, factor, workers);
        return factor;
    }

    private float requireFinite(float level, String what) {
        if (!Float.isFinite(level)) {
            throw new InputException(
                    where + ": " + what + " holds " + (Float.isNaN(level) ? "NaN" : "an infinite value")
                            + "; mend the data, or leave those values out");
        }
        return level;
    }

    private void pose(KSpace samples, Coils found, boolean real) {
        Sensitivity seen = found.seen();
        ComplexMatrix average = TimeAverage.image(samples, seen.maps(), workers);
        if (real && host.options().real() && Levels.imaginaryShare(average) > FAR_FROM_REAL) {
            host.progress()
                    .accept("the time average has a large imaginary part, which --real discards;"
                            + " leave out --real, or give maps that hold the images' phase");
        }
        float peak = Matrices.peak(average);
        float factor = peak > CANCELLED_OUT ? 1 / peak : 1;
        Levels.scale(Levels.frames(samples), factor, workers);
        problem = new Problem(samples, seen.maps(), real, times(found.noise(), (double) unit * factor));
        coils = found;
        gain = seen.gain() / factor / unit;
    }

    /** The size of k-t space over the number of samples. */
    public double acceleration() {
        return acceleration;
    }

    /** Solves with the job's solver, and returns images of a size, in the data's own scale. */
    public Reconstruction solve(Shape wanted) {
        Configured<Solver> solver = host.configured(Solver.class, host.options().solver(), true);
        Problem posed = problem;
        if (posed == null) {
            return new Reconstruction(new Cine(wanted));
        }
        host.progress().checkCancelled();
        Reconstruction solved = host.call(solver, () -> solver.plugin().solve(posed, solver.context()));
        Shape got = solved.cine().shape();
        if (got.frames() != shape.frames() || got.rows() != shape.rows() || got.columns() != shape.columns()) {
            throw new IllegalStateException("the solver '" + solver.name() + "' returned " + got + " for " + shape);
        }
        if (!Float.isFinite(Levels.largestPart(solved.cine().frames(), workers))) {
            throw new IllegalStateException("the solver '" + solver.name()
                    + "' returned pixels that are not numbers; it may have diverged with these settings");
        }
        Restoration restoration =
                new Restoration(shape, Objects.requireNonNull(coils).seen().shading(), gain, workers);
        Cine video = restoration.apply(solved.cine(), wanted);
        if (solved.system().isEmpty()) {
            return new Reconstruction(video, solved.convergence());
        }
        DynamicalSystem fit = solved.system().get();
        Cine observations = restoration.apply(fit.observations(), wanted);
        return new Reconstruction(
                video,
                solved.convergence(),
                Optional.of(
                        new DynamicalSystem(observations, fit.states(), fit.transition(), fit.observabilityRank())));
    }
}
