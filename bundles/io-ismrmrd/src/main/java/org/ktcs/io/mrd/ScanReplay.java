package org.ktcs.io.mrd;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.io.ismrmrd.IsmrmrdFile;
import org.ktcs.io.ismrmrd.IsmrmrdReader;
import org.ktcs.io.ismrmrd.XmlHeader;
import org.ktcs.io.scanner.Acquisition;
import org.ktcs.io.scanner.Measurement;
import org.ktcs.io.scanner.ScanFile;
import org.ktcs.io.scanner.ScanPace;
import org.ktcs.io.siemens.TwixFile;

/** A file of raw data, as the messages that its scanner would have sent. */
public final class ScanReplay implements Closeable {
    private final ScanFile file;
    private final Measurement scan;
    private final ReadOptions reading;
    private final List<String> warnings = new ArrayList<>();
    private final List<ReadoutMessage> noise = new ArrayList<>();

    private ScanReplay(ScanFile file, ReadOptions reading) {
        this.file = file;
        this.reading = reading;
        List<Measurement> all = file.measurements().stream()
                .filter(each -> !each.header().isAdjustment()
                        && each.acquisitions().stream().anyMatch(Acquisition::isKSpace))
                .toList();
        // A volume beside a 2D scan is an adjustment that the converter did not name as one.
        List<Measurement> scans = all.size() > 1 && all.stream().anyMatch(ScanReplay::isFlat)
                ? all.stream().filter(ScanReplay::isFlat).toList()
                : all;
        if (scans.size() < all.size()) {
            warnings.add("passed over the file's 3D scans, which are not supported");
        }
        if (scans.isEmpty()) {
            throw file.unreadable().stream()
                    .findFirst()
                    .orElseGet(() -> new InputException(
                            file.source() + ": holds no imaging readouts; give the file of the cine itself"));
        }
        if (scans.size() > 1) {
            throw new InputException(file.source() + ": holds " + scans.size()
                    + " scans, and a stream carries one; give each a file of its own");
        }
        scan = scans.get(0);
        warnings.addAll(scan.header().warnings());
        file.unreadable().forEach(refusal -> warnings.add("passed over " + refusal.getMessage()));
        addNoiseOfOthers();
    }

    /** Opens an ISMRMRD file, a Siemens file, or a saved stream, of which some options may say more. */
    public static ScanReplay open(Path path, ReadOptions given) throws IOException {
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            throw new InputException(path + ": no such file, or it cannot be read; check the path");
        }
        Optional<StreamFile> saved = StreamFile.isOne(path) ? Optional.of(StreamFile.open(path)) : Optional.empty();
        if (saved.isEmpty() && !TwixFile.isOne(path) && !new IsmrmrdReader().accepts(path)) {
            throw new InputException(
                    path
                            + ": is not ISMRMRD or Siemens raw data, and only those can be streamed; for an array, use 'recon --online'");
        }
        ScanFile file = saved.isPresent()
                ? saved.get().scan()
                : TwixFile.isOne(path) ? TwixFile.open(path) : IsmrmrdFile.open(path);
        try {
            return new ScanReplay(file, saved.isPresent() ? saved.get().reading(given) : given);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static boolean isFlat(Measurement measurement) {
        return measurement.acquisitions().stream()
                        .filter(Acquisition::isKSpace)
                        .map(line -> line.counters().partition())
                        .distinct()
                        .count()
                == 1;
    }

    // A stream has one header, so another measurement's noise can go along only if it is of the very same channels.
    private void addNoiseOfOthers() {
        if (scan.acquisitions().stream().anyMatch(line -> line.is(Acquisition.Flag.NOISE))) {
            return;
        }
        int channels = scan.acquisitions().stream()
                .filter(Acquisition::isKSpace)
                .findFirst()
                .orElseThrow()
                .channels();
        for (Measurement other : file.measurements()) {
            if (noise.isEmpty()
                    && other.header().coilNames().equals(scan.header().coilNames())) {
                other.acquisitions().stream()
                        .filter(line -> line.is(Acquisition.Flag.NOISE) && line.channels() == channels)
                        .forEach(line -> noise.add(message(other, line)));
            }
        }
    }

    private static ReadoutMessage message(Measurement measurement, Acquisition line) {
        if (measurement.samples() instanceof ReadoutStore saved) {
            return saved.message(line.index());
        }
        Measurement.StoredTrajectory path = measurement.samples().trajectoryOf(line);
        if (path.values().length != path.dimensions() * line.readout().samples()) {
            throw new InputException("acquisition " + line.index()
                    + " has another trajectory than its header says; convert the scan again");
        }
        Consumer<ByteBuffer> head = measurement.header() instanceof XmlHeader
                ? bytes -> IsmrmrdFile.packHead(measurement, line, bytes)
                : bytes -> ReadoutMessage.pack(line, bytes);
        return ReadoutMessage.of(head, path, measurement.samples().of(line));
    }

    /** The options that it was opened with, and what the file adds to them. */
    public ReadOptions reading() {
        return reading;
    }

    /** Doubts that the server cannot have. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The name of the series or of its protocol. */
    public String description() {
        return scan.header().description();
    }

    /** The patient, study and scanner, with the echo time of one contrast. */
    public Exam exam(int contrast) {
        return scan.header()
                .exam(contrast)
                .inStudy(file.measurements().get(0).identity())
                .toExam();
    }

    public Message.ScanHeader header() {
        return new Message.ScanHeader(
                scan.header() instanceof XmlHeader own ? own.xml() : HeaderText.of(scan, exam(0)));
    }

    /** The number of readouts. */
    public int count() {
        return noise.size() + scan.acquisitions().size();
    }

    public ReadoutMessage readout(int index) {
        return index < noise.size()
                ? noise.get(index)
                : message(scan, scan.acquisitions().get(index - noise.size()));
    }

    /** When each readout was taken, in milliseconds after the first, if the file tells. */
    public Optional<IntToDoubleFunction> pace() {
        return ScanPace.of(scan).map(millis -> index -> millis[Math.max(0, index - noise.size())]);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
