package org.ktcs.engine.settings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.ktcs.api.InputException;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.Plugin;
import org.ktcs.api.plugin.Preset;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.PluginConfiguration;
import org.ktcs.engine.PluginEntry;
import org.ktcs.engine.Suggestions;

/** The checked values of a job's parameters: a default, under configuration, under the preset, under {@code --set}. */
public final class Settings {
    private static final String TYPED = "--set";

    private final HeldPlugins plugins;
    private final PluginConfiguration configuration;
    private final Map<Loaded, Map<String, String>> configured = new HashMap<>();
    private final List<Layer> strongestFirst = new ArrayList<>();

    // Each plug-in that the job may call, with the choice that it stands for: those of one 'auto' share theirs.
    private final Map<Loaded, String> involved = new LinkedHashMap<>();

    /**
     * Checks the options against the plug-ins that a job calls, and those that their parameters name.
     *
     * @param called the first of them has the first claim on a bare key
     * @throws InputException for an unknown name or a value out of range
     */
    public Settings(HeldPlugins plugins, PluginConfiguration configuration, JobOptions options, List<Loaded> called) {
        this.plugins = plugins;
        this.configuration = configuration;
        if (called.isEmpty()) {
            return;
        }
        strongestFirst.add(new Layer(TYPED, called.get(0), options.settings()));
        if (options.preset().isPresent()) {
            strongestFirst.add(preset(options.preset().get(), called));
        }
        involve(called);
        for (Layer layer : strongestFirst) {
            for (String key : layer.values().keySet()) {
                check(layer, key);
            }
        }
    }

    private Layer preset(String name, List<Loaded> called) {
        Collection<Loaded> owners = called.subList(0, 1);
        if (!presetsOf(called.get(0)).containsKey(name)) {
            involve(called);
            owners = involved.keySet();
        }
        List<String> known = new ArrayList<>();
        for (Loaded owner : owners) {
            Map<String, Preset> presets = presetsOf(owner);
            Preset preset = presets.get(name);
            if (preset != null) {
                return new Layer("preset " + name, owner, new TreeMap<>(preset.settings()));
            }
            known.addAll(presets.keySet());
        }
        throw Suggestions.unknown(called.get(0).name() + " preset", name, known);
    }

    private Map<String, Preset> presetsOf(Loaded plugin) {
        Map<String, Preset> presets = new TreeMap<>();
        for (List<Preset> source : List.of(plugin.plugin().presets(), configuration.presets(plugin.name()))) {
            for (Preset preset : source) {
                presets.put(preset.name(), preset);
            }
        }
        return presets;
    }

    private void involve(List<Loaded> called) {
        involved.clear();
        for (Loaded plugin : called) {
            involve(plugin, plugin.name());
        }
    }

    private void involve(Loaded plugin, String choice) {
        if (involved.putIfAbsent(plugin, choice) != null) {
            return;
        }
        for (Parameter<?> parameter : plugin.parameters()) {
            String text = text(plugin, parameter);
            if (parameter.pluginKind().isEmpty()) {
                continue;
            }
            Class<? extends Plugin> kind = parameter.pluginKind().get();
            if (parameter.parse(text) instanceof Optional<?> named && named.isEmpty()) {
                for (String name : plugins.names(kind)) {
                    involve(plugins.get(kind, name), plugin.name() + "." + parameter.key());
                }
            } else if (!parameter.parse(text).equals(List.of())) {
                for (String name : text.split(",", -1)) {
                    involve(plugins.get(kind, name.strip()), name.strip());
                }
            }
        }
    }

    private void check(Layer layer, String key) {
        List<Loaded> takers = layer.takers(key, involved.keySet());
        // The user may have chosen another plug-in than the one that a preset tunes.
        if (takers.isEmpty() && (layer.source().equals(TYPED) || !namesIdlePlugin(key))) {
            throw idleOwner(layer, key).orElseGet(() -> layer.unknown(key, involved.keySet()));
        }
        for (Loaded taker : takers) {
            if (!Objects.equals(involved.get(taker), involved.get(takers.get(0)))) {
                throw new InputException(layer.source() + ": '" + key + "' is a parameter of several plug-ins; write "
                        + takers.get(0).name() + "." + key + " or " + taker.name() + "." + key);
            }
        }
    }

    // The error for a key that is spelt right, but belongs to plug-ins that this run does not call.
    private Optional<InputException> idleOwner(Layer layer, String key) {
        List<String> owners = new ArrayList<>();
        for (Loaded plugin : plugins.working(plugins.catalogue().entries())) {
            if (plugin.declares(key)) {
                owners.add(plugin.name());
            }
        }
        if (owners.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new InputException(layer.source() + ": '" + key + "' is a parameter of "
                + String.join(", ", owners) + ", which this run does not use; 'ktcs plugins "
                + layer.owner().name() + "' lists what it can use"));
    }

    private boolean namesIdlePlugin(String key) {
        String name = key.substring(0, Math.max(0, key.indexOf('.')));
        for (Loaded plugin : involved.keySet()) {
            if (plugin.name().equals(name)) {
                return false;
            }
        }
        for (PluginEntry entry : plugins.catalogue().entries()) {
            if (entry.name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** A parameter's value as text, which is in its range. */
    synchronized String text(Loaded plugin, Parameter<?> parameter) {
        Map<String, String> defaults = configuredFor(plugin);
        for (Layer layer : strongestFirst) {
            String text = layer.valueFor(plugin, parameter.key(), involved.containsKey(plugin));
            if (text != null) {
                return inRange(parameter, text, layer.source() + " for " + plugin.name());
            }
        }
        String text = defaults.getOrDefault(parameter.key(), parameter.defaultText());
        return inRange(
                parameter,
                text,
                (defaults.containsKey(parameter.key()) ? "the configuration of " : "the default of ") + plugin.name());
    }

    // Read once, so that an edit does not change a job that runs.
    private Map<String, String> configuredFor(Loaded plugin) {
        Map<String, String> defaults = configured.get(plugin);
        if (defaults == null) {
            defaults = Map.copyOf(configuration.defaults(plugin.name()));
            for (String key : defaults.keySet()) {
                if (!plugin.declares(key)) {
                    throw new Layer("the configuration of " + plugin.name(), plugin, defaults)
                            .unknown(key, List.of(plugin));
                }
            }
            configured.put(plugin, defaults);
        }
        return defaults;
    }

    private static String inRange(Parameter<?> parameter, String text, String source) {
        try {
            parameter.parse(text);
            return text.strip();
        } catch (InputException e) {
            throw new InputException(source + ": " + e.getMessage(), e);
        }
    }
}
