package org.ktcs.node.stream;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.RawScan;
import org.ktcs.commands.Text;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Monitor;
import org.ktcs.engine.OnlineSlice;
import org.ktcs.engine.Outcome;
import org.ktcs.engine.Task;
import org.ktcs.io.mrd.ImageHead;
import org.ktcs.io.mrd.StreamedScan;

/** Makes a stream's images: frame by frame for a real-time scan, and a slice at a time for any other. */
final class Imaging implements StreamedScan.Listener {
    /** An offline job plans its memory as if it had the heap to itself, so those of streams take turns. */
    private static final Lock OFFLINE = new ReentrantLock(true);

    private final Engine engine;
    private final Plan plan;
    private final Path recording;
    private final ImageSender sender;
    private final Throttle throttle;
    private final Monitor monitor;
    private final Replies replies;
    private final Map<Key, Live> slices = new HashMap<>();
    private @Nullable Job online;
    private boolean offlineBegun;
    private double share = 1;

    private record Key(int series, int slice) {}

    /** A frame whose image is not yet due. */
    private record Open(ImageHead head, boolean predicted) {}

    /** A slice under way. */
    private record Live(OnlineSlice solver, Deque<Open> open) {}

    Imaging(
            Engine engine,
            Plan plan,
            Path recording,
            ImageSender sender,
            Throttle throttle,
            Monitor monitor,
            Replies replies) {
        this.engine = engine;
        this.plan = plan;
        this.recording = recording;
        this.sender = sender;
        this.throttle = throttle;
        this.monitor = monitor;
        this.replies = replies;
    }

    long sent() {
        return sender.sent();
    }

    @Override
    public void note(String line) {
        replies.note(line);
    }

    @Override
    public void frame(ImageHead head, Optional<RawScan> scan) {
        Live slice = slices.computeIfAbsent(new Key(head.series(), head.slice()), key -> begin(head));
        slice.open().add(new Open(head, scan.isEmpty()));
        send(
                slice,
                scan.isPresent()
                        ? slice.solver().push(scan.get())
                        : slice.solver().skip());
        if (!plan.fullEffort() && sender.sent() > 0) {
            double wanted = throttle.shareAfter(head.millis());
            if (wanted != share) {
                share = wanted;
                slices.values().forEach(each -> each.solver().limitEffort(share));
            }
        }
    }

    private Job online() {
        if (online == null) {
            JobOptions options = plan.pipelines().online();
            replies.info("a real-time scan: each image follows at a lag of "
                    + Text.count(options.lag().orElse(0), "frame") + inWords(options));
            online = engine.job(options, monitor);
        }
        return online;
    }

    private static String inWords(JobOptions options) {
        return ", by " + options.solver()
                + options.preset().map(name -> " with the preset " + name).orElse("");
    }

    private Live begin(ImageHead head) {
        OnlineSlice solver =
                online().online(head.rows(), head.columns(), "series " + head.series() + ", slice " + head.slice());
        if (share < 1) {
            solver.limitEffort(share);
        }
        return new Live(solver, new ArrayDeque<>());
    }

    private void send(Live slice, List<ComplexMatrix> images) {
        sender.scaleBy(images);
        for (ComplexMatrix image : images) {
            Open frame = slice.open().remove();
            sender.sendFrame(frame.head(), image, frame.predicted(), online()::provenance);
        }
    }

    @Override
    public void ended(int series, int number) {
        Live slice = slices.remove(new Key(series, number));
        if (slice != null) {
            send(slice, slice.solver().finish());
        }
    }

    @Override
    public void slice(int number, List<ImageHead> frames) throws IOException {
        JobOptions options = plan.pipelines()
                .offline()
                .withSeries(List.of(Integer.toString(frames.get(0).series())))
                .withSlices(List.of(number));
        if (!offlineBegun) {
            offlineBegun = true;
            replies.info("each slice is reconstructed offline as it ends" + inWords(options));
        }
        Outcome outcome;
        OFFLINE.lock();
        try (Job job = engine.job(options, monitor)) {
            outcome = job.run(Task.RECON, Input.of(recording), Optional.empty()).get(0);
        } finally {
            OFFLINE.unlock();
        }
        sender.sendSlice(
                frames,
                outcome.images().orElseThrow().read(0).frames(),
                outcome.info().provenance().orElseThrow());
    }

    /** Frees the solvers. */
    void close() {
        slices.clear();
        if (online != null) {
            online.close();
            online = null;
        }
    }
}
