package org.ktcs.engine.slice;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.OnlineSolver;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Workers;
import org.ktcs.engine.OnlineSlice;
import org.ktcs.engine.Quality;
import org.ktcs.engine.settings.Host;

/**
 * One slice under an online solver. It waits for a warm-up, refreshes the {@link Calibration} from the latest frames, and
 * warms up anew when the solver is lost. It keeps only those frames.
 */
public final class TrackedSlice implements OnlineSlice {
    /** The frames that the first image waits for. */
    public static final int WARM_UP = 8;

    /** The latest frames, from which the calibration is refreshed. */
    public static final int RECENT = 32;

    // Refreshes come at twice the age of the last one, and then this far apart.
    private static final int REFRESH_EVERY = 128;

    private final Host host;
    private final Workers workers;
    private final Shape wanted;
    private final Optional<Sensitivities> maps;
    private final String where;
    private final int lag;
    private final Configured<OnlineSolver> solver;
    private final Room room;
    private final OnlineFit fit;
    private final List<Samples> recent = new ArrayList<>();
    // Each frame that the tracker still holds, and the images that are made but not yet due.
    private final Deque<Open> open = new ArrayDeque<>();
    private final Deque<ComplexMatrix> ready = new ArrayDeque<>();
    private Optional<ComplexMatrix> noise = Optional.empty();
    private Optional<KSpace> reference = Optional.empty();
    private @Nullable Samples first;
    private @Nullable Tracking tracking;
    private boolean warmingUp = true;
    private double effort = 1;
    private long frames;
    private long made;
    private long released;
    private long age;
    private long nextRefresh;
    private int missedAtStart;

    /** The slice's part of the heap. */
    public interface Room {
        /** Sets it to what an unknown image of a size takes with such frames, or throws if there is not that much. */
        void take(Shape unknown, Samples frame);

        /** Gives it back. */
        void free();
    }

    private record Open(Samples prepared, Calibration calibration) {}

    private record Tracking(OnlineSolver.Tracker tracker, Calibration calibration) {}

    /**
     * Starts a slice.
     *
     * @param wanted the size of its images
     * @param maps the coils' sensitivities, which are not changed, or empty to estimate them
     */
    public TrackedSlice(Host host, Shape wanted, Optional<Sensitivities> maps, Room room, String where) {
        this.host = host;
        this.workers = host.workers();
        this.wanted = wanted.withFrames(1);
        this.maps = maps;
        this.room = room;
        this.where = where;
        fit = new OnlineFit(host, maps.isPresent(), where);
        lag = host.options().lag().orElseThrow();
        solver = host.configured(OnlineSolver.class, host.solverName(), false);
    }

    @Override
    public List<ComplexMatrix> push(RawScan frame) {
        Samples samples = frame.samples();
        requireLikeFirst(samples);
        new Units(where, workers).level(samples.frames(), "k-space");
        noise = frame.noiseCovariance().or(() -> noise);
        reference = frame.calibration().or(() -> reference);
        List<ComplexMatrix> due = new ArrayList<>();
        for (; missedAtStart > 0; missedAtStart--) {
            due.addAll(take(FrameSamples.none(samples)));
        }
        due.addAll(take(samples));
        return due;
    }

    private void requireLikeFirst(Samples samples) {
        if (samples.shape().frames() != 1) {
            throw new IllegalArgumentException(samples.shape() + " pushed as one frame");
        }
        if (first == null) {
            room.take(samples.shape(), samples);
            first = FrameSamples.none(samples);
        } else if (!FrameSamples.areAlike(first, samples)) {
            throw new InputException(
                    where + ": frame " + (frames + 1) + " has another grid, readout or number of coils than the first");
        }
    }

    @Override
    public List<ComplexMatrix> skip() {
        if (first == null) {
            missedAtStart++;
            return List.of();
        }
        return take(first);
    }

    private List<ComplexMatrix> take(Samples frame) {
        host.progress().checkCancelled();
        frames++;
        recent.add(frame);
        if (recent.size() > RECENT) {
            recent.remove(0);
        }
        if (warmingUp && recent.size() >= WARM_UP) {
            warmUp();
        } else if (tracking != null) {
            follow(tracking, frame);
        }
        return release(frames - lag);
    }

    private void follow(Tracking now, Samples frame) {
        feed(now, now.calibration().prepare(frame, workers), frames - 1);
        age++;
        if (warmingUp) {
            return;
        }
        if (frame.count() > 0 && now.tracker().isLost()) {
            host.progress()
                    .accept(where + ": the frames changed abruptly, as when the slice moves; the " + WARM_UP
                            + " images after each such change are rough");
            recent.subList(0, recent.size() - 1).clear();
            warmingUp = true;
        } else if (age >= nextRefresh) {
            nextRefresh = Math.min(2 * age, age + REFRESH_EVERY);
            refresh(now);
        }
    }

    private void refresh(Tracking now) {
        Samples latest = FrameSamples.joined(recent);
        if (Levels.largestPart(latest.frames(), workers) == 0) {
            return;
        }
        fit.judge(now.calibration());
        Calibration next = now.calibration().refreshed(host, latest, maps.isEmpty() && reference.isEmpty());
        if (next.recent().sensitivities().sets()
                > now.calibration().recent().sensitivities().sets()) {
            // More frames can show a fold-over that the warm-up hid, and its images have another size.
            restart(Optional.of(next));
            return;
        }
        call(() -> {
            now.tracker().refresh(next.recent());
            return List.of();
        });
        tracking = new Tracking(now.tracker(), next);
    }

    private void warmUp() {
        RawScan scan = new RawScan(FrameSamples.joined(recent), noise, reference);
        if (Levels.largestPart(scan.samples().frames(), workers) == 0) {
            restart(Optional.empty());
            return;
        }
        PreparedSlice prepared = PreparedSlice.measured(host, scan, maps.map(Levels::copy), where);
        prepared.knownMisfit().ifPresent(fit::warn);
        restart(Optional.of(prepared.calibration()));
        age = recent.size();
        nextRefresh = 2 * age;
    }

    /** Gives the recent frames to a new tracker. Without a calibration they are all zero, and so are their images. */
    private void restart(Optional<Calibration> found) {
        long start = frames - recent.size();
        Tracking old = tracking;
        if (old != null && made < start) {
            List<ComplexMatrix> rest = call(old.tracker()::finish);
            collect(rest.subList(0, (int) Math.min(rest.size(), start - made)), made);
        }
        open.clear();
        fit.forget();
        tracking = null;
        warmingUp = found.isEmpty();
        if (found.isEmpty()) {
            for (; made < frames; made++) {
                ready.add(new ComplexMatrix(wanted.rows(), wanted.columns()));
            }
            recent.clear();
            return;
        }
        Scan scan = found.get().recent();
        room.take(scan.shape().withFrames(1), recent.get(0));
        Tracking next =
                new Tracking(host.call(solver, () -> solver.plugin().start(scan, lag, solver.context())), found.get());
        next.tracker().limitEffort(effort);
        tracking = next;
        for (int t = 0, measured = 0; t < recent.size(); t++) {
            Samples frame = recent.get(t);
            feed(
                    next,
                    frame.count() > 0
                            ? scan.samples().only(measured++)
                            : found.get().prepare(frame, workers),
                    start + t);
        }
    }

    private void feed(Tracking now, Samples prepared, long index) {
        open.add(new Open(prepared, now.calibration()));
        int expected = open.size() > lag ? 1 : 0;
        collect(counted(call(() -> now.tracker().push(prepared)), expected), index - lag);
    }

    /** Restores the tracker's images, from one frame on. A new tracker makes some that an old one has made already. */
    private void collect(List<ComplexMatrix> images, long from) {
        for (int i = 0; i < images.size(); i++) {
            Open frame = open.remove();
            Calibration calibration = frame.calibration();
            if (from + i == made) {
                requireSound(images.get(i), calibration.recent().shape());
                if (tracking != null && calibration.equals(tracking.calibration())) {
                    fit.see(frame.prepared(), images.get(i));
                }
                ready.add(calibration.restore(images.get(i), wanted, workers));
                made++;
            }
        }
    }

    private List<ComplexMatrix> counted(List<ComplexMatrix> images, int expected) {
        if (images.size() != expected) {
            throw failure("returned " + images.size() + " images when " + expected + " were due");
        }
        return images;
    }

    private void requireSound(ComplexMatrix image, Shape shape) {
        if (image.rows() != shape.rows() || image.columns() != shape.columns()) {
            throw failure("returned an image of " + image + " for " + shape);
        }
        if (!Float.isFinite(Levels.largestPart(List.of(image), workers))) {
            throw failure("returned pixels that are not numbers; it may have diverged with these settings");
        }
    }

    private IllegalStateException failure(String what) {
        return new IllegalStateException("the solver '" + solver.name() + "' " + what);
    }

    private List<ComplexMatrix> call(Supplier<List<ComplexMatrix>> work) {
        return host.call(solver, work);
    }

    private List<ComplexMatrix> release(long end) {
        List<ComplexMatrix> due = new ArrayList<>();
        for (; released < end && !ready.isEmpty(); released++) {
            due.add(ready.remove());
        }
        return due;
    }

    @Override
    public List<ComplexMatrix> finish() {
        if (tracking == null && !recent.isEmpty()) {
            warmUp();
        }
        Tracking now = tracking;
        if (now != null) {
            collect(counted(call(now.tracker()::finish), open.size()), frames - open.size());
            if (!warmingUp) {
                fit.judge(now.calibration());
            }
        }
        tracking = null;
        recent.clear();
        room.free();
        return release(frames);
    }

    /** How well the images so far explain their samples, unless all those were zero. */
    public Optional<Quality> quality(int number) {
        return fit.quality(number);
    }

    @Override
    public void limitEffort(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new IllegalArgumentException("a share of " + share + " of the effort");
        }
        effort = share;
        if (tracking != null) {
            tracking.tracker().limitEffort(share);
        }
    }
}
