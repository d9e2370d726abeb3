package org.ktcs.commands.basic;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.JoinOption;
import org.ktcs.commands.SelectionOptions;
import org.ktcs.commands.SettingOptions;
import org.ktcs.commands.Usage;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Outcome;
import org.ktcs.engine.Task;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ktcs undersample}. */
@Component(service = Command.class)
@CommandInfo(name = "undersample", summary = "Write the k-space that an accelerated scan of a cine would measure.")
public final class UndersampleCommand implements Command {
    @Override
    public Action newAction() {
        return new Undersample();
    }

    @Usage(examples = "ktcs undersample cine/ -o scan --accel 8 --sampling lines --coils 8 --noise 0.01")
    private static final class Undersample implements Action {
        @Parameters(paramLabel = "INPUT", description = "Images: a DICOM folder, file or zip, or an array.")
        private Input input;

        @Option(
                names = {"-o", "--output"},
                paramLabel = "DIR",
                required = true,
                description =
                        "The folder for kspace, pattern or trajectory, maps and truth (.cfl), and the order of the samples (.csv).")
        private Path output;

        @Mixin
        private SamplingOptions sampling;

        @Mixin
        private SettingOptions settings;

        @Mixin
        private SelectionOptions selection;

        @Mixin
        private JoinOption join;

        @Override
        public Object run(Invocation call) throws IOException {
            JobOptions options = sampling.applyTo(settings.applyTo(selection.applyTo(join.applyTo(call.options()))));
            try (Job job = call.engine().job(options, call.monitor())) {
                List<Outcome> outcomes = job.run(Task.UNDERSAMPLE, input, Optional.of(output));
                Summary.printAll(outcomes, call);
                List<Path> kSpace = outcomes.stream()
                        .map(outcome -> outcome.output().orElseThrow().resolve("kspace.cfl"))
                        .toList();
                return kSpace.size() == 1 ? kSpace.get(0) : kSpace;
            }
        }
    }
}
