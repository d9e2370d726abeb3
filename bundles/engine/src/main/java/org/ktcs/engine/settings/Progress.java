package org.ktcs.engine.settings;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.ktcs.engine.Monitor;

/** Tells a monitor how far a job is, gives each note once, and stops the job when it is cancelled. */
public final class Progress implements Consumer<String> {
    private final Monitor monitor;
    private final Set<String> noted = ConcurrentHashMap.newKeySet();
    private final Set<String> recent = new LinkedHashSet<>();
    private volatile Thread caller = Thread.currentThread();
    private volatile String step = "";
    private volatile double start;
    private volatile double span = 1;
    private volatile int pass;
    private volatile int passes = 1;

    /** Reports to a monitor. */
    public Progress(Monitor monitor) {
        this.monitor = monitor;
    }

    /** Makes the calling thread the one whose interruption cancels the job. */
    public void watchThisThread() {
        caller = Thread.currentThread();
        checkCancelled();
    }

    /** Begins a step that covers a part of the whole job. */
    public void begin(String name, double from, double part) {
        step = name;
        start = from;
        span = part;
        pass(0, 1);
    }

    /** Begins one of several passes over the current step, counted from 0. */
    public void pass(int index, int count) {
        pass = index;
        passes = count;
        report(0);
    }

    /** Reports the part of the current step that is done. */
    public void report(double fraction) {
        checkCancelled();
        monitor.progress(
                step, Math.min(1, start + span * (pass + (fraction > 0 ? Math.min(1, fraction) : 0)) / passes));
    }

    /** Throws {@link CancellationException} if the job was cancelled. */
    public void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException("cancelled");
        }
    }

    /** Whether the job was cancelled. */
    public boolean isCancelled() {
        return caller.isInterrupted() || monitor.isCancelled();
    }

    /** Passes a note on, unless it was given before. */
    @Override
    public void accept(String note) {
        synchronized (recent) {
            recent.add(note);
        }
        if (noted.add(note)) {
            monitor.note(note);
        }
    }

    /** The notes since they were last forgotten, in order, with any that had been given before that. */
    public List<String> notes() {
        synchronized (recent) {
            return List.copyOf(recent);
        }
    }

    /** Begins the notes of another series. */
    public void forgetNotes() {
        synchronized (recent) {
            recent.clear();
        }
    }
}
