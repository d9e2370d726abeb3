package org.ktcs.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The {@link Quality} of a whole run in a few numbers, for a table or a record. Those that are not known are NaN.
 *
 * @param fits whether every slice fits its samples
 * @param residual that of the slice which fits least
 * @param heldOutSnr the mean over the slices that were checked, in dB
 * @param timeAverageSnr likewise
 * @param noiseCeiling likewise
 */
public record QualitySummary(
        boolean fits, Quality.Residual residual, double heldOutSnr, double timeAverageSnr, double noiseCeiling) {
    private static final String FITS = "fits";

    /** That of some series, unless none was reconstructed from raw data. */
    public static Optional<QualitySummary> of(List<Assessment> series) {
        List<Quality> slices = new ArrayList<>();
        for (Assessment each : series) {
            slices.addAll(each.slices());
        }
        return ofSlices(slices);
    }

    /** That of some slices, if there are any. */
    public static Optional<QualitySummary> ofSlices(List<Quality> slices) {
        if (slices.isEmpty()) {
            return Optional.empty();
        }

        Quality worst = Assessment.worstOf(slices).orElseThrow();
        Quality.HeldOut mean =
                Assessment.meanHeldOut(slices).orElse(new Quality.HeldOut(Double.NaN, Double.NaN, Double.NaN, 0, ""));
        return Optional.of(new QualitySummary(
                worst.fits(), worst.residual(), mean.snr(), mean.timeAverageSnr(), mean.noiseCeiling()));
    }

    /** The numbers by their names in JSON, in order. */
    public Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("residualOverNoise", residual.overNoise());
        figures.put("residualOfSignal", residual.ofSignal());
        figures.put("heldOutSnr", heldOutSnr);
        figures.put("timeAverageSnr", timeAverageSnr);
        figures.put("noiseCeiling", noiseCeiling);
        return figures;
    }

    /** Stores it as text under the keys {@code fits} and those of the {@link #figures}. */
    public void store(BiConsumer<String, String> values) {
        values.accept(FITS, Boolean.toString(fits));
        figures().forEach((key, value) -> values.accept(key, value.toString()));
    }

    /**
     * Reads what was stored, if anything was.
     *
     * @param values gives empty text for a missing key
     * @throws NumberFormatException if it is damaged
     */
    public static Optional<QualitySummary> read(UnaryOperator<String> values) {
        if (values.apply(FITS).isEmpty()) {
            return Optional.empty();
        }
        ToDoubleFunction<String> number = key -> Double.parseDouble(values.apply(key));
        return Optional.of(new QualitySummary(
                Boolean.parseBoolean(values.apply(FITS)),
                new Quality.Residual(
                        number.applyAsDouble("residualOverNoise"), number.applyAsDouble("residualOfSignal")),
                number.applyAsDouble("heldOutSnr"),
                number.applyAsDouble("timeAverageSnr"),
                number.applyAsDouble("noiseCeiling")));
    }

    /** What matters most, in a few words; empty text for images that fit and were not checked. */
    public String inBrief() {
        List<String> parts = new ArrayList<>();
        if (!Double.isNaN(heldOutSnr)) {
            parts.add(String.format(Locale.ROOT, "held-out SNR %.1f dB", heldOutSnr));
        }
        if (!fits) {
            parts.add("the model does not fit the samples");
        }
        return String.join(", ", parts);
    }
}
