package org.ktcs.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.ktcs.api.InputException;
import org.ktcs.batch.ledger.BatchFolder;
import org.ktcs.batch.ledger.Claim;
import org.ktcs.batch.ledger.Entry;
import org.ktcs.batch.ledger.Entry.Product;
import org.ktcs.batch.ledger.Entry.State;
import org.ktcs.batch.ledger.Ledger;
import org.ktcs.batch.ledger.Ledger.Standing;
import org.ktcs.batch.ledger.ResultFiles;
import org.ktcs.batch.ledger.RowLock;
import org.ktcs.batch.manifest.Row;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Text;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.Monitor;
import org.ktcs.engine.QualitySummary;
import org.ktcs.engine.Score;

/** Runs rows one after another in this JVM. Any number of workers may share a batch. */
final class Worker {
    private static final long RETRY_MILLIS = 200;

    private final Ledger ledger;
    private final Invocation call;
    private final int threads;
    private int total;
    private int finished;
    private int failed;

    Worker(Ledger ledger, Invocation call, int threads) {
        this.ledger = ledger;
        this.call = call;
        this.threads = threads;
    }

    /** Returns the number of rows that failed. A row that another worker has is put off, as that one may be killed. */
    int run(List<Row> rows) throws IOException, InterruptedException {
        total = rows.size();
        Queue<Row> waiting = new ArrayDeque<>(rows);
        Set<Row> putOff = new HashSet<>();
        while (!waiting.isEmpty()) {
            requireNotCancelled();
            Row row = waiting.remove();
            Optional<RowLock> lock = ledger.tryLock(row);
            if (lock.isPresent()) {
                RowLock held = lock.get();
                try (held) {
                    settle(ledger.standing(row));
                }
                finished++;
                continue;
            }
            waiting.add(row);
            if (putOff.add(row)) {
                call.monitor().note(row.folderName() + ": another run is at work on it; waiting for that");
            } else {
                Thread.sleep(RETRY_MILLIS);
            }
        }
        return failed;
    }

    private void settle(Standing standing) throws IOException {
        if (standing.isDone()) {
            return;
        }
        Row row = standing.row();
        Entry entry = standing.entry().with(State.RUNNING, "");
        ledger.put(row, entry);
        try {
            if (!standing.hasResult()) {
                entry = new Entry(State.RUNNING, Optional.of(produce(row, standing.fingerprint())), Claim.NONE, "", "");
            }
            if (row.peer().isPresent()) {
                // On record first, so that a kill while sending costs only the sending.
                ledger.put(row, entry);
                send(row, entry.product().orElseThrow().files(), row.peer().get());
            }
            ledger.put(
                    row,
                    new Entry(
                            State.DONE,
                            entry.product(),
                            entry.claim(),
                            row.peer().orElse(entry.sentTo()),
                            ""));
            call.out()
                    .println(row.folderName() + ": " + describe(entry.product().orElseThrow()));
        } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError | StackOverflowError e) {
            if (e instanceof CancellationException || isCancelled()) {
                ledger.put(row, ledger.entry(row).with(State.PENDING, ""));
                throw new CancellationException();
            }
            fail(row, e);
        }
    }

    private Product produce(Row row, String fingerprint) throws IOException {
        long began = System.nanoTime();
        BatchFolder folder = ledger.folder();
        try {
            Path draft = folder.draft(row);
            List<Assessment> series = call.engine().assess(row.input(), draft, row.options(threads), monitor(row));
            ResultFiles files = ResultFiles.of(draft);
            ledger.publish(row, draft, files);
            Score score = Score.mean(series.stream()
                    .flatMap(each -> each.outcome().score().stream())
                    .toList());
            return new Product(fingerprint, files, (System.nanoTime() - began) / 1e9, score, QualitySummary.of(series));
        } finally {
            folder.discardDraft(row);
        }
    }

    private void send(Row row, ResultFiles files, String peer) throws IOException {
        try {
            call.peers()
                    .orElseThrow(() -> new InputException("sending needs the PACS bundle, which is not installed"))
                    .send(peer, ledger.folder().outgoing(row, files), call);
        } finally {
            ledger.folder().discardDraft(row);
        }
    }

    private void fail(Row row, Throwable failure) throws IOException {
        String why = Text.failure(failure);
        ledger.put(row, ledger.entry(row).with(State.FAILED, why));
        failed++;
        call.err().println(failureLine(row, why));
        if (call.verbose()) {
            failure.printStackTrace(call.err());
        }
    }

    static String failureLine(Row row, String why) {
        return row.folderName() + " (row " + row.number() + ") failed: " + why;
    }

    private static String describe(Product product) {
        double snr = product.score().snr();
        String quality = product.quality().map(QualitySummary::inBrief).orElse("");
        return "done in " + Text.decimal(product.seconds(), 2) + " s"
                + (Double.isNaN(snr) ? "" : ", SNR " + Text.decimal(snr, 1) + " dB")
                + (quality.isEmpty() ? "" : ", " + quality);
    }

    private boolean isCancelled() {
        return Thread.currentThread().isInterrupted() || call.monitor().isCancelled();
    }

    private void requireNotCancelled() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }

    private Monitor monitor(Row row) {
        Monitor whole = call.monitor();
        int before = finished;
        return new Monitor() {
            @Override
            public void progress(String step, double fraction) {
                whole.progress("row " + (before + 1) + " of " + total, (before + fraction) / total);
            }

            @Override
            public void note(String message) {
                whole.note(row.folderName() + ": " + message);
            }

            @Override
            public boolean isCancelled() {
                return whole.isCancelled();
            }
        };
    }
}
