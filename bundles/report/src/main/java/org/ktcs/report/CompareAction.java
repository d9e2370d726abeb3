package org.ktcs.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.commands.Acceleration;
import org.ktcs.commands.Action;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.JoinOption;
import org.ktcs.commands.PluginNames;
import org.ktcs.commands.RawOptions;
import org.ktcs.commands.ScannerOptions;
import org.ktcs.commands.SelectionOptions;
import org.ktcs.commands.SettingOptions;
import org.ktcs.commands.Usage;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.SeriesLabels;
import org.ktcs.engine.StagedOutput;
import org.ktcs.report.page.Privacy;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** One run of {@code ktcs compare}. */
@Usage(
        examples = {
            "ktcs compare cine/ -o comparison --accel 4,8 --sampling lines --coils 8",
            "ktcs compare scan.h5 -o ranking --solver kt-cslds,l+s"
        })
final class CompareAction implements Action {
    static final String PAGE = "report.html";
    static final String TABLE = "results.csv";

    private static final List<String> ONLY_FOR_IMAGES =
            List.of("--accel", "--sampling", "--orders", "--coils", "--noise", "--join");

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "INPUT",
            description =
                    "A fully sampled cine, which serves as the truth; or raw data, on which solvers are ranked by how well they predict samples that were held back.")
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
            description = "For images: the accelerations to simulate (default: ${DEFAULT-VALUE}).")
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

    @Option(names = "--raw", description = "Take an array as k-space, where it could also be images.")
    private boolean declaredRaw;

    @Mixin(name = "raw")
    private Raw raw;

    @Option(names = "--anonymize", description = "Leave out all text that could identify the patient.")
    private boolean anonymize;

    @Option(names = "--json", description = "Print the table's rows as JSON.")
    private boolean json;

    /** The options that only raw data has. */
    private static final class Raw {
        @Mixin
        private RawOptions options;

        @Option(names = "--virtual-coils", paramLabel = "N", description = "For raw data: the most coils to keep.")
        private @Nullable Integer virtualCoils;

        JobOptions applyTo(JobOptions others) {
            return options.applyTo(virtualCoils == null ? others : others.withVirtualCoils(virtualCoils));
        }
    }

    @Override
    public Path run(Invocation call) throws IOException {
        JobOptions options = selection
                .applyTo(scanner.applyTo(join.applyTo(raw.applyTo(call.options()))))
                .withAnonymize(anonymize);
        Privacy privacy = new Privacy(anonymize);
        Findings findings;
        Findings shown;
        try (StagedOutput staged = StagedOutput.open(output, inputs(options), options.force());
                Job reader = call.engine().job(options, call.monitor())) {
            Planner planner = new Planner(call.engine(), options, settings.applyTo(options));
            findings = kind(reader) == InputKind.RAW
                    ? rank(planner, reader, options, call)
                    : simulate(planner, reader, options, call);
            shown = findings.shown(privacy);
            Path folder = Files.createDirectory(staged.path());
            shown.table().writeCsv(folder.resolve(TABLE));
            shown.writePage(privacy, call.engine().version(), folder.resolve(PAGE));
            Progress.checkCancelled(call.monitor());
            staged.commit();
        }
        findings.messages().forEach(call.monitor()::note);
        if (json) {
            call.out().println(shown.table().toJson());
        } else {
            call.out().println(findings.toText());
            call.out().println("Report: " + output.resolve(PAGE));
            call.out().println("Table:  " + output.resolve(TABLE));
        }
        return output.resolve(PAGE);
    }

    /** The files that the output must not replace. */
    private List<Path> inputs(JobOptions options) {
        List<Path> files = new ArrayList<>(input.paths());
        Stream.of(
                        options.maps(),
                        options.pattern(),
                        options.reading().noiseScan(),
                        options.reading().trajectory())
                .forEach(file -> file.ifPresent(files::add));
        return files;
    }

    private InputKind kind(Job reader) throws IOException {
        List<String> given = spec.commandLine().getParseResult().matchedOptions().stream()
                .filter(option -> !Boolean.FALSE.equals(option.getValue()))
                .map(OptionSpec::longestName)
                .toList();
        Set<String> onlyForRaw =
                Objects.requireNonNull(spec.mixins().get("raw")).optionsMap().keySet();
        return InputKind.of(
                reader,
                input,
                given.stream().filter(ONLY_FOR_IMAGES::contains).toList(),
                declaredRaw
                        ? List.of("--raw")
                        : given.stream().filter(onlyForRaw::contains).toList());
    }

    private Results simulate(Planner planner, Job reader, JobOptions options, Invocation call) throws IOException {
        Plan plan = planner.plan(solvers, presets, samplings, accelerations, orders);
        try (Archive<ImageSeries> archive = reader.openImages(input)) {
            archive.warnings().forEach(call.monitor()::note);
            List<Subject> subjects = choose(archive, ImageSeries::info, SeriesLabels::inInput, options, call);
            subjects.stream()
                    .flatMap(subject -> subject.info().warnings().stream())
                    .distinct()
                    .forEach(call.monitor()::note);
            return new Experiment(call.engine(), plan, archive.series(), subjects, call.monitor()).run();
        }
    }

    private Ranking rank(Planner planner, Job reader, JobOptions options, Invocation call) throws IOException {
        List<Plan.Method> methods = planner.plan(solvers, presets);
        List<Subject> subjects;
        try (Archive<RawSeries> archive = reader.openRaw(input.paths().get(0))) {
            subjects = choose(archive, RawSeries::info, SeriesLabels::inInput, options, call);
        }
        return new RawExperiment(call.engine(), input, methods, subjects, call.monitor()).run();
    }

    private <S> List<Subject> choose(
            Archive<S> archive,
            Function<S, SeriesInfo> info,
            Function<S, String> label,
            JobOptions options,
            Invocation call) {
        List<Subject> subjects = Subject.choose(
                input,
                archive.series().stream().map(info).toList(),
                archive.series().stream().map(label).toList(),
                options,
                call.monitor());
        // Pixels that may not be shown are refused before the work.
        subjects.forEach(subject -> new WriteOptions(anonymize).check(subject.info()));
        return subjects;
    }
}
