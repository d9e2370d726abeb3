package org.ktcs.engine.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.Plugin;
import org.ktcs.api.plugin.Workers;

/** One plug-in's view of its job. Making it records the plug-in and its settings for provenance. */
final class PluginContext implements Context {
    private final Host host;
    private final Loaded owner;
    private final boolean reportsProgress;
    private final Consumer<String> notes;
    private final Map<String, String> values = new HashMap<>();
    private final List<PluginContext> helpers = new ArrayList<>();
    private volatile boolean hasWorked;

    PluginContext(Host host, Loaded owner, Settings settings, boolean reportsProgress, Consumer<String> notes) {
        this.host = host;
        this.owner = owner;
        this.reportsProgress = reportsProgress;
        this.notes = notes;
        host.usage().used(owner);
        for (Parameter<?> parameter : owner.parameters()) {
            String text = settings.text(owner, parameter);
            values.put(parameter.key(), text);
            host.usage().setting(owner, parameter.key(), text);
        }
    }

    <P extends Plugin> Configured<P> configured(Class<P> kind) {
        return new Configured<>(owner.name(), kind.cast(owner.plugin()), this);
    }

    @Override
    public <T> T get(Parameter<T> parameter) {
        String text = values.get(parameter.key());
        if (text == null) {
            throw new IllegalArgumentException(
                    owner.name() + " does not list '" + parameter.key() + "' in parameters()");
        }
        return parameter.parse(text);
    }

    @Override
    public void resolved(Parameter<?> parameter, String value) {
        host.usage().chose(owner.name() + "." + parameter.key(), value);
        if (parameter.pluginKind().isPresent()) {
            passOver(parameter.pluginKind().get(), value);
        }
    }

    // To choose among plug-ins, this one has to ask for each. Those that lost, and did no work, were only considered.
    private synchronized void passOver(Class<? extends Plugin> kind, String chosen) {
        List<String> names = List.of(chosen.split("[,\\s]+", -1));
        for (PluginContext helper : List.copyOf(helpers)) {
            if (kind.isInstance(helper.owner.plugin()) && !names.contains(helper.owner.name()) && !helper.hasWorked) {
                host.usage().passedOver(helper.owner);
                helpers.remove(helper);
            }
        }
    }

    @Override
    public Workers workers() {
        hasWorked = true;
        return host.workers();
    }

    @Override
    public long seed() {
        return host.options().seed();
    }

    @Override
    public void progress(double fraction) {
        hasWorked = true;
        if (reportsProgress) {
            host.progress().report(fraction);
        } else {
            checkCancelled();
        }
    }

    @Override
    public void checkCancelled() {
        host.progress().checkCancelled();
    }

    @Override
    public void note(String message) {
        notes.accept(message);
    }

    @Override
    public List<String> pluginNames(Class<? extends Plugin> kind) {
        return host.plugins().names(kind);
    }

    @Override
    public <P extends Plugin> Configured<P> plugin(Class<P> kind, String name) {
        PluginContext helper = host.context(kind, name, false, notes);
        synchronized (this) {
            helpers.add(helper);
        }
        return helper.configured(kind);
    }
}
