package org.ktcs.io.mrd;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.scanner.Acquisition;
import org.ktcs.io.scanner.Measurement;

/** A small made-up real-time scan, on which a server's code is compiled before a scanner has to wait for it. */
public final class PracticeScan {
    private static final int SIZE = 64;
    private static final int SAMPLES = 2 * SIZE;
    private static final int COILS = 4;
    private static final int READOUTS_PER_FRAME = 12;
    private static final int BLOBS = 3;
    private static final double NOISE = 0.002;
    private static final double GOLDEN_ANGLE = Math.PI * (Math.sqrt(5) - 1) / 2;
    private static final String HEADER = """
            <ismrmrdHeader><encoding>
            <encodedSpace><matrixSize><x>128</x><y>64</y></matrixSize><fieldOfView_mm><x>512</x><y>256</y></fieldOfView_mm></encodedSpace>
            <reconSpace><matrixSize><x>64</x><y>64</y></matrixSize><fieldOfView_mm><x>256</x><y>256</y></fieldOfView_mm></reconSpace>
            <trajectory>PATH</trajectory></encoding></ismrmrdHeader>""";

    private final boolean radial;
    private final Random random = new Random(1);

    /** A scan of spokes, or of lines. */
    public PracticeScan(boolean radial) {
        this.radial = radial;
    }

    public Message.ScanHeader header() {
        return new Message.ScanHeader(Wire.utf8(HEADER.replace("PATH", radial ? "radial" : "cartesian")));
    }

    /** The readouts of some frames. */
    public List<ReadoutMessage> readouts(int frames) {
        return IntStream.range(0, frames * READOUTS_PER_FRAME)
                .mapToObj(this::readout)
                .toList();
    }

    private ReadoutMessage readout(int index) {
        int frame = index / READOUTS_PER_FRAME;
        int shot = index % READOUTS_PER_FRAME;
        // Four lines through the centre, and eight that move on from frame to frame.
        int line = shot < 4 ? SIZE / 2 - 2 + shot : (shot - 4) * 8 + frame % 8;
        float[] path = new float[2 * SAMPLES];
        float[] samples = new float[2 * COILS * SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            double along = (i - SIZE) / 2.0;
            path[2 * i] = (float) (radial ? along * Math.cos(index * GOLDEN_ANGLE) : along);
            path[2 * i + 1] = (float) (radial ? along * Math.sin(index * GOLDEN_ANGLE) : line - SIZE / 2.0);
            for (int coil = 0; coil < COILS; coil++) {
                measure(path[2 * i], path[2 * i + 1], frame, coil, samples, 2 * (coil * SAMPLES + i));
            }
        }
        Acquisition head = new Acquisition(
                index,
                0,
                COILS,
                0,
                new Acquisition.Readout(SAMPLES, 0, 0, SIZE, 1),
                new Acquisition.Counters(line, 0, 0, 0, 0, frame, 0, 0, 0),
                new Acquisition.Placement(new Vector3(0, 0, 0), new Vector3(1, 0, 0), new Vector3(0, 1, 0)),
                index,
                0);
        return ReadoutMessage.of(
                bytes -> ReadoutMessage.pack(head, bytes),
                radial ? new Measurement.StoredTrajectory(2, path) : new Measurement.StoredTrajectory(0, new float[0]),
                samples);
    }

    /** The transform of a few Gaussian blobs that swell and shrink, and that each coil sees with another strength. */
    private void measure(double kx, double ky, int frame, int coil, float[] samples, int at) {
        for (int blob = 0; blob < BLOBS; blob++) {
            double width = 0.03 * (1 + blob) * (1 + 0.2 * Math.sin(0.5 * frame + blob));
            double size = (1.5 + Math.cos(2.0 * blob + 1.5 * coil))
                    * Math.exp(-2 * Math.pow(Math.PI * width, 2) * (kx * kx + ky * ky));
            double turn = coil - 0.4 * Math.PI * (kx * Math.cos(2.0 * blob) + ky * Math.sin(2.0 * blob));
            samples[at] += (float) (size * Math.cos(turn) + NOISE * random.nextGaussian());
            samples[at + 1] += (float) (size * Math.sin(turn) + NOISE * random.nextGaussian());
        }
    }
}
