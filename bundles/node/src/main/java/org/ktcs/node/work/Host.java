package org.ktcs.node.work;

import java.util.function.Supplier;
import org.ktcs.api.InputException;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Task;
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
        String where = rule.fileName() + ": ";
        try {
            JobOptions options = rule.options(defaults);
            pacs.check(rule.destination());
            try (Job job = engine.job(options)) {
                job.validate(Task.of(options));
            }
            return options;
        } catch (UnknownPluginException e) {
            throw new UnknownPluginException(where + e.getMessage());
        } catch (InputException e) {
            throw new InputException(where + e.getMessage(), e);
        }
    }
}
