package org.ktcs.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.SamplingStrategy;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.Plugin;
import org.ktcs.api.plugin.Preset;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.PluginEntry;
import org.ktcs.engine.Suggestions;
import org.ktcs.engine.Task;
import org.ktcs.report.Plan.Method;
import org.ktcs.report.Plan.Scan;

/** Turns the user's choices into a plan, from what the plug-ins declare. It refuses a slip before any work. */
final class Planner {
    /** A solver's preset of this name is its published form, which is always a row. */
    static final String PUBLISHED_PRESET = "paper";

    private static final String ZERO_FILLING = "zero-filled";
    private static final String ORDER = "order";
    private static final int MOST_SCANS = 100;

    private final Engine engine;
    private final JobOptions shared;
    private final Map<String, String> settings;
    private final Set<String> declaredKeys = new TreeSet<>();
    private final Set<String> usedKeys = new HashSet<>();
    private final Map<String, InputException> refusals = new HashMap<>();

    /** Takes the seed and the settings from {@code chosen}, and all else from {@code options}. */
    Planner(Engine engine, JobOptions options, JobOptions chosen) {
        this.engine = engine;
        shared = options.withSeed(chosen.seed());
        settings = chosen.settings();
    }

    /** An empty list of solvers means all, and one of samplings the default. */
    Plan plan(
            List<String> solvers,
            List<String> presets,
            List<String> samplings,
            List<Double> accelerations,
            List<Integer> orders) {
        List<Method> methods = methods(solvers, presets);
        List<Scan> scans = scans(samplings.isEmpty() ? List.of(shared.sampling()) : samplings, accelerations);
        requireEverySettingUsed();
        if (orders.stream().anyMatch(order -> order < 0)) {
            throw new InputException("--orders takes positive whole numbers, or 0 for none, not " + orders);
        }
        return new Plan(shared, methods, scans, List.copyOf(new TreeSet<>(orders).tailSet(1)));
    }

    /** The methods for raw data, which is its own scan. */
    List<Method> plan(List<String> solvers, List<String> presets) {
        List<Method> methods = methods(solvers, presets);
        requireEverySettingUsed();
        return methods;
    }

    private void requireEverySettingUsed() {
        for (String key : settings.keySet()) {
            if (!usedKeys.contains(key)) {
                // The engine's refusal speaks of one solver, and a slip may be of another's parameter.
                boolean slip = !key.contains(".")
                        && Suggestions.nearest(key, declaredKeys).isPresent();
                throw slip
                        ? Suggestions.unknown("parameter", key, declaredKeys)
                        : Objects.requireNonNull(refusals.get(key));
            }
        }
    }

    private List<Method> methods(List<String> solvers, List<String> presets) {
        Set<String> installed = new LinkedHashSet<>(engine.plugins().names(Solver.class));
        List<String> byDefault = new ArrayList<>(installed);
        byDefault.sort(Comparator.comparing(name -> !name.equals(shared.solver())));
        Set<String> chosen = new LinkedHashSet<>(solvers.isEmpty() ? byDefault : solvers);
        chosen.remove(ZERO_FILLING);
        Set<String> all = new LinkedHashSet<>(chosen);
        all.addAll(installed);

        List<Method> methods = new ArrayList<>();
        Set<String> knownPresets = new TreeSet<>();
        for (String name : all) {
            Declared solver = declared(Solver.class, "solver", name);
            JobOptions plain = shared.withSolver(name);
            if (chosen.contains(name)) {
                methods.add(solver.method(name, withSettings(plain, solver, Task.RECON)));
                knownPresets.addAll(solver.presets());
            }
            for (String preset : solver.presets()) {
                String label = name + " (" + preset + ")";
                if (preset.equals(PUBLISHED_PRESET)) {
                    knownPresets.add(preset);
                    methods.add(solver.method(label, plain.withPreset(preset)));
                } else if (chosen.contains(name) && presets.contains(preset)) {
                    methods.add(solver.method(label, withSettings(plain.withPreset(preset), solver, Task.RECON)));
                }
            }
        }
        for (String preset : presets) {
            if (!knownPresets.contains(preset)) {
                throw Suggestions.unknown("preset", preset, knownPresets);
            }
        }
        methods.add(new Method(ZERO_FILLING, Optional.of(shared.withSolver(ZERO_FILLING)), true, Optional.empty()));
        methods.add(new Method("time average", Optional.empty(), true, Optional.empty()));
        return methods;
    }

    private List<Scan> scans(List<String> samplings, List<Double> accelerations) {
        List<Scan> scans = new ArrayList<>();
        for (String name : new LinkedHashSet<>(samplings)) {
            Declared strategy = declared(SamplingStrategy.class, "sampling strategy", name);
            JobOptions options =
                    withSettings(shared.withSampling(name).withAcceleration(1), strategy, Task.UNDERSAMPLE);
            new TreeSet<>(accelerations).forEach(factor -> scans.add(new Scan(options.withAcceleration(factor))));
        }
        if (scans.isEmpty() || scans.size() > MOST_SCANS) {
            throw new InputException("a report holds 1 to " + MOST_SCANS
                    + " pairs of a sampling and an acceleration, not " + scans.size() + "; change --accel");
        }
        scans.sort(Comparator.comparingDouble(Scan::acceleration));
        return scans;
    }

    /**
     * Adds the settings that concern a plug-in. Its own must be valid. Any other is kept where the engine accepts it,
     * since it is then for a plug-in that this one calls, which an earlier setting may have chosen.
     */
    private JobOptions withSettings(JobOptions plain, Declared plugin, Task task) {
        plugin.parameters().forEach(parameter -> declaredKeys.add(parameter.key()));
        List<String> keys = new ArrayList<>(settings.keySet());
        keys.sort(Comparator.comparing(key -> !plugin.owns(key)));
        JobOptions options = plain;
        for (String key : keys) {
            JobOptions tried = options.withSetting(key, Objects.requireNonNull(settings.get(key)));
            try (Job job = engine.job(tried)) {
                job.validate(task);
                options = tried;
                usedKeys.add(key);
            } catch (InputException refusal) {
                if (plugin.owns(key)) {
                    throw refusal;
                }
                refusals.putIfAbsent(key, refusal);
            }
        }
        return options;
    }

    private Declared declared(Class<? extends Plugin> kind, String what, String name) {
        PluginEntry entry = engine.plugins()
                .find(kind, name)
                .orElseThrow(
                        () -> Suggestions.unknown(what, name, engine.plugins().names(kind)));
        try {
            Plugin plugin = entry.acquire();
            try {
                List<String> presets = Stream.concat(
                                plugin.presets().stream(), engine.configuration().presets(name).stream())
                        .map(Preset::name)
                        .distinct()
                        .toList();
                return new Declared(name, plugin.parameters(), presets);
            } finally {
                entry.release();
            }
        } catch (RuntimeException | LinkageError broken) {
            // It fails again when it is run, and its cells then say why.
            return new Declared(name, List.of(), List.of());
        }
    }

    private record Declared(String name, List<Parameter<?>> parameters, List<String> presets) {
        boolean owns(String key) {
            return key.startsWith(name + ".") || parameter(key).isPresent();
        }

        Optional<Parameter<?>> parameter(String key) {
            return parameters.stream().filter(each -> each.key().equals(key)).findFirst();
        }

        Method method(String label, JobOptions options) {
            return new Method(label, Optional.of(options), false, parameter(ORDER));
        }
    }
}
