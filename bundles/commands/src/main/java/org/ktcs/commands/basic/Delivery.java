package org.ktcs.commands.basic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ImageWriter;
import org.ktcs.commands.CommandFailure;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Peers;
import org.ktcs.commands.runner.Ending;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Outcome;
import org.ktcs.engine.PluginCatalogue;
import org.ktcs.engine.PluginEntry;
import org.ktcs.engine.Task;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** A picocli mixin that runs a reconstruction from a file or a peer, to a file, a peer or both. */
final class Delivery {
    @Mixin
    private OutputOptions output;

    @Option(
            names = "--send",
            paramLabel = "PEER",
            description =
                    "Store the result in a PACS: AET@HOST:PORT, a DICOMweb URL or a configured name. Then -o may be left out.")
    private @Nullable String peer;

    /**
     * How a run tells of its result, beside the text that it always prints.
     *
     * @param page where to write a report
     * @param json whether JSON takes the place of that text
     */
    record Telling(Optional<Path> page, boolean json) {
        static final Telling PLAIN = new Telling(Optional.empty(), false);
    }

    /** INPUT as it was typed: as a path, a URL loses a slash. */
    static String typedInput(CommandSpec command) {
        return command.positionalParameters().get(0).originalStringValues().get(0);
    }

    /** Runs a task, reports on it, and returns its value. */
    Object run(Task task, String inputText, Input input, JobOptions options, Telling telling, Invocation whole)
            throws IOException {
        Invocation call = telling.json() ? whole.aside() : whole;
        Optional<Path> page = telling.page();
        Optional<Path> target = peer == null ? output.required(call) : output.given();
        JobOptions writing = output.applyTo(options);
        try (Job job = call.engine().job(writing, call.monitor());
                Scratch scratch = new Scratch();
                Scratch results = new Scratch()) {
            Optional<ReportFile> report = page.isPresent()
                    ? Optional.of(new ReportFile(page.get(), input, target, writing, call))
                    : Optional.empty();
            Input source = input;
            boolean fetches = isPeer(inputText, input, options, call);
            if (peer != null || fetches) {
                job.validate(task);
            }
            if (peer != null) {
                target.ifPresent(path -> requireDicom(path, call.engine().plugins()));
                peers(call).check(peer, call);
            }
            if (fetches) {
                source = Input.of(fetch(inputText, options, scratch, call));
            }
            boolean onlySent = peer != null && target.isEmpty();
            Optional<Path> written = onlySent ? Optional.of(results.folder().resolve("result")) : target;
            List<Assessment> series = report.isPresent()
                    ? job.reconstruct(source, written, report.get()::add)
                    : job.assess(task, source, written);
            for (Assessment each : series) {
                if (!telling.json() || call.verbose()) {
                    QualityText.print(each, call.out());
                    PaceText.print(each.paces(), call.out());
                    Summary.print(each.outcome(), !onlySent, call);
                }
                if (peer != null) {
                    send(peer, each.outcome(), onlySent ? Optional.of(results) : Optional.empty(), call);
                }
            }
            if (report.isPresent()) {
                report.get().write(series, call);
            }
            if (telling.json()) {
                whole.out().println(QualityJson.of(series, !onlySent, writing.anonymize()));
            } else if (task == Task.RECON && report.isEmpty()) {
                QualityText.printNextSteps(
                        onlySent ? Optional.empty() : series.get(0).outcome().output(), options, call.out());
            }
            return Summary.value(series.stream().map(Assessment::outcome).toList());
        }
    }

    /** Sends a result. If that fails, one that lies only in a scratch folder is kept. */
    private static void send(String to, Outcome outcome, Optional<Scratch> onlyCopy, Invocation call)
            throws IOException {
        try {
            peers(call).send(to, outcome.output().orElseThrow(), call);
        } catch (IOException | RuntimeException e) {
            if (onlyCopy.isPresent() && !(e instanceof CancellationException)) {
                throw unsent(e, onlyCopy.get().keepIn(call.console().workingFolder(), "ktcs-unsent-"));
            }
            throw e;
        }
    }

    private static CommandFailure unsent(Exception cause, Path kept) {
        Ending ending = Ending.of(cause);
        CommandFailure failure = new CommandFailure(
                ending.exitCode(), ending.line() + "; the result is kept in " + kept + " for 'ktcs pacs send'");
        failure.initCause(cause);
        return failure;
    }

    // A file wins over a peer of its name. A bare name is a peer only with --series, so that a plain run loads no PACS.
    private static boolean isPeer(String text, Input input, JobOptions options, Invocation call) {
        boolean mayBe = input instanceof Input.Stored stored
                && !Files.exists(stored.path())
                && (!options.series().isEmpty() || text.contains("@") || text.contains("://"));
        return mayBe && call.peers().map(peers -> peers.isPeer(text)).orElse(false);
    }

    private static Path fetch(String from, JobOptions options, Scratch scratch, Invocation call) throws IOException {
        if (options.series().isEmpty() || options.series().contains(JobOptions.ALL_SERIES)) {
            throw new InputException("input from a peer needs --series UID; 'ktcs pacs find' lists the UIDs");
        }
        Path folder = Files.createDirectory(scratch.folder().resolve("fetched"));
        peers(call).fetch(from, options.series(), folder, call);
        return folder;
    }

    private static Peers peers(Invocation call) {
        return call.peers()
                .orElseThrow(() -> new InputException("--send needs the PACS bundle, which is not installed"));
    }

    private static void requireDicom(Path target, PluginCatalogue plugins) {
        String name = target.toString().toLowerCase(Locale.ROOT);
        for (PluginEntry writer : plugins.entries(ImageWriter.class)) {
            for (String ending : writer.endings()) {
                if (!ending.isEmpty() && !ending.equals(".dcm") && name.endsWith(ending)) {
                    throw new InputException(target
                            + ": a PACS takes only DICOM; with --send, name a folder or a .dcm file, or leave out -o");
                }
            }
        }
    }
}
