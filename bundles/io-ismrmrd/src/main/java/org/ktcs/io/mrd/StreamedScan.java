package org.ktcs.io.mrd;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.io.ScannerFiles;
import org.ktcs.io.ismrmrd.XmlHeader;
import org.ktcs.io.scanner.Acquisition;
import org.ktcs.io.scanner.CineFinder;
import org.ktcs.io.scanner.EncodingSpace;
import org.ktcs.io.scanner.FramePlace;
import org.ktcs.io.scanner.Header;
import org.ktcs.io.scanner.LiveScan;
import org.ktcs.io.scanner.Opening;
import org.ktcs.io.scanner.ScanFile;
import org.ktcs.io.scanner.SliceEnds;
import org.ktcs.io.scanner.SliceOfCine;

/**
 * A scan whose readouts are still coming. They are recorded until it proves to be a real-time one, which is then given
 * out frame by frame. Any other stays in the recording, and is given out as each slice ends.
 */
public final class StreamedScan {
    /** What messages call it. */
    public static final String SOURCE = "the stream";

    private static final int LARGEST_MATRIX = 2048;
    private static final int LONGEST_READOUT = 16_384;

    private final Header header;
    private final ReadOptions options;
    private final Recording recording;
    private final Listener listener;
    private final ReadoutStore store;
    private final Opening opening;
    private final SliceEnds ends;
    private final BitSet checkedSpaces = new BitSet();
    private boolean undecided;
    private @Nullable LiveScan live;
    private int count;

    /** How the sender wants it to be treated. */
    public enum Mode {
        AUTO,
        ONLINE,
        OFFLINE
    }

    /** Takes what comes of the readouts, on the thread that adds them. */
    public interface Listener {
        /** The next frame of a slice of a real-time scan, without samples if it never came. */
        void frame(ImageHead head, Optional<RawScan> scan);

        /** Such a slice has had its last frame, as far as can be told. */
        void ended(int series, int slice);

        /**
         * A slice of any other scan is whole in the recording, which is sealed.
         *
         * @param number its place in its cine's stack, from 1
         * @param frames the heads of its images
         */
        void slice(int number, List<ImageHead> frames) throws IOException;

        /** A line that the user would want to read. It may come again. */
        void note(String line);
    }

    /** A scan with a recording that holds its header. */
    public StreamedScan(
            Message.ScanHeader xml, ReadOptions options, Mode mode, Recording recording, Listener listener) {
        this.header = XmlHeader.parse(SOURCE, xml.xml());
        this.options = options;
        this.recording = recording;
        this.listener = listener;
        store = new ReadoutStore(SOURCE, recording.file());
        opening = new Opening(header, options, mode == Mode.ONLINE);
        ends = new SliceEnds(header);
        undecided = mode != Mode.OFFLINE;
    }

    /** Whether it has proved to be a real-time scan, which no longer uses the recording. */
    public boolean isLive() {
        return live != null;
    }

    /** Whether it is more than noise scans and adjustments. */
    public boolean hasImages() {
        return !checkedSpaces.isEmpty() && !header.isAdjustment();
    }

    /**
     * Takes the next readout. It is appended to the recording unless the scan is live afterwards.
     *
     * @throws InputException if the scan cannot be reconstructed
     */
    public void add(ReadoutMessage readout) throws IOException {
        Acquisition line = readout.acquisition(count++);
        if (line.isKSpace() && !checkedSpaces.get(line.space())) {
            checkedSpaces.set(line.space());
            requireBearable(header.space(line.space()));
        }
        if (undecided) {
            decide(opening.add(line));
        }
        if (live != null) {
            store.hold(line.index(), readout);
            live.add(line);
            return;
        }
        giveOut(ends.before(line));
        store.list(line, recording.length());
        recording.append(readout);
        if (ends.add(line)) {
            listener.note("slice " + line.counters().slice()
                    + " goes on after its images were sent; they are made again, and the later ones count");
        }
    }

    private static void requireBearable(EncodingSpace space) {
        if (!space.x().fitsIn(LARGEST_MATRIX, LONGEST_READOUT) || !space.y().fitsIn(LARGEST_MATRIX, LONGEST_READOUT)) {
            throw new InputException(SOURCE + ": the header's matrix is larger than " + LARGEST_MATRIX + " x "
                    + LARGEST_MATRIX + ", or " + LONGEST_READOUT + " with its oversampling");
        }
    }

    private void decide(Opening.Verdict verdict) throws IOException {
        undecided = verdict == Opening.Verdict.UNDECIDED;
        if (verdict != Opening.Verdict.REAL_TIME) {
            return;
        }
        ScanFile start = store.scan(header, () -> {});
        Optional<ScanFile> noise = noise();
        try {
            live = LiveScan.after(start, noise, options, opening, new Frames()).orElse(null);
        } finally {
            start.closeWith(noise);
        }
        if (live != null) {
            live.begin();
            store.leaveFile();
        }
    }

    private Optional<ScanFile> noise() throws IOException {
        return options.noiseScan().isPresent()
                ? Optional.of(ScannerFiles.openNoise(options.noiseScan().get()))
                : Optional.empty();
    }

    /** No readout has come for a while. */
    public void pause() throws IOException {
        if (live == null) {
            giveOut(ends.atPause());
        }
    }

    /** Gives out the rest, or of a scan that broke off only the frames that are whole. */
    public void end(boolean whole) throws IOException {
        if (live != null) {
            live.end(whole);
        } else if (whole) {
            giveOut(ends.atEnd());
        }
    }

    private void giveOut(List<Integer> slices) throws IOException {
        if (slices.isEmpty() || header.isAdjustment()) {
            return;
        }
        undecided = false;
        recording.seal();
        ScanFile file = store.scan(header, () -> {});
        Optional<ScanFile> noise = noise();
        try {
            List<RawSeries> cines = CineFinder.cines(file, noise, options).series();
            for (int counter : slices) {
                for (SliceOfCine slice : SliceOfCine.withCounter(
                        counter, cines, file.measurements().get(0))) {
                    listener.slice(
                            slice.number(),
                            slice.frames().stream().map(this::head).toList());
                }
            }
        } finally {
            file.closeWith(noise);
        }
    }

    private ImageHead head(FramePlace place) {
        return ImageHead.of(place, store.message(place.line().index()));
    }

    private final class Frames implements LiveScan.Sink {
        @Override
        public void frame(FramePlace place, Optional<RawScan> scan) {
            listener.frame(head(place), scan);
        }

        @Override
        public void ended(int cine, int slice) {
            listener.ended(cine, slice);
        }

        @Override
        public void release(Acquisition line) {
            store.release(line.index());
        }

        @Override
        public void note(String line) {
            listener.note(line);
        }
    }
}
