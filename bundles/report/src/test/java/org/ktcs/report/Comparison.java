package org.ktcs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.commands.Commands;
import org.ktcs.commands.Console;
import org.ktcs.commands.Reports;
import org.ktcs.commands.basic.ReconCommand;
import org.ktcs.engine.Engine;
import org.ktcs.report.recon.ReconReports;
import org.ktcs.samples.HeartPhantom;

/** Runs {@code compare} and {@code recon} in this JVM with the test's solvers, and reads what it wrote. */
final class Comparison {
    static final Shape SHAPE = new Shape(10, 24, 32);

    final Solvers.Frozen frozen = new Solvers.Frozen();
    final Scanner scanner = new Scanner();
    final Engine engine = Engine.onClassPath(frozen, new Solvers.Brittle(), new Twins(), scanner);
    final ByteArrayOutputStream out = new ByteArrayOutputStream();
    final ByteArrayOutputStream err = new ByteArrayOutputStream();
    BooleanSupplier cancelled = () -> false;
    Reports reports = new ReconReports();
    private final Path folder;

    Comparison(Path folder) {
        this.folder = folder;
    }

    static ImageSeries phantom(String description) throws IOException {
        ImageSeries plain = HeartPhantom.series(SHAPE, 1);
        SeriesInfo info = plain.info();
        return ImageSeries.of(
                new SeriesInfo("", 1, description, SHAPE, info.slices(), info.exam(), "", List.of(), Optional.empty()),
                List.of(plain.read(0)));
    }

    /** Returns the exit code. */
    int run(Object input, String options) {
        return command(List.of("compare", input, "-o", "out"), options);
    }

    /** Returns the page. */
    Path recon(Path input, String options) {
        assertThat(command(List.of("recon", input, "--report", "recon.html"), options))
                .as("%s", err)
                .isZero();
        return folder.resolve("recon.html");
    }

    /** Runs it as a shell would, so that it needs no output. */
    int command(List<Object> start, String options) {
        List<Object> words = new ArrayList<>(start);
        words.addAll(List.of(options.split(" ")));
        Console console = new Console(
                InputStream.nullInputStream(),
                new PrintStream(out),
                new PrintStream(err),
                folder,
                false,
                true,
                cancelled);
        return Commands.of(engine, reports, new CompareCommand(), new ReconCommand())
                .run(words, console)
                .exitCode();
    }

    Comparison succeed(Object input, String options) {
        assertThat(run(input, options)).as("%s", err).isZero();
        return this;
    }

    Path page() {
        return folder.resolve("out").resolve(CompareAction.PAGE);
    }

    List<CSVRecord> rows() throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
        try (CSVParser csv =
                CSVParser.parse(page().resolveSibling(CompareAction.TABLE), StandardCharsets.UTF_8, format)) {
            return csv.getRecords();
        }
    }

    /** One column of one method's rows. */
    List<String> column(String method, String name) throws IOException {
        return rows().stream()
                .filter(row -> row.get("method").equals(method))
                .map(row -> row.get(name))
                .toList();
    }

    /** Reads two cines that share a series number. */
    @PluginName("twins")
    @FileEndings(".twins")
    private static final class Twins implements ImageReader {
        @Override
        public String description() {
            return "Two phantoms";
        }

        @Override
        public boolean accepts(Path input) {
            return input.toString().endsWith(".twins");
        }

        @Override
        public Archive<ImageSeries> open(Path input) {
            return new Archive<>(
                    List.of(HeartPhantom.series(SHAPE, 1), HeartPhantom.series(SHAPE, 1)), List.of(), () -> {});
        }
    }
}
