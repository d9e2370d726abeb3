package org.ktcs.engine.job;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.ktcs.engine.Monitor;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.settings.Usage;
import org.ktcs.numerics.WorkerPool;

/**
 * Works on several slices at once, each with a share of the threads. A slice has steps that only one thread can do, and
 * too few pieces for many. The job's thread reads the slices and takes their results, both in order, so nothing depends
 * on the number of lanes.
 */
final class Lanes implements AutoCloseable {
    // Of one slice's time on one thread, measured on a Cartesian cine with estimated maps.
    private static final double SERIAL_PART = 0.2;

    private final Host host;
    private final int count;
    private final ExecutorService threads;
    private final Deque<Lane> busy = new ArrayDeque<>();
    private volatile boolean closed;

    Lanes(Host host, int count) {
        this.host = host;
        this.count = count;
        threads = Executors.newFixedThreadPool(count, work -> {
            Thread thread = new Thread(work, "ktcs-slice");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** The number of lanes, up to a limit, in which some threads finish some slices soonest. */
    static int best(int slices, int threads, int most) {
        int best = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int lanes = 1; lanes <= Math.min(Math.min(slices, threads), Math.max(1, most)); lanes++) {
            int rounds = (slices + lanes - 1) / lanes;
            int each = threads / lanes;
            double time = rounds * (SERIAL_PART + (1 - SERIAL_PART) / each);
            best = time < least ? lanes : best;
            least = Math.min(least, time);
        }
        return best;
    }

    /** Whether another slice should be read. One waits ready, so that no lane waits for the reader. */
    boolean hasRoom() {
        return busy.size() <= count;
    }

    void start(SeriesWork.Pending slice) {
        busy.add(new Lane(slice));
    }

    /** Waits for the oldest slice, whose progress and notes become the job's. */
    SeriesWork.Made finishOldest() {
        return busy.remove().finish();
    }

    private final class Lane implements Monitor {
        private final List<String> notes = new CopyOnWriteArrayList<>();
        private final Usage usage = new Usage();
        private final Future<SeriesWork.Made> result;
        private volatile boolean oldest;

        Lane(SeriesWork.Pending slice) {
            result = threads.submit(() -> make(slice));
        }

        private SeriesWork.Made make(SeriesWork.Pending slice) {
            try (WorkerPool workers = new WorkerPool(host.options().threads() / count)) {
                Host own = host.forSlice(workers, usage, this);
                own.progress().checkCancelled();
                return slice.make(own);
            }
        }

        SeriesWork.Made finish() {
            oldest = true;
            try {
                SeriesWork.Made made = result.get();
                host.usage().add(usage);
                return made;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("cancelled");
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            } finally {
                notes.forEach(host.progress());
            }
        }

        @Override
        public void progress(String step, double fraction) {
            if (oldest && !closed) {
                host.progress().report(fraction);
            }
        }

        @Override
        public void note(String message) {
            notes.add(message);
        }

        @Override
        public boolean isCancelled() {
            return closed || host.progress().isCancelled();
        }
    }

    /** Stops the slices that are left, and waits for them, so that none works on with a plug-in that the job lets go. */
    @Override
    public void close() {
        closed = true;
        threads.shutdownNow();
        boolean interrupted = Thread.interrupted();
        while (!threads.isTerminated()) {
            try {
                threads.awaitTermination(1, TimeUnit.DAYS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
