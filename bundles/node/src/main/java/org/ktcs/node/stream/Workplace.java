package org.ktcs.node.stream;

import java.util.function.Consumer;
import org.ktcs.node.queue.DiskBudget;
import org.ktcs.node.queue.JobQueue;
import org.ktcs.node.work.Host;

/**
 * What the sessions share with the rest of the node.
 *
 * @param host has the engine and the rules
 * @param queue has the spool, and takes the scans that are kept
 * @param budget grants room there
 * @param log takes lines from any thread
 */
public record Workplace(Host host, JobQueue queue, DiskBudget budget, Consumer<String> log) {}
