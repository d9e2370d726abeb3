package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Samples;
import org.ktcs.api.plugin.Workers;
import org.ktcs.engine.Quality;

/** Judges whether a solver's video explains the samples that it was made from. */
final class Residuals {
    // A glance takes this part of the frames, which costs far less than one of a solver's iterations.
    private static final int GLANCE = 16;
    private static final int FEWEST_FRAMES = 2;
    private static final double MOST_OVER_NOISE = 2;
    private static final double NEGLIGIBLE = 0.6;

    private Residuals() {}

    /** The figures of a slice, from all its frames or from a few. */
    static Quality of(int number, Scan scan, Cine video, double noise, boolean everyFrame, Workers workers) {
        List<Integer> frames = frames(scan.samples(), everyFrame);
        List<Misfit.Energies> energies = new Misfit(
                        Subsets.ofFrames(scan.samples(), frames), scan.sensitivities(), workers)
                .of(Subsets.ofFrames(video, frames));
        List<Quality.Frame> ofFrames = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            ofFrames.add(new Quality.Frame(frames.get(i) + 1, energies.get(i).against(noise)));
        }
        Quality.Residual all = Misfit.Energies.sum(energies).against(noise);
        return new Quality(number, all, ofFrames, fits(all), Optional.empty());
    }

    private static boolean fits(Quality.Residual residual) {
        return !(residual.ofSignal() > NEGLIGIBLE) || residual.overNoise() <= MOST_OVER_NOISE;
    }

    /** Frames that have samples, evenly spread. */
    private static List<Integer> frames(Samples samples, boolean all) {
        List<Integer> measured = new ArrayList<>();
        for (int t = 0; t < samples.shape().frames(); t++) {
            if (samples.frame(t).columns() > 0) {
                measured.add(t);
            }
        }
        int count =
                all ? measured.size() : Math.min(measured.size(), Math.max(FEWEST_FRAMES, measured.size() / GLANCE));
        List<Integer> chosen = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            chosen.add(measured.get((int) ((i + 0.5) * measured.size() / count)));
        }
        return chosen;
    }
}
