package org.ktcs.engine.job;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.plugin.Workers;
import org.ktcs.engine.slice.Levels;

/**
 * A SHA-256 of values, not of files, so that it is the same in every format and tells nothing of a patient. Each frame
 * is hashed alone, in parallel, and the result is the hash of those hashes.
 */
final class ValueHash {
    private static final int[] NO_LOCATIONS = {};

    private final MessageDigest whole = newDigest();
    private final Workers workers;

    ValueHash(Workers workers) {
        this.workers = workers;
    }

    void add(List<ComplexMatrix> images) {
        add(images, null);
    }

    void add(RawScan slice) {
        Samples samples = slice.samples();
        add(samples.frames(), samples.onGrid().map(KSpace::pattern).orElse(null));
        if (samples.trajectory().isPresent()) {
            Trajectory trajectory = samples.trajectory().get();
            add(IntStream.range(0, samples.shape().frames())
                    .mapToObj(
                            t -> new ComplexMatrix(new float[][] {trajectory.kx(t)}, new float[][] {trajectory.ky(t)}))
                    .toList());
        }
        if (slice.noiseCovariance().isPresent()) {
            add(List.of(slice.noiseCovariance().get()));
        }
        if (slice.calibration().isPresent()) {
            add(
                    Levels.frames(slice.calibration().get()),
                    slice.calibration().get().pattern());
        }
    }

    private void add(List<ComplexMatrix> frames, @Nullable SamplingPattern pattern) {
        byte[][] hashes = new byte[frames.size()][];
        workers.forEach(
                hashes.length,
                (t, worker) -> hashes[t] = hash(frames.get(t), pattern == null ? NO_LOCATIONS : pattern.locations(t)));
        for (byte[] hash : hashes) {
            whole.update(hash);
        }
    }

    private static byte[] hash(ComplexMatrix frame, int[] locations) {
        MessageDigest digest = newDigest();
        digest.update(ByteBuffer.allocate(2 * Integer.BYTES)
                .putInt(frame.rows())
                .putInt(frame.columns())
                .array());
        digest.update(mask(locations));
        ByteBuffer bytes =
                ByteBuffer.allocate(2 * Float.BYTES * frame.columns()).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < frame.rows(); row++) {
            bytes.asFloatBuffer().put(frame.re()[row]).put(frame.im()[row]);
            digest.update(bytes.array());
        }
        return digest.digest();
    }

    // A bit for each location.
    private static byte[] mask(int[] locations) {
        byte[] bits = new byte[locations.length == 0 ? 0 : locations[locations.length - 1] / Byte.SIZE + 1];
        for (int location : locations) {
            bits[location / Byte.SIZE] |= (byte) (1 << (location % Byte.SIZE));
        }
        return bits;
    }

    String finish() {
        return HexFormat.of().formatHex(whole.digest());
    }

    private static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
