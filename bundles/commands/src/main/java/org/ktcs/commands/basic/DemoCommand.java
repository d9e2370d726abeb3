package org.ktcs.commands.basic;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandFailure;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Console;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Result;
import org.ktcs.commands.Usage;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Outcome;
import org.ktcs.engine.StagedOutput;
import org.ktcs.engine.Task;
import org.ktcs.samples.HeartPhantom;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Option;

/** {@code ktcs demo}. */
@Component(service = Command.class)
@CommandInfo(name = "demo", summary = "Reconstruct a synthetic heart from a tenth of its k-space, and show the result.")
public final class DemoCommand implements Command {
    private static final Shape SHAPE = new Shape(60, 128, 128);
    private static final int ACCELERATION = 10;
    private static final String FOLDER = "ktcs-demo";
    private static final String ORIGINAL = "phantom";
    private static final String RESULT = "reconstruction";
    private static final String GIF = "side-by-side.gif";
    private static final String REPORT = "report";

    @Override
    public Action newAction() {
        return new Demo();
    }

    @Usage(examples = "ktcs demo -o demo")
    private static final class Demo implements Action {
        @Option(
                names = {"-o", "--output"},
                paramLabel = "DIR",
                description = "The folder to write (default: a new ktcs-demo folder).")
        private @Nullable Path output;

        @Override
        public Object run(Invocation call) throws IOException {
            if (output != null) {
                return writeAll(output, call);
            }
            Path reserved = reserve(call.console().workingFolder());
            try {
                return writeAll(reserved, call);
            } catch (IOException | RuntimeException e) {
                Files.deleteIfExists(reserved);
                throw e;
            }
        }
    }

    // Making the folder claims its name, also against another demo that runs at the same time.
    private static Path reserve(Path workingFolder) throws IOException {
        int attempt = 1;
        while (true) {
            try {
                return Files.createDirectory(workingFolder.resolve(attempt == 1 ? FOLDER : FOLDER + "-" + attempt));
            } catch (FileAlreadyExistsException taken) {
                attempt++;
            } catch (IOException readOnly) {
                return Files.createTempDirectory(FOLDER + "-");
            }
        }
    }

    private static Outcome writeAll(Path target, Invocation call) throws IOException {
        Outcome outcome;
        boolean reports = call.commands().summaries().containsKey("compare");
        try (StagedOutput staged =
                StagedOutput.open(target, List.of(), call.options().force())) {
            Path folder = Files.createDirectory(staged.path());
            call.out().println("A synthetic heart, " + SHAPE + ", scanned at " + ACCELERATION + "x with one coil:");
            outcome = simulate(folder, call);
            Summary.print(outcome, false, call);
            if (reports) {
                report(folder, call);
            }
            staged.commit();
        }
        Path shown = target.toAbsolutePath().normalize();
        call.out().println();
        call.out().println("The phantom, as DICOM:         " + shown.resolve(ORIGINAL));
        call.out().println("Its reconstruction, as DICOM:  " + shown.resolve(RESULT));
        call.out().println("Truth, zero filling, result:   " + shown.resolve(GIF));
        if (reports) {
            call.out()
                    .println("The report:                    "
                            + shown.resolve(REPORT).resolve("report.html"));
        }
        return new Outcome(
                outcome.info(),
                Optional.of(target.resolve(RESULT)),
                outcome.images(),
                outcome.slices(),
                outcome.seconds());
    }

    private static Outcome simulate(Path folder, Invocation call) throws IOException {
        JobOptions options = call.options().withAcceleration(ACCELERATION);
        try (Job job = call.engine().job(options, call.monitor());
                Job baseline = call.engine().job(options.withSolver("zero-filled"), call.monitor())) {
            ImageSeries phantom = job.run(
                            Task.CONVERT,
                            Input.of(HeartPhantom.series(SHAPE, 1)),
                            Optional.of(folder.resolve(ORIGINAL)))
                    .get(0)
                    .images()
                    .orElseThrow();
            Outcome outcome = job.run(
                            Task.SIMULATE, Input.of(folder.resolve(ORIGINAL)), Optional.of(folder.resolve(RESULT)))
                    .get(0);
            Cine truth = phantom.read(0);
            Cine wide = SideBySide.of(List.of(
                    truth,
                    baseline.reconstruct(baseline.undersample(truth)).cine(),
                    outcome.images().orElseThrow().read(0)));
            SeriesInfo made = outcome.info();
            SeriesInfo info = SeriesInfo.bare(wide.shape(), 1)
                    .withSlices(made.slices())
                    .withProvenance(made.provenance().orElseThrow());
            job.write(ImageSeries.of(info, List.of(wide)), folder.resolve(GIF));
            return outcome;
        }
    }

    private static void report(Path folder, Invocation call) {
        Console own = call.console();
        PrintStream quiet = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        Console console =
                new Console(own.in(), quiet, call.err(), own.workingFolder(), own.terminal(), false, own.cancelled());
        List<Object> line = List.of(
                "compare",
                folder.resolve(ORIGINAL),
                "-o",
                folder.resolve(REPORT),
                "--accel",
                "10,20",
                "--solver",
                call.options().solver(),
                "--orders",
                "1,4,16",
                "--threads",
                call.options().threads());
        int exitCode = call.commands().run(line, console).exitCode();
        if (exitCode != Result.OK) {
            throw new CommandFailure(exitCode, "");
        }
    }
}
