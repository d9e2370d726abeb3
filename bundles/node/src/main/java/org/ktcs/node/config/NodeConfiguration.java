package org.ktcs.node.config;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.pacs.ConfigFile;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;

/** The node's settings and rules as they are now. */
@Component(service = NodeConfiguration.class, configurationPid = NodeConfiguration.PID)
@Designate(ocd = NodeConfig.class)
public final class NodeConfiguration {
    static final String PID = "org.ktcs.node";

    /** Some editors save by removing a file and writing it anew. No job may slip past its rule meanwhile. */
    private static final Duration REMOVED_RULE_HOLDS = Duration.ofSeconds(2);

    private final List<Path> folders = Stream.of(
                    System.getProperty("ktcs.config", "").split(File.pathSeparator, -1))
            .filter(folder -> !folder.isEmpty())
            .map(Path::of)
            .toList();
    private final Set<ConfiguredRule> rules = new HashSet<>();
    private final Map<String, Removed> removed = new HashMap<>();
    private Optional<String> unreadable;
    private NodeConfig config;
    private ConfigFile file;
    private Optional<String> fault;
    private boolean hasFile;
    private int edits;

    private record Removed(Rule rule, long nanos) {}

    /** Called by Declarative Services. */
    @Activate
    public NodeConfiguration(NodeConfig config, Map<String, Object> properties) {
        this.config = config;
        hasFile = isFromFile(properties);
        unreadable = ConfigFile.unreadable(properties);
        file = ConfigFile.of(properties);
        fault = ConfigFile.fault(NodeConfig.class, properties);
    }

    @Modified
    synchronized void edited(NodeConfig edited, Map<String, Object> properties) {
        config = edited;
        file = ConfigFile.of(properties);
        unreadable = ConfigFile.unreadable(properties);
        // Likewise here: the defaults would open the node to other callers, on another queue.
        boolean blank = !isFromFile(properties) || properties.containsKey("ktcs.config.empty");
        hasFile |= isFromFile(properties);
        fault = ConfigFile.fault(NodeConfig.class, properties)
                .or(() -> blank
                        ? Optional.of("it is gone or empty; to run on the defaults, restart the node")
                        : Optional.empty());
        edits++;
    }

    // The keys cannot tell, since their defaults are properties of the component.
    private static boolean isFromFile(Map<String, Object> properties) {
        return properties.containsKey("ktcs.config.file");
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    synchronized void addRule(ConfiguredRule rule) {
        rules.add(rule);
    }

    synchronized void removeRule(ConfiguredRule rule) {
        removed.put(rule.rule().name(), new Removed(rule.rule(), System.nanoTime()));
        rules.remove(rule);
    }

    /** How often the settings have been edited. */
    public synchronized int edits() {
        return edits;
    }

    /** The settings, checked. A node that has only its command line to go by takes streams alone. */
    public synchronized NodeSettings settings(StreamDoor.Flags flags) {
        try {
            if (fault.isPresent()) {
                throw new InputException(fault.get());
            }
            boolean takesDicom = flags.where().isEmpty()
                    || hasFile
                    || rules.stream().anyMatch(each -> each.rule().takesSeries());
            return NodeSettings.of(config, file, flags, takesDicom);
        } catch (InputException e) {
            throw hasFile || fault.isPresent() ? new InputException(PID + ".cfg: " + e.getMessage(), e) : e;
        }
    }

    /** The queue's folder, even where another setting is wrong. */
    public synchronized Path queue() {
        if (unreadable.isPresent()) {
            throw new InputException(PID + ".cfg: " + unreadable.get());
        }
        return NodeSettings.queue(config, file);
    }

    /** The rules. */
    public synchronized Rules rules() {
        removed.values().removeIf(gone -> System.nanoTime() - gone.nanos() > REMOVED_RULE_HOLDS.toNanos());
        Map<String, Rule> byName = new HashMap<>();
        removed.forEach((name, gone) -> byName.put(name, gone.rule()));
        rules.stream().map(ConfiguredRule::rule).forEach(rule -> byName.put(rule.name(), rule));
        return Rules.of(byName.values(), StrayFiles.in(folders, byName.keySet()));
    }
}
