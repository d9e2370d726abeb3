package org.ktcs.pacs.client;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.ktcs.engine.Monitor;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.net.Failures;

/** Adds up what a peer says of the instances that it is sent. */
final class Delivery {
    private final int total;
    private final Monitor monitor;
    private final Map<String, Integer> warnings = new LinkedHashMap<>();
    private final List<String> refusals = new ArrayList<>();
    private int stored;
    private int known;

    Delivery(int total, Monitor monitor) {
        this.total = total;
        this.monitor = monitor;
    }

    void record(Instance instance, Status status) {
        if (status.isWarning()) {
            warnings.merge(status.toString(), 1, Integer::sum);
        }
        known += status.isAlreadyStored() ? 1 : 0;
        if (status.isSuccess() || status.isWarning() || status.isAlreadyStored()) {
            stored++;
        } else {
            refusals.add(instance.file().getFileName() + " with " + status);
        }
        monitor.progress("sending", (double) (stored + refusals.size()) / total);
        if (monitor.isCancelled()) {
            throw new CancellationException("cancelled");
        }
    }

    IOException brokenOff(IOException cause) {
        return stored == 0 ? cause : new PeerException(tally() + ", then " + Failures.describe(cause), cause);
    }

    void conclude(String peer) throws PeerException {
        warnings.forEach((status, count) ->
                monitor.note(peer + ": it stored " + count + " of " + total + " instances with warning " + status));
        if (known > 0) {
            monitor.note(peer + ": it had " + known + " of " + total + " instances already, and kept its own copies");
        }
        if (!refusals.isEmpty()) {
            String others = refusals.size() > 1 ? ", and " + (refusals.size() - 1) + " more" : "";
            throw new PeerException(tally() + "; it refused " + refusals.get(0) + others);
        }
    }

    private String tally() {
        return "it stored " + stored + " of " + total + " instances";
    }
}
