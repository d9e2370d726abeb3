package org.ktcs.engine.slice;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
import org.ktcs.engine.settings.Host;
import org.ktcs.numerics.Matrices;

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
    private double gain = 1;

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
        PreparedSlice prepared = new PreparedSlice(host, slice.samples(), where);
        if (prepared.unit != 0) {
            Samples clean = prepared.corrected(slice.samples());
            Optional<ComplexMatrix> noise =
                    NoiseCovariance.of(clean, slice.noiseCovariance().map(prepared::inUnits), host, where);
            if (clean.trajectory().isPresent()) {
                prepared.chooseField(
                        clean, maps.isPresent() || slice.calibration().isPresent());
            }
            prepared.findCoils(
                    new RawScan(prepared.field.widen(clean), noise, slice.calibration()),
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
    public PreparedSlice withSamples(Samples other, String where) {
        Coils shared = Objects.requireNonNull(coils);
        PreparedSlice prepared = new PreparedSlice(host, other, where);
        if (prepared.unit != 0) {
            prepared.field = field;
            Gridded physical = Gridded.of(field.widen(prepared.corrected(other)), workers);
            prepared.pose(shared.mix(physical, workers), shared, host.options().real());
        }
        return prepared;
    }

    /** The most coils that a solver will see. */
    public static int solverCoils(Host host, int coils) {
        return coils == 1 ? 1 : CoilMixing.mostKept(host, coils);
    }

    private Samples corrected(Samples measured) {
        Optional<KSpace> onGrid = measured.onGrid();
        return onGrid.isPresent()
                ? Samples.of(SpikeRemoval.apply(onGrid.get(), host, units.where()))
                : GradientDelays.correct(measured, host, units.where());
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
        float factor = peak > CANCELLED_OUT ? 1 / peak : 1;
        Samples samples = mixed.samples();
        Levels.scale(samples.frames(), factor, workers);
        Matrices.scale(average, factor, average);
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
        Configured<Solver> solver = host.configured(Solver.class, host.options().solver(), true);
        Scan posed = scan;
        if (posed == null) {
            return new Reconstruction(new Cine(wanted));
        }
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
