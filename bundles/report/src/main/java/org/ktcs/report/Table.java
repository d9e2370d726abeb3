package org.ktcs.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.ktcs.api.io.Provenance;
import org.ktcs.commands.Text;

/** A row for each run, as CSV or JSON. A figure that is undefined, or whose run failed, is empty or null. */
record Table<R>(List<Column<R>> columns, List<R> rows) {
    private static final int DECIMALS = 4;
    private static final Pattern WORD_BREAK = Pattern.compile("_(.)");
    private static final Pattern NOT_ASCII = Pattern.compile("[^\\x00-\\x7e]+");

    /** One column. Its name is that of the CSV file; in JSON, {@code held_out_snr_db} is {@code heldOutSnr}. */
    record Column<R>(String name, boolean numeric, Function<R, String> value) {
        static <R> Column<R> text(String name, Function<R, String> value) {
            return new Column<>(name, false, value);
        }

        static <R> Column<R> number(String name, Function<R, String> value) {
            return new Column<>(name, true, value);
        }

        static <R> Column<R> count(String name, Function<R, Optional<Integer>> value) {
            return number(name, row -> value.apply(row).map(Object::toString).orElse(""));
        }

        static <R> Column<R> figure(String name, Function<R, Optional<Double>> value) {
            return number(
                    name,
                    row -> value.apply(row)
                            .filter(figure -> !figure.isNaN())
                            .map(figure -> Text.decimal(figure, DECIMALS))
                            .orElse(""));
        }

        static <R> Column<R> provenance(Function<R, Optional<Provenance>> value) {
            return text(
                    "provenance",
                    row -> value.apply(row)
                            .map(made -> String.join("; ", made.toText().lines().toList()))
                            .orElse(""));
        }

        private String key() {
            return WORD_BREAK
                    .matcher(name.replaceFirst("_db$", ""))
                    .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
        }
    }

    void writeCsv(Path file) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
        try (Writer out = Files.newBufferedWriter(file);
                CSVPrinter csv = new CSVPrinter(out, format)) {
            csv.printRecord(columns.stream().map(Column::name).toList());
            for (R row : rows) {
                csv.printRecord(columns.stream()
                        .map(column -> column.numeric ? column.value.apply(row) : inert(column.value.apply(row)))
                        .toList());
            }
        }
    }

    /**
     * Puts an apostrophe before what a spreadsheet would run as a formula: at the start, and after a semicolon, where
     * many locales begin a new cell whatever the quotes say.
     */
    private static String inert(String text) {
        return Text.oneLine(text).replaceAll("(^|;)(?=[\\s\"]*[-=+@])", "$1'");
    }

    /** In ASCII, so that it survives any locale. JSON has no infinity, so that is null too. */
    String toJson() throws IOException {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            json.setIndent("  ");
            json.beginObject().name("results").beginArray();
            for (R row : rows) {
                json.beginObject();
                for (Column<R> column : columns) {
                    String value = column.value.apply(row);
                    json.name(column.key());
                    if (column.numeric) {
                        json.value(value.isEmpty() || value.endsWith("inf") ? null : new BigDecimal(value));
                    } else {
                        json.value(value);
                    }
                }
                json.endObject();
            }
            json.endArray().endObject();
        }
        HexFormat hex = HexFormat.of();
        return NOT_ASCII
                .matcher(text.toString())
                .replaceAll(run -> run.group()
                        .chars()
                        .mapToObj(unit -> "\\\\u" + hex.toHexDigits((char) unit))
                        .collect(Collectors.joining()));
    }
}
