package org.ktcs.report.recon;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.ktcs.commands.Text;
import org.ktcs.engine.Quality;
import org.ktcs.engine.Quality.HeldOut;

/** Each slice's figures. A column that no slice has a figure for is left out. */
record FitTable(List<String> heads, List<Row> rows, boolean checked, boolean anyRate) {
    private static final Column HELD_OUT = heldOut("Held-out SNR (dB)", HeldOut::snr);
    private static final Column HEART = rate("Heart (a minute)", slice -> Optional.ofNullable(slice.rates.heart()));
    private static final Column BREATHING =
            rate("Breathing (a minute)", slice -> Optional.ofNullable(slice.rates.breathing()));

    private static final List<Column> COLUMNS = List.of(
            new Column("Fits", slice -> slice.quality.fits() ? "yes" : "no"),
            new Column(
                    "Residual over noise",
                    slice -> number(slice.quality.residual().overNoise(), 2)),
            new Column(
                    "Residual (% of signal)",
                    slice -> number(100 * slice.quality.residual().ofSignal(), 1)),
            HELD_OUT,
            heldOut("Time average (dB)", HeldOut::timeAverageSnr),
            heldOut("Noise allows (dB)", HeldOut::noiseCeiling),
            HEART,
            BREATHING);

    record Slice(String name, Quality quality, Rates rates) {}

    record Row(String name, boolean fits, List<String> cells) {}

    private record Column(String head, Function<Slice, String> cell) {}

    static FitTable of(List<Slice> slices) {
        List<Column> used = COLUMNS.stream()
                .filter(column -> slices.stream().map(column.cell).anyMatch(cell -> !cell.isEmpty()))
                .toList();
        List<Row> rows = new ArrayList<>();
        for (Slice slice : slices) {
            List<String> cells =
                    used.stream().map(column -> column.cell.apply(slice)).toList();
            rows.add(new Row(slice.name, slice.quality.fits(), cells));
        }
        return new FitTable(
                used.stream().map(Column::head).toList(),
                rows,
                used.contains(HELD_OUT),
                used.contains(HEART) || used.contains(BREATHING));
    }

    private static Column heldOut(String head, ToDoubleFunction<HeldOut> figure) {
        return new Column(
                head,
                slice -> slice.quality
                        .heldOut()
                        .map(all -> number(figure.applyAsDouble(all), 1))
                        .orElse(""));
    }

    private static Column rate(String head, Function<Slice, Optional<Double>> rate) {
        return new Column(
                head, rate.andThen(known -> known.map(value -> number(value, 1)).orElse("")));
    }

    private static String number(double value, int decimals) {
        return Double.isFinite(value) ? Text.decimal(value, decimals) : "";
    }
}
