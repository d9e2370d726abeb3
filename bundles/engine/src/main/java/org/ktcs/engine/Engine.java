package org.ktcs.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ktcs.api.plugin.Plugin;
import org.ktcs.engine.catalogue.ListedCatalogue;
import org.ktcs.engine.job.DefaultEngine;
import org.osgi.annotation.versioning.ProviderType;

/** Starts jobs on the installed plug-ins. Any number of threads may share it. */
@ProviderType
public interface Engine {
    /** An engine on the plug-ins that the jars of the class path declare, and on any that are given. No OSGi runs. */
    static Engine onClassPath(Plugin... more) {
        ClassLoader loader = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Engine.class.getClassLoader());
        return new DefaultEngine(
                new ListedCatalogue(List.of(more), Optional.of(loader)), () -> PluginConfiguration.NONE);
    }

    /** An engine on the given plug-ins alone. */
    static Engine of(PluginConfiguration configuration, Plugin... plugins) {
        return new DefaultEngine(new ListedCatalogue(List.of(plugins), Optional.empty()), () -> configuration);
    }

    /** The version of ktcs. */
    String version();

    /** The installed plug-ins. */
    PluginCatalogue plugins();

    /** The defaults and presets from configuration. */
    PluginConfiguration configuration();

    /** Starts a job, which the caller closes. */
    Job job(JobOptions options, Monitor monitor);

    /** Starts a job that reports nothing and is cancelled by interrupting its thread. */
    default Job job(JobOptions options) {
        return job(options, Monitor.SILENT);
    }

    /** Simulates where the options give an acceleration, and reconstructs raw data otherwise. */
    default List<Outcome> run(Path input, Path output, JobOptions options, Monitor monitor) throws IOException {
        return assess(input, output, options, monitor).stream()
                .map(Assessment::outcome)
                .toList();
    }

    /** The same, with each series' warnings and quality. */
    default List<Assessment> assess(Path input, Path output, JobOptions options, Monitor monitor) throws IOException {
        try (Job job = job(options, monitor)) {
            return job.assess(Task.of(options), Input.of(input), Optional.of(output));
        }
    }
}
