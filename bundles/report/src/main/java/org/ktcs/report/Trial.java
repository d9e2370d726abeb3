package org.ktcs.report;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.io.Provenance;
import org.ktcs.engine.Score;
import org.ktcs.engine.SliceOutcome.Fit;
import org.ktcs.report.Plan.Method;
import org.ktcs.report.Plan.Scan;
import org.ktcs.report.page.Privacy;

/**
 * One method's run on one scan of one slice.
 *
 * @param measured what came of it, or empty if it failed
 * @param failure why it failed, in one line, or empty text
 */
record Trial(Subject subject, Scan scan, Method method, Optional<Measured> measured, String failure) {
    /**
     * What a run gave, without its pixels.
     *
     * @param acceleration the size of k-t space over the number of samples, which rounding moves from the one asked for
     * @param seconds the wall time of the reconstruction alone
     */
    record Measured(
            double acceleration,
            Score score,
            double seconds,
            List<Double> convergence,
            Optional<Fit> fit,
            Provenance provenance) {}

    Trial shown(Privacy privacy) {
        Optional<Measured> run = measured.map(own -> new Measured(
                own.acceleration, own.score, own.seconds, own.convergence, own.fit, privacy.of(own.provenance)));
        return new Trial(subject.shown(privacy), scan, method, run, privacy.cause(failure));
    }
}
