package org.ktcs.solver.ktcslds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.RawScan;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Monitor;
import org.ktcs.engine.OnlineSlice;
import org.ktcs.samples.HeartPhantom;
import org.ktcs.testkit.Cines;

/** The online solver under the engine, with estimated maps, on the synthetic heart. */
class OnlineTest {
    private static final Shape SHAPE = new Shape(64, 48, 48);
    private static final int JUMP = 36;
    private static final Engine ENGINE = Engine.onClassPath();

    private final List<String> notes = new ArrayList<>();

    private static Cine heart() throws IOException {
        return HeartPhantom.series(SHAPE, 1).read(0);
    }

    private static Samples scan(Cine truth, String sampling) {
        JobOptions options = JobOptions.DEFAULT
                .withSampling(sampling)
                .withAcceleration(4)
                .withCoils(4)
                .withNoise(0.004);
        try (Job job = ENGINE.job(options)) {
            return job.scan(truth).samples();
        }
    }

    /** The images that are due after some frames, one of which may be missed. */
    private List<ComplexMatrix> play(Samples samples, int frames, int missed, JobOptions options) {
        Monitor monitor = new Monitor() {
            @Override
            public void note(String message) {
                notes.add(message);
            }
        };
        try (Job job = ENGINE.job(options, monitor)) {
            OnlineSlice slice = job.online(SHAPE.rows(), SHAPE.columns(), "slice");
            List<ComplexMatrix> images = new ArrayList<>();
            for (int t = 0; t < frames; t++) {
                images.addAll(
                        t == missed
                                ? slice.skip()
                                : slice.push(new RawScan(samples.only(t).copy(), Optional.empty(), Optional.empty())));
            }
            images.addAll(slice.finish());
            return images;
        }
    }

    private static double snr(Cine truth, List<ComplexMatrix> images, int first, int end) {
        try (Job job = ENGINE.job(JobOptions.DEFAULT.withThreads(1))) {
            return job.score(new Cine(truth.frames().subList(first, end)), new Cine(images.subList(first, end)))
                    .snr();
        }
    }

    @ParameterizedTest
    @CsvSource({"lines,0", "lines,2", "distance,1", "radial,2"})
    void cuttingTheScanShortChangesNoImageThatWasDue(String sampling, int lag) throws IOException {
        Cine truth = heart();
        Samples samples = scan(truth, sampling);
        List<ComplexMatrix> longer = play(samples, 24, -1, JobOptions.DEFAULT.withLag(lag));
        List<ComplexMatrix> cut =
                play(samples, 18, -1, JobOptions.DEFAULT.withLag(lag).withThreads(1));
        assertThat(Cines.values(cut.subList(0, 18 - lag))).isEqualTo(Cines.values(longer.subList(0, 18 - lag)));
        assertThat(snr(truth, longer, 8, 24)).isGreaterThan(20);
    }

    @Test
    void recoversWithinASecondFromAJumpAndFromAMissedFrame() throws IOException {
        Cine still = heart();
        Cine moved = heart();
        for (ComplexMatrix frame : moved.frames()) {
            Collections.rotate(Arrays.asList(frame.re()), 5);
        }
        List<ComplexMatrix> frames = new ArrayList<>(still.frames().subList(0, JUMP));
        frames.addAll(moved.frames().subList(JUMP, SHAPE.frames()));
        Cine jumping = new Cine(frames);
        JobOptions online = JobOptions.DEFAULT.withLag(0);
        double undisturbed = snr(moved, play(scan(moved, "lines"), 64, -1, online), JUMP + 20, 64);
        assertThat(notes).isEmpty();
        assertThat(snr(moved, play(scan(moved, "lines"), 64, JUMP, online), JUMP + 20, 64))
                .isGreaterThan(undisturbed - 0.3);
        assertThat(notes).isEmpty();
        assertThat(snr(jumping, play(scan(jumping, "lines"), 64, -1, online), JUMP + 20, 64))
                .isGreaterThan(undisturbed - 1.5);
        assertThat(notes).singleElement().asString().contains("changed abruptly");
    }

    @Test
    void theKalmanFilterAndALagEachGain() throws IOException {
        Cine truth = heart();
        Samples samples = scan(truth, "lines");
        JobOptions few = JobOptions.DEFAULT.withLag(0).withSetting("iterations", "2");
        double filtered = snr(truth, play(samples, 64, -1, few), 32, 64);
        assertThat(filtered)
                .isGreaterThan(snr(truth, play(samples, 64, -1, few.withSetting("kalman", "off")), 32, 64) + 0.3);
        assertThat(snr(truth, play(samples, 64, -1, few.withLag(2)), 32, 64)).isGreaterThan(filtered + 0.5);
    }
}
