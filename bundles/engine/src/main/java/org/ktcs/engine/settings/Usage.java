package org.ktcs.engine.settings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ktcs.engine.PluginEntry;
import org.ktcs.engine.PluginKinds;

/** The plug-ins that were called, their settings, and what they chose for themselves: a part of provenance. */
public final class Usage {
    private final Map<Loaded, Use> uses = new LinkedHashMap<>();
    private final Map<String, List<String>> choices = new LinkedHashMap<>();
    private final Map<String, String> choicesOfSlice = new LinkedHashMap<>();

    /** How often a plug-in was asked for and not passed over, and with what settings. */
    private static final class Use {
        private final Map<String, String> settings = new LinkedHashMap<>();
        private int count;
    }

    /** Records a plug-in. */
    public synchronized void used(Loaded plugin) {
        of(plugin).count++;
    }

    /** Takes back one use: the plug-in was only considered. */
    synchronized void passedOver(Loaded plugin) {
        of(plugin).count--;
    }

    synchronized void setting(Loaded plugin, String key, String value) {
        of(plugin).settings.put("parameter." + plugin.name() + "." + key, value);
    }

    private Use of(Loaded plugin) {
        Use use = uses.getOrDefault(plugin, new Use());
        uses.put(plugin, use);
        return use;
    }

    /** Records a choice for the current slice; a later one replaces it. */
    public synchronized void chose(String what, String value) {
        choicesOfSlice.put("chosen." + what, value);
    }

    /** Takes over what one slice recorded on its own, as of the current slice. */
    public synchronized void add(Usage slice) {
        for (Map.Entry<Loaded, Use> use : slice.uses.entrySet()) {
            of(use.getKey()).count += use.getValue().count;
            of(use.getKey()).settings.putAll(use.getValue().settings);
        }
        choicesOfSlice.putAll(slice.choicesOfSlice);
    }

    /** Ends the current slice. */
    public synchronized void nextSlice() {
        for (Map.Entry<String, String> choice : choicesOfSlice.entrySet()) {
            List<String> values = choices.getOrDefault(choice.getKey(), new ArrayList<>());
            values.add(choice.getValue());
            choices.put(choice.getKey(), values);
        }
        choicesOfSlice.clear();
    }

    /** The record so far. A choice that differs between slices is listed for each, with semicolons between. */
    public synchronized Map<String, String> entries() {
        nextSlice();
        Map<String, String> all = new LinkedHashMap<>();
        for (Map.Entry<Loaded, Use> use : uses.entrySet()) {
            PluginEntry plugin = use.getKey().entry();
            boolean ran = use.getValue().count > 0;
            String kind = PluginKinds.inWords(plugin.kind()).replace(' ', '-');
            all.put((ran ? "plugin." : "considered.") + kind + "." + plugin.name(), plugin.origin());
            all.putAll(ran ? use.getValue().settings : Map.of());
        }
        for (Map.Entry<String, List<String>> choice : choices.entrySet()) {
            List<String> values = choice.getValue();
            all.put(choice.getKey(), new HashSet<>(values).size() == 1 ? values.get(0) : String.join("; ", values));
        }
        return all;
    }

    /** Forgets everything, before another series. */
    public synchronized void clear() {
        uses.clear();
        choices.clear();
        choicesOfSlice.clear();
    }
}
