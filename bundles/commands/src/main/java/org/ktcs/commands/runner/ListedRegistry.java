package org.ktcs.commands.runner;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Peers;
import org.ktcs.commands.Reports;

/** A fixed set of commands, outside OSGi. */
public final class ListedRegistry implements Registry {
    private final Map<String, Found> commands = new HashMap<>();
    private final Optional<Peers> peers;
    private final Optional<Reports> reports;

    /** The given commands, each marked {@link CommandInfo}. */
    public ListedRegistry(List<Command> given, Optional<Peers> peers, Optional<Reports> reports) {
        this.reports = reports;
        this.peers = peers;
        for (Command command : given) {
            CommandInfo info = Objects.requireNonNull(
                    command.getClass().getAnnotation(CommandInfo.class), "@CommandInfo is missing");
            commands.putIfAbsent(info.name(), new Found(command, info.summary()));
        }
    }

    @Override
    public SortedMap<String, String> summaries() {
        SortedMap<String, String> summaries = new TreeMap<>();
        commands.forEach((name, found) -> summaries.put(name, found.summary()));
        return summaries;
    }

    @Override
    public Optional<Found> find(String name) {
        return Optional.ofNullable(commands.get(name));
    }

    @Override
    public Optional<Peers> peers() {
        return peers;
    }

    @Override
    public Optional<Reports> reports() {
        return reports;
    }
}
