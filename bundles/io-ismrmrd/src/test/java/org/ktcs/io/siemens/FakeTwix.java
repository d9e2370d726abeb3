package org.ktcs.io.siemens;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Writes raw files of an image of one point, with the offsets that twixtools documents. */
final class FakeTwix {
    static final int CHANNELS = 3;
    static final int LINES = 12;
    static final int SAMPLES = 32;
    static final int POINT_ROW = 4;
    static final int POINT_COLUMN = 11;
    static final String PATIENT = "Müller^Änne";

    private static final String TREE = """
            <XProtocol> { <ParamMap.""> {
              <ParamString."tPatientName"> { <Visible> "true" "%s" }
              <ParamString."PatientID"> { } <ParamString."PatientID"> { <MinSize> 1 <Limit> { "a" } "P 7" }
              <ParamString."PatientBirthDay"> { "19700102" } <ParamLong."lPatientSex"> { 1 }
              <ParamDouble."flReadoutOSFactor"> { <Precision> 6 2.000000 }
              <ParamString."StudyLOID"> { "6.0.1" }
              <ParamString."tFrameOfReference"> { "1.3.12.2.1107.5.2.1.1.1.20240131102030123.0.0.0" }
            } }
            """;

    private final boolean old;
    private final StringBuilder protocol = new StringBuilder("""
            ### ASCCONV BEGIN ###
            tProtocolName = "cine"
            sRXSPEC.alDwellTime[0]\t = \t2500
            sKSpace.lBaseResolution = 16
            sKSpace.lPhaseEncodingLines = 12
            sKSpace.ucDimension = 0x2
            sKSpace.ucTrajectory = 0x1
            sSliceArray.asSlice[0].dReadoutFOV = 320.0
            sSliceArray.asSlice[0].dPhaseFOV = 240.0
            sSliceArray.asSlice[0].dThickness = 8
            sPhysioImaging.lRetroGatedImages = 16
            """);
    private final ByteArrayOutputStream readouts = new ByteArrayOutputStream();

    /** A measurement of the VB line, or of a later one. */
    FakeTwix(boolean old) {
        this.old = old;
    }

    FakeTwix set(String key, Object value) {
        protocol.append(key).append(" = ").append(value).append('\n');
        return this;
    }

    /** A readout's header, as a test changes it. */
    static final class Line {
        long mask;
        int line;
        int slice;
        int phase;
        int set;
        int centreLine = LINES / 2;
        int trigger;
        float height;
    }

    FakeTwix frame(Consumer<Line> change) {
        return lines(IntStream.range(0, LINES), change);
    }

    FakeTwix lines(IntStream counters, Consumer<Line> change) {
        counters.forEach(counter -> {
            Line line = new Line();
            line.line = counter;
            change.accept(line);
            if (!old) {
                readouts.writeBytes(header(line, 0));
            }
            for (int channel = 0; channel < CHANNELS; channel++) {
                readouts.writeBytes(old ? header(line, 0) : new byte[32]);
                readouts.writeBytes(samples(line, channel));
            }
        });
        return this;
    }

    /** Adds a packet of physiological data, whose header gives its length and no sizes. */
    FakeTwix synchronisation() {
        Line line = new Line();
        line.mask = 1 << 5;
        readouts.writeBytes(Arrays.copyOf(header(line, 1 << 26 | 352), 352));
        return this;
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    private byte[] header(Line line, int length) {
        ByteBuffer bytes = buffer(old ? 128 : 192).putInt(0, length).putInt(16, line.trigger);
        bytes.position(old ? 20 : 40);
        bytes.putLong(line.mask);
        IntStream.of(SAMPLES, CHANNELS, line.line, 0, line.slice, 0, 0, line.phase, 0, line.set)
                .forEach(word -> bytes.putShort((short) word));
        bytes.putShort(old ? 64 : 84, (short) (SAMPLES / 2)).putShort(old ? 76 : 96, (short) line.centreLine);
        bytes.position(old ? 96 : 100);
        float half = (float) Math.sqrt(0.5);
        return bytes.putFloat(0)
                .putFloat(0)
                .putFloat(line.height)
                .putFloat(half)
                .putFloat(0)
                .putFloat(0)
                .putFloat(half)
                .array();
    }

    // With Siemens' sign.
    private static byte[] samples(Line line, int channel) {
        ByteBuffer bytes = buffer(8 * SAMPLES);
        for (int i = 0; i < SAMPLES; i++) {
            double along = (i - SAMPLES / 2.0) * (POINT_COLUMN - SAMPLES / 4.0) / SAMPLES;
            double down = (line.line - line.centreLine) * (POINT_ROW - LINES / 2.0) / LINES;
            bytes.putFloat((float) ((channel + 1) * Math.cos(2 * Math.PI * (along + down))));
            bytes.putFloat((float) ((channel + 1) * Math.sin(2 * Math.PI * (along + down))));
        }
        return bytes.array();
    }

    byte[] measurement() {
        ByteBuffer header = buffer(12_000).putInt(12_000).putInt(2);
        Map<String, String> texts =
                new TreeMap<>(Map.of("Meas", TREE.formatted(PATIENT), "MeasYaps", protocol + "### ASCCONV END ###"));
        texts.forEach((name, text) -> {
            byte[] bytes = text.getBytes(old ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
            header.put((name + '\0').getBytes(StandardCharsets.US_ASCII))
                    .putInt(bytes.length)
                    .put(bytes);
        });
        Line end = new Line();
        end.mask = 1;
        return buffer(header.capacity() + readouts.size() + 352)
                .put(header.array())
                .put(readouts.toByteArray())
                .put(header(end, 352))
                .array();
    }

    /** A file in which this measurement follows some adjustments. */
    byte[] file(FakeTwix... adjustments) {
        if (old) {
            return measurement();
        }
        ByteBuffer table = buffer(10_240).putInt(0).putInt(adjustments.length + 1);
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (int i = 0; i <= adjustments.length; i++) {
            byte[] bytes = (i < adjustments.length ? adjustments[i] : this).measurement();
            table.putLong(16 + 152 * i, table.capacity() + body.size()).putLong(24 + 152 * i, bytes.length);
            body.writeBytes(Arrays.copyOf(bytes, (bytes.length + 511) / 512 * 512));
        }
        return buffer(table.capacity() + body.size())
                .put(table.array())
                .put(body.toByteArray())
                .array();
    }
}
