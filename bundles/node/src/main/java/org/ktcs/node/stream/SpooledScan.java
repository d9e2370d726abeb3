package org.ktcs.node.stream;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.engine.StagedOutput;
import org.ktcs.io.mrd.Message;
import org.ktcs.io.mrd.Recording;
import org.ktcs.node.intake.FolderWatcher;
import org.ktcs.node.queue.Durable;
import org.ktcs.node.queue.JobState;
import org.ktcs.node.queue.Origin;

/** A stream's recording in the queue's spool, within the queue's cap. Closing deletes it, unless it has become a job. */
final class SpooledScan implements Closeable {
    private static final long STEP_BYTES = 1 << 18;

    private final Workplace place;
    private final Path folder;
    private final Recording recording;
    private long reserved;

    SpooledScan(Workplace place, Message.ScanHeader header, ReadOptions reading) throws IOException {
        this.place = place;
        folder = Files.createTempDirectory(place.queue().folder().spool(), "stream");
        try {
            recording = new Recording(
                    FolderWatcher.copyIn(folder, Origin.ofStream(Request.DEFAULT)), header, reading, this::reserve);
        } catch (IOException | RuntimeException e) {
            clear();
            throw e;
        }
    }

    private void reserve(long length) {
        if (length <= reserved) {
            return;
        }
        long more = Math.max(STEP_BYTES, length - reserved);
        try {
            if (!place.budget().reserve(more)) {
                throw new InputException("the node's queue has no room for this scan; see maxDiskMb, and the disk");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        reserved += more;
    }

    Recording recording() {
        return recording;
    }

    /** Makes a job of it, and returns that job's number. One that broke off is a person's to decide on. */
    long queue(Origin origin, boolean whole) throws IOException {
        recording.seal();
        recording.close();
        Durable.syncTree(folder);
        String reason = whole ? "" : "its stream broke off; retry it to reconstruct what came";
        long id = place.queue()
                .add(origin, whole ? JobState.WAITING : JobState.FAILED, reason, folder)
                .id();
        place.budget().add(id, recording.length());
        return id;
    }

    @Override
    public void close() throws IOException {
        recording.close();
        clear();
    }

    private void clear() throws IOException {
        place.budget().release(reserved);
        reserved = 0;
        StagedOutput.deleteTree(folder);
    }
}
