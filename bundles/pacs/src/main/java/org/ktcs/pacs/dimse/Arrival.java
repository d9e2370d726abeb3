package org.ktcs.pacs.dimse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.Receiver;
import org.ktcs.pacs.client.Status;
import org.ktcs.pacs.files.InstanceFiles;

/** One incoming C-STORE. The data set goes to disk as it comes, and success is reported only once it has been kept. */
final class Arrival {
    private static final Status TOO_LARGE = new Status(0xA700, "The instance is too large");
    private static final Status NO_ROOM = new Status(0xA700, "There is no room for the instance");
    private static final Status NOT_STORED = new Status(0xA700, "The instance could not be stored");
    private static final Status DAMAGED = new Status(0xC000, "The data set is damaged");

    /** A refused data set is read to its end, so that the sender can be told why, but not if it has none. */
    private static final long MOST_TO_DISCARD = 4L << 30;

    private final Receiver receiver;
    private final long maxBytes;
    private Status status = Status.SUCCESS;
    private long reserved;
    private long discarded;
    private @Nullable Path file;
    private @Nullable FileChannel channel;

    private Arrival(Receiver receiver, long maxBytes) {
        this.receiver = receiver;
        this.maxBytes = maxBytes;
    }

    /** Takes the data set that follows a request, and answers it with the status that is returned. */
    static Status receive(Association association, Association.Message request, Receiver receiver, long maxBytes)
            throws IOException {
        if (!request.command().hasDataSet()) {
            throw new PeerException("it sent a C-STORE with no data set");
        }
        Arrival arrival = new Arrival(receiver, maxBytes);
        boolean kept = false;
        try {
            arrival.take(InstanceFiles.header(
                    request.context().sopClass(),
                    request.command().text(CommandSet.SOP_INSTANCE),
                    request.context().transferSyntax()));
            association.readDataSet(arrival::take);
            arrival.finish();
            kept = arrival.status.isSuccess();
        } finally {
            arrival.cleanUp();
            if (!kept) {
                receiver.refused(request.command().text(CommandSet.SOP_INSTANCE));
            }
        }
        association.send(request.context(), request.command().response(arrival.status));
        return arrival.status;
    }

    private void take(byte[] bytes) throws PeerException {
        if (!status.isSuccess()) {
            discarded += bytes.length;
            if (discarded > MOST_TO_DISCARD) {
                throw new PeerException("it sent an instance that does not end");
            }
        } else if (reserved + bytes.length > maxBytes) {
            status = TOO_LARGE;
        } else if (receiver.reserve(bytes.length)) {
            reserved += bytes.length;
            write(ByteBuffer.wrap(bytes));
        } else {
            status = NO_ROOM;
        }
    }

    private void write(ByteBuffer bytes) {
        try {
            if (channel == null) {
                file = Files.createTempFile(receiver.spool(), "arriving", ".part");
                channel = FileChannel.open(file, StandardOpenOption.WRITE);
            }
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    private void finish() {
        if (!status.isSuccess() || channel == null || file == null) {
            return;
        }
        try {
            channel.close();
            Optional<Instance> instance = InstanceFiles.inspect(file);
            if (instance.isPresent()) {
                receiver.keep(instance.get());
            } else {
                status = DAMAGED;
            }
        } catch (InputException damaged) {
            status = DAMAGED;
        } catch (IOException e) {
            fail(e);
        } catch (UncheckedIOException e) {
            fail(new IOException(e.getMessage(), e));
        }
    }

    private void fail(IOException cause) {
        status = NOT_STORED;
        receiver.failed(cause);
    }

    private void cleanUp() throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
            if (file != null) {
                Files.deleteIfExists(file);
            }
        } finally {
            receiver.release(reserved);
        }
    }
}
