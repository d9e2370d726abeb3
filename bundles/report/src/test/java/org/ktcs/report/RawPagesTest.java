package org.ktcs.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.data.Shape;
import org.ktcs.report.recon.ReconReports;
import org.ktcs.samples.HeartPhantom;

/** {@code compare} and {@code recon --report} on raw data. */
class RawPagesTest {
    @TempDir
    Path folder;

    private Comparison ktcs;
    private Path scan;

    @BeforeEach
    void start() throws IOException {
        ktcs = new Comparison(folder);
        scan = Scanner.file(folder);
    }

    @Test
    void ranksSolversByHeldOutSnrInTheTerminalTheCsvAndJson() throws IOException {
        ktcs.succeed(scan, "--solver frozen --preset dark");

        List<String> methods =
                ktcs.rows().stream().map(row -> row.get("method")).toList();
        assertThat(methods).hasSize(5).containsSubsequence("frozen", "frozen (paper)", "frozen (dark)");
        assertThat(ktcs.rows()).extracting(row -> row.get("rank")).containsExactly("1", "2", "3", "4", "5");
        // Black predicts nothing, and half the brightness leaves a quarter of the energy or a little more.
        assertThat(ktcs.column("frozen (dark)", "held_out_snr_db")).containsExactly("0.0000");
        assertThat(Double.parseDouble(
                        ktcs.column("frozen (paper)", "held_out_snr_db").get(0)))
                .isBetween(3.0, 6.5);
        assertThat(ktcs.out.toString())
                .containsSubsequence("Held-out SNR", "frozen (paper)", "frozen (dark)", "the same");
        assertThat(ktcs.err.toString()).containsOnlyOnce("no noise scan");

        ktcs.out.reset();
        ktcs.scanner.description = "\u5fc3 \"=1\"";
        ktcs.succeed(scan, "--solver frozen --json --force");
        JsonObject best = JsonParser.parseString(ktcs.out.toString())
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
        assertThat(best.get("heldOutSnr").getAsString())
                .isEqualTo(ktcs.rows().get(0).get("held_out_snr_db"));
        assertThat(best.get("description").getAsString()).isEqualTo(ktcs.scanner.description);
        assertThat(ktcs.out.toString()).isASCII();
    }

    @Test
    void takesTheMiddleSliceOfTheMiddleSeriesOrRanksByTheMeanOfThoseChosen() throws IOException {
        ktcs.scanner.seriesCount = 2;
        ktcs.scanner.slices = 3;

        ktcs.succeed(scan, "--solver zero-filled");
        assertThat(ktcs.column("zero-filled", "provenance").get(0)).contains("series=2; slices=2");

        ktcs.succeed(scan, "--solver zero-filled --series 1 --slice 1,3 --force");
        assertThat(ktcs.column("time average", "slice")).containsExactly("1", "3");
        assertThat(ktcs.column("time average", "rank")).containsExactly("1", "1");
    }

    @ParameterizedTest
    @CsvSource({"--accel 4, holds k-space", "--coils 2 --real, leave one out", "--set gian=1, gain", "--slice 2, slice"
    })
    void refusesWhatDoesNotSuitRawData(String options, String cause) {
        assertThat(ktcs.run(scan, options)).isEqualTo(2);
        assertThat(ktcs.err.toString().lines()).singleElement().asString().contains(cause);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void refusesRawDatasOptionsForImages() {
        assertThat(ktcs.run(HeartPhantom.series(Comparison.SHAPE, 1), "--map-sets 2"))
                .isEqualTo(2);
        assertThat(ktcs.err.toString()).contains("holds images", "--map-sets");
    }

    @Test
    void anAnonymousPageHasNoNameNoPathAndNoDescription() throws IOException {
        ktcs.scanner.description = "Doe cine";
        ktcs.scanner.seriesCount = 2;
        String options = "--series all --solver frozen";
        assertThat(prose(ktcs.recon(scan, options)))
                .contains("Doe cine", "Doe_Jane.scan")
                .doesNotContain(Scanner.PATIENT);

        String page = prose(ktcs.recon(scan, options + " --anonymize --force"));
        assertThat(page).contains("left out by --anonymize", "solver&#x3D;frozen");
        ktcs.succeed(scan, options + " --anonymize");
        String ranking = prose(ktcs.page()) + Files.readString(ktcs.page().resolveSibling(CompareAction.TABLE));
        ktcs.succeed(Comparison.phantom("Doe cine"), "--accel 8 --orders 0 --anonymize --force");
        String simulated = prose(ktcs.page()) + Files.readString(ktcs.page().resolveSibling(CompareAction.TABLE));

        assertThat(List.of(page, ranking, simulated))
                .allSatisfy(text -> assertThat(text)
                        .doesNotContain(
                                "Doe ", "Doe_", "Doe^", folder.getFileName().toString(), "too few"));
        assertThat(ktcs.err.toString()).contains("too few", "doubted Doe cine");
    }

    @Test
    void burnedInTextIsRefusedForAnAnonymousPage() {
        ktcs.scanner.burnedIn = true;

        assertThat(ktcs.run(scan, "--anonymize")).isEqualTo(2);
        assertThat(ktcs.command(List.of("recon", scan, "--report", "r.html"), "--solver frozen --anonymize"))
                .isEqualTo(2);
        assertThat(ktcs.err.toString().lines().filter(line -> line.contains("BurnedInAnnotation")))
                .hasSize(2);
        assertThat(folder.toFile().list()).containsExactly("Doe_Jane.scan");
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 600", "1, 6, 12", "6, 1, 12"})
    void aLongScanAStackAndManySeriesStayWithinThePagesLimit(int series, int slices, int frames) throws IOException {
        int limit = 120_000;
        ktcs.reports = new ReconReports(limit);
        ktcs.scanner.shape = new Shape(frames, 40, 40);
        ktcs.scanner.seriesCount = series;
        ktcs.scanner.slices = slices;

        String page = Files.readString(ktcs.recon(scan, "--series all --solver zero-filled"));

        assertThat(page.length() - prose(folder.resolve("recon.html")).length()).isBetween(limit / 3, limit);
        List<JsonObject> shown = JsonParser.parseString(
                        page.replaceFirst("(?s).*application/json\">(.*?)</script>.*", "$1"))
                .getAsJsonObject()
                .getAsJsonArray("series")
                .asList()
                .stream()
                .flatMap(each -> each.getAsJsonObject().getAsJsonArray("slices").asList().stream())
                .map(JsonElement::getAsJsonObject)
                .toList();
        assertThat(shown).hasSize(series * slices).allSatisfy(slice -> {
            assertThat(slice.getAsJsonArray("residuals")).hasSize(frames);
            assertThat(slice.get("pictureNote").getAsString()).contains(frames > 32 ? "of 600 frames" : "8 bits");
        });
    }

    /** A page without its packed pictures, in which any letters may occur. */
    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("\"data\":\"[^\"]*\"", "");
    }
}
