package org.ktcs.io.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSize;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;

/** Arrays off the grid: 3 frames of 4 spokes of 32 samples, in 2 coils, for a matrix of 16. */
class TrajectoryTest {
    private static final String FRAMES = " 1 1 1 1 1 1 3";

    @TempDir
    Path folder;

    private static float[] spokes(int count, double scale) {
        float[] positions = new float[3 * 32 * count];
        for (int i = 0; i < 32 * count; i++) {
            int spoke = i / 32;
            double radius = scale * (i % 32 - 16) / 2;
            positions[3 * i] = (float) (radius * Math.cos(spoke * Math.PI / 4 + spoke / 4 * 0.1));
            positions[3 * i + 1] = (float) (radius * Math.sin(spoke * Math.PI / 4 + spoke / 4 * 0.1));
        }
        return positions;
    }

    private ReadOptions along(String sizes, float[] positions) throws IOException {
        return ReadOptions.NONE.withTrajectory(Fixtures.cfl(folder, "trajectory", sizes, positions));
    }

    private ReadOptions scaled(double scale) throws IOException {
        return along("3 32 4 1" + FRAMES, spokes(12, scale));
    }

    private Samples read(ReadOptions options) throws IOException {
        float[] values = new float[32 * 4 * 2 * 3];
        for (int i = 0; i < values.length; i++) {
            values[i] = i + 1;
        }
        Path kSpace = Fixtures.cfl(folder, "kspace", "1 32 4 2" + FRAMES, values);
        try (Archive<RawSeries> scan = new CflReader().openRaw(kSpace, options)) {
            assertThat(scan.series().get(0).trajectory()).isEqualTo("radial");
            return scan.series().get(0).readScan(0).samples();
        }
    }

    private void assertRefused(ReadOptions options, String cause) {
        assertThatThrownBy(() -> read(options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    @Test
    void readsBartsLayoutAndUnits() throws IOException {
        Samples samples = read(scaled(1));
        Trajectory trajectory = samples.trajectory().orElseThrow();

        assertThat(samples.shape()).isEqualTo(new Shape(3, 16, 16));
        assertThat(trajectory.readoutLength()).isEqualTo(32);
        assertThat(trajectory.kx(0)[1]).isEqualTo(-7.5f);
        assertThat(trajectory.ky(2)[0]).isCloseTo((float) (-8 * Math.sin(0.2)), within(1e-5f));
        assertThat(samples.frame(2).re()[1][33]).isEqualTo(2 * 256 + 128 + 33 + 1);
    }

    @Test
    void oneFrameOfTrajectoryServesAll() throws IOException {
        Trajectory trajectory = read(along("3 32 4", spokes(4, 1))).trajectory().orElseThrow();

        assertThat(trajectory.ky(2)).isEqualTo(trajectory.ky(0));
    }

    @Test
    void takesTheSizeFromTheOptionAndThenFromTheMaps() throws IOException {
        ReadOptions withMaps = scaled(1).withMaps(Fixtures.cfl(folder, "maps", "20 18 1 2", new float[720]));

        assertThat(read(withMaps).shape()).isEqualTo(new Shape(3, 18, 20));
        assertThat(read(withMaps.withSize(ImageSize.parse("24x16"))).shape()).isEqualTo(new Shape(3, 24, 16));
    }

    @Test
    void scalesUnitsThatAreRelativeToThePixel() throws IOException {
        for (double edge : List.of(0.5, 1.0, Math.PI)) {
            Samples samples = read(scaled(edge / 8).withSize(ImageSize.parse("16")));

            assertThat(samples.trajectory().orElseThrow().kx(0)[1]).isCloseTo(-7.5f, within(1e-5f));
        }
    }

    @Test
    void cutsTheSpokesIntoOtherFrames() throws IOException {
        Samples samples = read(scaled(1).withLinesPerFrame(5));

        assertThat(samples.shape().frames()).isEqualTo(2);
        assertThat(samples.frame(1).re()[0]).hasSize(160).startsWith(256 + 32 + 1);
        assertThat(samples.trajectory().orElseThrow().kx(1)[0])
                .isCloseTo((float) (-8 * Math.cos(5 * Math.PI / 4 + 0.1)), within(1e-5f));
    }

    @Test
    void refusesWhatCannotBeItsTrajectory() throws IOException {
        float[] positions = spokes(4, 1);
        positions[3 * 35 + 2] = 1;
        assertRefused(along("3 32 4", positions), "third dimension");
        positions[3 * 35] = Float.NaN;
        assertRefused(along("3 32 4", positions), "NaN or an infinite value at sample 3 of spoke 1");
        assertRefused(along("3 32 5", spokes(5, 1)), "no trajectory for 3 frames of 4 spokes of 32 samples");
        assertRefused(scaled(1 / 16.0), "give --size");
        assertRefused(scaled(30).withSize(ImageSize.parse("16")), "no usual unit");
        assertRefused(scaled(0).withSize(ImageSize.parse("16")), "no usual unit");
        assertRefused(scaled(1).withLinesPerFrame(13), "smaller --lines-per-frame");
        assertRefused(ReadOptions.NONE.withLinesPerFrame(4), "give --trajectory");
    }
}
