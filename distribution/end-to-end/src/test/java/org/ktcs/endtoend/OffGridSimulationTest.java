package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.Ran;

/** The samplings off the grid, through the assembled product. */
class OffGridSimulationTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeHeart() throws IOException {
        SmallHeart.writeIn(folder);
    }

    private BartArray read(String name) throws IOException {
        return BartArray.read(folder.resolve(name));
    }

    private double snr(String name) throws IOException {
        return BartArray.fittedSnr(read("heart").magnitudes(), read(name).magnitudes());
    }

    private static double[] parts(BartArray array) {
        double[] parts = new double[array.values().length];
        Arrays.setAll(parts, i -> array.values()[i]);
        return parts;
    }

    @ParameterizedTest
    @ValueSource(strings = {"radial", "spiral"})
    void undersampleWritesWhatBartAndReconRead(String sampling) throws IOException {
        String options = " --accel 4 --coils 4 --sampling " + sampling;
        Ktcs.in(folder)
                .shell(
                        "undersample heart.cfl -o scan" + options,
                        "recon scan/kspace.cfl --trajectory scan/trajectory.cfl --maps scan/maps.cfl -o read.cfl",
                        "simulate heart.cfl -o simulated.cfl" + options)
                .succeeded();
        assertThat(snr("read")).isGreaterThan(28);
        assertThat(snr("simulated")).isGreaterThan(28);
        assertThat(Files.readAllLines(folder.resolve("scan/readouts.csv"))).startsWith("frame,order,degrees");

        Path scan = folder.resolve("scan");
        Ran.peer("bart", "fmac", scan.resolve("truth"), scan.resolve("maps"), folder.resolve("seen"))
                .succeeded();
        Ran.peer("bart", "nufft", scan.resolve("trajectory"), folder.resolve("seen"), folder.resolve("bart"))
                .succeeded();
        assertThat(read("scan/kspace").dimensions()).isEqualTo(read("bart").dimensions());
        assertThat(BartArray.fittedSnr(parts(read("bart")), parts(read("scan/kspace"))))
                .isGreaterThan(40);
    }

    @Test
    void compareShowsSpokesAndArmsBesideLines() throws IOException {
        Ktcs.in(folder)
                .shell(
                        "compare heart.cfl -o report --accel 4 --sampling lines,radial,spiral --solver kt-cslds --orders 0")
                .succeeded();
        assertThat(Files.readString(folder.resolve("report/report.html")))
                .contains("8 readouts of 64 samples a frame", "gradient delays", "eddy currents")
                .doesNotContain("failed on");
    }
}
