package org.ktcs.node.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.commands.Action;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Usage;
import org.ktcs.engine.QualitySummary;
import org.ktcs.engine.Suggestions;
import org.ktcs.node.queue.JobQueue;
import org.ktcs.node.queue.JobRecord;
import org.ktcs.node.queue.JobState;
import org.ktcs.node.queue.Origin;
import org.ktcs.node.queue.QueueFolder;
import org.ktcs.pacs.Listings;
import picocli.CommandLine;

@Usage(
        examples = {"ktcs jobs --config node", "ktcs jobs retry failed --config node"},
        ignores = {"--force", "--threads", "--plugins"})
final class JobsAction implements Action {
    private static final List<String> HEADINGS = List.of("JOB", "STATE", "CREATED", "INPUT", "RULE", "DETAIL");

    private final Supplier<Path> configuredQueue;

    @CommandLine.Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "ACTION",
            description = "list (the default), retry or cancel.")
    String action = "list";

    @CommandLine.Parameters(
            index = "1..*",
            paramLabel = "JOB",
            description = "Job numbers, or 'failed' for all that failed.")
    List<String> named = new ArrayList<>();

    @CommandLine.Option(
            names = "--queue",
            paramLabel = "DIR",
            description = "The queue (default: the one in org.ktcs.node.cfg).")
    @Nullable
    Path folder;

    @CommandLine.Option(names = "--json", description = "Print JSON.")
    boolean json;

    JobsAction(Supplier<Path> configuredQueue) {
        this.configuredQueue = configuredQueue;
    }

    @Override
    public Object run(Invocation call) throws IOException {
        QueueFolder place = new QueueFolder(folder != null ? folder : configuredQueue.get());
        if (folder != null && !place.exists()) {
            throw new InputException(
                    folder + ": is no queue that you can read; name the folder that 'ktcs serve' prints");
        }
        JobQueue queue = new JobQueue(place);
        try {
            List<JobRecord> jobs =
                    place.exists() ? queue.atomically(() -> act(queue, queue.all())) : act(queue, List.of());
            print(jobs, place, call);
            return jobs.stream().map(JobRecord::id).toList();
        } catch (AccessDeniedException e) {
            throw new InputException(place.root() + ": permission denied; run this as the node's user", e);
        }
    }

    /** Changes all the named jobs or none, and returns them. */
    private List<JobRecord> act(JobQueue queue, List<JobRecord> all) throws IOException {
        UnaryOperator<JobRecord> change = switch (action) {
            case "list" -> UnaryOperator.identity();
            case "retry" -> JobsAction::retried;
            case "cancel" -> JobsAction::cancelled;
            default -> throw Suggestions.unknown("action", action, List.of("list", "retry", "cancel"));
        };
        List<JobRecord> chosen = named.stream()
                .flatMap(name -> select(name, all))
                .distinct()
                .map(change)
                .toList();
        if (action.equals("list")) {
            return named.isEmpty() ? all : chosen;
        }
        if (named.isEmpty()) {
            throw new InputException("say which jobs to " + action + ": their numbers, or 'failed'");
        }
        for (JobRecord job : chosen) {
            queue.save(job);
        }
        return chosen;
    }

    private static Stream<JobRecord> select(String name, List<JobRecord> all) {
        if (name.equals(JobState.FAILED.word())) {
            return all.stream().filter(job -> job.state() == JobState.FAILED);
        }
        return Stream.of(all.stream()
                .filter(job -> Long.toString(job.id()).equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no job " + name + "; 'ktcs jobs' lists them")));
    }

    private static JobRecord retried(JobRecord job) {
        if (job.state() == JobState.RUNNING) {
            throw new InputException("job " + job.id() + " is running; cancel it first to start it over");
        }
        return job.retried();
    }

    private static JobRecord cancelled(JobRecord job) {
        if (job.state() == JobState.DONE) {
            throw new InputException("job " + job.id() + " has been delivered, so there is nothing to cancel");
        }
        return job.entering(JobState.CANCELLED, "cancelled by 'ktcs jobs'");
    }

    private void print(List<JobRecord> jobs, QueueFolder place, Invocation call) {
        if (json) {
            JsonArray all = new JsonArray();
            jobs.forEach(job -> all.add(toJson(job)));
            call.out().println(Listings.json(all));
        } else if (jobs.isEmpty()) {
            call.out().println("No " + (named.isEmpty() ? "" : "failed ") + "jobs in " + place.root());
        } else {
            call.out()
                    .print(Listings.table(
                            HEADINGS, jobs.stream().map(JobsAction::toRow).toList()));
        }
    }

    private static List<String> toRow(JobRecord job) {
        Origin origin = job.origin();
        JobRecord.Progress progress = job.progress();
        boolean awaitsRetry = progress.attempts() > 0 && progress.due().isAfter(Instant.now());
        String quality = job.product()
                .flatMap(JobRecord.Product::quality)
                .map(QualitySummary::inBrief)
                .orElse("");
        return List.of(
                Long.toString(job.id()),
                job.state().word(),
                time(job.created()),
                origin.isFile() ? origin.file() : "'" + origin.series().description() + "' from " + origin.caller(),
                job.product().map(JobRecord.Product::rule).orElse(""),
                (awaitsRetry
                                ? "attempt " + (progress.attempts() + 1) + " at " + time(progress.due()) + ", after: "
                                : "")
                        + progress.reason()
                        + (progress.reason().isEmpty() || quality.isEmpty() ? "" : "; ")
                        + quality);
    }

    private static JsonObject toJson(JobRecord job) {
        JsonObject object = new JsonObject();
        object.addProperty("id", job.id());
        object.addProperty("state", job.state().word());
        object.addProperty("reason", job.progress().reason());
        object.addProperty("created", time(job.created()));
        object.addProperty("attempts", job.progress().attempts());
        object.addProperty("due", time(job.progress().due()));
        if (job.origin().isFile()) {
            object.addProperty("file", job.origin().file());
        } else {
            object.addProperty("caller", job.origin().caller());
            object.addProperty("seriesUid", job.origin().series().uid());
            object.addProperty("seriesDescription", job.origin().series().description());
        }
        job.product().ifPresent(product -> {
            object.addProperty("rule", product.rule());
            JsonArray results = new JsonArray();
            product.seriesUids().forEach(results::add);
            object.add("resultSeriesUids", results);
            product.quality().ifPresent(quality -> {
                object.addProperty("fits", quality.fits());
                quality.figures().forEach((name, value) -> {
                    if (Double.isFinite(value)) {
                        object.addProperty(name, value);
                    }
                });
            });
        });
        return object;
    }

    private static String time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
