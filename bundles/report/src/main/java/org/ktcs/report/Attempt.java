package org.ktcs.report;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.io.Provenance;
import org.ktcs.engine.Quality;
import org.ktcs.engine.Quality.HeldOut;
import org.ktcs.report.Plan.Method;
import org.ktcs.report.page.Privacy;

/**
 * One method's run on one slice of raw data, without the samples that were held back.
 *
 * @param scored what came of it, or empty if it failed
 * @param failure why it failed, in one line, or empty text
 */
record Attempt(Subject subject, Method method, Optional<Scored> scored, String failure) {
    /** How well the samples that were held back are predicted. The time average has no run of its own. */
    record Scored(HeldOut heldOut, Optional<Run> run) {}

    /** A solver's run, without its pixels. */
    record Run(Quality quality, double seconds, List<Double> convergence, Provenance provenance) {}

    Optional<HeldOut> heldOut() {
        return scored.map(Scored::heldOut);
    }

    Optional<Run> run() {
        return scored.flatMap(Scored::run);
    }

    Attempt shown(Privacy privacy) {
        Optional<Run> run = run().map(
                        own -> new Run(own.quality(), own.seconds(), own.convergence(), privacy.of(own.provenance())));
        return new Attempt(
                subject.shown(privacy),
                method,
                heldOut().map(figures -> new Scored(figures, run)),
                privacy.cause(failure));
    }
}
