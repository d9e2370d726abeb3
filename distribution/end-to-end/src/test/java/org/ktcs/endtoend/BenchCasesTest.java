package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** The solvers' defaults on real hearts, sampled and scored by a script that shares no code with the product. */
class BenchCasesTest {
    private static final Pattern SCORES = Pattern.compile(": ([\\d.]+) dB .* BART ([\\d.]+) dB");

    @TempDir
    static Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"realtime-10x", "realtime-50x", "cine-ge-8x", "cine-siemens-8x"})
    void theDefaultIsTwoDecibelsAboveTunedBart(String name) {
        Scores scores = run(name, "--solver", "kt-cslds");
        assertThat(scores.ours()).isGreaterThan(scores.bart() + 2);
    }

    @Test
    void onSpokesTheDefaultIsOverADecibelAboveTunedBart() {
        Scores scores = run("radial-realtime-13", "--solver", "kt-cslds");
        assertThat(scores.ours()).isGreaterThan(scores.bart() + 1.4);
    }

    @Test
    void thePapersPresetGivesThePapersFigure() {
        assertThat(run("realtime-10x", "--preset", "paper").ours()).isBetween(19.1, 20.0);
    }

    @ParameterizedTest
    @CsvSource({"--preset, fast, 30", "--solver, kt-sparse, 29", "--solver, l+s, 26.5", "--solver, master, 28"})
    void theOthersReachTheirFiguresAtTenTimes(String option, String value, double decibels) {
        assertThat(run("realtime-10x", option, value).ours()).isGreaterThanOrEqualTo(decibels);
    }

    private static Scores run(String name, String option, String value) {
        Path script = Needs.shared("bench/bench.py");
        // Debian's packages serve this interpreter, which need not be the first on the search path.
        Path interpreter = Path.of("/usr/bin/python3");
        Needs.that(Files.isExecutable(interpreter), "Python is not installed; ./check installs it");
        Ktcs python = Ktcs.in(folder).with("TMPDIR", folder).through(interpreter);
        Needs.that(python.run("-c", "import numpy.fft").exitCode() == 0, "NumPy is not installed; ./check installs it");
        // The script's exit code only says whether BART is ahead.
        Ran ran = python.run(script, "run", Ktcs.home().resolve("bin/ktcs"), name, "--", option, value);
        Matcher scores = SCORES.matcher(ran.out());
        assertThat(scores.find()).as(ran.err()).isTrue();
        return new Scores(Double.parseDouble(scores.group(1)), Double.parseDouble(scores.group(2)));
    }

    private record Scores(double ours, double bart) {}
}
