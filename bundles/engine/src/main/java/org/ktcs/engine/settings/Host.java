package org.ktcs.engine.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.CoilMapEstimator;
import org.ktcs.api.algorithm.OnlineSolver;
import org.ktcs.api.algorithm.SamplingStrategy;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Plugin;
import org.ktcs.api.plugin.Workers;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Monitor;
import org.ktcs.engine.PluginCatalogue;
import org.ktcs.engine.PluginConfiguration;
import org.ktcs.engine.Task;
import org.ktcs.numerics.WorkerPool;

/** What the parts of one job share: options, plug-ins, threads and progress. It makes the plug-ins' contexts. */
public final class Host implements AutoCloseable {
    private final JobOptions options;
    private final PluginConfiguration configuration;
    private final Progress progress;
    private final HeldPlugins plugins;
    private final Usage usage;
    private final WorkerPool workers;
    private @Nullable Settings settings;

    /** Starts the job's threads. */
    public Host(PluginCatalogue catalogue, PluginConfiguration configuration, JobOptions options, Monitor monitor) {
        this.options = options;
        this.configuration = configuration;
        this.progress = new Progress(monitor);
        this.plugins = new HeldPlugins(catalogue, progress);
        this.usage = new Usage();
        this.workers = new WorkerPool(options.threads());
    }

    private Host(Host job, WorkerPool workers, Usage usage, Monitor monitor) {
        this.options = job.options;
        this.configuration = job.configuration;
        this.progress = new Progress(monitor);
        this.plugins = job.plugins;
        this.usage = usage;
        this.workers = workers;
        this.settings = job.settings;
    }

    /** A host for a slice that the calling thread makes beside others. It shares the job's plug-ins, and is not closed. */
    public Host forSlice(WorkerPool ownWorkers, Usage ownUsage, Monitor monitor) {
        return new Host(this, ownWorkers, ownUsage, monitor);
    }

    /** The job's options. */
    public JobOptions options() {
        return options;
    }

    /** The job's progress. */
    public Progress progress() {
        return progress;
    }

    /** The job's plug-ins. */
    public HeldPlugins plugins() {
        return plugins;
    }

    /** What was called so far. */
    public Usage usage() {
        return usage;
    }

    /** The job's threads. */
    public Workers workers() {
        return workers;
    }

    /** Loads the plug-ins that a task calls, and checks the settings against them. */
    public void settle(Task task) {
        List<Loaded> called = new ArrayList<>();
        if (task == Task.RECON && options.lag().isPresent()) {
            called.add(plugins.get(OnlineSolver.class, solverName()));
        } else if (task == Task.RECON || task == Task.SIMULATE) {
            called.add(plugins.get(Solver.class, options.solver()));
        }
        if (task == Task.UNDERSAMPLE || task == Task.SIMULATE) {
            called.add(plugins.get(SamplingStrategy.class, options.sampling()));
        }
        if (task == Task.RECON && options.maps().isEmpty() && mayTuneCoilEstimator()) {
            called.add(plugins.get(CoilMapEstimator.class, options.coilEstimator()));
        }
        settings = new Settings(plugins, configuration, options, called);
    }

    /** The options' solver. In an online job, NAME also stands for the online solver NAME-online. */
    public String solverName() {
        String twin = options.solver() + "-online";
        return options.lag().isPresent()
                        && plugins.catalogue().find(OnlineSolver.class, twin).isPresent()
                ? twin
                : options.solver();
    }

    // Data from one coil need no estimator, so it is loaded this early only where the options may speak of it.
    private boolean mayTuneCoilEstimator() {
        boolean tuned = !options.settings().isEmpty() || options.preset().isPresent();
        return !options.coilEstimator().equals(JobOptions.DEFAULT.coilEstimator())
                || (tuned
                        && plugins.catalogue()
                                .find(CoilMapEstimator.class, options.coilEstimator())
                                .isPresent());
    }

    /** Settles for a task, unless the job has settled. */
    public void settleOnce(Task task) {
        if (settings == null) {
            settle(task);
        }
    }

    /** A plug-in with its context. Only a solver that the engine itself calls moves the progress bar. */
    public <P extends Plugin> Configured<P> configured(Class<P> kind, String name, boolean reportsProgress) {
        return context(kind, name, reportsProgress, progress).configured(kind);
    }

    /** A plug-in whose notes go to the caller, and not to the user. */
    public <P extends Plugin> Configured<P> configured(Class<P> kind, String name, Consumer<String> notes) {
        return context(kind, name, false, notes).configured(kind);
    }

    PluginContext context(Class<? extends Plugin> kind, String name, boolean reportsProgress, Consumer<String> notes) {
        return new PluginContext(
                this, plugins.get(kind, name), Objects.requireNonNull(settings), reportsProgress, notes);
    }

    /** Calls a plug-in, and names it if it fails. */
    public <T> T call(Configured<?> plugin, Supplier<T> work) {
        try {
            return Objects.requireNonNull(work.get(), "it returned null");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            throw plugins.explain(plugin.name(), failure);
        }
    }

    @Override
    public void close() {
        workers.close();
        plugins.close();
    }
}
