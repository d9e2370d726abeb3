package org.ktcs.io.scanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.ismrmrd.XmlHeader;
import org.ktcs.io.scanner.Acquisition.Counters;
import org.ktcs.io.scanner.Acquisition.Flag;
import org.ktcs.io.scanner.Acquisition.Placement;
import org.ktcs.io.scanner.Acquisition.Readout;

/**
 * A measurement in memory, since jhdf cannot write acquisitions. It images one point, so every sample follows from
 * ISMRMRD's definitions alone: step k of an axis has the phase -2 pi k position / encoded field of view.
 */
final class FakeScan {
    static final int CHANNELS = 2;
    static final double POINT_X_MM = 6;
    static final double POINT_Y_MM = -4;

    private final Axis x;
    private final Axis y;
    private final List<Acquisition> acquisitions = new ArrayList<>();
    private final List<float[]> samples = new ArrayList<>();
    int centreLine;
    Axis secondY;
    int depth = 1;
    String trajectory = "cartesian";
    String inEncoding = "";
    String inHeader = "";

    /** A readout's header and contents, as a test changes them before the readout is added. */
    final class Line {
        int line;
        int partition;
        int slice;
        int contrast;
        int phase;
        int repetition;
        int set;
        int average;
        int centreLine;
        int space;
        int count = x.encoded();
        int centre = x.encoded() / 2;
        int discardPre;
        int discardPost;
        /** The stored index of k = 0 in a reversed line. */
        int reversedEcho;

        long flags;
        long clock;
        long trigger;
        float dwell = 2;
        double amplitude = 1;

        /** Where k = 0 truly is, if the point is to be blurred so that its echo has a peak; otherwise -1. */
        int echoLine = -1;

        int echoSample;
        Placement placement = new Placement(new Vector3(0, 0, 0), new Vector3(1, 0, 0), new Vector3(0, 1, 0));

        void flag(Flag flag) {
            flags |= flag.mask();
        }
    }

    /** 16 x 12 pixels of 2 mm, with twofold readout oversampling. */
    FakeScan() {
        this(new Axis(32, 64, 16, 32), new Axis(12, 24, 12, 24));
    }

    FakeScan(Axis x, Axis y) {
        this.x = x;
        this.y = y;
        secondY = y;
        centreLine = y.encoded() / 2;
    }

    /** Adds every line of the encoded matrix. */
    FakeScan frame(Consumer<Line> change) {
        return lines(IntStream.range(0, y.encoded()), change);
    }

    FakeScan lines(IntStream counters, Consumer<Line> change) {
        counters.forEach(counter -> {
            Line line = new Line();
            line.line = counter;
            change.accept(line);
            add(line, signal(line));
        });
        return this;
    }

    FakeScan from(String vendor) {
        inHeader += "<acquisitionSystemInformation><systemVendor>" + vendor
                + "</systemVendor></acquisitionSystemInformation>";
        return this;
    }

    FakeScan withParameter(String name, int value) {
        inHeader += "<userParameters><userParameterLong><name>" + name + "</name><value>" + value
                + "</value></userParameterLong></userParameters>";
        return this;
    }

    FakeScan noise(float[] values, float dwell) {
        Line line = new Line();
        line.flag(Flag.NOISE);
        line.count = values.length / (2 * CHANNELS);
        line.dwell = dwell;
        add(line, values);
        return this;
    }

    private void add(Line l, float[] values) {
        samples.add(values);
        acquisitions.add(new Acquisition(
                acquisitions.size(),
                l.flags,
                CHANNELS,
                l.space,
                new Readout(l.count, l.discardPre, l.discardPost, l.centre, l.dwell),
                new Counters(
                        l.line,
                        l.partition,
                        l.slice,
                        l.contrast,
                        l.phase,
                        l.repetition,
                        l.set,
                        l.average,
                        l.centreLine),
                l.placement,
                l.clock,
                l.trigger));
    }

    /** Channel c sees the point c + 1 times as strongly, and a faint centre that gives the echo a peak. */
    private float[] signal(Line line) {
        float[] values = new float[2 * CHANNELS * line.count];
        for (int i = 0; i < CHANNELS * line.count; i++) {
            int sample = i % line.count;
            int kx = (line.flags & Flag.REVERSE.mask()) != 0 ? line.reversedEcho - sample : sample - line.centre;
            int ky = line.line - centreLine;
            double angle = -2
                    * Math.PI
                    * (kx * POINT_X_MM / x.encodedMillimetres() + ky * POINT_Y_MM / y.encodedMillimetres());
            boolean discarded = sample < line.discardPre || sample >= line.count - line.discardPost;
            int channel = i / line.count;
            double blur = line.echoLine < 0
                    ? 1
                    : 1 / (1 + Math.pow(Math.hypot((sample - line.echoSample) / 2.0, line.line - line.echoLine), 2));
            double strength = discarded ? 1e3 : blur * line.amplitude * (channel + 1) * (kx == 0 ? 1.0001 : 1);
            values[2 * i] = (float) (strength * Math.cos(angle));
            values[2 * i + 1] = (float) (strength * Math.sin(angle));
        }
        return values;
    }

    private String encoding(Axis down) {
        return "<encoding>"
                + space(
                        "encodedSpace",
                        x.encoded(),
                        down.encoded(),
                        depth,
                        x.encodedMillimetres(),
                        down.encodedMillimetres())
                + space("reconSpace", x.image(), down.image(), 1, x.imageMillimetres(), down.imageMillimetres())
                + "<encodingLimits><kspace_encoding_step_1><center>" + centreLine
                + "</center></kspace_encoding_step_1></encodingLimits><trajectory>" + trajectory + "</trajectory>"
                + inEncoding + "</encoding>";
    }

    Measurement measurement() {
        String xml = "<ismrmrdHeader xmlns='http://www.ismrm.org/ISMRMRD'>" + inHeader + encoding(y) + encoding(secondY)
                + "</ismrmrdHeader>";
        return new Measurement(
                "group dataset",
                XmlHeader.parse("scan.h5", xml.getBytes(StandardCharsets.UTF_8)),
                acquisitions,
                line -> line.requireFinite(samples.get(line.index()), "scan.h5"));
    }

    static String space(String name, int nx, int ny, int nz, double width, double height) {
        return "<" + name + "><matrixSize><x>" + nx + "</x><y>" + ny + "</y><z>" + nz
                + "</z></matrixSize><fieldOfView_mm><x>" + width + "</x><y>" + height
                + "</y><z>8</z></fieldOfView_mm></" + name + ">";
    }

    static ScanFile file(FakeScan... scans) {
        return new ScanFile(
                "scan.h5", Stream.of(scans).map(FakeScan::measurement).toList(), List.of(), () -> {});
    }

    List<RawSeries> cines() {
        return CineFinder.cines(file(this), Optional.empty(), ReadOptions.NONE).series();
    }

    RawSeries cine() {
        assertThat(cines()).hasSize(1);
        return cines().get(0);
    }
}
