package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** From scanner files to images, through the assembled product. The coils of all these scans are simulated. */
class RawDataTest {
    @TempDir
    Path folder;

    private static Path scan(String name) {
        return Needs.shared("data/ismrmrd/" + name + ".h5");
    }

    private Path phantom(String name, Object... options) {
        Path file = folder.resolve(name);
        Ran.peer(
                        "ismrmrd_generate_cartesian_shepp_logan",
                        Stream.concat(Stream.of(options), Stream.of("-o", file)).toArray())
                .succeeded();
        return file;
    }

    private double[] reconstruct(Object input, Object... options) throws IOException {
        Object[] arguments = Stream.concat(Stream.of("recon", input, "-o", "out.cfl", "--force"), Stream.of(options))
                .toArray();
        assertThat(Ktcs.in(folder).run(arguments).succeeded().err()).doesNotContain("does not fit", "looks like");
        return BartArray.read(folder.resolve("out")).magnitudes();
    }

    /** A dataset of floats, as HDF5's own tool reads it. */
    private double[] dataset(Path file, String name) throws IOException {
        Path dump = folder.resolve("dump");
        Ran.peer("h5dump", "-d", name, "-b", "LE", "-o", dump, file).succeeded();
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(dump)).order(ByteOrder.LITTLE_ENDIAN);
        return IntStream.range(0, bytes.limit() / Float.BYTES)
                .mapToDouble(i -> bytes.getFloat(i * Float.BYTES))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "full-two-slices, zero-filled, 50",
        "full-averages-reversed, zero-filled, 50",
        "partial-fourier-asymmetric-echo, kt-cslds, 26",
        "real-time-4x, kt-cslds, 27",
        "interleaved-4x-no-common-lines, kt-cslds, 24"
    })
    void reconstructsARealHeart(String name, String solver, double leastSnr) throws IOException {
        double[] expected =
                BartArray.read(scan(name).resolveSibling(name + ".expected")).magnitudes();
        assertThat(BartArray.fittedSnr(expected, reconstruct(scan(name), "--solver", solver)))
                .isGreaterThan(leastSnr);
    }

    @Test
    void theCheckTellsGoodFromBadAndAFoldOverIsAMisfit() {
        String check = "recon " + scan("real-time-4x") + " -o out.cfl --force --check --json";
        Ran ran = Ktcs.in(folder)
                .shell(
                        check,
                        check + " --set noise-level=0.3",
                        check + " --virtual-coils 1",
                        check + " --solver zero-filled",
                        "recon " + Needs.shared("data/scanner-forms/fold-over.h5") + " -o folded.cfl --map-sets 1")
                .succeeded();
        List<Double> scores = Pattern.compile("(?m)^  \"heldOutSnr\": ([^,]+)")
                .matcher(ran.out())
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .toList();
        assertThat(scores).hasSize(4);
        assertThat(scores.subList(1, 4)).allMatch(worse -> worse < scores.get(0) - 3);
        assertThat(ran.err()).containsPattern("fold-over.h5.*does not fit.*folds over");
    }

    @Test
    void makesADicomCineWithNoOption() throws IOException {
        Ktcs.in(folder).run("recon", scan("full-two-slices"), "-o", "out").succeeded();
        List<Path> files;
        try (Stream<Path> all = Files.walk(folder.resolve("out"))) {
            files = all.filter(Files::isRegularFile).sorted().toList();
        }
        assertThat(files).hasSize(2 * 8);
        assertThat(Ran.peer("dcmdump", files.get(15)).succeeded().out())
                .contains("(0010,0010) PN [Sample^Raw]", "(0010,0020) LO [RAW1]", "(0028,0030) DS [1.5\\1.5]")
                .contains("(0020,0032) DS [-48\\-36\\10]", "(0018,0050) DS [8]", "(0018,1060) DS [280]");
    }

    @Test
    void agreesWithIsmrmrdsOwnTools() throws IOException {
        Path full = phantom("full.h5", "-m", 64, "-c", 4, "-n", 0, "-C");
        double[] ours = reconstruct(full);
        Ran.peer("ismrmrd_recon_cartesian_2d", full).succeeded();
        double[] theirs = dataset(full, "/dataset/cpp/data");
        assertThat(BartArray.fittedSnr(theirs, ours)).isGreaterThan(40);

        double[] accelerated = reconstruct(phantom("fast.h5", "-m", 64, "-c", 4, "-n", 0.01, "-C", "-r", 2, "-a", 4));
        double[] still = IntStream.range(0, 2 * 4 * theirs.length)
                .mapToDouble(i -> theirs[i % theirs.length])
                .toArray();
        assertThat(BartArray.fittedSnr(still, accelerated)).isGreaterThan(25);
    }

    @Test
    void estimatedMapsCostUnderADecibel() throws IOException {
        Ktcs.in(folder)
                .run(
                        "undersample",
                        Needs.shared("data/cine/siemens"),
                        "-o",
                        "scan",
                        "--series",
                        8001,
                        "--accel",
                        8,
                        "--sampling",
                        "lines",
                        "--coils",
                        8,
                        "--noise",
                        0.005)
                .succeeded();
        double[] truth = BartArray.read(folder.resolve("scan/truth")).magnitudes();
        double given = BartArray.fittedSnr(truth, reconstruct("scan/kspace.cfl", "--maps", "scan/maps.cfl"));
        assertThat(given).isGreaterThan(23);
        assertThat(BartArray.fittedSnr(truth, reconstruct("scan/kspace.cfl"))).isGreaterThan(given - 1);
    }

    @Test
    void aTruncatedFileGetsOneLineAndLeavesNothing() throws IOException {
        byte[] whole = Files.readAllBytes(phantom("whole.h5", "-m", 16));
        Files.write(folder.resolve("short.h5"), Arrays.copyOf(whole, whole.length / 2));
        Ran ran = Ktcs.in(folder).run("recon", "short.h5", "-o", "out");
        assertThat(ran.exitCode()).isEqualTo(2);
        assertThat(ran.err()).contains("short.h5", "truncated").hasLineCount(1);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aScanThatCannotFitIsRefusedWithWhatItNeeds() {
        Ran ran = Ktcs.in(folder)
                .with("KTCS_HEAP", "48m")
                .run("recon", phantom("large.h5", "-m", 256, "-c", 16, "-a", 4), "-o", "out");
        assertThat(ran.exitCode()).isEqualTo(2);
        assertThat(ran.err()).containsPattern("needs about \\d+ MB").hasLineCount(1);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
