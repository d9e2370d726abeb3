package org.ktcs.commands.basic;

import java.io.IOException;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.JoinOption;
import org.ktcs.commands.SelectionOptions;
import org.ktcs.commands.Usage;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.Task;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ktcs convert}. */
@Component(service = Command.class)
@CommandInfo(name = "convert", summary = "Write a cine in another format.")
public final class ConvertCommand implements Command {
    @Override
    public Action newAction() {
        return new Convert();
    }

    @Usage(
            examples = {"ktcs convert cine/ -o heart.nii.gz", "ktcs convert cine/ --slice 6 -o heart.gif --enlarge 2"},
            ignores = "--threads")
    private static final class Convert implements Action {
        @Parameters(paramLabel = "INPUT", description = "Images: a DICOM folder, file or zip, or an array.")
        private Input input;

        @Mixin
        private OutputOptions output;

        @Mixin
        private SelectionOptions selection;

        @Mixin
        private JoinOption join;

        @Override
        public Object run(Invocation call) throws IOException {
            try (Job job = call.engine()
                    .job(output.applyTo(selection.applyTo(join.applyTo(call.options()))), call.monitor())) {
                return Summary.printAll(job.run(Task.CONVERT, input, output.required(call)), call);
            }
        }
    }
}
