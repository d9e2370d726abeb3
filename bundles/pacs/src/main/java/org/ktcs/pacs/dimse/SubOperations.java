package org.ktcs.pacs.dimse;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ktcs.pacs.client.Download;
import org.ktcs.pacs.client.Status;

/** What the responses to a C-GET or C-MOVE say of its instances (PS3.4 C.4.2 and C.4.3), held against what arrived. */
final class SubOperations {
    private final Download download;
    private Status status = Status.SUCCESS;
    private int promised;
    private int failed;
    private boolean listsFailures;

    SubOperations(Download download) {
        this.download = download;
    }

    /** Takes a response. The final one may leave out counters that the pending ones gave. */
    void hear(CommandSet response, boolean withFailedInstances) {
        status = response.status();
        listsFailures = withFailedInstances;
        failed = Math.max(failed, response.number(CommandSet.FAILED));
        promised = Math.max(
                promised,
                IntStream.of(CommandSet.REMAINING, CommandSet.COMPLETED, CommandSet.FAILED, CommandSet.WARNED)
                        .map(response::number)
                        .sum());
    }

    Status status() {
        return status;
    }

    /** Whether the peer itself says that some instances did not get through. */
    boolean admitsFailure() {
        return failed > 0 || listsFailures || !(status.isSuccess() || status.isWarning());
    }

    /** Whether the peer has said, here or in its index, how many instances there are. */
    boolean areCounted() {
        return promised > 0 || download.isCounted();
    }

    /** Whether fewer have arrived than the peer spoke of. Running counters can be off by one; a met index outweighs them. */
    boolean areOutstanding() {
        return download.isShort()
                || (download.arrivals() < promised
                        && !(status.isSuccess() && download.isCounted() && download.arrivals() + 1 == promised));
    }

    /** Why the series cannot be taken as whole. */
    Optional<String> shortfall() {
        if (admitsFailure()) {
            return Optional.of(failed > 0 ? "it failed to send " + failed + " instances" : ending());
        }
        if (areOutstanding()) {
            return Optional.of(
                    download.arrivals() < promised
                            ? "its responses counted " + promised
                            : "it reported no failure, so see its log");
        }
        // This warning stands for failures as well as for warnings, and only the counters tell which.
        return status.isWarning() && !areCounted() ? Optional.of(ending() + ", and gave no count") : Optional.empty();
    }

    private String ending() {
        return status.isWarning() || status.isSuccess()
                ? "it said that some instances may have failed"
                : "it ended with " + status;
    }
}
