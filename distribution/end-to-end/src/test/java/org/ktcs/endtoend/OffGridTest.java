package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.BartArray;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** Radial scans that ktcs did not simulate: a measured first pass, and BART's analytic phantom. */
class OffGridTest {
    @TempDir
    Path folder;

    /** A square of pixels from each frame. */
    private static double[] part(double[] video, int size, int top, int left, int side) {
        return IntStream.range(0, video.length)
                .filter(i -> i / size % size >= top && i / size % size < top + side)
                .filter(i -> i % size >= left && i % size < left + side)
                .mapToDouble(i -> video[i])
                .toArray();
    }

    @Test
    void aMeasuredFirstPassFillsTheLeftVentricleAfterTheRight() throws IOException {
        String scan =
                Needs.shared("data/measured/perfusion-radial.cfl").toString().replaceFirst("\\.cfl$", "");
        Ktcs.in(folder)
                .run("recon", scan + ".cfl", "--trajectory", scan + ".trajectory.cfl", "--size", 288, "-o", "out.cfl")
                .succeeded();
        double[] centre = part(BartArray.read(folder.resolve("out")).magnitudes(), 288, 72, 72, 144);
        assertThat(BartArray.fittedSnr(
                        BartArray.read(Path.of(scan + ".bart-centre")).magnitudes(), centre))
                .isGreaterThan(18);

        double[] left = part(centre, 144, 69, 84, 4);
        double[] right = part(centre, 144, 88, 90, 4);
        ToDoubleBiFunction<double[], Integer> mean = (square, t) ->
                Arrays.stream(square, 16 * t, 16 * t + 16).average().orElseThrow();
        assertThat(mean.applyAsDouble(left, 0)).isLessThan(mean.applyAsDouble(right, 0) / 3);
        assertThat(mean.applyAsDouble(left, 6)).isGreaterThan(3 * mean.applyAsDouble(left, 0));
        // The full ventricle of the last frame must not show in the first.
        assertThat(mean.applyAsDouble(left, 0)).isLessThan(1.1 * mean.applyAsDouble(left, 1));
    }

    private void bart(String command) {
        List<String> words = new ArrayList<>(List.of(Needs.program("bart").toString()));
        words.addAll(List.of(command.split(" ", -1)));
        Ran.of(new ProcessBuilder(words).directory(folder.toFile())).succeeded();
    }

    @Test
    void aBodyBeyondTheFieldOfViewLeavesNoStreaksOrAWarning() throws IOException {
        // The phantom fills 96 pixels, of which the images show the middle 64.
        bart("traj -r -G -x 128 -y 151 steps");
        bart("scale 0.5 steps spokes");
        bart("scale 0.75 steps ofPhantom");
        bart("phantom -k -t ofPhantom samples");
        bart("nufft -i -d 96:96:1 ofPhantom samples whole");
        bart("resize -c 0 64 1 64 whole truth");
        bart("ones 2 64 64 maps");
        String recon = "recon samples.cfl --trajectory spokes.cfl --size 64 ";
        Ran ran = Ktcs.in(folder)
                .shell(recon + "-o wide.cfl", recon + "-o fixed.cfl --maps maps.cfl")
                .succeeded();
        double[] truth = BartArray.read(folder.resolve("truth")).magnitudes();
        double wide = BartArray.fittedSnr(
                truth, BartArray.read(folder.resolve("wide")).magnitudes());
        double fixed = BartArray.fittedSnr(
                truth, BartArray.read(folder.resolve("fixed")).magnitudes());
        assertThat(wide).isGreaterThan(22).isGreaterThan(fixed + 6);
        assertThat(ran.err()).containsOnlyOnce("reaches beyond the coil maps");
    }
}
