package org.ktcs.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Monitor;
import org.ktcs.engine.Quality;
import org.ktcs.engine.Quality.HeldOut;
import org.ktcs.engine.SliceDetail;
import org.ktcs.report.Attempt.Run;
import org.ktcs.report.Attempt.Scored;
import org.ktcs.report.Plan.Method;
import org.ktcs.report.page.Coverage;
import org.ktcs.report.page.Film;
import org.ktcs.report.page.View;

/** Runs every method on raw data, with the same samples held back. It holds one result at a time. */
final class RawExperiment {
    private final Engine engine;
    private final Input input;
    private final List<Method> methods;
    private final List<Subject> subjects;
    private final Subject pictured;
    private final Progress progress;
    private final List<Attempt> attempts = new ArrayList<>();
    private final Map<String, Film> films = new HashMap<>();
    private final Map<String, List<String>> methodsByNote = new LinkedHashMap<>();
    private @Nullable View view;
    private Coverage.@Nullable Pictures pattern;

    RawExperiment(Engine engine, Input input, List<Method> methods, List<Subject> subjects, Monitor monitor) {
        this.engine = engine;
        this.input = input;
        this.methods = methods;
        this.subjects = subjects;
        pictured = subjects.get(subjects.size() / 2);
        progress = new Progress(monitor, subjects.size() * methods.size());
    }

    Ranking run() {
        for (Subject subject : subjects) {
            methods.forEach(method -> attempt(subject, method));
        }
        if (view == null || pattern == null) {
            throw new InputException(attempts.stream()
                    .map(Attempt::failure)
                    .filter(failure -> !failure.isEmpty())
                    .findFirst()
                    .orElse(pictured + " gave only zeros, so there is nothing to compare"));
        }
        return new Ranking(subjects, pictured, attempts, new Ranking.Pictures(view, films, pattern), notes());
    }

    private void attempt(Subject subject, Method method) {
        progress.begin(method.label() + ", " + subject);
        Runner.attempt(
                        () -> method.options().isPresent()
                                ? solve(subject, method, method.options().get())
                                : timeAverage(subject),
                        why -> attempts.add(new Attempt(subject, method, Optional.empty(), why)))
                .ifPresent(scored -> attempts.add(new Attempt(subject, method, Optional.of(scored), "")));
    }

    /** Every solver's run also scores the time average, which comes last among the methods. */
    private Scored timeAverage(Subject subject) {
        HeldOut of = attempts.stream()
                .filter(attempt -> attempt.subject().equals(subject))
                .flatMap(attempt -> attempt.heldOut().stream())
                .findFirst()
                .orElseThrow(() -> new InputException("it is scored with a solver, and none succeeded"));
        return new Scored(
                new HeldOut(of.timeAverageSnr(), of.timeAverageSnr(), of.noiseCeiling(), of.count(), of.unit()),
                Optional.empty());
    }

    private Scored solve(Subject subject, Method method, JobOptions options) {
        record Seen(double seconds, List<Double> convergence) {}
        List<Seen> seen = new ArrayList<>();
        JobOptions one = options.withSeries(List.of(subject.label())).withSlices(List.of(subject.number()));
        try (Job job = engine.job(one, progress)) {
            Assessment series = job.tryHeldOut(input, slice -> {
                        seen.add(new Seen(slice.solverSeconds(), slice.result().convergence()));
                        if (subject.equals(pictured)
                                && slice.quality().heldOut().isPresent()) {
                            picture(method, slice);
                        }
                    })
                    .get(0);
            series.warnings()
                    .forEach(note -> methodsByNote
                            .computeIfAbsent(
                                    (subjects.size() > 1 ? subject + ": " : "") + note, key -> new ArrayList<>())
                            .add(method.label()));
            Quality quality =
                    series.worst().orElseThrow(() -> new InputException(subject + " is all zero; choose another"));
            HeldOut heldOut = quality.heldOut()
                    .orElseThrow(() -> new InputException(
                            subject + " has too few samples to hold any back, so solvers cannot be ranked on it"));
            Run run = new Run(
                    quality,
                    seen.get(0).seconds(),
                    seen.get(0).convergence(),
                    series.outcome().info().provenance().orElseThrow());
            return new Scored(heldOut, Optional.of(run));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    /** All films take the scale and the moving region of the first result that is not black. */
    private void picture(Method method, SliceDetail slice) {
        Cine result = slice.result().cine();
        View own = view != null
                ? view
                : View.of(result, slice.info().slices().get(slice.index())).forFilms(result.shape(), methods.size(), 1);
        if (view == null && own.peak() > 0) {
            view = own;
            pattern = Coverage.of(slice).pictures(own);
        }
        films.put(method.label(), own.film(result));
    }

    /** What every solver was told is of the input, and the rest says whose it is. */
    private List<String> notes() {
        long solvers = attempts.stream()
                .filter(attempt -> attempt.run().isPresent())
                .map(Attempt::method)
                .distinct()
                .count();
        List<String> notes = new ArrayList<>();
        methodsByNote.forEach(
                (note, whose) -> notes.add(whose.size() >= solvers ? note : String.join(", ", whose) + ": " + note));
        return notes;
    }
}
