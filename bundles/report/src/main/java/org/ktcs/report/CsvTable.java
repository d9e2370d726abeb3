package org.ktcs.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.ktcs.api.io.Provenance;
import org.ktcs.commands.Text;
import org.ktcs.engine.JobOptions;
import org.ktcs.report.Trial.Measured;
import org.ktcs.report.page.Words;

/** Writes a row for each trial. A figure that is undefined, or whose run failed, is empty. */
final class CsvTable {
    private static final int DECIMALS = 4;

    private static final List<Column> COLUMNS = List.of(
            text("method", trial -> trial.method().label()),
            text("sampling", trial -> trial.scan().sampling()),
            new Column("acceleration", trial -> Words.plain(trial.scan().acceleration())),
            figure("snr_db", Metric.SNR::of),
            figure("motion_snr_db", Metric.MOTION::of),
            figure("ssim", Metric.SSIM::of),
            figure("seconds", Metric.TIME::of),
            text("status", trial -> trial.measured().isPresent() ? "ok" : "failed"),
            text(
                    "solver",
                    trial -> trial.method().options().map(JobOptions::solver).orElse("")),
            text(
                    "preset",
                    trial ->
                            trial.method().options().flatMap(JobOptions::preset).orElse("")),
            count("iterations", run -> Optional.of(run.convergence().size())),
            count("order", run -> run.fit().map(fit -> fit.order())),
            count("observability_rank", run -> run.fit().map(fit -> fit.observabilityRank())),
            figure("actual_acceleration", Measured::acceleration),
            new Column("coils", trial -> String.valueOf(trial.scan().options().coils())),
            new Column("noise", trial -> Words.plain(trial.scan().options().noise())),
            new Column("seed", trial -> String.valueOf(trial.scan().options().seed())),
            new Column("series", trial -> trial.subject().label()),
            new Column("slice", trial -> String.valueOf(trial.subject().number())),
            text("description", trial -> trial.subject().info().description()),
            text("error", Trial::failure),
            text(
                    "provenance",
                    trial -> trial.measured().map(CsvTable::provenance).orElse("")),
            text("notice", trial -> Provenance.NOTICE));

    private record Column(String name, Function<Trial, String> value) {}

    private CsvTable() {}

    static void write(Results results, Path file) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
        try (Writer out = Files.newBufferedWriter(file);
                CSVPrinter csv = new CSVPrinter(out, format)) {
            csv.printRecord(COLUMNS.stream().map(Column::name).toList());
            for (Trial trial : results.trials()) {
                csv.printRecord(COLUMNS.stream()
                        .map(column -> column.value().apply(trial))
                        .toList());
            }
        }
    }

    private static Column text(String name, Function<Trial, String> value) {
        return new Column(name, value.andThen(CsvTable::inert));
    }

    /**
     * Puts an apostrophe before what a spreadsheet would run as a formula: at the start, and after a semicolon, where
     * many locales begin a new cell whatever the quotes say.
     */
    static String inert(String text) {
        return Text.oneLine(text).replaceAll("(^|;)(?=[\\s\"]*[-=+@])", "$1'");
    }

    private static Column figure(String name, Function<Measured, Double> value) {
        return new Column(
                name, trial -> trial.measured().map(value).map(CsvTable::number).orElse(""));
    }

    private static Column count(String name, Function<Measured, Optional<Integer>> value) {
        return new Column(
                name,
                trial -> trial.measured().flatMap(value).map(Object::toString).orElse(""));
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : Text.decimal(value, DECIMALS);
    }

    private static String provenance(Measured run) {
        return String.join("; ", run.provenance().toText().lines().toList());
    }
}
