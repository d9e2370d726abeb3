package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Quality;

/** Says that images do not explain their samples, and why that may be. */
final class MisfitWarning {
    static final String FOLDS_OVER =
            "the model does not fit the samples: the body folds over, which one set of coil maps"
                    + " cannot explain, so the images will have ghosts; leave out --map-sets 1";

    private MisfitWarning() {}

    /** For a solver that could have come nearer to the samples. */
    static String ofSolver(Quality.Residual residual, JobOptions options) {
        List<String> causes = new ArrayList<>();
        if (options.real()) {
            causes.add("the images are not real (leave out --real)");
        }
        if (!options.settings().isEmpty() || options.preset().isPresent()) {
            causes.add("the settings smooth too much or stop too early (try the defaults)");
        }
        if (!options.solver().equals(JobOptions.DEFAULT.solver())) {
            causes.add(
                    "the solver " + options.solver() + " cannot do better (try " + JobOptions.DEFAULT.solver() + ")");
        }
        if (causes.isEmpty()) {
            causes.add("the solver stopped too early (try --set effort=3)");
            causes.add("the noise was taken for stronger than it is");
        }
        return text(residual, causes);
    }

    /** For samples that no images explain with these maps. */
    static String ofModel(Quality.Residual residual, Scan scan, boolean mapsGiven) {
        List<String> causes = new ArrayList<>();
        causes.add(
                mapsGiven
                        ? "the coil maps are not this scan's, or are turned, shifted or in another order (leave out --maps)"
                        : "the coil maps are poor, as with too few central lines");
        if (scan.samples().trajectory().isPresent()) {
            causes.add("the trajectory is wrong (check --trajectory, --spoke-angle and --size)");
        } else if (scan.sensitivities().sets() == 1) {
            causes.add("the body folds over (" + (mapsGiven ? "give two sets of maps" : "try --map-sets 2") + ")");
        }
        causes.add("the patient or the coils moved");
        return text(residual, causes);
    }

    private static String text(Quality.Residual residual, List<String> causes) {
        String overNoise = Double.isNaN(residual.overNoise())
                ? ""
                : String.format(Locale.ROOT, " and %.1f times the noise", residual.overNoise());
        return "the model does not fit the samples, so the images may be wrong: the residual is "
                + Math.round(100 * residual.ofSignal()) + "% of the signal" + overNoise + ". Likely causes: "
                + String.join("; ", causes);
    }
}
