package org.ktcs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.data.Cine;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Monitor;
import org.ktcs.engine.SimulatedSlice;
import org.ktcs.engine.Task;
import org.ktcs.report.Plan.Method;
import org.ktcs.report.Plan.Scan;
import org.ktcs.report.Runner.Run;
import org.ktcs.report.page.Coverage;
import org.ktcs.report.page.View;

/** Carries out a plan. It holds one slice, one scan of it and one result at a time. */
final class Experiment {
    private final Engine engine;
    private final Plan plan;
    private final List<ImageSeries> series;
    private final List<Subject> subjects;
    private final Subject pictured;
    private final Progress progress;
    private final List<Trial> trials = new ArrayList<>();
    private final Set<Method> warm = new HashSet<>();
    private final Map<String, SortedMap<Integer, Double>> snrByOrder = new LinkedHashMap<>();
    private final List<String> remarks = new ArrayList<>();
    private final Set<Coverage.Kind> kinds = EnumSet.noneOf(Coverage.Kind.class);
    private boolean real = true;

    Experiment(Engine engine, Plan plan, List<ImageSeries> series, List<Subject> subjects, Monitor monitor) {
        this.series = series;
        this.engine = engine;
        this.plan = plan;
        this.subjects = subjects;
        pictured = subjects.get(subjects.size() / 2);
        int sweeps = plan.methods().stream()
                .mapToInt(method -> orders(method).size())
                .sum();
        progress = new Progress(
                monitor, subjects.size() * plan.scans().size() * plan.methods().size() + sweeps);
    }

    Results run() throws IOException {
        Cine shown = read(pictured);
        View view = View.of(shown, pictured.info().slices().get(pictured.index()))
                .forFilms(shown.shape(), plan.methods().size() + 2, plan.scans().size());
        Gallery gallery = new Gallery(view, shown);
        if (gallery.view().peak() == 0) {
            throw new InputException(pictured + " is all zero, so there is nothing to compare; choose another");
        }
        for (Scan scan : plan.scans()) {
            scan(pictured, shown, scan, Optional.of(gallery));
        }
        if (trials.stream().noneMatch(trial -> trial.measured().isPresent())) {
            throw new InputException(trials.get(0).failure());
        }
        LowRankLimit limit = LowRankLimit.of(shown, () -> Progress.checkCancelled(progress));
        for (Subject subject : subjects) {
            if (!subject.equals(pictured)) {
                Cine truth = read(subject);
                plan.scans().forEach(scan -> scan(subject, truth, scan, Optional.empty()));
            }
        }
        trials.sort(Comparator.comparingInt(trial -> subjects.indexOf(trial.subject())));
        return new Results(plan, subjects, pictured, trials, gallery, snrByOrder, limit, notes(), real, kinds);
    }

    /** What the input and the plug-ins had to say. */
    private List<String> notes() {
        List<String> notes = new ArrayList<>(pictured.info().warnings());
        notes.addAll(remarks);
        return notes.stream().distinct().toList();
    }

    private Cine read(Subject subject) throws IOException {
        return series.get(subject.series()).read(subject.index());
    }

    private void scan(Subject subject, Cine truth, Scan scan, Optional<Gallery> gallery) {
        try (Job scanner = engine.job(scan.options(), progress)) {
            Consumer<String> failAll = why -> plan.methods()
                    .forEach(method -> trials.add(new Trial(subject, scan, method, Optional.empty(), why)));
            Optional<SimulatedSlice> made = Runner.attempt(() -> undersample(scanner, truth), failAll);
            if (made.isEmpty()) {
                return;
            }
            Coverage coverage = Coverage.of(made.get().samples());
            real &= made.get().real();
            kinds.add(coverage.kind());
            Runner runner = new Runner(engine, scanner, made.get(), progress);
            List<Gallery.MethodPictures> pictures = new ArrayList<>();
            for (Method method : plan.methods()) {
                Optional<Reconstruction> result = trial(subject, scan, method, runner);
                gallery.ifPresent(held -> pictures.add(held.picture(result)));
            }
            gallery.ifPresent(held -> held.add(scan, coverage, pictures));
            if (gallery.isPresent() && scan.equals(plan.scans().get(0))) {
                plan.methods().forEach(method -> sweep(method, runner));
            }
        }
    }

    private static SimulatedSlice undersample(Job scanner, Cine truth) {
        // Settled for sampling alone, so that no solver's fault or parameter can touch the scan.
        scanner.validate(Task.UNDERSAMPLE);
        return scanner.scan(truth);
    }

    private Optional<Reconstruction> trial(Subject subject, Scan scan, Method method, Runner runner) {
        progress.begin(method.label() + ", " + scan);
        Optional<Run> run = Runner.attempt(
                () -> runner.run(method.options(), warm.add(method)),
                why -> trials.add(new Trial(subject, scan, method, Optional.empty(), why)));
        progress.notes().forEach(note -> remarks.add(method.label() + ": " + note));
        run.ifPresent(done -> trials.add(new Trial(subject, scan, method, Optional.of(done.measured()), "")));
        return run.map(Run::result);
    }

    private List<Integer> orders(Method method) {
        int frames = pictured.info().shape().frames();
        return plan.orders().stream()
                .filter(order -> method.order().isPresent() && order <= frames)
                .toList();
    }

    private void sweep(Method method, Runner runner) {
        for (int order : orders(method)) {
            String name = method.label() + " at order " + order;
            progress.begin(name);
            JobOptions options = method.options().orElseThrow();
            String key = options.solver() + "." + method.order().orElseThrow().key();
            Optional<JobOptions> ordered = Optional.of(options.withSetting(key, Integer.toString(order)));
            Runner.attempt(() -> runner.run(ordered, false).measured(), why -> remarks.add(name + " failed: " + why))
                    .ifPresent(measured -> snrByOrder
                            .computeIfAbsent(method.label(), label -> new TreeMap<>())
                            // A solver lowers an order that its samples cannot bear.
                            .put(
                                    measured.fit().map(fit -> fit.order()).orElse(order),
                                    measured.score().snr()));
        }
    }
}
