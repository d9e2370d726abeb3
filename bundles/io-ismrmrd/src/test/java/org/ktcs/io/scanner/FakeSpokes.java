package org.ktcs.io.scanner;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.ismrmrd.XmlHeader;
import org.ktcs.io.scanner.Acquisition.Counters;
import org.ktcs.io.scanner.Acquisition.Flag;
import org.ktcs.io.scanner.Acquisition.Placement;
import org.ktcs.io.scanner.Acquisition.Readout;

/** A radial measurement in memory: 6 frames of 11 spokes of 64 samples, for 32 pixels in 320 mm. Each coil sees a blob. */
final class FakeSpokes {
    static final int FRAMES = 6;
    static final int SPOKES = 11;
    static final int SAMPLES = 64;

    private static final double[][] BLOBS = {{0.2, -0.1}, {-0.05, 0.25}};

    IntToDoubleFunction degrees = n -> 111.246118 * n;
    IntUnaryOperator line = n -> n % SPOKES;
    IntUnaryOperator repetition = n -> n / SPOKES;
    IntUnaryOperator phase = n -> 0;
    IntUnaryOperator trigger = n -> 0;
    boolean reversesOddSpokes;
    int statedCentre = SAMPLES / 2;
    int discards;
    int oversampling = 2;
    String trajectory = "radial";
    String inHeader = "";

    /** What is stored for a sample, given its kx, ky and the number of its spoke. */
    UnaryOperator<double[]> stored = place -> new double[0];

    /** The signal of a coil, at cycles per field of view. */
    static double[] signal(int coil, double kx, double ky) {
        double size = Math.exp(-(kx * kx + ky * ky) / 20);
        double angle = -2 * Math.PI * (kx * BLOBS[coil][0] + ky * BLOBS[coil][1]);
        return new double[] {size * Math.cos(angle), size * Math.sin(angle)};
    }

    RawSeries cine(ReadOptions options) {
        ScanFile file = new ScanFile("scan.h5", List.of(measurement(FRAMES)), List.of(), () -> {});
        return CineFinder.cines(file, Optional.empty(), options).series().get(0);
    }

    Measurement measurement(int frames) {
        List<Acquisition> lines = new ArrayList<>();
        List<float[]> samples = new ArrayList<>();
        List<Measurement.StoredTrajectory> paths = new ArrayList<>();
        int dimensions = stored.apply(new double[3]).length;
        for (int n = 0; n < frames * SPOKES; n++) {
            boolean reversed = reversesOddSpokes && n % 2 == 1;
            samples.add(new float[2 * BLOBS.length * SAMPLES]);
            paths.add(new Measurement.StoredTrajectory(dimensions, new float[dimensions * SAMPLES]));
            fill(n, reversed, samples.get(n), paths.get(n));
            lines.add(new Acquisition(
                    n,
                    reversed ? Flag.REVERSE.mask() : 0,
                    BLOBS.length,
                    0,
                    new Readout(SAMPLES, discards, discards, statedCentre, 2),
                    new Counters(line.applyAsInt(n), 0, 0, 0, phase.applyAsInt(n), repetition.applyAsInt(n), 0, 0, 0),
                    new Placement(new Vector3(0, 0, 0), new Vector3(1, 0, 0), new Vector3(0, 1, 0)),
                    1000 + 2L * n,
                    trigger.applyAsInt(n)));
        }
        Measurement.Samples source = new Measurement.Samples() {
            @Override
            public float[] of(Acquisition acquisition) {
                return samples.get(acquisition.index());
            }

            @Override
            public Measurement.StoredTrajectory trajectoryOf(Acquisition acquisition) {
                return paths.get(acquisition.index());
            }
        };
        return new Measurement("", header(), lines, source);
    }

    private void fill(int n, boolean reversed, float[] values, Measurement.StoredTrajectory path) {
        for (int i = 0; i < SAMPLES; i++) {
            double radius = ((reversed ? SAMPLES - 1 - i : i) - SAMPLES / 2.0) / 2;
            double kx = radius * Math.cos(Math.toRadians(degrees.applyAsDouble(n)));
            double ky = radius * Math.sin(Math.toRadians(degrees.applyAsDouble(n)));
            for (int coil = 0; coil < BLOBS.length; coil++) {
                values[2 * (coil * SAMPLES + i)] = (float) signal(coil, kx, ky)[0];
                values[2 * (coil * SAMPLES + i) + 1] = (float) signal(coil, kx, ky)[1];
            }
            double[] place = stored.apply(new double[] {kx, ky, n});
            for (int d = 0; d < place.length; d++) {
                path.values()[i * place.length + d] = (float) place[d];
            }
        }
    }

    private Header header() {
        String xml = "<ismrmrdHeader>" + inHeader + "<encoding>"
                + FakeScan.space("encodedSpace", 32 * oversampling, 32, 1, 320 * oversampling, 320)
                + FakeScan.space("reconSpace", 32, 32, 1, 320, 320) + "<trajectory>" + trajectory
                + "</trajectory></encoding></ismrmrdHeader>";
        return XmlHeader.parse("scan.h5", xml.getBytes(StandardCharsets.UTF_8));
    }
}
