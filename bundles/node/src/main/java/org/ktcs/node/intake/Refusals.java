package org.ktcs.node.intake;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.ktcs.node.config.NodeSettings;
import org.ktcs.node.queue.Digests;
import org.ktcs.node.queue.JobRecord;
import org.ktcs.pacs.Caller;
import org.ktcs.pacs.Receiver;

/**
 * The instances that were refused or broke off, and have not come since. Their series is unknown, as they were not read, and
 * some senders open an association for each instance. So any series that their caller was sending then may lack them.
 */
final class Refusals {
    private final NodeSettings.Times times;
    private final Map<String, Refusal> byInstance = new HashMap<>();

    Refusals(NodeSettings.Times times) {
        this.times = times;
    }

    synchronized void add(String uid, Caller caller, Receiver association) {
        Instant now = Instant.now();
        byInstance.values().removeIf(old -> old.time().plus(times.unfinished()).isBefore(now));
        byInstance.put(Digests.of(uid), new Refusal(caller.title(), association, now));
    }

    /** Forgets an instance that has now been kept, and tells whether it had been refused. */
    synchronized boolean remove(String uid) {
        return byInstance.remove(Digests.of(uid)) != null;
    }

    /** Makes an association's refusals count for every series that it has begun since. */
    synchronized void renew(Receiver association) {
        byInstance.replaceAll((uid, old) ->
                old.association().equals(association) ? new Refusal(old.caller(), association, Instant.now()) : old);
    }

    synchronized boolean mayConcern(JobRecord job) {
        return byInstance.values().stream()
                .anyMatch(refusal -> refusal.caller().equals(job.origin().caller())
                        && job.created().isBefore(refusal.time().plus(times.quiet())));
    }

    private record Refusal(String caller, Receiver association, Instant time) {}
}
