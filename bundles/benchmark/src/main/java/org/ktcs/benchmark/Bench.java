package org.ktcs.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.SamplingStrategy;
import org.ktcs.api.data.Cine;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.plugin.Plugin;
import org.ktcs.commands.CommandFailure;
import org.ktcs.commands.Invocation;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.PluginEntry;
import org.ktcs.engine.Score;
import org.ktcs.engine.Task;

/** Writes simulated scans, runs programs on them as processes of their own, and scores what they write. */
final class Bench {
    private static final String LAUNCHER_PROPERTY = "ktcs.launcher";

    private final Invocation call;
    private final JobOptions options;
    private final int repeats;
    private final String launcher;
    private final List<String> solverArguments = new ArrayList<>();

    /** Divides the options between the scan, which is simulated here, and the solver, which runs elsewhere. */
    Bench(Invocation call, JobOptions given, int repeats) {
        this.call = call;
        this.repeats = repeats;
        launcher = System.getProperty(LAUNCHER_PROPERTY, "ktcs");
        JobOptions scanning = JobOptions.DEFAULT
                .withAcceleration(given.acceleration().orElseThrow())
                .withSampling(given.sampling())
                .withCoils(given.coils())
                .withNoise(given.noise())
                .withSeed(given.seed())
                .withThreads(given.threads());
        solverArguments.addAll(List.of("--solver", given.solver()));
        given.preset().ifPresent(name -> solverArguments.addAll(List.of("--preset", name)));
        Set<String> samplingKeys = keysOf(given.sampling());
        for (Map.Entry<String, String> setting : given.settings().entrySet()) {
            if (samplingKeys.contains(setting.getKey())) {
                scanning = scanning.withSetting(setting.getKey(), setting.getValue());
            } else {
                solverArguments.addAll(List.of("--set", setting.getKey() + "=" + setting.getValue()));
            }
        }
        options = scanning;
    }

    private Set<String> keysOf(String sampling) {
        PluginEntry entry =
                call.engine().plugins().find(SamplingStrategy.class, sampling).orElseThrow();
        Plugin plugin = entry.acquire();
        try {
            return plugin.parameters().stream()
                    .flatMap(parameter -> Stream.of(parameter.key(), sampling + "." + parameter.key()))
                    .collect(Collectors.toSet());
        } finally {
            entry.release();
        }
    }

    /** The scan and the threads that the user asked for. */
    JobOptions options() {
        return options;
    }

    /** The run of ktcs, as a user would know it. */
    String label() {
        return "ktcs recon " + String.join(" ", solverArguments);
    }

    /** How the figures of ktcs are taken. */
    String method() {
        return "Times are of whole processes; those of ktcs are "
                + (repeats == 1 ? "of one run." : "the median of " + repeats + " runs.");
    }

    /** Undersamples a stack of equal slices into a new folder. */
    Scan scan(Cine truth, int slices, JobOptions scanning, Path folder) throws IOException {
        try (Job job = call.engine().job(scanning, call.monitor())) {
            ImageSeries series =
                    ImageSeries.of(SeriesInfo.bare(truth.shape(), slices), Collections.nCopies(slices, truth));
            job.run(Task.UNDERSAMPLE, Input.of(series), Optional.of(folder));
            return new Scan(folder, truth, scanning, job.scan(truth).real());
        }
    }

    /** Runs {@code ktcs recon} on a scan, with the scan's threads. */
    Measurement runKtcs(Scan scan) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher, "recon", "kspace.cfl", "-o", "ktcs.cfl"));
        command.addAll(
                scan.isOffGrid() ? List.of("--trajectory", "trajectory.cfl") : List.of("--pattern", "pattern.cfl"));
        command.addAll(List.of("--threads", Integer.toString(scan.options().threads())));
        // Off the grid, the maps also give the images' size.
        command.addAll(scan.options().coils() > 1 || scan.isOffGrid() ? List.of("--maps", "maps.cfl") : List.of());
        command.addAll(scan.real() ? List.of("--real") : List.of());
        command.addAll(solverArguments);
        for (Path plugins : call.pluginFolders()) {
            command.addAll(List.of("--plugins", plugins.toAbsolutePath().toString()));
        }
        for (Path config : call.configFolders()) {
            command.addAll(List.of("--config", config.toAbsolutePath().toString()));
        }
        List<Cost> runs = new ArrayList<>();
        try {
            while (runs.size() < repeats) {
                runs.add(run(new ProcessBuilder(command), scan, "ktcs"));
            }
        } catch (CommandFailure failure) {
            throw new CommandFailure(failure.exitCode(), "ktcs recon ended with " + failure.getMessage());
        }
        return new Measurement(score(scan, "ktcs"), Cost.median(runs));
    }

    /** Runs a program in a scan's folder, where it is to write {@code NAME.cfl}. */
    Cost run(ProcessBuilder program, Scan scan, String name) throws IOException, InterruptedException {
        Files.deleteIfExists(scan.folder().resolve(name + ".cfl"));
        Files.deleteIfExists(scan.folder().resolve(name + ".hdr"));
        program.directory(scan.folder().toFile());
        return Cost.of(program, scan.folder().resolve(name + ".log"), call.monitor()::isCancelled);
    }

    /** The mean score of the slices in {@code NAME.cfl}. */
    Score score(Scan scan, String name) throws IOException {
        try (Job job = call.engine().job(options, call.monitor());
                Archive<ImageSeries> result =
                        job.openImages(Input.of(scan.folder().resolve(name + ".cfl")))) {
            ImageSeries series = result.series().get(0);
            if (!series.info().shape().equals(scan.truth().shape())) {
                throw new InputException(name + ".cfl has " + series.info().shape() + ", unlike the truth");
            }
            List<Score> scores = new ArrayList<>();
            for (int slice = 0; slice < series.info().slices().size(); slice++) {
                scores.add(job.score(scan.truth(), series.read(slice)));
            }
            return Score.mean(scores);
        }
    }
}
