package org.ktcs.io.siemens;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.io.scanner.Measurement;
import org.ktcs.io.scanner.ScanFile;

/**
 * The measurements of a raw file. A VB file is one measurement. Later ones open with a table of several, of which the
 * last is the scan and the others are the adjustments that it needs.
 */
public final class TwixFile {
    private static final int MOST_MEASUREMENTS = 64;
    // The first number is an identifier below this in a table, and otherwise the length of a far longer header.
    private static final int SHORTEST_HEADER = 10_000;
    private static final int TABLE_START = 8;
    private static final int ENTRY_BYTES = 152;
    private static final int ENTRY_OFFSET = 8;
    private static final int ENTRY_LENGTH = 16;

    private TwixFile() {}

    /** Where a measurement lies, and the form of its readouts. */
    record Extent(long start, long end, ReadoutForm form) {}

    /** Whether a file opens as a raw file does, with the named texts of a header. */
    public static boolean isOne(Path path) throws IOException {
        try (TwixBytes file = new TwixBytes(path)) {
            return firstHeader(file).isPresent();
        }
    }

    private static Optional<ReadoutForm> firstHeader(TwixBytes file) {
        if (ProtocolText.isAt(file, 0)) {
            return Optional.of(ReadoutForm.VB);
        }
        if (file.size() < TABLE_START + ENTRY_BYTES) {
            return Optional.empty();
        }
        ByteBuffer start = file.read(0, TABLE_START + ENTRY_BYTES);
        int count = start.getInt(Integer.BYTES);
        long first = start.getLong(TABLE_START + ENTRY_OFFSET);
        boolean table = Integer.toUnsignedLong(start.getInt(0)) < SHORTEST_HEADER
                && count >= 1
                && count <= MOST_MEASUREMENTS
                && first >= TABLE_START + (long) count * ENTRY_BYTES;
        // The table is padded to a round size, so a cut can fall before the first header.
        boolean cut = first == TABLE_START + MOST_MEASUREMENTS * ENTRY_BYTES + 504 && file.size() < first + 32;
        return table && (cut || ProtocolText.isAt(file, first)) ? Optional.of(ReadoutForm.VD) : Optional.empty();
    }

    /** Reads the headers of a file and of its readouts. */
    public static ScanFile open(Path path) throws IOException {
        TwixBytes file = new TwixBytes(path);
        try {
            List<Extent> extents = extents(file);
            List<Measurement> measurements = new ArrayList<>();
            List<InputException> unreadable = new ArrayList<>();
            Measurement scan = measurement(file, extents.get(extents.size() - 1), extents.size(), false);
            for (int i = 0; i < extents.size() - 1; i++) {
                try {
                    measurements.add(measurement(file, extents.get(i), i + 1, true));
                } catch (InputException e) {
                    unreadable.add(new InputException("adjustment " + (i + 1) + " of " + e.getMessage(), e));
                }
            }
            measurements.add(scan);
            return new ScanFile(file.name(), measurements, unreadable, file);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static List<Extent> extents(TwixBytes file) {
        ReadoutForm form = firstHeader(file)
                .orElseThrow(() -> new InputException(
                        file.name() + ": not a Siemens raw file; give the meas_*.dat that the scanner exported"));
        if (form == ReadoutForm.VB) {
            return List.of(new Extent(0, file.size(), form));
        }
        int count = file.read(Integer.BYTES, Integer.BYTES).getInt();
        ByteBuffer table = file.read(TABLE_START, count * ENTRY_BYTES);
        List<Extent> extents = new ArrayList<>();
        for (int entry = 0; entry < count * ENTRY_BYTES; entry += ENTRY_BYTES) {
            long start = table.getLong(entry + ENTRY_OFFSET);
            long length = table.getLong(entry + ENTRY_LENGTH);
            if (start < (extents.isEmpty() ? 0 : extents.get(extents.size() - 1).end()) || length <= 0) {
                throw file.damaged("its table of measurements is impossible");
            }
            if (length > file.size() - start) {
                throw file.truncated();
            }
            extents.add(new Extent(start, start + length, form));
        }
        return extents;
    }

    private static Measurement measurement(TwixBytes file, Extent extent, int number, boolean earlier) {
        ProtocolText text = ProtocolText.read(file, extent);
        ReadoutTable readouts = new ReadoutTable(file, extent, text, earlier);
        return new Measurement(
                "measurement " + number,
                new SiemensHeader(file.name(), text, readouts.summary(), earlier),
                readouts.acquisitions(),
                readouts);
    }
}
