package org.ktcs.commands.basic;

import java.io.PrintStream;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.Plugin;
import org.ktcs.api.plugin.Preset;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.PluginNames;
import org.ktcs.commands.Text;
import org.ktcs.commands.Usage;
import org.ktcs.engine.PluginCatalogue;
import org.ktcs.engine.PluginConfiguration;
import org.ktcs.engine.PluginEntry;
import org.ktcs.engine.PluginKinds;
import org.ktcs.engine.Suggestions;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Parameters;

/** {@code ktcs plugins}. */
@Component(service = Command.class)
@CommandInfo(name = "plugins", summary = "List the plug-ins, or show one's parameters and presets.")
public final class PluginsCommand implements Command {
    @Override
    public Action newAction() {
        return new Plugins();
    }

    @Usage(
            examples = {"ktcs plugins", "ktcs plugins kt-cslds"},
            ignores = {"--force", "--threads"})
    private static final class Plugins implements Action {
        @Parameters(
                paramLabel = "NAME",
                arity = "0..1",
                completionCandidates = PluginNames.All.class,
                description = "The plug-in to show.")
        private @Nullable String name;

        @Override
        public Object run(Invocation call) {
            PluginCatalogue catalogue = call.engine().plugins();
            List<PluginEntry> all = catalogue.entries();
            List<PluginEntry> shown = all.stream()
                    .filter(entry -> name == null || entry.name().equals(name))
                    .toList();
            if (name != null && shown.isEmpty()) {
                throw Suggestions.unknown(
                        "plug-in",
                        name,
                        new TreeSet<>(all.stream().map(PluginEntry::name).toList()));
            }
            if (name == null) {
                list(all, call);
            } else {
                shown.forEach(entry -> with(entry, call, plugin -> show(entry, plugin, call)));
            }
            catalogue.problems().forEach(call.monitor()::note);
            return shown.stream().map(PluginEntry::name).distinct().toList();
        }
    }

    private static void list(List<PluginEntry> all, Invocation call) {
        // Algorithms first, then formats.
        Comparator<PluginEntry> order = Comparator.comparing(
                        (PluginEntry entry) -> !entry.endings().isEmpty())
                .thenComparing(entry -> !entry.is(Solver.class))
                .thenComparing(entry -> PluginKinds.inWords(entry.kind()));
        String kind = "";
        for (PluginEntry entry : all.stream().sorted(order).toList()) {
            if (!entry.kind().equals(kind)) {
                kind = entry.kind();
                call.out().println(PluginKinds.inWords(kind) + ":");
            }
            with(
                    entry,
                    call,
                    plugin -> call.out()
                            .printf(Locale.ROOT, "  %-18s %s%n", entry.name(), Text.oneLine(plugin.description())));
        }
        call.out().println("'ktcs plugins NAME' shows parameters and presets.");
    }

    // One broken plug-in must not hide the others.
    private static void with(PluginEntry entry, Invocation call, Consumer<Plugin> use) {
        try {
            Plugin plugin = entry.acquire();
            try {
                use.accept(plugin);
            } finally {
                entry.release();
            }
        } catch (InputException badConfiguration) {
            throw badConfiguration;
        } catch (RuntimeException | LinkageError broken) {
            call.monitor()
                    .note(entry.origin() + ": the plug-in '" + entry.name() + "' cannot be loaded: "
                            + broken.getMessage());
        }
    }

    private static void show(PluginEntry entry, Plugin plugin, Invocation call) {
        PrintStream out = call.out();
        out.println(entry.name() + ": " + PluginKinds.inWords(entry.kind()) + " from " + entry.origin());
        out.println("  " + Text.oneLine(plugin.description()));
        if (!entry.endings().isEmpty()) {
            out.println("  Endings: "
                    + entry.endings().stream()
                            .map(ending -> ending.isEmpty() ? "any other (a folder)" : ending)
                            .collect(Collectors.joining(", ")));
        }
        PluginConfiguration configuration = call.engine().configuration();
        Map<String, String> configured = new TreeMap<>(configuration.defaults(entry.name()));
        out.print(plugin.parameters().isEmpty() ? "" : "Parameters, for --set KEY=VALUE:" + System.lineSeparator());
        for (Parameter<?> parameter : plugin.parameters()) {
            showParameter(parameter, configured.remove(parameter.key()), call);
        }
        configured
                .keySet()
                .forEach(key -> call.monitor()
                        .note("the configuration of " + entry.name() + " sets '" + key
                                + "', which is none of its parameters"));
        Map<String, Preset> presets = new TreeMap<>();
        Stream.concat(plugin.presets().stream(), configuration.presets(entry.name()).stream())
                .forEach(preset -> presets.put(preset.name(), preset));
        out.print(presets.isEmpty() ? "" : "Presets, for --preset NAME:" + System.lineSeparator());
        for (Preset preset : presets.values()) {
            out.println("  " + Text.oneLine(preset.name() + ": " + preset.meaning()));
            out.println("      "
                    + Text.oneLine(new TreeMap<>(preset.settings())
                            .entrySet().stream().map(Object::toString).collect(Collectors.joining(" "))));
        }
    }

    private static void showParameter(Parameter<?> parameter, @Nullable String configured, Invocation call) {
        String value = configured == null
                ? parameter.defaultText()
                : configured + " (configured; the default is " + parameter.defaultText() + ")";
        String installed = parameter
                .pluginKind()
                .map(kind -> ": " + String.join(", ", call.engine().plugins().names(kind)))
                .orElse("");
        call.out().println("  " + Text.oneLine(parameter.key() + " = " + value));
        call.out().println("      " + Text.oneLine(parameter.meaning()));
        call.out().println("      Range: " + parameter.range() + installed);
        try {
            parameter.parse(Objects.requireNonNullElse(configured, parameter.defaultText()));
        } catch (InputException outOfRange) {
            call.monitor().note(String.valueOf(outOfRange.getMessage()));
        }
    }
}
