package org.ktcs.configuration;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.plugin.Preset;
import org.ktcs.engine.PluginConfiguration;
import org.ktcs.engine.Suggestions;
import org.ktcs.engine.osgi.OnDemand;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;

/**
 * Defaults and presets from {@code org.ktcs.plugin~NAME.cfg}: {@code KEY} is a default, {@code preset.P.KEY} a setting
 * of the preset P, and {@code preset.P} its meaning. It asks Config Admin each time, so a job sees the latest edit.
 */
@Component(service = PluginConfiguration.class, property = "ktcs.serves.configuration=" + PluginDefaults.PID)
public final class PluginDefaults implements PluginConfiguration {
    static final String PID = "org.ktcs.plugin";

    private static final String PRESET = "preset.";
    private static final Set<String> BOOKKEEPING = Set.of(
            Constants.SERVICE_PID,
            ConfigurationAdmin.SERVICE_FACTORYPID,
            ConfigurationFile.FILE,
            ConfigurationFile.NAME,
            ConfigurationFile.EMPTY);

    private final BundleContext context;
    private final ConfigurationAdmin admin;
    private final MetaTypeService metatype;
    private final PluginDescriptions descriptions;
    private final Set<String> seenNames = ConcurrentHashMap.newKeySet();

    /** Called by Declarative Services. */
    @Activate
    public PluginDefaults(
            BundleContext context, @Reference ConfigurationAdmin admin, @Reference MetaTypeService metatype) {
        this.context = context;
        this.admin = admin;
        this.metatype = metatype;
        this.descriptions = new PluginDescriptions(context);
    }

    @Override
    public Map<String, String> defaults(String plugin) {
        Map<String, String> properties = properties(plugin);
        Map<String, String> defaults = new TreeMap<>();
        for (Map.Entry<String, String> property : properties.entrySet()) {
            if (!BOOKKEEPING.contains(property.getKey()) && !property.getKey().startsWith(PRESET)) {
                defaults.put(property.getKey(), property.getValue());
            }
        }
        if (!defaults.isEmpty()) {
            Optional<ObjectClassDefinition> description =
                    Descriptions.find(metatype, context.getBundle(), PID + "~" + plugin);
            List<String> faults = Descriptions.faults(description.orElseThrow(), defaults);
            if (!faults.isEmpty()) {
                throw new InputException(source(properties, plugin) + ": " + faults.get(0));
            }
        }
        return defaults;
    }

    @Override
    public List<Preset> presets(String plugin) {
        Map<String, String> properties = properties(plugin);
        Map<String, Map<String, String>> settings = new TreeMap<>();
        for (Map.Entry<String, String> property : properties.entrySet()) {
            if (property.getKey().startsWith(PRESET)) {
                String rest = property.getKey().substring(PRESET.length());
                int dot = rest.indexOf('.');
                Map<String, String> preset =
                        settings.computeIfAbsent(dot < 0 ? rest : rest.substring(0, dot), name -> new TreeMap<>());
                if (dot >= 0) {
                    preset.put(rest.substring(dot + 1), property.getValue());
                }
            }
        }
        List<Preset> presets = new ArrayList<>();
        for (Map.Entry<String, Map<String, String>> preset : settings.entrySet()) {
            String meaning = properties.getOrDefault(PRESET + preset.getKey(), "from " + source(properties, plugin));
            presets.add(new Preset(preset.getKey(), meaning, preset.getValue()));
        }
        return presets;
    }

    private static String source(Map<String, String> properties, String plugin) {
        return properties.getOrDefault(ConfigurationFile.FILE, "the configuration of " + plugin);
    }

    private Map<String, String> properties(String plugin) {
        Map<String, String> wanted = Map.of();
        for (Configuration configuration : configurations()) {
            String name =
                    configuration.getPid().substring(configuration.getPid().indexOf('~') + 1);
            Map<String, String> properties = asText(configuration.getProperties());
            descriptions.publish(name);
            if (seenNames.add(name) && !descriptions.isInstalled(name)) {
                ConfigurationLoader.warn(source(properties, name) + " is not used: no plug-in is named '" + name + "'"
                        + Suggestions.nearest(name, descriptions.names())
                                .map(near -> "; did you mean '" + near + "'?")
                                .orElse(""));
            }
            if (name.equals(plugin)) {
                wanted = properties;
            }
        }
        if (wanted.containsKey(ConfigurationFile.FAULT)) {
            throw new InputException(source(wanted, plugin) + ": " + wanted.get(ConfigurationFile.FAULT));
        }
        return wanted;
    }

    private List<Configuration> configurations() {
        try {
            Configuration[] found =
                    admin.listConfigurations(OnDemand.equal(ConfigurationAdmin.SERVICE_FACTORYPID, PID));
            return found == null ? List.of() : List.of(found);
        } catch (IOException | InvalidSyntaxException e) {
            throw new IllegalStateException("Config Admin cannot list " + PID, e);
        }
    }

    private static Map<String, String> asText(@Nullable Dictionary<String, Object> properties) {
        Map<String, String> text = new TreeMap<>();
        if (properties != null) {
            for (String key : Collections.list(properties.keys())) {
                text.put(key, String.valueOf(properties.get(key)));
            }
        }
        return text;
    }
}
