package org.ktcs.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.io.Provenance;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Score;
import org.ktcs.engine.SimulatedSlice;
import org.ktcs.engine.SliceOutcome.Fit;
import org.ktcs.report.Trial.Measured;
import org.ktcs.report.page.Words;

/** Runs methods on one simulated scan, and times and scores them. */
final class Runner {
    /** A first run that is shorter than this owes much of its time to the JIT. */
    static final double WARM_UP_SECONDS = 3;

    private final Engine engine;
    private final Job scanner;
    private final SimulatedSlice simulation;
    private final Progress progress;
    private final Map<String, String> scanFacts;

    /**
     * A run that succeeded.
     *
     * @param result its pixels, which are let go once they are pictured
     */
    record Run(Reconstruction result, Measured measured) {}

    /** Takes the job that made the simulation. */
    Runner(Engine engine, Job scanner, SimulatedSlice simulation, Progress progress) {
        this.engine = engine;
        this.scanner = scanner;
        this.simulation = simulation;
        this.progress = progress;
        scanFacts = new LinkedHashMap<>(scanner.provenance().entries());
        scanFacts.put("command", "compare");
        scanFacts.put(Provenance.INPUT_HASH, scanner.hash(simulation.truth()));
    }

    /**
     * Runs a solver or, without options, takes the time average.
     *
     * @param first whether this is the method's first run, which is repeated if it is short
     */
    Run run(Optional<JobOptions> options, boolean first) {
        return Optional.of(once(options))
                .filter(run -> !first || run.measured().seconds() >= WARM_UP_SECONDS)
                .orElseGet(() -> once(options));
    }

    private Run once(Optional<JobOptions> options) {
        if (options.isEmpty()) {
            return measure(scanner, () -> new Reconstruction(scanner.timeAverage(simulation)));
        }
        try (Job job = engine.job(options.get(), progress)) {
            return measure(job, () -> job.reconstruct(simulation));
        }
    }

    private Run measure(Job job, Supplier<Reconstruction> method) {
        long start = System.nanoTime();
        Reconstruction result = method.get();
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        Score score = job.score(simulation.truth(), result.cine());
        Optional<Fit> fit = result.system().map(Fit::of);
        Map<String, String> made = new LinkedHashMap<>(scanFacts);
        made.remove(Provenance.SOLVER);
        if (!job.equals(scanner)) {
            job.provenance().entries().forEach(made::putIfAbsent);
        }
        double acceleration = simulation.samples().acceleration();
        return new Run(
                result, new Measured(acceleration, score, seconds, result.convergence(), fit, new Provenance(made)));
    }

    /** Does some work that runs a plug-in's code, and hands any failure but a cancellation to {@code failed}. */
    static <T> Optional<T> attempt(Supplier<T> work, Consumer<String> failed) {
        try {
            return Optional.of(work.get());
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (OutOfMemoryError e) {
            failed.accept("it ran out of memory; give Java a larger heap");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            failed.accept(Words.line(e.getMessage() == null ? e.toString() : e.getMessage()));
        }
        return Optional.empty();
    }
}
