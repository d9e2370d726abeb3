package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Samples;
import org.ktcs.api.plugin.Workers;
import org.ktcs.engine.Quality;
import org.ktcs.numerics.DataTerm;
import org.ktcs.numerics.NoiseLevel;

/** Judges whether a solver's video explains the samples that it was made from. */
final class Residuals {
    // A glance takes this part of the frames, which costs far less than one of a solver's iterations.
    private static final int GLANCE = 16;
    private static final int FEWEST_FRAMES = 2;
    // Sound scans leave 0.5 to 1.2 times the noise, as a solver fits a part of it.
    private static final double MOST_OVER_NOISE = 1.35;
    // Of the signal, beyond the noise. Estimated maps leave about half of this at most, however quiet the scan.
    private static final double NEGLIGIBLE = 0.02;
    private static final int STEPS_TO_FIT = 12;
    private static final double MUCH_LESS = 0.7;

    private final Scan scan;
    private final Workers workers;
    private final List<Integer> frames;
    private final List<Misfit.Energies> ofFrames;
    private final Misfit.Energies all;
    private final double usualNoise;
    private final double noise;

    /** Measures all frames, or a few. */
    Residuals(Scan scan, Cine video, boolean everyFrame, Workers workers) {
        this(scan, video, everyFrame, scan, workers);
    }

    /** The same for some frames of a longer scan, which tells the noise better. */
    Residuals(Scan scan, Cine video, boolean everyFrame, Scan whole, Workers workers) {
        this.scan = scan;
        this.workers = workers;
        frames = frames(everyFrame);
        ofFrames = new Misfit(Subsets.ofFrames(scan.samples(), frames), scan.sensitivities(), workers)
                .of(Subsets.ofFrames(video, frames));
        all = Misfit.Energies.sum(ofFrames);
        usualNoise = NoiseLevel.of(whole);
        double higher = fits(usualNoise) ? usualNoise : noiseInSamples(whole, workers);
        noise = fits(higher) ? higher : usualNoise;
    }

    /** A second opinion, before an alarm: a noise scan may be too weak, and the usual estimate is that of the quietest coil. */
    private static double noiseInSamples(Scan scan, Workers workers) {
        OptionalDouble ofAllCoils = NoiseCovariance.meanDeviation(scan.samples(), workers);
        return ofAllCoils.isPresent()
                ? ofAllCoils.getAsDouble()
                : NoiseLevel.of(new Scan(scan.samples(), scan.sensitivities(), scan.real(), OptionalDouble.empty()));
    }

    private boolean fits(double deviation) {
        double ofNoise = deviation * deviation * all.weight();
        return all.error() <= MOST_OVER_NOISE * MOST_OVER_NOISE * ofNoise
                || all.error() - ofNoise <= NEGLIGIBLE * NEGLIGIBLE * all.signal();
    }

    /** Whether the residual is no more than noise, or too small to matter. */
    boolean fits() {
        return fits(noise);
    }

    /** The deviation of a sample's noise, as solvers take it. It does not depend on the video. */
    double usualNoise() {
        return usualNoise;
    }

    Quality.Residual ofAll() {
        return all.against(noise);
    }

    List<Quality.Frame> ofFrames() {
        List<Quality.Frame> each = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            each.add(new Quality.Frame(frames.get(i) + 1, ofFrames.get(i).against(noise)));
        }
        return each;
    }

    /** Whether other images, with the same maps, would fit far better. If not, the fault is not the solver's. */
    boolean couldBeFitted(Cine video) {
        List<Integer> few = frames(false);
        Samples samples = Subsets.ofFrames(scan.samples(), few);
        Cine images = Subsets.ofFrames(video, few).copy();
        Misfit misfit = new Misfit(samples, scan.sensitivities(), workers);
        double before = Misfit.Energies.sum(misfit.of(images)).error();
        DataTerm data = DataTerm.of(new Scan(samples, scan.sensitivities(), false, OptionalDouble.empty()), workers);
        for (int step = 0; step < STEPS_TO_FIT; step++) {
            data.descend(images, 1);
        }
        return Misfit.Energies.sum(misfit.of(images)).error() < MUCH_LESS * MUCH_LESS * before;
    }

    /** Frames that have samples, evenly spread. */
    private List<Integer> frames(boolean every) {
        List<Integer> measured = new ArrayList<>();
        for (int t = 0; t < scan.shape().frames(); t++) {
            if (scan.samples().frame(t).columns() > 0) {
                measured.add(t);
            }
        }
        int count =
                every ? measured.size() : Math.min(measured.size(), Math.max(FEWEST_FRAMES, measured.size() / GLANCE));
        List<Integer> chosen = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            chosen.add(measured.get((int) ((i + 0.5) * measured.size() / count)));
        }
        return chosen;
    }
}
