package org.ktcs.io.siemens;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.LongStream;
import org.ktcs.io.scanner.Acquisition;
import org.ktcs.io.scanner.AcquisitionList;
import org.ktcs.io.scanner.Measurement;

/** The readouts of a measurement. Their headers are read without touching the samples. */
final class ReadoutTable implements Measurement.Samples {
    private static final int MOST_CHANNELS = 512;
    private static final long LONGEST_READOUT = 1 << 24;

    private final TwixBytes file;
    private final ReadoutForm form;
    private final ProtocolText protocol;
    private final AcquisitionList acquisitions;
    private final LongStream.Builder positionsFound = LongStream.builder();
    private final long[] positions;
    private boolean ended;
    private int imaging;
    private int otherGain;
    private int samples;
    private int lines;

    /**
     * What the readouts show of a measurement.
     *
     * @param samples the most in an imaging readout
     * @param lines one more than the highest line counter
     * @param ended whether the mark that ends a measurement is there
     * @param mixedGains whether only some of the lines have the receiver's other gain
     */
    record Summary(int samples, int lines, boolean ended, boolean mixedGains) {}

    /** Reads the headers: of all readouts, or only of the noise scans. */
    ReadoutTable(TwixBytes file, TwixFile.Extent extent, ProtocolText protocol, boolean noiseOnly) {
        this.file = file;
        this.form = extent.form();
        this.protocol = protocol;
        this.acquisitions = new AcquisitionList(file.name());
        long position = extent.start() + protocol.bytes();
        while (!ended && position + form.headerBytes <= extent.end()) {
            ReadoutHeader header = new ReadoutHeader(file.read(position, form.headerBytes), form);
            ended = header.has(ReadoutHeader.END);
            if (!ended) {
                requireSound(header, position, extent);
                if (!header.has(ReadoutHeader.SYNCHRONISATION) && (!noiseOnly || header.has(ReadoutHeader.NOISE))) {
                    add(header, position);
                }
                position += header.length();
            }
        }
        // Only the mark tells a whole VB file from one that was cut between two readouts.
        if (!ended && form == ReadoutForm.VB) {
            throw file.truncated();
        }
        positions = positionsFound.build().toArray();
    }

    private void requireSound(ReadoutHeader header, long position, TwixFile.Extent extent) {
        boolean sized = header.has(ReadoutHeader.SYNCHRONISATION)
                || (header.channels() >= 1 && header.channels() <= MOST_CHANNELS && header.samples() >= 1);
        if (!sized || header.length() < form.headerBytes || header.length() > LONGEST_READOUT) {
            throw file.damaged("the readout at byte " + position + " has an impossible size");
        }
        if (position + header.length() > extent.end()) {
            throw form == ReadoutForm.VB
                    ? file.truncated()
                    : file.damaged("the readout at byte " + position + " overruns its measurement");
        }
    }

    private void add(ReadoutHeader header, long position) {
        float dwell = header.has(ReadoutHeader.NOISE) ? noiseDwellMicros(header.samples()) : dwellMicros();
        Acquisition line = acquisitions.add(
                header.flags(),
                header.channels(),
                0,
                header.readout(dwell),
                header.counters(),
                header.placement(),
                header.clockTicks(),
                header.triggerTicks());
        positionsFound.add(position);
        if (line.isKSpace()) {
            imaging++;
            otherGain += header.has(ReadoutHeader.OTHER_GAIN) ? 1 : 0;
            samples = Math.max(samples, header.samples());
            lines = Math.max(lines, line.counters().line() + 1);
        }
    }

    private float dwellMicros() {
        return (float) (protocol.number("sRXSPEC.alDwellTime[0]").orElse(0) / 1000);
    }

    // No header gives it. These are the values that siemens_to_ismrmrd assumes.
    private float noiseDwellMicros(int count) {
        return switch (protocol.name()) {
            case "AdjCoilSens" -> 5;
            case "AdjQuietCoilSens" -> 4;
            default -> form == ReadoutForm.VB ? 1e6f / 130 / count : (float) Math.floor(76_800.0 / count) / 10;
        };
    }

    List<Acquisition> acquisitions() {
        return acquisitions.all();
    }

    Summary summary() {
        return new Summary(samples, lines, ended, otherGain > 0 && otherGain < imaging);
    }

    @Override
    public float[] of(Acquisition acquisition) {
        int count = acquisition.readout().samples();
        ByteBuffer bytes = file.read(positions[acquisition.index()], (int) form.bytes(count, acquisition.channels()));
        float[] values = new float[2 * count * acquisition.channels()];
        for (int channel = 0; channel < acquisition.channels(); channel++) {
            bytes.position(form.samplesOffset(count, channel));
            bytes.asFloatBuffer().get(values, 2 * count * channel, 2 * count);
        }
        return acquisition.requireFinite(values, file.name());
    }
}
