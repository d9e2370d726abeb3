package org.ktcs.batch.ledger;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.ktcs.batch.ledger.Entry.Product;
import org.ktcs.batch.ledger.Entry.State;
import org.ktcs.batch.ledger.Ledger.Standing;
import org.ktcs.batch.manifest.Row;
import org.ktcs.commands.Text;
import org.ktcs.engine.QualitySummary;

/** Where every row of a batch stands, as {@code summary.csv} gives it. */
public final class Summary {
    private static final CSVFormat FORMAT = CSVFormat.DEFAULT
            .builder()
            .setRecordSeparator('\n')
            .setHeader(
                    "name",
                    "status",
                    "seconds",
                    "snr_db",
                    "motion_snr_db",
                    "ssim",
                    "error",
                    "output",
                    "sent_to",
                    "row",
                    "fits",
                    "residual_over_noise",
                    "residual_of_signal",
                    "held_out_snr_db",
                    "time_average_snr_db",
                    "noise_ceiling_db")
            .get();
    private static final String KILLED = "its task was killed, as by a cancellation or a limit on time or memory";

    private final List<Standing> standings;

    private Summary(List<Standing> standings) {
        this.standings = standings;
    }

    /** Writes the summary of some rows. A row that says it is running, with nobody at work on it, has failed. */
    public static Summary write(Ledger ledger, List<Row> rows) throws IOException {
        for (Row row : rows) {
            if (ledger.entry(row).state() == State.RUNNING) {
                ledger.update(row, entry -> entry.state() == State.RUNNING ? entry.with(State.FAILED, KILLED) : entry);
            }
        }
        Summary summary = new Summary(ledger.standings(rows));
        StringBuilder text = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(text, FORMAT)) {
            for (Standing standing : summary.standings) {
                csv.printRecord(cells(standing));
            }
        }
        ledger.folder().replace(ledger.folder().summary(), text.toString());
        return summary;
    }

    /** Whether a row failed because its task was killed, of which only the task's log can tell more. */
    public static boolean wasKilled(Entry entry) {
        return entry.state() == State.FAILED && entry.error().equals(KILLED);
    }

    private static List<String> cells(Standing standing) {
        Optional<Product> made = standing.entry().product().filter(product -> standing.hasResult());
        Optional<QualitySummary> quality = made.flatMap(Product::quality);
        return List.of(
                inert(standing.row().name()),
                standing.state().word(),
                figure(made.map(Product::seconds), 3),
                figure(made.map(product -> product.score().snr()), 2),
                figure(made.map(product -> product.score().motionSnr()), 2),
                figure(made.map(product -> product.score().ssim()), 4),
                standing.state() == State.FAILED ? inert(standing.entry().error()) : "",
                made.isPresent() ? inert(standing.row().folderName()) : "",
                made.isPresent() ? inert(standing.entry().sentTo()) : "",
                Integer.toString(standing.row().number()),
                quality.map(figures -> figures.fits() ? "yes" : "no").orElse(""),
                figure(quality.map(figures -> figures.residual().overNoise()), 2),
                figure(quality.map(figures -> figures.residual().ofSignal()), 4),
                figure(quality.map(QualitySummary::heldOutSnr), 2),
                figure(quality.map(QualitySummary::timeAverageSnr), 2),
                figure(quality.map(QualitySummary::noiseCeiling), 2));
    }

    private static String figure(Optional<Double> value, int decimals) {
        return value.filter(number -> !number.isNaN())
                .map(number -> Text.decimal(number, decimals))
                .orElse("");
    }

    // A spreadsheet would run text that starts like a formula.
    private static String inert(String text) {
        return !text.isEmpty() && "=+-@".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }

    /** The rows' standings, in the manifest's order. */
    public List<Standing> standings() {
        return Collections.unmodifiableList(standings);
    }

    /** The rows that are not done. */
    public List<Row> unfinished() {
        return standings.stream()
                .filter(standing -> !standing.isDone())
                .map(Standing::row)
                .toList();
    }

    /** Such as {@code 198 done, 2 failed}. */
    public String counts() {
        List<String> parts = new ArrayList<>();
        for (State state : List.of(State.DONE, State.FAILED, State.RUNNING, State.PENDING)) {
            long count = standings.stream()
                    .filter(standing -> standing.state() == state)
                    .count();
            if (count > 0 || state == State.DONE) {
                parts.add(count + " " + state.word());
            }
        }
        return String.join(", ", parts);
    }
}
