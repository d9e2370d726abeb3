package org.ktcs.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.commands.Acceleration;
import org.ktcs.commands.Action;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.ScannerOptions;
import org.ktcs.commands.SelectionOptions;
import org.ktcs.commands.SettingOptions;
import org.ktcs.commands.Usage;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.StagedOutput;
import org.ktcs.engine.Task;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code ktcs benchmark}, and the choice of what it measures. */
@Usage(examples = "ktcs benchmark cine/ --accel 8 --sampling lines --coils 8")
final class BenchmarkAction implements Action {
    @Parameters(paramLabel = "INPUT", description = "A cine. Of several slices, the middle one is used.")
    private Input input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Keep the table here, with the comparison's k-space, truth and images.")
    private @Nullable Path output;

    @Option(
            names = "--accel",
            paramLabel = "R",
            converter = Acceleration.class,
            description = "The acceleration (default: 10).")
    private double acceleration = 10;

    @Option(names = "--sampling", paramLabel = "NAME", description = "The sampling strategy (default: distance).")
    private String sampling = JobOptions.DEFAULT.sampling();

    @Option(names = "--solver", paramLabel = "NAME", description = "The solver (default: kt-cslds).")
    private String solver = JobOptions.DEFAULT.solver();

    @Option(names = "--preset", paramLabel = "NAME", description = "A preset of the solver.")
    private @Nullable String preset;

    @Option(
            names = "--repeat",
            paramLabel = "N",
            description = "Runs of ktcs, of which the median counts (default: 3).")
    private int repeats = 3;

    @Option(
            names = "--bart",
            paramLabel = "OPTIONS",
            description = "Options of 'bart pics' to try in place of the built-in ones, such as"
                    + " --bart='-R T:1024:0:0.001 -i 200'. Repeat it to try several.")
    private List<String> bartSettings = new ArrayList<>();

    @Option(names = "--no-bart", description = "Run ktcs alone.")
    private boolean withoutBart;

    @Option(names = "--scaling", description = "Measure how the time and memory of ktcs grow with the job.")
    private boolean scaling;

    @Option(
            names = "--grow",
            paramLabel = "WHAT",
            split = ",",
            description = "As --scaling, but only for some of frames, pixels, coils, slices and threads.")
    private List<String> growths = new ArrayList<>();

    @Mixin
    private ScannerOptions scanner;

    @Mixin
    private SelectionOptions selection;

    @Mixin
    private SettingOptions settings;

    @Override
    public @Nullable Object run(Invocation call) throws IOException, InterruptedException {
        JobOptions options = call.options()
                .withAcceleration(acceleration)
                .withSampling(sampling)
                .withSolver(solver);
        options = settings.applyTo(scanner.applyTo(preset == null ? options : options.withPreset(preset)));
        Experiment experiment = experiment();
        Path target = output != null ? output : Path.of(System.getProperty("java.io.tmpdir"), temporaryName());
        try (StagedOutput staged = StagedOutput.open(target, input.paths(), options.force())) {
            Cine truth = readTruth(call, selection.applyTo(options));
            Bench bench = new Bench(call, options, repeats);
            Table table = new Table(call);
            table.line("ktcs " + call.engine().version() + ", Java " + Runtime.version() + ", "
                    + Runtime.getRuntime().availableProcessors() + " processors");
            experiment.run(bench, truth, staged.path(), table);
            if (output != null) {
                Files.writeString(Files.createDirectories(staged.path()).resolve("results.txt"), table.text());
                staged.commit();
            }
        }
        return null;
    }

    private static String temporaryName() {
        return "ktcs-benchmark-" + ProcessHandle.current().pid() + "-" + System.nanoTime();
    }

    private Experiment experiment() {
        if (repeats < 1 || repeats > 1000) {
            throw new InputException("--repeat must be from 1 to 1000, not " + repeats);
        }
        boolean grows = scaling || !growths.isEmpty();
        if ((grows || withoutBart) && !bartSettings.isEmpty()) {
            throw new InputException("--scaling, --grow and --no-bart run ktcs alone; leave out --bart");
        }
        if (grows) {
            return new Scaling(Growth.named(growths));
        }
        return new Comparison(withoutBart ? Optional.empty() : Optional.of(Bart.installed(bartSettings)));
    }

    private Cine readTruth(Invocation call, JobOptions options) throws IOException {
        try (Job job = call.engine().job(options, call.monitor())) {
            job.validate(Task.SIMULATE);
            try (Archive<ImageSeries> archive = job.openImages(input)) {
                if (archive.series().size() > 1) {
                    throw new InputException(
                            input + " holds " + archive.series().size()
                                    + " series; pick one with --series, by a number that 'ktcs info' shows");
                }
                ImageSeries series = archive.series().get(0);
                int slices = series.info().slices().size();
                if (slices > 1) {
                    int number = options.slices().isEmpty()
                            ? slices / 2 + 1
                            : options.slices().get(slices / 2);
                    call.monitor().note("using slice " + number + "; --slice picks another");
                }
                return Videos.withUnitPeak(series.read(slices / 2), input.toString());
            }
        }
    }
}
