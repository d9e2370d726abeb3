package org.ktcs.io.mrd;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ktcs.api.InputException;
import org.ktcs.io.scanner.Acquisition;
import org.ktcs.io.scanner.AcquisitionList;
import org.ktcs.io.scanner.Header;
import org.ktcs.io.scanner.Measurement;
import org.ktcs.io.scanner.ScanFile;

/** The readouts of a stream, which lie in a file or, until they are released, in memory. */
final class ReadoutStore implements Measurement.Samples {
    private static final int PART_OF_HEAP = 8;

    private final String source;
    private final RandomAccessFile file;
    private final AcquisitionList listed;
    private final Map<Integer, Long> offsets = new HashMap<>();
    private final Map<Integer, ReadoutMessage> held = new HashMap<>();
    private long heldBytes;

    ReadoutStore(String source, RandomAccessFile file) {
        this.source = source;
        this.file = file;
        this.listed = new AcquisitionList(source);
    }

    /** Lists the next readout of the file. */
    void list(Acquisition line, long offset) {
        listed.add(
                line.flags(),
                line.channels(),
                line.space(),
                line.readout(),
                line.counters(),
                line.placement(),
                line.clockTicks(),
                line.triggerTicks());
        offsets.put(line.index(), offset);
    }

    int listedCount() {
        return listed.all().size();
    }

    /** The listed readouts as a scan, which owns some resources. */
    ScanFile scan(Header header, Closeable resources) {
        return new ScanFile(
                source,
                List.of(new Measurement("the scan", header, List.copyOf(listed.all()), this)),
                List.of(),
                resources);
    }

    void hold(int index, ReadoutMessage readout) {
        heldBytes += readout.bytes().length;
        if (heldBytes > Runtime.getRuntime().maxMemory() / PART_OF_HEAP) {
            throw new InputException(source + ": the frames under way fill an eighth of Java's memory; check that the"
                    + " counters go on, or give the node more with KTCS_HEAP");
        }
        held.put(index, readout);
    }

    void release(int index) {
        offsets.remove(index);
        ReadoutMessage readout = held.remove(index);
        heldBytes -= readout == null ? 0 : readout.bytes().length;
    }

    /** Reads what has not been released into memory, so that the file can go. */
    void leaveFile() {
        offsets.keySet().forEach(index -> hold(index, message(index)));
        offsets.clear();
    }

    synchronized ReadoutMessage message(int index) {
        ReadoutMessage readout = held.get(index);
        if (readout != null) {
            return readout;
        }
        try {
            byte[] head = new byte[Short.BYTES + ReadoutMessage.HEAD_BYTES];
            file.seek(Objects.requireNonNull(offsets.get(index)));
            file.readFully(head);
            byte[] all = Arrays.copyOf(head, head.length + (int) new ReadoutMessage(head).payloadBytes());
            file.readFully(all, head.length, all.length - head.length);
            return new ReadoutMessage(all);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public float[] of(Acquisition line) {
        return line.requireFinite(message(line.index()).samples(), source);
    }

    @Override
    public Measurement.StoredTrajectory trajectoryOf(Acquisition line) {
        return message(line.index()).trajectory();
    }
}
