package org.ktcs.io.scanner;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ktcs.io.scanner.Acquisition.Flag;
import org.ktcs.io.scanner.Acquisition.Readout;

/** The two ways in which writers count {@code center_sample} in a line that was read backwards. */
enum ReversedCentre {
    /** In the line once it is turned round. */
    TURNED,
    /** In the samples as they are stored. */
    STORED;

    /** An echo's peak can lie this many samples from the nominal centre. */
    private static final int PEAK_UNCERTAINTY = 8;

    /** The index of k = 0 among the stored samples. */
    int storedIndex(Readout readout) {
        return this == STORED ? readout.centre() : readout.samples() - 1 - readout.centre();
    }

    /**
     * The way of some lines. Where the two are far apart, the echo's peak tells. Where they are close, the right one
     * lines the reversed samples up with the forward ones.
     */
    static ReversedCentre of(List<Acquisition> lines, int centreLine, Measurement.Samples samples) {
        Optional<Acquisition> central = lines.stream()
                .filter(line -> line.is(Flag.REVERSE))
                .min(Comparator.comparingInt(line -> Math.abs(line.counters().line() - centreLine)));
        if (central.isEmpty()) {
            return TURNED;
        }
        Readout readout = central.get().readout();
        int expected;
        if (Math.abs(STORED.storedIndex(readout) - TURNED.storedIndex(readout)) > PEAK_UNCERTAINTY) {
            expected = peak(central.get().magnitudes(samples));
        } else {
            int forwardCentre = lines.stream()
                    .filter(line -> !line.is(Flag.REVERSE) && line.readout().samples() == readout.samples())
                    .mapToInt(line -> line.readout().centre())
                    .findFirst()
                    .orElse(readout.samples() / 2);
            expected = readout.samples() - 1 - forwardCentre;
        }
        int storedMiss = Math.abs(STORED.storedIndex(readout) - expected);
        return storedMiss < Math.abs(TURNED.storedIndex(readout) - expected) ? STORED : TURNED;
    }

    private static int peak(float[] sizes) {
        return IntStream.range(0, sizes.length)
                .boxed()
                .max(Comparator.comparingDouble(sample -> sizes[sample]))
                .orElseThrow();
    }
}
