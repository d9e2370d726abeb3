package org.ktcs.commands.runner;

import java.util.Optional;
import java.util.SortedMap;
import org.ktcs.commands.Command;
import org.ktcs.commands.Peers;
import org.ktcs.commands.Reports;

/** Where commands are found. */
public interface Registry {
    /** Each command's summary, by name, without loading it. */
    SortedMap<String, String> summaries();

    /** Loads one command. */
    Optional<Found> find(String name);

    /** The PACS client, if there is one. */
    Optional<Peers> peers();

    /** The writer of reports, if there is one. */
    Optional<Reports> reports();

    /**
     * A loaded command.
     *
     * @param command the service
     * @param summary one sentence for help
     */
    record Found(Command command, String summary) {}
}
