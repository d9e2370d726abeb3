package org.ktcs.report;

import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.osgi.service.component.annotations.Component;

/** Compares solvers, accelerations and sampling strategies on identical samples. */
@Component(service = Command.class)
@CommandInfo(
        name = "compare",
        summary = "Compare solvers on a cine or on raw data, and write a CSV file and an HTML report.")
public final class CompareCommand implements Command {
    @Override
    public Action newAction() {
        return new CompareAction();
    }
}
