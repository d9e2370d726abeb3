package org.ktcs.node.work;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ktcs.api.InputException;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.PluginChangedException;
import org.ktcs.engine.QualitySummary;
import org.ktcs.engine.StagedOutput;
import org.ktcs.engine.UnknownPluginException;
import org.ktcs.node.config.Rule;
import org.ktcs.node.config.Rules;
import org.ktcs.node.intake.FolderWatcher;
import org.ktcs.node.queue.DiskBudget;
import org.ktcs.node.queue.Durable;
import org.ktcs.node.queue.JobQueue;
import org.ktcs.node.queue.JobRecord;
import org.ktcs.node.queue.JobState;
import org.ktcs.node.queue.Origin;

/** Runs waiting jobs through their rule's pipeline, one at a time, since each uses all the threads. */
public final class Reconstructor {
    /** A job that is cut off this often is likely to be what brings the node down. */
    private static final int MOST_CRASHES = 25;

    private static final String CUT_OFF = "the node stopped while it ran";

    private static final String NO_RULE = "no rule matches it";
    private static final String OUR_OWN = "it is a reconstruction by ktcs, which is never processed again";

    private final JobQueue queue;
    private final DiskBudget budget;
    private final Attempts attempts;
    private final Host host;
    private final Inputs inputs;

    /** A reconstructor for one queue. */
    public Reconstructor(DiskBudget budget, Attempts attempts, Host host) {
        this.queue = attempts.queue();
        this.budget = budget;
        this.attempts = attempts;
        this.host = host;
        this.inputs = new Inputs(host.engine());
    }

    /** Runs the jobs that are due. */
    public void runDueJobs() throws IOException {
        recover();
        for (JobRecord due : queue.due(JobState.WAITING)) {
            if (Thread.currentThread().isInterrupted() || !hasRoom()) {
                return;
            }
            Optional<JobRecord> job = queue.change(due.id(), JobState.WAITING, now -> now.continuing(JobState.RUNNING));
            if (job.isPresent()) {
                attempt(job.get());
            }
        }
    }

    /** No job runs between two calls, so one that is marked so was cut off. It goes behind the others. */
    private void recover() throws IOException {
        for (JobRecord job : queue.all()) {
            if (job.state() == JobState.RUNNING) {
                if (job.progress().reason().equals(CUT_OFF) && job.progress().attempts() >= MOST_CRASHES) {
                    attempts.end(job, JobState.FAILED, CUT_OFF + ", again and again; it may need more memory");
                } else {
                    queue.change(
                            job.id(), JobState.RUNNING, now -> now.postponed(JobState.WAITING, Duration.ZERO, CUT_OFF));
                }
            }
        }
    }

    /** A full queue takes no more results while it holds undelivered ones; without those, waiting would free nothing. */
    private boolean hasRoom() throws IOException {
        return budget.reserve(0) || queue.all().stream().noneMatch(job -> job.state() == JobState.SENDING);
    }

    private void attempt(JobRecord job) throws IOException {
        try {
            run(job);
        } catch (CancellationException e) {
            attempts.say(job, "stopped");
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError | AssertionError e) {
            if (Thread.currentThread().isInterrupted()) {
                return;
            }
            if (budget.relieve(e) || mayPass(e)) {
                attempts.retry(job, JobState.WAITING, Attempts.reason(e));
            } else {
                attempts.end(job, JobState.FAILED, Attempts.reason(e));
            }
        }
    }

    private static boolean mayPass(Throwable failure) {
        return failure instanceof UnknownPluginException
                || failure instanceof PluginChangedException
                || failure instanceof IOException
                || failure instanceof UncheckedIOException;
    }

    private void run(JobRecord job) throws IOException {
        Rules rules = host.rules().get();
        Path folder = queue.folder().input(job.id());
        if (rules.fault().isPresent()) {
            attempts.retry(job, JobState.WAITING, rules.fault().get());
        } else if (job.origin().isFile()) {
            Path file = FolderWatcher.copyIn(folder, job.origin());
            Origin origin = inputs.described(job.origin(), file, rules);
            Optional<Rule> rule = rules.first(origin);
            if (rule.isPresent()) {
                apply(rule.get(), job, origin, file);
            } else {
                attempts.end(job, JobState.IGNORED, NO_RULE);
            }
        } else {
            runSeries(job, rules.first(job.origin()), folder);
        }
    }

    private void runSeries(JobRecord job, Optional<Rule> rule, Path folder) throws IOException {
        boolean recent = isRecentResult(job.origin());
        if (recent || rule.isEmpty()) {
            attempts.end(job, JobState.IGNORED, recent ? OUR_OWN : NO_RULE);
            return;
        }
        Inputs.Images images = inputs.images(folder);
        if (images.areReconstructed()) {
            attempts.end(job, JobState.IGNORED, OUR_OWN);
        } else if (images.areStill()) {
            attempts.end(job, JobState.IGNORED, "it has a single image of each slice, so it is no cine");
        } else if (images.missing().isPresent() && !rule.get().config().allowIncomplete()) {
            attempts.end(job, JobState.FAILED, images.missing().get() + "; send the rest, or the series again");
        } else {
            apply(rule.get(), job, job.origin(), folder);
        }
    }

    private void apply(Rule rule, JobRecord job, Origin origin, Path input) throws IOException {
        JobOptions options;
        try {
            options = host.check(rule);
        } catch (InputException notTheJobsFault) {
            attempts.retry(job, JobState.WAITING, Attempts.reason(notTheJobsFault));
            return;
        }
        attempts.say(job, "reconstructing by rule " + rule.name() + ", with " + options.solver());
        JobRecord.Product product = produce(job, rule, options, input);
        queue.change(job.id(), JobState.RUNNING, now -> now.produced(origin, product));
    }

    /** Catches our own output even from a PACS that strips its provenance. */
    private boolean isRecentResult(Origin origin) throws IOException {
        return queue.all().stream()
                .flatMap(job -> job.product().stream())
                .anyMatch(
                        product -> product.seriesUids().contains(origin.series().uid()));
    }

    /** Nothing is sent before the record names the product, so what an earlier attempt left can go. */
    private JobRecord.Product produce(JobRecord job, Rule rule, JobOptions options, Path input) throws IOException {
        Path output = queue.folder().output(job.id());
        StagedOutput.deleteTree(output);
        Path target = Files.createDirectory(output).resolve(rule.config().enhanced() ? "result.dcm" : "result");
        List<Assessment> series = host.engine().assess(input, target, options, attempts.monitor(job));
        Durable.syncTree(output);
        Durable.sync(queue.folder().job(job.id()));
        budget.measure(job.id());
        List<String> uids = inputs.images(output).series().stream()
                .map(SeriesInfo::uid)
                .distinct()
                .toList();
        return new JobRecord.Product(
                rule.name(), rule.destination(), uids, options.anonymize(), QualitySummary.of(series));
    }
}
