package org.ktcs.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What became of one series, and how far it can be trusted.
 *
 * @param slices one for each slice that was reconstructed from raw data, unless all its samples are zero
 * @param warnings what the reader and the reconstruction corrected or doubted, as the {@link Monitor} was told, without
 *     the input's name at the start. They may still name a file, whose name may identify a patient.
 * @param paces one for each slice that was reconstructed online
 */
public record Assessment(Outcome outcome, List<Quality> slices, List<String> warnings, List<Pace> paces) {
    /** Copies the lists. */
    public Assessment {
        slices = List.copyOf(slices);
        warnings = List.copyOf(warnings);
        paces = List.copyOf(paces);
    }

    /** The mean of the slices' held-out figures, with the sum of their counts, in a check. */
    public Optional<Quality.HeldOut> heldOut() {
        return meanHeldOut(slices);
    }

    static Optional<Quality.HeldOut> meanHeldOut(List<Quality> slices) {
        double snr = 0;
        double timeAverage = 0;
        double ceiling = 0;
        int count = 0;
        List<Quality.HeldOut> all = new ArrayList<>();
        for (Quality slice : slices) {
            if (slice.heldOut().isPresent()) {
                Quality.HeldOut own = slice.heldOut().get();
                all.add(own);
                snr += own.snr();
                timeAverage += own.timeAverageSnr();
                ceiling += own.noiseCeiling();
                count += own.count();
            }
        }
        int n = all.size();
        return n == 0
                ? Optional.empty()
                : Optional.of(new Quality.HeldOut(
                        snr / n, timeAverage / n, ceiling / n, count, all.get(0).unit()));
    }

    /** The slice that fits its samples least: of those that do not fit, or else of all, that with the largest residual. */
    public Optional<Quality> worst() {
        return worstOf(slices);
    }

    static Optional<Quality> worstOf(List<Quality> slices) {
        Optional<Quality> worst = Optional.empty();
        for (Quality slice : slices) {
            if (worst.isEmpty() || isWorse(slice, worst.get())) {
                worst = Optional.of(slice);
            }
        }
        return worst;
    }

    private static boolean isWorse(Quality a, Quality b) {
        return a.fits() == b.fits() ? a.residual().overNoise() > b.residual().overNoise() : b.fits();
    }

    /** Names no patient. */
    @Override
    public String toString() {
        return outcome.toString();
    }
}
