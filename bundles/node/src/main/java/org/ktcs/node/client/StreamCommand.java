package org.ktcs.node.client;

import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.osgi.service.component.annotations.Component;

/** {@code ktcs stream}. */
@Component(service = Command.class)
@CommandInfo(name = "stream", summary = "Send a raw file to an MRD server as a scanner would, and save its images.")
public final class StreamCommand implements Command {
    @Override
    public Action newAction() {
        return new StreamAction();
    }
}
