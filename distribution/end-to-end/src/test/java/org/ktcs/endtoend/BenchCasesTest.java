package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** The solvers' defaults on real hearts, sampled and scored by a script that shares no code with the product. */
class BenchCasesTest {
    private static final Pattern SCORES = Pattern.compile(": ([\\d.]+) dB .* BART ([\\d.]+) dB");
    private static final int SETTLED_FROM = 50;

    @TempDir
    static Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"realtime-10x", "realtime-50x", "cine-ge-8x", "cine-siemens-8x"})
    void theDefaultIsTwoDecibelsAboveTunedBart(String name) {
        Scores scores = run(name, "--solver kt-cslds");
        assertThat(scores.ours()).isGreaterThan(scores.bart() + 2);
    }

    @Test
    void onSpokesTheDefaultIsOverADecibelAboveTunedBart() {
        Scores scores = run("radial-realtime-13", "--solver kt-cslds");
        assertThat(scores.ours()).isGreaterThan(scores.bart() + 1.4);
    }

    @ParameterizedTest
    @CsvSource({
        "cine-siemens-20x-flow, --solver kt-cslds, 21.6",
        "cine-siemens-20x-flow, --preset best, 22.5",
        "realtime-10x, --preset fast, 30"
    })
    void reachesItsFloor(String name, String options, double decibels) {
        assertThat(run(name, options).ours()).isGreaterThanOrEqualTo(decibels);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kt-sparse", "l+s", "master", "kt-cslds --preset paper"})
    void theBaselinesAreWithinHalfADecibelOfTheirDocumentedFigures(String method) throws IOException {
        double documented = new DocumentedTable("algorithms.md", "SNR, dB").figure(method, "10x");
        assertThat(run("realtime-10x", "--solver " + method).ours()).isCloseTo(documented, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"realtime-10x, 0, 30", "realtime-10x, 2, 31.5", "realtime-lines-8x, 0, 27", "realtime-lines-8x, 2, 28"})
    void onlineReachesItsFloorOnceItHasSettled(String name, int lag, double decibels) throws IOException {
        run(name, "--online --lag " + lag);
        Path files = folder.resolve("ktcs-bench").resolve(name);
        double[] truth = settledFrames(files.resolve("truth"));
        double[] images = settledFrames(files.resolve("ktcs"));
        assertThat(images.length).isEqualTo(truth.length);
        double signal = 0;
        double error = 0;
        for (int i = 0; i < truth.length; i++) {
            signal += truth[i] * truth[i];
            error += (images[i] - truth[i]) * (images[i] - truth[i]);
        }
        assertThat(10 * Math.log10(signal / error)).isGreaterThanOrEqualTo(decibels);
    }

    private static double[] settledFrames(Path base) throws IOException {
        BartArray video = BartArray.read(base);
        double[] all = video.magnitudes();
        return Arrays.copyOfRange(all, SETTLED_FROM * video.dimensions()[0] * video.dimensions()[1], all.length);
    }

    private static Scores run(String name, String options) {
        Path script = Needs.shared("bench/bench.py");
        // Debian's packages serve this interpreter, which need not be the first on the search path.
        Path interpreter = Path.of("/usr/bin/python3");
        Needs.that(Files.isExecutable(interpreter), "Python is not installed; ./check installs it");
        Ktcs python = Ktcs.in(folder).with("TMPDIR", folder).through(interpreter);
        Needs.that(python.run("-c", "import numpy.fft").exitCode() == 0, "NumPy is not installed; ./check installs it");
        // The script's exit code only says whether BART is ahead.
        Stream<Object> words = Stream.of(script, "run", Ktcs.home().resolve("bin/ktcs"), name, "--");
        Ran ran = python.run(
                Stream.concat(words, Stream.of(options.split(" ", -1))).toArray());
        Matcher scores = SCORES.matcher(ran.out());
        assertThat(scores.find()).as(ran.err()).isTrue();
        return new Scores(Double.parseDouble(scores.group(1)), Double.parseDouble(scores.group(2)));
    }

    private record Scores(double ours, double bart) {}
}
