package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** Files as scanners and their converters write them, through the assembled product. */
class ScannerFilesTest {
    @TempDir
    Path folder;

    private static Path form(String name) {
        return Needs.shared("data/scanner-forms/" + name + ".h5");
    }

    private static Path measured(String name) {
        return Needs.shared("data/measured/" + name + ".dat");
    }

    private double snr(Path scan, String result) throws IOException {
        String name = scan.getFileName().toString();
        Path expected = scan.resolveSibling(name.substring(0, name.lastIndexOf('.')) + ".expected");
        return BartArray.fittedSnr(
                BartArray.read(expected).magnitudes(),
                BartArray.read(folder.resolve(result)).magnitudes());
    }

    private List<Path> files(String name) throws IOException {
        try (Stream<Path> all = Files.walk(folder.resolve(name))) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private static void assertValid(Path file) {
        assertThat(Ran.peer("dciodvfy", file).err()).doesNotContain("Error");
    }

    private static double[] numbers(Path file, String tag) {
        String line = Ran.peer("dcmdump", "+L", "+P", tag, file).succeeded().out();
        return Stream.of(
                        line.substring(line.indexOf('[') + 1, line.indexOf(']')).split("\\\\", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void radialAndSpiralFormsReachTheirFiguresAndOnlyTrueDelaysAreCorrected() throws IOException {
        Ran ran = Ktcs.in(folder)
                .shell(
                        "recon " + form("radial-stored") + " -o stored.cfl",
                        "recon " + form("spiral-weights") + " -o spiral.cfl",
                        "recon " + form("radial-unstored-delays") + " --lines-per-frame 11 -o delayed.cfl",
                        "info delayed.cfl")
                .succeeded();
        assertThat(snr(form("radial-stored"), "stored")).isGreaterThan(27.5);
        assertThat(snr(form("spiral-weights"), "spiral")).isGreaterThan(27);
        assertThat(snr(form("radial-unstored-delays"), "delayed")).isGreaterThan(27);
        assertThat(ran.err().lines().filter(line -> line.contains("gradient delays")))
                .hasSize(1);
        assertThat(ran.err()).doesNotContain("does not fit", "looks like");
        assertThat(ran.out()).contains("lines-per-frame = 11", "chosen.gradient-delays = 0.90, 0.40, 0.15");
    }

    @Test
    void everyFormReachesItsFigureAndSaysWhatWasCorrected() throws IOException {
        record Form(String name, double snr, String said) {}
        List<Form> forms = List.of(
                new Form("siemens-orientation", 33, "opposite sign"),
                new Form("retro-gated", 32, "10 frames"),
                new Form("partial-fourier-centre", 33, "line 12"),
                new Form("separate-reference-from-zero", 35.5, "reference lines"),
                new Form("ocmr-pilot-tone", 24, "pilot tone"),
                new Form("siemens-with-adjustment", 33, "passed over"),
                new Form("correlated-no-noise-scan", 27.5, ""),
                new Form("philips-half-scan", 24.5, "as the samples show"),
                new Form("philips-times", 38, "milliseconds"),
                new Form("ge-no-time-counter", 33, "next frame"),
                new Form("pulseq-depth-two", 33, "read as 2D"),
                new Form("fold-over", 31, ""),
                new Form("spike", 33, "a spike"));
        Ran ran = Ktcs.in(folder)
                .shell(Stream.concat(
                                forms.stream()
                                        .map(each -> "recon " + form(each.name()) + " -o " + each.name() + ".cfl"),
                                Stream.of(
                                        "recon " + form("correlated-no-noise-scan") + " -o given.cfl --noise-scan "
                                                + form("correlated-noise-file"),
                                        "info philips-times.cfl"))
                        .toArray(String[]::new))
                .succeeded();
        for (Form each : forms) {
            assertThat(snr(form(each.name()), each.name())).as(each.name()).isGreaterThan(each.snr());
            assertThat(ran.err().lines()).anyMatch(line -> line.contains(each.name()) && line.contains(each.said()));
        }
        assertThat(ran.err().lines().filter(line -> line.contains("in k-space, at")))
                .hasSize(1);
        assertThat(snr(form("correlated-no-noise-scan"), "given")).isGreaterThan(27.5);
        assertThat(ran.out()).contains("Frame step  100.0 ms");
        assertThat(ran.err()).containsOnlyOnce("folds over").doesNotContain("does not fit");
        assertThat(Files.readString(folder.resolve("fold-over.hdr"))).contains("chosen.map-sets=2");
    }

    @ParameterizedTest
    @CsvSource({"philips-sense, SENSE", "multiband, multiband", "correlated-noise-file, no imaging readouts"})
    void refusesInOneLine(String name, String cause) {
        Ran ran = Ktcs.in(folder).run("recon", form(name), "-o", "out");
        assertThat(ran.exitCode()).isEqualTo(2);
        assertThat(ran.err()).contains(cause).hasLineCount(1);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void flowIsWithinFivePercentInArraysAndInDicom() throws IOException {
        Path scan = form("phase-contrast");
        Ktcs.in(folder)
                .shell(
                        "recon " + scan + " -o sets.cfl --series all",
                        "recon " + scan + " -o alone.cfl --series 2 --phase",
                        "recon " + scan + " -o out --phase",
                        "convert out/series-2-velocity -o back.cfl")
                .succeeded();
        float[] truth = BartArray.read(scan.resolveSibling("phase-contrast.expected-phase"))
                .values();
        float[] a = BartArray.read(folder.resolve("sets-1")).values();
        float[] b = BartArray.read(folder.resolve("sets-2")).values();
        float[] alone = BartArray.read(folder.resolve("alone-velocity")).values();
        float[] back = BartArray.read(folder.resolve("back")).values();
        int[] vessel =
                IntStream.range(0, truth.length).filter(i -> truth[i] != 0).toArray();
        ToDoubleFunction<IntToDoubleFunction> mean =
                value -> IntStream.of(vessel).mapToDouble(value).average().orElseThrow();
        double radians = mean.applyAsDouble(i -> truth[i]);

        assertThat(mean.applyAsDouble(
                        i -> Math.atan2(b[i + 1] * a[i] - b[i] * a[i + 1], b[i] * a[i] + b[i + 1] * a[i + 1])))
                .isCloseTo(radians, withinPercentage(5));
        assertThat(mean.applyAsDouble(i -> alone[i])).isCloseTo(150 * radians / Math.PI, withinPercentage(5));
        assertThat(mean.applyAsDouble(i -> back[i])).isCloseTo(150 * radians / Math.PI, withinPercentage(5));
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder(
                        "series-1", "series-1-phase", "series-2", "series-2-phase", "series-2-velocity");
        assertValid(files("out/series-1-phase").get(0));
        assertValid(files("out/series-2-velocity").get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"siemens-ve", "siemens-ve-two-frames"})
    void aMeasuredPhantomHasItsAirBubbleInFront(String name) throws IOException {
        Ktcs.in(folder)
                .shell(
                        "recon " + measured(name) + " -o array.cfl",
                        "recon " + measured(name) + " -o out",
                        "convert out -o pixels.cfl")
                .succeeded();
        assertThat(snr(measured(name), "array")).isGreaterThan(20);

        Path image = files("out").get(0);
        assertValid(image);
        double[] orientation = numbers(image, "ImageOrientationPatient");
        assertThat(orientation[0]).isGreaterThan(0.99);
        assertThat(orientation[4]).isGreaterThan(0.99);
        // The bubble cuts the disc flat, so the water begins with a wide row at the front, and ends with a narrow one.
        double[] pixels = BartArray.read(folder.resolve("pixels")).magnitudes();
        double water = DoubleStream.of(pixels).average().orElseThrow();
        long[] widths = IntStream.range(0, 160)
                .mapToLong(row -> Arrays.stream(pixels, 160 * row, 160 * row + 160)
                        .filter(value -> value > water)
                        .count())
                .filter(width -> width > 10)
                .toArray();
        assertThat(widths[2]).isGreaterThan(widths[widths.length - 3] + 15);
    }

    @Test
    void theOlderFormatOpensAndACutFileGetsOneLineInASmallHeap() throws IOException {
        assertThat(Ktcs.in(folder)
                        .run("info", measured("siemens-vb-pulseq"))
                        .succeeded()
                        .out())
                .contains("1 frame of 256 x 256", "1 coil");
        Files.write(folder.resolve("cut.dat"), Arrays.copyOf(Files.readAllBytes(measured("siemens-ve")), 1_000_000));
        Files.writeString(folder.resolve("table.dat"), "1 2 3\n".repeat(999));
        Map.of("cut.dat", "truncated", "table.dat", "not a Siemens raw file").forEach((name, cause) -> {
            Ran ran = Ktcs.in(folder).with("KTCS_HEAP", "48m").run("recon", name, "-o", "out");
            assertThat(ran.exitCode()).isEqualTo(2);
            assertThat(ran.err()).contains(name, cause).hasLineCount(1);
        });
    }
}
