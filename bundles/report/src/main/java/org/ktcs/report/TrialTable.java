package org.ktcs.report;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.io.Provenance;
import org.ktcs.engine.SliceOutcome.Fit;
import org.ktcs.report.Table.Column;
import org.ktcs.report.Trial.Measured;
import org.ktcs.report.page.Words;

/** The table of simulated scans. */
final class TrialTable {
    private static final List<Column<Trial>> COLUMNS = List.of(
            Column.text("method", trial -> trial.method().label()),
            Column.text("sampling", trial -> trial.scan().sampling()),
            Column.number("acceleration", trial -> Words.plain(trial.scan().acceleration())),
            figure("snr_db", Metric.SNR),
            figure("motion_snr_db", Metric.MOTION),
            figure("ssim", Metric.SSIM),
            figure("seconds", Metric.TIME),
            Column.text("status", trial -> trial.measured().isPresent() ? "ok" : "failed"),
            Column.text("solver", trial -> trial.method().solver()),
            Column.text("preset", trial -> trial.method().preset()),
            Column.count(
                    "iterations",
                    trial -> trial.measured().map(run -> run.convergence().size())),
            Column.count("order", trial -> fit(trial).map(Fit::order)),
            Column.count("observability_rank", trial -> fit(trial).map(Fit::observabilityRank)),
            Column.figure("actual_acceleration", trial -> trial.measured().map(Measured::acceleration)),
            Column.number(
                    "coils", trial -> String.valueOf(trial.scan().options().coils())),
            Column.number("noise", trial -> Words.plain(trial.scan().options().noise())),
            Column.number("seed", trial -> String.valueOf(trial.scan().options().seed())),
            Column.text("series", trial -> trial.subject().label()),
            Column.number("slice", trial -> String.valueOf(trial.subject().number())),
            Column.text("description", trial -> trial.subject().info().description()),
            Column.text("error", Trial::failure),
            Column.provenance(trial -> trial.measured().map(Measured::provenance)),
            Column.text("notice", trial -> Provenance.NOTICE));

    private TrialTable() {}

    static Table<Trial> of(Results results) {
        return new Table<>(COLUMNS, results.trials());
    }

    private static Column<Trial> figure(String name, Metric metric) {
        return Column.figure(name, trial -> trial.measured().map(metric::of));
    }

    private static Optional<Fit> fit(Trial trial) {
        return trial.measured().flatMap(Measured::fit);
    }
}
