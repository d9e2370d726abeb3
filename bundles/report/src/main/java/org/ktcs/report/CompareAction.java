package org.ktcs.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.commands.Acceleration;
import org.ktcs.commands.Action;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.JoinOption;
import org.ktcs.commands.PluginNames;
import org.ktcs.commands.ScannerOptions;
import org.ktcs.commands.SelectionOptions;
import org.ktcs.commands.SettingOptions;
import org.ktcs.commands.Usage;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.StagedOutput;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One run of {@code ktcs compare}. */
@Usage(examples = "ktcs compare cine/ -o comparison --accel 4,8 --sampling lines --coils 8")
final class CompareAction implements Action {
    static final String PAGE = "report.html";
    static final String TABLE = "results.csv";

    @Parameters(paramLabel = "INPUT", description = "A fully sampled cine, which serves as the truth.")
    private Input input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for " + PAGE + " and " + TABLE + ".")
    private Path output;

    @Option(
            names = "--accel",
            split = ",",
            paramLabel = "R",
            converter = Acceleration.class,
            defaultValue = "10,20,30,40,50",
            description = "The accelerations (default: ${DEFAULT-VALUE}).")
    private List<Double> accelerations;

    @Option(
            names = "--solver",
            split = ",",
            paramLabel = "NAME",
            completionCandidates = PluginNames.Solvers.class,
            description = "The solvers, from ${COMPLETION-CANDIDATES} (default: all). Zero filling, the time average"
                    + " and the preset '" + Planner.PUBLISHED_PRESET + "' are always added.")
    private List<String> solvers = new ArrayList<>();

    @Option(
            names = "--sampling",
            split = ",",
            paramLabel = "NAME",
            completionCandidates = PluginNames.Samplings.class,
            description = "The sampling strategies, from ${COMPLETION-CANDIDATES} (default: distance).")
    private List<String> samplings = new ArrayList<>();

    @Option(
            names = "--preset",
            split = ",",
            paramLabel = "NAME",
            description = "Presets to add a row for, with each chosen solver that has them.")
    private List<String> presets = new ArrayList<>();

    @Option(
            names = "--orders",
            split = ",",
            paramLabel = "D",
            defaultValue = "1,2,4,8,16,32",
            description = "The orders for the curve of SNR against order, or 0 for none (default: ${DEFAULT-VALUE}).")
    private List<Integer> orders;

    @Mixin
    private ScannerOptions scanner;

    @Mixin
    private SettingOptions settings;

    @Mixin
    private SelectionOptions selection;

    @Mixin
    private JoinOption join;

    @Override
    public Path run(Invocation call) throws IOException {
        JobOptions options = selection.applyTo(scanner.applyTo(join.applyTo(call.options())));
        Planner planner = new Planner(call.engine(), options, settings.applyTo(options));
        Plan plan = planner.plan(solvers, presets, samplings, accelerations, orders);
        Results results;
        try (StagedOutput staged = StagedOutput.open(output, input.paths(), options.force());
                Job reader = call.engine().job(options, call.monitor());
                Archive<ImageSeries> archive = reader.openImages(input)) {
            archive.warnings().forEach(call.monitor()::note);
            List<Subject> subjects = Subject.choose(input, archive.series(), options, call.monitor());
            subjects.stream()
                    .flatMap(subject -> subject.info().warnings().stream())
                    .distinct()
                    .forEach(call.monitor()::note);
            results = new Experiment(call.engine(), plan, subjects, call.monitor()).run();
            Path folder = Files.createDirectory(staged.path());
            CsvTable.write(results, folder.resolve(TABLE));
            ComparisonPage.write(results, call.engine().version(), folder.resolve(PAGE));
            Progress.checkCancelled(call.monitor());
            staged.commit();
        }
        results.failures().forEach(call.monitor()::note);
        for (Metric metric : List.of(Metric.SNR, Metric.TIME)) {
            call.out().println(ScoreTable.of(metric, results).toText());
        }
        call.out().println("Report: " + output.resolve(PAGE));
        call.out().println("Table:  " + output.resolve(TABLE));
        return output.resolve(PAGE);
    }
}
