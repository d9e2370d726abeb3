package org.ktcs.node.stream;

import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.engine.JobOptions;
import org.ktcs.io.mrd.PixelType;
import org.ktcs.io.mrd.ScanFacts;
import org.ktcs.io.mrd.StreamedScan;
import org.ktcs.node.config.Rule;
import org.ktcs.node.config.Rules;
import org.ktcs.node.queue.Origin;
import org.ktcs.node.work.Host;
import org.ktcs.node.work.Pipelines;

/**
 * What is done with one stream.
 *
 * @param pipelines how it is reconstructed
 * @param mode which of them is used
 * @param pixels how images are sent
 * @param fullEffort whether the images are worth waiting for
 * @param kept what its job in the queue is to say of it, if a rule sends a result on
 */
record Plan(Pipelines pipelines, StreamedScan.Mode mode, PixelType pixels, boolean fullEffort, Optional<Origin> kept) {
    /** The defaults. */
    static Pipelines plain(Host host) {
        return new Pipelines(host.defaults(), host.defaults().withLag(0));
    }

    /** Finds the rule or the preset that a request means, and tells the client what came of that. */
    static Plan of(Request request, ScanFacts scan, Host host, Replies replies) {
        Rules rules = host.rules().get();
        if (rules.fault().isPresent()) {
            replies.log(rules.fault().get());
            throw new InputException(
                    "one of the node's rules is faulty, and may be meant for this scan; the node's log says which");
        }
        Origin origin = Origin.ofStream(request.configuration()).describedAs(scan.description(), scan.protocol());
        Optional<Rule> rule = rules.first(origin);
        Pipelines chosen = rule.map(host::pipelines).orElseGet(() -> plain(host));
        String fallback = rule.map(own -> "the rule " + own.name()).orElse("the defaults");
        String name = Rule.withoutEnding(request.configuration());
        if (rule.filter(own -> !own.takesAnyConfig()).isEmpty()
                && !request.configuration().equals(Request.DEFAULT)) {
            chosen = withPreset(
                    chosen,
                    name,
                    host,
                    () -> replies.warnClient("the configuration '" + request.configuration()
                            + "' is unknown, as no rule for this scan and no preset has that name; using " + fallback));
        }
        if (request.preset().isPresent()) {
            chosen = withPreset(
                    chosen,
                    request.preset().get(),
                    host,
                    () -> replies.warnClient(
                            "the preset '" + request.preset().get() + "' is unknown; using " + fallback));
        }
        if (!request.unknown().isEmpty()) {
            replies.warnClient(
                    "these parameters are unknown, and change nothing: " + String.join(", ", request.unknown()));
        }
        rule.ifPresent(own -> replies.info("meets the rule " + own.name()));
        JobOptions offline = chosen.offline()
                .withReading(request.reading(chosen.offline().reading()))
                .withPhase(false)
                .withCheck(false);
        return new Plan(
                new Pipelines(offline, request.withLag(chosen.online())),
                request.mode(),
                request.pixels(),
                request.wantsFullEffort(),
                rule.filter(own -> !own.destination().isEmpty()).map(own -> origin));
    }

    private static Pipelines withPreset(Pipelines pipelines, String preset, Host host, Runnable otherwise) {
        Optional<Pipelines> changed = pipelines.withPreset(host.engine(), preset);
        if (changed.isEmpty()) {
            otherwise.run();
        }
        return changed.orElse(pipelines);
    }

    ReadOptions reading() {
        return pipelines.offline().reading();
    }
}
