package org.ktcs.io.scanner;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.ktcs.api.InputException;

/**
 * One run of a sequence.
 *
 * @param name what messages call it among the others of its file
 * @param header its header
 * @param acquisitions its readouts, in the file's order
 * @param samples where their samples come from
 */
public record Measurement(String name, Header header, List<Acquisition> acquisitions, Samples samples) {
    /** The same for every copy of this measurement. Headers alone can be equal, so the first samples count too. */
    public UUID identity() {
        String first = acquisitions.stream()
                .filter(Acquisition::isKSpace)
                .findFirst()
                .map(line -> line.clockTicks() + samplesInWords(line))
                .orElse("");
        return UUID.nameUUIDFromBytes((header.digest() + first).getBytes(StandardCharsets.UTF_8));
    }

    // Other measurements take their study from this one, and its damage is reported where its lines are needed.
    private String samplesInWords(Acquisition line) {
        try {
            return Arrays.toString(samples.of(line));
        } catch (InputException damaged) {
            return "";
        }
    }

    /** Reads samples when they are needed. */
    @FunctionalInterface
    public interface Samples {
        /** One readout's samples as stored: channel after channel, each sample as its real and its imaginary part. */
        float[] of(Acquisition acquisition);

        /** Where they lie, if that is stored. */
        default StoredTrajectory trajectoryOf(Acquisition acquisition) {
            return new StoredTrajectory(0, new float[0]);
        }

        /** The readouts' order, where more of them are to come than the measurement lists. */
        default Optional<ReadoutOrder> order() {
            return Optional.empty();
        }
    }

    /** A readout's trajectory as it is stored, unchecked: sample after sample, each with so many values. */
    public record StoredTrajectory(int dimensions, float[] values) {}
}
