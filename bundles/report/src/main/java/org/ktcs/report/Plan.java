package org.ktcs.report;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.engine.JobOptions;
import org.ktcs.report.page.Words;

/**
 * What to run: every method on every scan.
 *
 * @param options what all runs share, without any parameter's setting
 * @param methods the tables' rows
 * @param scans the tables' columns, from the lowest acceleration up
 * @param orders the orders to try on the first scan, ascending
 */
record Plan(JobOptions options, List<Method> methods, List<Scan> scans, List<Integer> orders) {
    List<String> samplings() {
        return scans.stream().map(Scan::sampling).distinct().toList();
    }

    /**
     * A way from samples to a video.
     *
     * @param label its name in tables
     * @param options its solver, preset and settings; empty for the time average, which needs no solver
     * @param baseline whether it has no model, and shows only what the others must beat
     * @param order the solver's parameter for the number of states, if it has one
     */
    record Method(String label, Optional<JobOptions> options, boolean baseline, Optional<Parameter<?>> order) {
        String solver() {
            return options.map(JobOptions::solver).orElse("");
        }

        String preset() {
            return options.flatMap(JobOptions::preset).orElse("");
        }
    }

    /** A simulated scan, as the options that make it. */
    record Scan(JobOptions options) {
        String sampling() {
            return options.sampling();
        }

        double acceleration() {
            return options.acceleration().orElseThrow();
        }

        @Override
        public String toString() {
            return sampling() + " sampling at " + Words.plain(acceleration()) + "x";
        }
    }
}
