package org.ktcs.node;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.ktcs.api.InputException;
import org.ktcs.node.config.NodeSettings;
import org.ktcs.node.intake.FolderWatcher;
import org.ktcs.node.intake.SeriesIntake;
import org.ktcs.node.queue.DiskBudget;
import org.ktcs.node.queue.JobQueue;
import org.ktcs.node.queue.QueueFolder;
import org.ktcs.node.stream.StreamListener;
import org.ktcs.node.stream.Workplace;
import org.ktcs.node.work.Attempts;
import org.ktcs.node.work.Courier;
import org.ktcs.node.work.Host;
import org.ktcs.node.work.Inputs;
import org.ktcs.node.work.Reconstructor;
import org.ktcs.pacs.Listener;

/** A running node. All its state is in the queue, so stopping it in any way and starting it again is always safe. */
public final class Node implements Closeable {
    private static final int SHORTEST_TICK_MILLIS = 50;
    private static final int LONGEST_TICK_MILLIS = 1000;
    private static final int STOP_SECONDS = 8;
    private static final int CHORES = 6;

    private final Consumer<String> log;
    private final ScheduledExecutorService chores = Executors.newScheduledThreadPool(CHORES, Node::daemon);
    private final ExecutorService deliveries = Executors.newCachedThreadPool(Node::daemon);
    private final Deque<Closeable> opened = new ArrayDeque<>();
    private int port;
    private int streamPort;

    private Node(Consumer<String> log) {
        this.log = log;
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "ktcs-node");
        thread.setDaemon(true);
        return thread;
    }

    /**
     * Takes over the queue, and starts to listen, watch and work.
     *
     * @param log takes lines from any thread
     */
    public static Node start(NodeSettings settings, Host host, Consumer<String> log) throws IOException {
        Node node = new Node(log);
        try {
            node.open(settings, host);
            return node;
        } catch (IOException | RuntimeException e) {
            node.close();
            throw e;
        }
    }

    private void open(NodeSettings settings, Host host) throws IOException {
        QueueFolder folder = new QueueFolder(settings.queue());
        opened.push(folder.claim());
        opened.push(this::stopThreads);
        Optional<Path> watched = settings.watch().map(Node::watchable);
        JobQueue queue = new JobQueue(folder);
        DiskBudget budget = new DiskBudget(queue, settings.maxDiskBytes());
        NodeSettings.Times times = settings.times();
        Inputs inputs = new Inputs(host.engine());
        SeriesIntake intake = new SeriesIntake(queue, budget, times, inputs::missing, log);
        if (settings.takesDicom()) {
            Listener listener = host.pacs().listen(settings.door().toListener(), intake::receiverFor, log);
            opened.push(listener);
            port = listener.port();
        }
        if (settings.streams().isPresent()) {
            StreamListener streams =
                    StreamListener.open(settings.streams().get(), new Workplace(host, queue, budget, log));
            opened.push(streams);
            streamPort = streams.port();
            repeat(SHORTEST_TICK_MILLIS * 4L, streams::dropStalled);
        }

        // Often enough to add little to the quiet time, and no more, since a node is mostly idle.
        long tick = Math.max(SHORTEST_TICK_MILLIS, Math.min(times.quiet().toMillis() / 4, LONGEST_TICK_MILLIS));
        Attempts attempts = new Attempts(queue, times, log);
        repeat(tick, intake::closeQuietSeries);
        repeat(tick, new Reconstructor(budget, attempts, host)::runDueJobs);
        repeat(tick, new Courier(budget, attempts, host, deliveries)::dispatch);
        repeat(LONGEST_TICK_MILLIS, () -> budget.clearFinished(times.keep()));
        FolderWatcher.Opener opener = (origin, file) -> {
            boolean raw = inputs.isRaw(file);
            if (raw) {
                inputs.described(origin, file, host.rules().get());
            }
            return raw;
        };
        watched.ifPresent(watch -> repeat(tick, new FolderWatcher(watch, queue, budget, opener, times, log)::scan));
    }

    private static Path watchable(Path folder) {
        try {
            return (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
        } catch (IOException e) {
            throw new InputException(
                    folder + ": cannot be watched, as it is no folder and cannot be made; choose another", e);
        }
    }

    /** A chore that fails, as on a full disk, goes on, and is logged once for each new cause. */
    private void repeat(long millis, Chore chore) {
        AtomicReference<String> lastFailure = new AtomicReference<>("");
        Runnable guarded = () -> {
            try {
                chore.run();
                lastFailure.set("");
            } catch (IOException | RuntimeException | Error e) {
                String failure = e.toString();
                if (!chores.isShutdown() && !failure.equals(lastFailure.getAndSet(failure))) {
                    log.accept("a fault that the node will try to get past: " + failure);
                }
            }
        };
        Future<?> repeating = chores.scheduleWithFixedDelay(guarded, 0, millis, TimeUnit.MILLISECONDS);
        opened.push(() -> repeating.cancel(false));
    }

    /** The port that it listens on. */
    public int port() {
        return port;
    }

    /** The port that takes MRD streams. */
    public int streamPort() {
        return streamPort;
    }

    /** Whether it has not been closed. */
    public boolean isOpen() {
        return !opened.isEmpty();
    }

    private void stopThreads() {
        chores.shutdownNow();
        deliveries.shutdownNow();
        try {
            if (!chores.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS)
                    || !deliveries.awaitTermination(1, TimeUnit.SECONDS)) {
                log.accept("a job did not stop in time; it will be run again");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Stops listening, then working. What was under way is taken up again at the next start. */
    @Override
    public void close() throws IOException {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    private interface Chore {
        void run() throws IOException;
    }
}
