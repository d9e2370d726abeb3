package org.ktcs.commands.basic;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.RawOptions;
import org.ktcs.commands.SelectionOptions;
import org.ktcs.commands.SettingOptions;
import org.ktcs.commands.Usage;
import org.ktcs.engine.Input;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Task;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ktcs recon}. */
@Component(service = Command.class)
@CommandInfo(name = "recon", summary = "Reconstruct a cine from undersampled k-space.")
public final class ReconCommand implements Command {
    @Override
    public Action newAction() {
        return new Recon();
    }

    @Usage(
            examples = {
                "ktcs recon scan.h5 -o result --check --report result.html",
                "ktcs recon kspace.cfl -o images.nii.gz --maps maps.cfl"
            })
    private static final class Recon implements Action {
        @Spec
        private CommandSpec spec;

        @Parameters(
                paramLabel = "KSPACE",
                description = "Raw data: an ISMRMRD or Siemens .dat file, or a .cfl, .npy, .mat or HDF5 array.")
        private Input input;

        @Mixin
        private Delivery delivery;

        @Mixin
        private RawOptions raw;

        @Option(names = "--phase", description = "Add series of phase to the output, and for flow one of velocity.")
        private boolean phase;

        @Option(
                names = "--check",
                description =
                        "First solve without a few lines or spokes, and tell how well they are predicted. It doubles the time; the images use all samples.")
        private boolean check;

        @Option(
                names = "--report",
                paramLabel = "FILE.html",
                description = "Also write one web page that shows the result, and how far to trust it.")
        private @Nullable Path report;

        @Option(names = "--json", description = "Print the figures and the warnings as JSON.")
        private boolean json;

        @Mixin
        private OnlineOptions online;

        @Mixin
        private SolverOptions solver;

        @Mixin
        private SettingOptions settings;

        @Mixin
        private SelectionOptions selection;

        @Override
        public Object run(Invocation call) throws IOException {
            JobOptions options = solver.applyTo(settings.applyTo(selection.applyTo(raw.applyTo(call.options()))))
                    .withPhase(phase)
                    .withCheck(check);
            options = online.applyTo(options);
            return delivery.run(
                    Task.RECON,
                    Delivery.typedInput(spec),
                    input,
                    options,
                    new Delivery.Telling(Optional.ofNullable(report), json),
                    call);
        }
    }
}
