package org.ktcs.numerics;

import java.util.function.ObjIntConsumer;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.plugin.Workers;

/** Transforms whole lines along the readout, after which each image column is a problem of its own. */
public final class Readouts {
    private final ComplexMatrix lines;
    private final ComplexMatrix upright;
    private final Fft fft;

    /** Room for one frame's lines, of all coils. */
    private Readouts(int count, int length) {
        lines = new ComplexMatrix(count, length);
        upright = new ComplexMatrix(length, count);
        fft = new Fft(length, count);
    }

    /** The samples of a pattern of whole lines, with each line replaced by its inverse DFT. A new object. */
    public static KSpace toHybrid(KSpace samples, Workers workers) {
        KSpace hybrid = new KSpace(samples.pattern(), samples.coils());
        forEachFrame(samples, workers, (own, t) -> {
            own.take(samples.samples(t));
            own.fft.inverse(own.upright);
            own.give(hybrid.samples(t));
        });
        return hybrid;
    }

    /** Removes a run of frequencies, counted as in centred k-space, from lines that were transformed along the readout. */
    public static void removeFrequencies(KSpace hybrid, int first, int count, Workers workers) {
        int length = hybrid.shape().columns();
        forEachFrame(hybrid, workers, (own, t) -> {
            own.take(hybrid.samples(t));
            own.fft.forwardScrambled(own.upright.re(), own.upright.im());
            for (int k = 0; k < length; k++) {
                float factor = k >= first && k < first + count ? 0 : 1f / length;
                Rows.rotate(own.upright.re()[own.fft.slot(k)], own.upright.im()[own.fft.slot(k)], factor, 0);
            }
            own.fft.inverseScrambled(own.upright.re(), own.upright.im());
            own.give(hybrid.samples(t));
        });
    }

    private static void forEachFrame(KSpace samples, Workers workers, ObjIntConsumer<Readouts> work) {
        int length = samples.shape().columns();
        Readouts[] ofWorker = new Readouts[workers.count()];
        workers.forEach(samples.shape().frames(), (t, worker) -> {
            int count = samples.samples(t).columns() / length * samples.coils();
            if (count > 0) {
                if (ofWorker[worker] == null || ofWorker[worker].lines.rows() != count) {
                    ofWorker[worker] = new Readouts(count, length);
                }
                work.accept(ofWorker[worker], t);
            }
        });
    }

    /** Stands the lines upright, as the transform runs down columns. */
    private void take(ComplexMatrix samples) {
        int length = lines.columns();
        int perCoil = lines.rows() / samples.rows();
        for (int line = 0; line < lines.rows(); line++) {
            System.arraycopy(samples.re()[line / perCoil], line % perCoil * length, lines.re()[line], 0, length);
            System.arraycopy(samples.im()[line / perCoil], line % perCoil * length, lines.im()[line], 0, length);
        }
        Matrices.transpose(lines.re(), 1, upright.re());
        Matrices.transpose(lines.im(), 1, upright.im());
    }

    /** The inverse of {@link #take}. */
    private void give(ComplexMatrix samples) {
        int length = lines.columns();
        int perCoil = lines.rows() / samples.rows();
        Matrices.transpose(upright.re(), 1, lines.re());
        Matrices.transpose(upright.im(), 1, lines.im());
        for (int line = 0; line < lines.rows(); line++) {
            System.arraycopy(lines.re()[line], 0, samples.re()[line / perCoil], line % perCoil * length, length);
            System.arraycopy(lines.im()[line], 0, samples.im()[line / perCoil], line % perCoil * length, length);
        }
    }
}
