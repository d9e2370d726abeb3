package org.ktcs.node.work;

import java.util.function.Supplier;
import org.ktcs.api.InputException;
import org.ktcs.engine.Engine;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.UnknownPluginException;
import org.ktcs.node.config.Rule;
import org.ktcs.node.config.Rules;
import org.ktcs.pacs.Pacs;

/**
 * What the node uses of the rest of ktcs.
 *
 * @param engine reconstructs
 * @param defaults the options that rules add to
 * @param pacs listens and sends
 * @param rules gives the rules as they are now
 */
public record Host(Engine engine, JobOptions defaults, Pacs pacs, Supplier<Rules> rules) {
    /**
     * A rule's options, with its plug-ins and its destination checked.
     *
     * @throws UnknownPluginException if all is well but for a plug-in, which may yet be installed
     */
    public JobOptions check(Rule rule) {
        if (rule.takesStreams()) {
            Pipelines pipelines = pipelines(rule);
            if (rule.destination().isEmpty()) {
                throw new InputException(rule.fileName() + ": " + Rule.NO_DESTINATION);
            }
            return pipelines.offline();
        }
        return inRule(rule, () -> {
            JobOptions options = rule.options(defaults);
            pacs.check(rule.destination());
            Pipelines.validate(engine, options);
            return options;
        });
    }

    /** The same for a rule that takes streams, and needs no destination. */
    public Pipelines pipelines(Rule rule) {
        return inRule(rule, () -> {
            Pipelines plain = new Pipelines(rule.options(defaults), rule.onlineOptions(defaults));
            if (!rule.destination().isEmpty()) {
                pacs.check(rule.destination());
            }
            Pipelines.validate(engine, plain.offline());
            Pipelines.validate(engine, plain.online());
            String preset = rule.config().preset().strip();
            return preset.isEmpty()
                    ? plain
                    : plain.withPreset(engine, preset)
                            .orElseThrow(() -> new InputException("neither of its solvers has the preset '" + preset
                                    + "'; 'ktcs plugins SOLVER' lists them"));
        });
    }

    private static <T> T inRule(Rule rule, Supplier<T> check) {
        String where = rule.fileName() + ": ";
        try {
            return check.get();
        } catch (UnknownPluginException e) {
            throw new UnknownPluginException(where + e.getMessage());
        } catch (InputException e) {
            throw new InputException(where + e.getMessage(), e);
        }
    }
}
