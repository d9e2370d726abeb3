package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.samples.HeartPhantom;
import org.ktcs.testsupport.BartArray;

class ReportTest {
    private static final int SIDE = 40;

    @TempDir
    Path folder;

    @Test
    void thePhantomsRatesAreReadFromItsSamplesAndSolversAreRankedOnThem() throws IOException {
        // It beats every 0.8 s and breathes every 3.7 s.
        write(HeartPhantom.series(new Shape(200, SIDE, SIDE), 1));
        Ktcs.in(folder)
                .shell(
                        "ktcs undersample heart.cfl -o scan --accel 4 --sampling lines --coils 2 --noise 0.005",
                        "ktcs recon scan/kspace.cfl --report page.html",
                        "ktcs compare scan/kspace.cfl -o ranking --solver kt-cslds")
                .succeeded();

        String page = Files.readString(folder.resolve("page.html"));
        assertThat(rate(page, "heart")).isCloseTo(60 / 0.8, withinPercentage(5));
        assertThat(rate(page, "breathing")).isCloseTo(60 / 3.7, withinPercentage(5));
        assertThat(Files.readAllLines(folder.resolve("ranking/results.csv")).get(1))
                .startsWith("kt-cslds,1,");
    }

    private void write(ImageSeries phantom) throws IOException {
        Cine cine = phantom.read(0);
        int frames = cine.shape().frames();
        float[] values = new float[2 * frames * SIDE * SIDE];
        for (int i = 0; i < values.length / 2; i++) {
            values[2 * i] = cine.frame(i / (SIDE * SIDE)).re()[i / SIDE % SIDE][i % SIDE];
        }
        new BartArray(new int[] {SIDE, SIDE, 1, 1, 1, 1, 1, 1, 1, 1, frames}, values).write(folder.resolve("heart"));
        String times = phantom.info().slices().get(0).frameMillis().stream()
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
        Files.writeString(
                folder.resolve("heart.hdr"),
                "# Slices\nktcs-slices 1\n0 0 0 1 0 0 0 1 0 7 7 8; " + times + "\n",
                StandardOpenOption.APPEND);
    }

    private static double rate(String page, String name) {
        return Double.parseDouble(page.replaceFirst("(?s).*\"" + name + "\":([0-9.]+).*", "$1"));
    }
}
