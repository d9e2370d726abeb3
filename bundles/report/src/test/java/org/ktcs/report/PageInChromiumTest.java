package org.ktcs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.Matrices;
import org.ktcs.report.recon.ReconReports;
import org.ktcs.samples.HeartPhantom;

class PageInChromiumTest {
    private static final String HOSTILE = "</title></script><script>window.ran=1</script><!-- {{json}} &amp; \u5fc3";
    private static final String FRAME = "document.getElementById('frame').valueAsNumber";

    @TempDir
    static Path profile;

    private static @Nullable Browser shared;

    @TempDir
    Path folder;

    private Browser browser;
    private Comparison compare;
    private Path page;

    @BeforeEach
    void start() throws IOException {
        if (shared == null) {
            shared = new Browser(profile);
        }
        browser = shared;
        browser.setWidth(1366);
        compare = new Comparison(folder);
        page = compare.page();
    }

    @AfterEach
    void thePageWasSilentAndFetchedNothing() {
        if (browser != null) {
            assertThat(browser.console()).isEmpty();
            assertThat(browser.requests().stream().filter(address -> !address.startsWith("data:")))
                    .containsExactly(page.toUri().toString());
        }
    }

    @AfterAll
    static void stop() {
        if (shared != null) {
            shared.close();
        }
    }

    @Test
    void theCinesPlayAndScrubInStep() throws IOException {
        Cine truth = Comparison.phantom("").read(0);
        open(truth, "--accel 1 --solver frozen --orders 0");
        browser.await(FRAME + " > 2");

        browser.type("#frame", Browser.HOME + Browser.RIGHT.repeat(4));

        assertThat(text("#play")).isEqualTo("Play");
        assertThat(text("#frame-number")).isEqualTo("5 / 10");
        browser.click("#to-whole");
        browser.type("#white", Browser.END);
        float peak = truth.frames().stream().map(Matrices::peak).reduce(0f, Math::max);
        int[] expected = IntStream.range(0, 24 * 32)
                .map(i -> (int) Math.round(255.0 * truth.frame(4).magnitude(i / 32, i % 32) / peak))
                .toArray();
        assertThat(Arrays.stream(differences(reds("Truth: cine"), expected)).max())
                .hasValue(1);
        // Fully sampled, zero filling is the truth, but for rounding to a grey level.
        int[] zeroFilled = reds("zero-filled: cine");
        assertThat(IntStream.of(differences(zeroFilled, expected))).isSubsetOf(0, 1);
        browser.type("#error-top", "20");
        assertThat(IntStream.of(reds("zero-filled: error")).max().orElseThrow()).isLessThan(20);
        assertThat(IntStream.of(reds("time average: error")).max().orElseThrow())
                .isGreaterThan(150);

        browser.type("#line", Browser.HOME);
        assertThat(reds("Truth: x-t profile")[12 * 10 + 4]).isEqualTo(reds("Truth: cine")[12 * 32]);
        browser.type("#line", Browser.RIGHT.repeat(210));
        assertThat(reds("Truth: x-t profile")[12 * 10 + 4]).isEqualTo(reds("Truth: cine")[12 * 32 + 13]);

        browser.click("#play");
        browser.await(FRAME + " != 4");
    }

    @Test
    void opensOnWhatMovesWithTwoMethodsToChooseAndErrorsInTheirOwnScale() {
        // A still, bright field, with a faint spot that flickers around column 48 of row 16.
        Cine video = new Cine(new Shape(6, 64, 64));
        for (int i = 0; i < 6 * 64 * 64; i++) {
            int t = i / 4096;
            boolean spot = Math.hypot(i % 64 - 47.5, i / 64 % 64 - 15.5) < 4;
            video.frame(t).re()[i / 64 % 64][i % 64] = spot ? 0.9f + 0.01f * t : 1;
        }
        open(video, "--accel 2 --solver frozen --orders 0");
        browser.type("#frame", Browser.HOME);

        assertThat(number("zoom.value")).isEqualTo(4);
        assertThat(middleOfPane("x")).isCloseTo(48 / 64.0, within(0.02));
        assertThat(middleOfPane("y")).isCloseTo(16 / 64.0, within(0.02));
        assertThat(number("document.querySelector('#pair .pane').clientWidth")).isGreaterThan(400);
        assertThat(number("document.getElementById('error-top').value")).isLessThanOrEqualTo(4);
        assertThat(IntStream.of(reds("frozen: error")).max().orElseThrow()).isGreaterThan(150);

        browser.type("#choice-A", "Truth");
        browser.type("#choice-B", "time");
        assertThat(reds("A: cine")).isEqualTo(reds("Truth: cine")).isNotEqualTo(reds("B: cine"));
        assertThat(reds("A and B: difference")).isEqualTo(reds("time average: error"));
        browser.click("#swap");
        assertThat(reds("B: cine")).isEqualTo(reds("Truth: cine"));

        browser.drag("#pair .pane", 106);
        assertThat(middleOfPane("x")).isCloseTo(44 / 64.0, within(0.02));

        browser.setWidth(375);
        assertThat(number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(375);
    }

    /** The part of the picture's width or height that lies in the middle of the first pane. */
    private double middleOfPane(String axis) {
        return number("""
                (pane => {
                  const [box, picture] = [pane, pane.firstChild].map(node => node.getBoundingClientRect());
                  return (box.%1$s + box.width / 2 - picture.%1$s) / picture.width;
                })(document.querySelector('#pair .pane'))""".formatted(axis));
    }

    @Test
    void everySectionFollowsTheChosenScanAndUsersTextStaysText() throws IOException {
        open(Comparison.phantom(HOSTILE), "--accel 4,8 --sampling distance,lines --orders 1,2,8");

        assertThat(text("h1")).isEqualTo(HOSTILE);
        assertThat(count("script")).isEqualTo(2);
        assertThat(count("#cines .profile")).isEqualTo(6);
        assertThat(count("#snr td.failed")).isEqualTo(2);
        assertThat(count("#snr .chart > svg polyline")).isEqualTo(5);
        assertThat(count("#orders > svg polyline")).isEqualTo(3);
        assertThat(count("#convergence > svg polyline")).isEqualTo(2);
        assertThat(count("#systems figure:not(.transition) canvas")).isEqualTo(3 + 2);
        assertThat(reds("frozen: transition matrix")).containsExactly(255, 0, 51, 0, 0, 0, 0, 0, 0);
        assertThat(text(".transition figcaption")).contains("3 x 3", "white 0.5.");
        assertThat(text("#limits")).contains("real-valued", "one coil", "Point sampling");
        assertThat(text("main")).contains("frozen at order 8 failed").doesNotContain("Phantom^Heart");

        browser.click("input[value='8'] + span");
        browser.click("input[value='lines'] + span");
        browser.await("document.body.dataset.showing == 'lines sampling, 8x'");

        assertThat(text("#cines .failure")).contains("</script><img src=x>");
        assertThat(count("img")).isZero();
        assertThat(IntStream.of(reds("lines sampling, 8x: this frame's samples"))
                        .filter(level -> level == 255))
                .hasSize(24 / 8 * 32);
    }

    @Test
    void showsOneWideFrameAndAScanThatFailed() {
        open(HeartPhantom.series(new Shape(1, 9, 500), 1), "--accel 2,100000");
        assertThat(reds("Truth: cine")).hasSize(5 * 250);

        browser.click("input[value='100000'] + span");
        browser.await("document.body.dataset.showing.endsWith('100000x')");

        assertThat(text("#no-pictures")).contains("This scan failed");
    }

    @Test
    void theRankingOpensOnTheBestTwo() throws IOException {
        compare.scanner.description = HOSTILE;
        open(Scanner.file(folder), "--solver frozen,brittle");

        assertThat(text("h1")).isEqualTo(HOSTILE);
        assertThat(count("script")).isEqualTo(2);
        browser.type("#frame", Browser.HOME);
        assertThat(reds("A: cine")).isEqualTo(reds("frozen: cine"));
        assertThat(reds("B: cine")).isEqualTo(reds("frozen (paper): cine"));
        assertThat(IntStream.of(reds("A and B: difference")).max().orElseThrow())
                .isGreaterThan(200);
        assertThat(count("#ranking tr")).isEqualTo(1 + 5);
    }

    @Test
    void aReconstructionsPageFollowsTheChosenSeriesAndSlice() throws IOException {
        compare.scanner.description = HOSTILE;
        compare.scanner.seriesCount = 2;
        compare.scanner.slices = 3;
        compare.scanner.coils = 2;
        show(compare.recon(
                Scanner.file(folder), "--series all --solver frozen --set gain=0.5 --check --virtual-coils 2"));
        browser.type("#frame", Browser.HOME);

        assertThat(text("h1")).isEqualTo(HOSTILE);
        assertThat(text("#notes")).contains("doubted " + HOSTILE, "no noise scan");
        assertThat(count("script")).isEqualTo(2);
        assertThat(text("#verdict.warning")).contains("do not fit");
        assertThat(text("#fit table"))
                .contains("Held-out SNR", "Series 2, slice 3")
                .doesNotContain("Heart");
        assertThat(text("footer")).contains("research software, not a medical device");
        assertThat(number("document.querySelector('#result .pane').clientWidth"))
                .isGreaterThan(500);
        assertThat(reds("Reconstruction: cine"))
                .isEqualTo(reds("Slice 2: cine"))
                .isNotEqualTo(reds("Zero filling: cine"));
        assertThat(count("#maps canvas")).isGreaterThanOrEqualTo(2);
        assertThat(count("#states canvas")).isEqualTo(3);
        assertThat(number("document.querySelector('#residuals > svg g:last-of-type polyline').points.length"))
                .isEqualTo(10);
        assertThat(IntStream.of(reds("Slice 2: this frame's samples")).filter(level -> level == 255))
                .hasSize(12 * 32);

        browser.click("#slices figure:last-child button");
        browser.await("document.body.dataset.showing.endsWith('slice 3')");
        assertThat(reds("Reconstruction: cine"))
                .isEqualTo(reds("Slice 3: cine"))
                .isNotEqualTo(reds("Slice 2: cine"));
        browser.type("#series", Browser.END);
        browser.await("document.body.dataset.showing.startsWith('Series 2')");

        browser.setWidth(375);
        assertThat(number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(375);
    }

    @Test
    void aRadialScanThatWasRepackedShowsItsSpokesAndNoStates() throws IOException {
        compare.scanner.sampling = "radial";
        compare.scanner.shape = new Shape(40, 32, 32);
        compare.reports = new ReconReports(90_000);
        show(compare.recon(Scanner.file(folder), "--solver zero-filled"));
        browser.type("#frame", Browser.END);
        browser.type("#white", Browser.END);

        assertThat(text("#picture-note")).contains("8 bits");
        assertThat(text("#patterns h3")).contains("16 readouts");
        assertThat(count("#system[hidden], #stack[hidden]")).isEqualTo(2);
        // Zero filling was packed once, and the same images as the result twice.
        assertThat(IntStream.of(differences(reds("Reconstruction: cine"), reds("Zero filling: cine"))))
                .isSubsetOf(0, 1);
        assertThat(IntStream.of(reds("Reconstruction: cine")).max().orElseThrow())
                .isGreaterThan(200);
    }

    private static int[] differences(int[] a, int[] b) {
        return IntStream.range(0, a.length).map(i -> Math.abs(a[i] - b[i])).toArray();
    }

    private void open(Object input, String options) {
        show(compare.succeed(input, options).page());
    }

    private void show(Path file) {
        page = file;
        browser.open(file);
        browser.await("document.body.dataset.showing");
    }

    private String text(String selector) {
        return browser.evaluate("document.querySelector(`" + selector + "`).textContent")
                .getAsString();
    }

    private double number(String expression) {
        return browser.evaluate(expression).getAsDouble();
    }

    private int count(String selector) {
        return browser.evaluate("document.querySelectorAll(`" + selector + "`).length")
                .getAsInt();
    }

    /** The red channel of the canvas with an accessible name, read from a copy so that the page's stays as it is. */
    private int[] reds(String name) {
        String read = """
                (canvas => {
                  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
                  copy.drawImage(canvas, 0, 0);
                  return [...copy.getImageData(0, 0, canvas.width, canvas.height).data].filter((_, i) => i % 4 == 0);
                })""";
        String canvas = "document.querySelector(`canvas[aria-label=\"" + name + "\"]`)";
        return new Gson().fromJson(browser.evaluate(read + "(" + canvas + ")"), int[].class);
    }
}
