package org.ktcs.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Outcome;
import org.ktcs.engine.Score;
import org.ktcs.samples.HeartPhantom;

class ScoreTest {
    private final ImageSeries phantom = HeartPhantom.series(new Shape(4, 16, 20), 2);
    private final Session session;

    ScoreTest(@TempDir Path folder) {
        session = new Session(folder, Optional.empty(), Engine.onClassPath());
    }

    private static Cine ofTwoPixels(float first, float second) {
        Cine cine = new Cine(new Shape(1, 8, 8));
        cine.frame(0).im()[2][3] = first;
        cine.frame(0).re()[5][1] = second;
        return cine;
    }

    @Test
    void fitsOneScaleOnRequestAndElseWarnsOfAnother() {
        // The truth (3, 4) is 4 away from its best fit (3, 0), and 5 away from (6, 0).
        Score fitted = (Score) session.succeed("score", ofTwoPixels(3, 4), ofTwoPixels(-6, 0), "--fit-scale");
        assertThat(fitted.snr()).isCloseTo(20 * Math.log10(5 / 4.0), within(1e-4));
        assertThat(session.out()).containsPattern("Slice 1 +1.94 ");
        Score kept = (Score) session.succeed("score", ofTwoPixels(3, 4), ofTwoPixels(-6, 0));
        assertThat(kept.snr()).isCloseTo(0, within(1e-4));
        assertThat(session.err()).contains("add --fit-scale");
        session.succeed("score", ofTwoPixels(3, 4), ofTwoPixels(-6, 0), "--fit-scale --json");
        assertThat(session.out()).startsWith("{").containsPattern("\"snr\": 1.938");
    }

    @Test
    void agreesWithSimulateOnWhatItWrote() {
        Outcome simulated = (Outcome) session.succeed("simulate", phantom, "-o a.cfl --accel 3x --solver zero-filled");
        assertThat(simulated.acceleration()).isCloseTo(3, within(0.05));
        Score score = (Score) session.succeed("score", phantom, "a.cfl");
        assertThat(score).isEqualTo(simulated.score().orElseThrow());
        assertThat(session.out()).contains("Slice 2", "Mean of slices");
    }

    @Test
    void refusesWhatHasNoScore() {
        assertThat(session.run("score", phantom, phantom, "--slice 1").exitCode())
                .isEqualTo(Result.BAD_INPUT);
        assertThat(session.err()).contains("has 2 slices of", "has 1 slice of").hasLineCount(1);
        assertThat(session.run("score", ofTwoPixels(3, 4), ofTwoPixels(Float.NaN, 0))
                        .exitCode())
                .isEqualTo(Result.BAD_INPUT);
        assertThat(session.err()).contains("not numbers").hasLineCount(1);
    }
}
