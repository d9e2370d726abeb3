package org.ktcs.engine.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.OnlineSlice;
import org.ktcs.engine.Pace;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.TrackedSlice;

/**
 * A slice that was played through an online solver, frame by frame.
 *
 * @param millis what each frame took, and last what the end of the scan took
 */
record Replay(Cine images, List<Double> millis) {
    static Replay of(Host host, OnlineSlice slice, RawScan raw) {
        int frames = raw.samples().shape().frames();
        List<ComplexMatrix> images = new ArrayList<>();
        List<Double> millis = new ArrayList<>();
        for (int t = 0; t <= frames; t++) {
            long began = System.nanoTime();
            images.addAll(
                    t == frames
                            ? slice.finish()
                            : slice.push(new RawScan(raw.samples().only(t), raw.noiseCovariance(), raw.calibration())));
            millis.add((System.nanoTime() - began) / 1e6);
            host.progress().report((double) t / frames);
        }
        return new Replay(new Cine(images), millis);
    }

    /** Refuses what takes the whole scan at once. */
    static void requireFitting(JobOptions options, RawSeries series, boolean watched, String input) {
        if (options.check() || watched) {
            throw new InputException(
                    "--check and --report judge a scan that is solved as a whole; leave them out, or --online");
        }
        if (options.phase() && series.coilReference().isPresent()) {
            throw new InputException(input + ": online, each set or echo has coil maps of its own, so their phases"
                    + " cannot be compared; leave out --phase or --online");
        }
    }

    Pace pace(int number, int lag, OptionalDouble frameMillis) {
        int frames = millis.size() - 1;
        int warmUp = Math.min(TrackedSlice.WARM_UP - 1, frames);
        List<Double> later =
                new ArrayList<>(warmUp + 1 < frames ? millis.subList(warmUp + 1, frames) : List.of(millis.get(warmUp)));
        Collections.sort(later);
        double seconds = 0;
        for (double each : millis) {
            seconds += each / 1000;
        }
        return new Pace(
                number,
                lag,
                frames / seconds,
                later.get(later.size() / 2),
                later.get(later.size() - 1),
                millis.get(warmUp),
                frameMillis);
    }
}
