package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

class BenchmarkTest {
    private static final int SIDE = 16;
    private static final int FRAMES = 6;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--accel 3", "--accel 2 --coils 3 --sampling lines --set scheme=interleaved"})
    void scoresKtcsAndBartOnTheSameFiles(String scan) throws IOException {
        Needs.program("bart");
        Ran ran = benchmark(scan + " -o out", "--bart=-l2 -r 10", "--bart=-R T:1024:0:0.001 -i 60", "--bart=-R nothing")
                .succeeded();
        assertThat(printedSnr(ran, "ktcs recon")).isCloseTo(snr("ktcs"), within(0.011));
        assertThat(printedSnr(ran, "bart pics -l2")).isCloseTo(snr("bart-1"), within(0.011));
        assertThat(printedSnr(ran, "bart pics -R T"))
                .isCloseTo(snr("bart-2"), within(0.011))
                .isGreaterThan(15);
        assertThat(ran.out())
                .containsPattern("failed .* bart pics -R nothing")
                .contains("with the truth in hand: bart pics -R T:1024:0:0.001 -i 60")
                .containsPattern("ktcs is [0-9.]+ dB below it");
        assertThat(folder.resolve("out/results.txt")).hasContent(ran.out());
    }

    @Test
    void tunesTheAllocatorForBartUnlessTheUserHas() throws IOException {
        Path bart = Files.createDirectory(folder.resolve("bin")).resolve("bart");
        Files.writeString(bart, "#!/bin/sh\nenv | grep ^MALLOC_\ncp ktcs.cfl bart-1.cfl\ncp ktcs.hdr bart-1.hdr\n");
        Files.setPosixFilePermissions(bart, PosixFilePermissions.fromString("rwx------"));
        Ktcs ktcs = Ktcs.in(folder)
                .with("PATH", bart.getParent() + File.pathSeparator + System.getenv("PATH"))
                .with("MALLOC_TOP_PAD_", 4096);
        benchmark(ktcs, "--accel 3 -o out --bart=-l2").succeeded();
        assertThat(folder.resolve("out/bart-1.log"))
                .content()
                .contains(
                        "MALLOC_MMAP_THRESHOLD_=1000000000",
                        "MALLOC_TRIM_THRESHOLD_=4000000000",
                        "MALLOC_TOP_PAD_=4096");
    }

    @Test
    void growsTheJobAndLeavesOnlyTheTable() throws IOException {
        Ran ran = benchmark("--grow frames,slices -o out").succeeded();
        assertThat(ran.out())
                .containsPattern("dB .* s .* 10\\.00x .* frames: 1 slice, 60 frames of 16 x 16")
                .containsPattern("dB .* s .* 12\\.00x .* slices: 12 slices, 6 frames of 16 x 16");
        assertThat(folder.resolve("out").toFile().list()).containsExactly("results.txt");
    }

    @Test
    void aScanThatCannotBeMadeLeavesNothing() throws IOException {
        Ran ran = benchmark("--no-bart --accel 9999 -o out");
        assertThat(ran.exitCode()).isEqualTo(2);
        assertThat(ran.err().lines()).singleElement().asString().contains("9999");
        assertThat(folder.toFile().list()).noneMatch(name -> name.contains("out"));
    }

    private Ran benchmark(String words, String... more) throws IOException {
        return benchmark(Ktcs.in(folder), words, more);
    }

    private Ran benchmark(Ktcs ktcs, String words, String... more) throws IOException {
        float[] values = new float[2 * FRAMES * SIDE * SIDE];
        for (int i = 0; i < values.length / 2; i++) {
            double radius = Math.hypot(i % SIDE - 8, i / SIDE % SIDE - 7);
            values[2 * i] = (float) (300 * Math.exp(-radius * radius / (20 + i / (SIDE * SIDE))));
        }
        new BartArray(new int[] {SIDE, SIDE, 1, 1, 1, 1, 1, 1, 1, 1, FRAMES}, values).write(folder.resolve("cine"));
        Stream<String> common =
                Stream.of(("benchmark cine.cfl --solver zero-filled --repeat 1 --threads 1 " + words).split(" "));
        return ktcs.run(Stream.concat(common, Stream.of(more)).toArray());
    }

    private static double printedSnr(Ran ran, String program) {
        Matcher row = Pattern.compile("(?m)^ *(\\S+) dB .* " + program).matcher(ran.out());
        assertThat(row.find()).as(ran.out()).isTrue();
        return Double.parseDouble(row.group(1));
    }

    private double snr(String name) throws IOException {
        double[] truth = BartArray.read(folder.resolve("out/truth")).magnitudes();
        double[] image = BartArray.read(folder.resolve("out/" + name)).magnitudes();
        double energy = Arrays.stream(truth).map(value -> value * value).sum();
        double error = IntStream.range(0, truth.length)
                .mapToDouble(i -> Math.pow(truth[i] - image[i], 2))
                .sum();
        return 10 * Math.log10(energy / error);
    }
}
