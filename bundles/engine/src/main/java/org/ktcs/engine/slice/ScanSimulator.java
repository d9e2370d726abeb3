package org.ktcs.engine.slice;

import java.util.SplittableRandom;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.SamplingStrategy;
import org.ktcs.api.algorithm.TrajectoryStrategy;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Configured;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.SimulatedSlice;
import org.ktcs.engine.settings.Host;

/**
 * Simulates an accelerated scan: samples = pattern x Fourier x maps x phase x truth + noise. Every slice has the same
 * pattern or trajectory, as on a scanner, and its own noise.
 */
public final class ScanSimulator {
    private final Host host;
    private final JobOptions options;

    /** Simulates with a job's options. */
    public ScanSimulator(Host host) {
        this.host = host;
        this.options = host.options();
    }

    /** The acceleration that was asked for. */
    public double acceleration() {
        return options.acceleration()
                .orElseThrow(() ->
                        new InputException("undersampling needs an acceleration; give --accel, such as --accel 8"));
    }

    /** Whether the sampling lies off the grid. */
    public boolean isOffGrid() {
        return host.plugins().get(SamplingStrategy.class, options.sampling()).plugin() instanceof TrajectoryStrategy;
    }

    /** Draws the pattern or the trajectory for videos of a shape. */
    public Places places(Shape shape) {
        double acceleration = acceleration();
        Configured<SamplingStrategy> strategy = host.configured(SamplingStrategy.class, options.sampling(), false);
        Places places = host.call(
                strategy,
                () -> strategy.plugin() instanceof TrajectoryStrategy offGrid
                        ? new Places.OffGrid(offGrid.trajectory(shape, acceleration, strategy.context()))
                        : new Places.OnGrid(strategy.plugin().sample(shape, acceleration, strategy.context())));
        if (!places.shape().equals(shape)) {
            throw new IllegalStateException(
                    "the sampling '" + strategy.name() + "' returned " + places.shape() + " for " + shape);
        }
        return places;
    }

    /** Scans a slice, whose index picks its noise. */
    public SimulatedSlice scan(Cine truth, Places places, int slice) {
        Shape shape = truth.shape();
        boolean realTruth = Levels.isReal(truth);
        boolean oneCoil = options.coils() == 1;
        CoilMaps maps =
                oneCoil ? CoilMaps.uniform(shape.rows(), shape.columns()) : SimulatedCoils.ring(shape, options.coils());
        CoilMaps seen = addsPhase(truth)
                ? new CoilMaps(SimulatedCoils.withImagePhase(new Cine(Levels.images(maps)))
                        .frames())
                : maps;
        Samples samples = places.measure(truth, seen, host.workers());
        if (options.noise() > 0) {
            addNoise(samples, options.noise() * Levels.peak(truth), slice);
        }
        return new SimulatedSlice(truth, samples, maps, oneCoil && realTruth);
    }

    /** The truth with the phase that a scan gives it, so that samples = pattern x Fourier x maps x this + noise. */
    public Cine asScanned(Cine truth) {
        return addsPhase(truth) ? SimulatedCoils.withImagePhase(truth) : truth;
    }

    private boolean addsPhase(Cine truth) {
        return options.coils() > 1 && Levels.isReal(truth);
    }

    private void addNoise(Samples samples, double deviation, int slice) {
        SplittableRandom ofSlice = new SplittableRandom(new SplittableRandom(options.seed()).nextLong() + slice);
        long[] seeds = ofSlice.longs(samples.shape().frames()).toArray();
        double perPart = deviation / Math.sqrt(2);
        host.workers().forEach(seeds.length, (t, worker) -> {
            SplittableRandom random = new SplittableRandom(seeds[t]);
            ComplexMatrix frame = samples.frame(t);
            for (int coil = 0; coil < frame.rows(); coil++) {
                for (int i = 0; i < frame.columns(); i++) {
                    frame.re()[coil][i] += (float) (perPart * random.nextGaussian());
                    frame.im()[coil][i] += (float) (perPart * random.nextGaussian());
                }
            }
        });
    }
}
