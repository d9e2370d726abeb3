package org.ktcs.configuration;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ktcs.api.InputException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;

/**
 * Each run makes Config Admin equal to the files. The launcher runs it before it starts a configured bundle, before
 * each look-up and twice a second. Felix File Install would do this in the background, too late for a short command.
 */
@Component(service = Runnable.class, property = "ktcs.configuration=true")
public final class ConfigurationLoader implements Runnable {
    private static final String ANY_BUNDLE = "?";

    private final BundleContext context;
    private final ConfigurationAdmin admin;
    private final MetaTypeService metatype;
    private final List<Path> folders = new ArrayList<>();
    private final Map<String, String> stamps = new HashMap<>();
    private final Map<String, Configuration> loaded = new HashMap<>();

    /** Files whose description may come with a bundle that is installed later. */
    private final Set<String> undescribed = new HashSet<>();

    private int bundlesSearched;

    /** Called by Declarative Services. */
    @Activate
    public ConfigurationLoader(
            BundleContext context, @Reference ConfigurationAdmin admin, @Reference MetaTypeService metatype) {
        this.context = context;
        this.admin = admin;
        this.metatype = metatype;
        for (String folder :
                Objects.toString(context.getProperty("ktcs.config"), "").split(File.pathSeparator, -1)) {
            if (!folder.isEmpty()) {
                folders.add(Path.of(folder));
            }
        }
    }

    @Override
    public synchronized void run() {
        Map<String, ConfigurationFile> files = ConfigurationFile.in(folders);
        try {
            for (String id : List.copyOf(stamps.keySet())) {
                if (!files.containsKey(id)) {
                    forget(id);
                }
            }
            Bundle[] bundles = context.getBundles();
            boolean moreBundles = bundles.length != bundlesSearched;
            bundlesSearched = bundles.length;
            for (ConfigurationFile file : files.values()) {
                boolean edited = !file.stamp().equals(stamps.put(file.id(), file.stamp()));
                if (edited || (moreBundles && undescribed.contains(file.id()))) {
                    Optional<ObjectClassDefinition> description = description(file, bundles);
                    if (edited || description.isPresent()) {
                        load(file, description);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A plug-in's defaults have none here: they are checked when a job uses them. */
    private Optional<ObjectClassDefinition> description(ConfigurationFile file, Bundle[] bundles) {
        if (file.pid().equals(PluginDefaults.PID)) {
            return Optional.empty();
        }
        for (Bundle bundle : bundles) {
            Optional<ObjectClassDefinition> description = bundle.getEntry("OSGI-INF/metatype/") == null
                    ? Optional.empty()
                    : Descriptions.find(metatype, bundle, file.pid());
            if (description.isPresent()) {
                undescribed.remove(file.id());
                return description;
            }
        }
        undescribed.add(file.id());
        return Optional.empty();
    }

    private void forget(String id) throws IOException {
        stamps.remove(id);
        undescribed.remove(id);
        Configuration configuration = loaded.remove(id);
        if (configuration != null) {
            configuration.delete();
        }
    }

    private void load(ConfigurationFile file, Optional<ObjectClassDefinition> description) throws IOException {
        Map<String, String> values;
        try {
            values = file.read();
            if (description.isPresent()) {
                values = Descriptions.respelt(description.get(), values);
                Descriptions.faults(description.get(), values).forEach(fault -> warn(file.path() + ": " + fault));
            }
        } catch (InputException e) {
            if (!file.failsClosed()) {
                warn(file.path() + " is ignored: " + e.getMessage());
                return;
            }
            values = Map.of(ConfigurationFile.FAULT, String.valueOf(e.getMessage()));
        }
        Map<String, String> properties = new HashMap<>(values);
        properties.put(ConfigurationFile.FILE, file.path().toString());
        if (values.isEmpty()) {
            properties.put(ConfigurationFile.EMPTY, "true");
        }
        Configuration configuration;
        if (file.name().isPresent()) {
            properties.put(ConfigurationFile.NAME, file.name().get());
            configuration =
                    admin.getFactoryConfiguration(file.pid(), file.name().get(), ANY_BUNDLE);
        } else {
            configuration = admin.getConfiguration(file.pid(), ANY_BUNDLE);
        }
        configuration.updateIfDifferent(FrameworkUtil.asDictionary(properties));
        loaded.put(file.id(), configuration);
    }

    static void warn(String line) {
        System.err.println("ktcs: " + line);
    }
}
