package org.ktcs.launcher;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ktcs.launcher.index.BundleInfo;
import org.ktcs.launcher.index.ComponentInfo;
import org.ktcs.launcher.plugins.Platform;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Filter;
import org.osgi.framework.InvalidSyntaxException;

/**
 * Starts the installation's bundles when something first asks for a service of theirs. With a bundle come the
 * exporters of what it imports, the providers of what its components refer to, and Config Admin if a file configures
 * one of those components. The caller keeps it to one thread at a time.
 */
final class BuiltIns implements Platform {
    private static final String CONFIGURATION = "(ktcs.configuration=true)";

    private final BundleContext context;
    private final ClassPathBundles locations;
    private final List<BundleInfo> bundles;
    private final Map<String, BundleInfo> exporters = new HashMap<>();
    private final Map<String, Bundle> installed = new LinkedHashMap<>();
    private final Set<String> started = new HashSet<>();
    private final Set<String> pidsInUse = new HashSet<>();
    private Set<String> pidsWithFiles = Set.of();
    private boolean configurationStarted;

    BuiltIns(BundleContext context, ClassPathBundles locations, List<BundleInfo> bundles) {
        this.context = context;
        this.locations = locations;
        this.bundles = bundles;
        for (BundleInfo bundle : bundles) {
            for (String name : bundle.exports()) {
                exporters.putIfAbsent(name, bundle);
            }
        }
    }

    @Override
    public List<BundleInfo> bundles() {
        return bundles;
    }

    /** The file names of the bundles that have been started, and of all whose packages those could use. */
    Set<String> inUse() {
        return ClassPathBundles.withImports(started, bundles);
    }

    /** Starts every bundle that has a service which matches a filter. */
    void startProviders(String filter) throws BundleException {
        Plan plan = new Plan();
        planProviders(filter, plan);
        start(plan);
    }

    @Override
    public void startNeedsOf(BundleInfo plugin) throws BundleException {
        Plan plan = new Plan();
        planNeeds(plugin, plan);
        start(plan);
    }

    /** Takes note of the configurations that exist now. */
    void configurationsExist(Collection<String> pids) throws BundleException {
        pidsWithFiles = new HashSet<>(pids);
        startConfigurationIfUsed();
        if (configurationStarted) {
            reloadConfiguration();
        }
    }

    private void reloadConfiguration() {
        Optional<Runnable> loader = Services.first(context, Runnable.class, CONFIGURATION);
        if (loader.isPresent()) {
            loader.get().run();
        }
    }

    /** Whether any component, started or not, reads a configuration. */
    boolean reads(String pid) {
        for (BundleInfo bundle : bundles) {
            for (ComponentInfo component : bundle.components()) {
                if (component.pids().contains(pid)) {
                    return true;
                }
            }
        }
        return pidsInUse.contains(pid);
    }

    /** Stops the bundles that have something to do when they stop, last started first. The rest end with the JVM. */
    void stop() throws BundleException {
        List<Bundle> deactivating = new ArrayList<>();
        for (BundleInfo info : bundles) {
            Bundle bundle = installed.get(info.fileName());
            if (bundle != null && deactivates(info)) {
                deactivating.add(bundle);
            }
        }
        Collections.sort(deactivating);
        for (Bundle bundle : deactivating) {
            bundle.stop(Bundle.STOP_TRANSIENT);
        }
    }

    private static boolean deactivates(BundleInfo bundle) {
        for (ComponentInfo component : bundle.components()) {
            if (component.deactivates()) {
                return true;
            }
        }
        return false;
    }

    private void planProviders(String filterText, Plan plan) throws BundleException {
        Filter filter;
        try {
            filter = context.createFilter(filterText);
        } catch (InvalidSyntaxException e) {
            throw new BundleException("the service filter " + filterText + " is not valid", e);
        }
        for (BundleInfo bundle : bundles) {
            if (!started.contains(bundle.fileName()) && provides(bundle, filter)) {
                plan(bundle, plan);
            }
        }
    }

    private boolean provides(BundleInfo bundle, Filter filter) {
        for (ComponentInfo component : bundle.components()) {
            if (filter.matches(component.properties()) && canExist(component)) {
                return true;
            }
        }
        return false;
    }

    private boolean canExist(ComponentInfo component) {
        return !component.needsConfiguration() || !Collections.disjoint(pidsWithFiles, component.pids());
    }

    private void plan(BundleInfo bundle, Plan plan) throws BundleException {
        if (!started.contains(bundle.fileName()) && plan.seen.add(bundle.fileName())) {
            planNeeds(bundle, plan);
            plan.order.add(install(bundle.fileName()));
        }
    }

    private void planNeeds(BundleInfo bundle, Plan plan) throws BundleException {
        for (String name : bundle.imports()) {
            BundleInfo exporter = exporters.get(name);
            if (exporter != null) {
                plan(exporter, plan);
            }
        }
        for (ComponentInfo component : bundle.components()) {
            pidsInUse.addAll(component.pids());
            for (String reference : component.references()) {
                planProviders(reference, plan);
            }
        }
    }

    private Bundle install(String fileName) throws BundleException {
        Bundle bundle = installed.get(fileName);
        if (bundle == null) {
            bundle = context.installBundle(locations.location(fileName));
            installed.put(fileName, bundle);
        }
        return bundle;
    }

    private void start(Plan plan) throws BundleException {
        if (configurationStarted && !plan.order.isEmpty()) {
            // The new bundles may describe files that are loaded already.
            reloadConfiguration();
        }
        startConfigurationIfUsed();
        started.addAll(plan.seen);
        for (Bundle bundle : plan.order) {
            bundle.start(Bundle.START_TRANSIENT);
        }
    }

    // Before the components that it configures, so that they never see their defaults first.
    private void startConfigurationIfUsed() throws BundleException {
        BundleInfo admin = exporters.get("org.osgi.service.cm");
        boolean usedDirectly = admin != null && installed.containsKey(admin.fileName()) && !pidsWithFiles.isEmpty();
        if (!configurationStarted && (usedDirectly || !Collections.disjoint(pidsInUse, pidsWithFiles))) {
            configurationStarted = true;
            startProviders(CONFIGURATION);
            reloadConfiguration();
        }
    }

    /** Installed bundles that are yet to start, each after those that it needs. */
    private static final class Plan {
        final Set<String> seen = new HashSet<>();
        final List<Bundle> order = new ArrayList<>();
    }
}
