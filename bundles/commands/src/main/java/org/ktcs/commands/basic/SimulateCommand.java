package org.ktcs.commands.basic;

import java.io.IOException;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.JoinOption;
import org.ktcs.commands.SelectionOptions;
import org.ktcs.commands.SettingOptions;
import org.ktcs.commands.Usage;
import org.ktcs.engine.Input;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Task;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ktcs simulate}. */
@Component(service = Command.class)
@CommandInfo(name = "simulate", summary = "Undersample a cine, reconstruct it, and score the result.")
public final class SimulateCommand implements Command {
    @Override
    public Action newAction() {
        return new Simulate();
    }

    @Usage(examples = "ktcs simulate cine/ -o result --accel 8 --sampling lines --coils 8 --noise 0.01")
    private static final class Simulate implements Action {
        @Spec
        private CommandSpec spec;

        @Parameters(
                paramLabel = "INPUT",
                description = "Images: a DICOM folder, file or zip, an array, or a PEER with --series UID.")
        private Input input;

        @Mixin
        private Delivery delivery;

        @Mixin
        private SamplingOptions sampling;

        @Mixin
        private SolverOptions solver;

        @Mixin
        private SettingOptions settings;

        @Mixin
        private SelectionOptions selection;

        @Mixin
        private JoinOption join;

        @Override
        public Object run(Invocation call) throws IOException {
            JobOptions options =
                    sampling.applyTo(solver.applyTo(settings.applyTo(selection.applyTo(join.applyTo(call.options())))));
            return delivery.run(Task.SIMULATE, Delivery.typedInput(spec), input, options, Delivery.Telling.PLAIN, call);
        }
    }
}
