package org.ktcs.io.scanner;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** When a scanner took each readout of a measurement. */
public final class ScanPace {
    // A longer wait, as for the next breath-hold, is cut short.
    private static final double LONGEST_WAIT_MILLIS = 5000;

    private ScanPace() {}

    /** Each readout's milliseconds after the first, by the stamps or else by TR, if either is known. */
    public static Optional<double[]> of(Measurement measurement) {
        FrameClock clock = new FrameClock(measurement);
        List<Acquisition> lines = measurement.acquisitions();
        double[] millis = new double[lines.size()];
        for (int i = 1; i < millis.length; i++) {
            double wait = clock.between((double) lines.get(i - 1).clockTicks(), (double)
                            lines.get(i).clockTicks())
                    .orElse(0);
            millis[i] = millis[i - 1] + Math.max(0, Math.min(wait, LONGEST_WAIT_MILLIS));
        }
        if (millis.length > 0 && millis[millis.length - 1] > 0) {
            return Optional.of(millis);
        }
        double repetition = Math.min(measurement.header().repetitionMillis().orElse(0), LONGEST_WAIT_MILLIS);
        Arrays.setAll(millis, i -> i * repetition);
        return repetition > 0 ? Optional.of(millis) : Optional.empty();
    }
}
