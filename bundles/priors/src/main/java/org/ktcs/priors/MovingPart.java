package org.ktcs.priors;

import java.util.Arrays;
import java.util.Optional;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.LocalMean;
import org.ktcs.numerics.Periodicity;
import org.ktcs.numerics.Rows;

/** The steps of {@link MotionCompensation} in one box, whose pixels it holds as flat images: [frame][part][pixel]. */
final class MovingPart {
    // 1 / |K|^2 for motion that keeps area.
    private static final float STEP = 0.25f;
    private static final int BLOCK = 8;
    // Where a frame is darker than this part of the peak, its own phase is too uncertain to remove.
    private static final float DARK = 0.02f;
    private static final float TINY = 1e-30f;

    private final Box box;
    private final Context context;
    private final Workers workers;
    private final int parts;
    private final int frames;
    private final Periodicity time;
    private final TissuePaths paths;
    private final float[][][] pixels;
    private final float[][][] changes;
    private final float[][][] phases;
    private final float[][][] scratch;
    private final Optional<Aligned> aligned;
    private boolean periodic;

    private record Aligned(Cine video, Prior.Denoiser lowRank) {}

    MovingPart(Box box, Prior.Stack stack, float rankWeight, Context context) {
        this.box = box;
        this.context = context;
        workers = context.workers();
        parts = Planes.parts(stack);
        frames = stack.shape().frames();
        time = new Periodicity(stack.shape());
        paths = new TissuePaths(box, frames, rankWeight > 0, workers);
        pixels = images(frames, parts);
        changes = images(frames, parts);
        phases = images(stack.real() ? 0 : frames, 2);
        scratch = images(workers.count(), 2);
        Shape shape = new Shape(frames, box.rows(), box.columns());
        aligned = rankWeight > 0
                ? Optional.of(new Aligned(
                        new Cine(shape),
                        LocallyLowRank.shrinkage(
                                shape, BLOCK, LocallyLowRank.usualWindow(frames), parts, rankWeight, workers)))
                : Optional.empty();
    }

    private float[][][] images(int count, int each) {
        float[][][] images = new float[count][][];
        Arrays.setAll(images, i -> Rows.zeros(each, box.newImage().length));
        return images;
    }

    Box box() {
        return box;
    }

    /** Finds the flow, and each frame's smooth phase. */
    void estimate(Cine video) {
        periodic = time.closes(video);
        float[][] magnitudes = new float[frames][];
        LocalMean[] means = new LocalMean[workers.count()];
        Arrays.setAll(means, worker -> new LocalMean(box.rows(), box.columns(), LocalMean.wide()));
        workers.forEach(frames, (t, worker) -> {
            float[][] values = parts == 1 ? pixels[t] : phases[t];
            cut(video, t, values);
            magnitudes[t] = changes[t][0];
            writeModuli(magnitudes[t], values, 0);
            if (parts == 2) {
                toSmoothPhase(values, means[worker], scratch[worker][0]);
            }
        });
        paths.estimate(magnitudes, periodic, context);
    }

    private void cut(Cine video, int t, float[][] values) {
        for (int part = 0; part < parts; part++) {
            box.cut(Planes.of(video, t, part), values[part]);
        }
    }

    private static void writeModuli(float[] moduli, float[][] values, float leastSquare) {
        Arrays.fill(moduli, leastSquare);
        Rows.addProducts(moduli, values, values, 0, values.length);
        for (int i = 0; i < moduli.length; i++) {
            moduli[i] = (float) Math.sqrt(moduli[i]);
        }
    }

    private static void toSmoothPhase(float[][] values, LocalMean mean, float[] moduli) {
        mean.average(values[0]);
        mean.average(values[1]);
        Arrays.fill(moduli, DARK);
        Rows.addScaled(values[0], 1, moduli);
        for (int i = 0; i < moduli.length; i++) {
            float modulus = (float) Math.sqrt(values[0][i] * values[0][i] + values[1][i] * values[1][i]);
            values[0][i] = modulus > 0 ? values[0][i] / modulus : 1;
            values[1][i] = modulus > 0 ? values[1][i] / modulus : 0;
        }
    }

    void denoise(Cine video, float weight, float level) {
        workers.forEach(frames, (t, worker) -> take(video, t, scratch[worker]));
        if (weight * level > 0) {
            workers.forEach(frames, (t, worker) -> findChange(t, weight * level, scratch[worker][0]));
            workers.forEach(frames, (t, worker) -> removeChanges(t));
        }
        if (aligned.isPresent()) {
            Cine still = aligned.get().video();
            workers.forEach(frames, (t, worker) -> align(t, still));
            aligned.get().lowRank().apply(still, level);
            workers.forEach(frames, (t, worker) -> addDifference(t, still, scratch[worker][0]));
        }
        workers.forEach(frames, (t, worker) -> giveBack(video, t, scratch[worker]));
    }

    private void take(Cine video, int t, float[][] own) {
        cut(video, t, parts == 1 ? pixels[t] : own);
        if (parts == 2) {
            Rows.sumOfProducts(pixels[t][0], phases[t][0], own[0], phases[t][1], own[1]);
            Rows.differenceOfProducts(pixels[t][1], phases[t][0], own[1], phases[t][1], own[0]);
        }
    }

    private void giveBack(Cine video, int t, float[][] own) {
        if (parts == 2) {
            Rows.differenceOfProducts(own[0], phases[t][0], pixels[t][0], phases[t][1], pixels[t][1]);
            Rows.sumOfProducts(own[1], phases[t][0], pixels[t][1], phases[t][1], pixels[t][0]);
        }
        for (int part = 0; part < parts; part++) {
            box.paste(parts == 1 ? pixels[t][part] : own[part], Planes.of(video, t, part));
        }
    }

    /** clip(K y / 4), from frame t to the next. */
    private void findChange(int t, float limit, float[] factors) {
        for (int part = 0; part < parts; part++) {
            float[] change = changes[t][part];
            Arrays.fill(change, 0);
            if (periodic || t < frames - 1) {
                paths.toNext(t).apply(pixels[t][part], change);
                Rows.mix(change, STEP, pixels[(t + 1) % frames][part], -STEP, change);
            }
        }
        writeModuli(factors, changes[t], TINY);
        toClippingFactors(factors, limit);
        for (float[] change : changes[t]) {
            Rows.multiply(change, change, factors);
        }
    }

    private static void toClippingFactors(float[] moduli, float limit) {
        for (int i = 0; i < moduli.length; i++) {
            moduli[i] = Math.min(1, limit / moduli[i]);
        }
    }

    private void removeChanges(int t) {
        for (int part = 0; part < parts; part++) {
            paths.toNext(t).addAdjoint(changes[t][part], pixels[t][part]);
            Rows.addScaled(pixels[t][part], -1, changes[(t + frames - 1) % frames][part]);
        }
    }

    private void align(int t, Cine still) {
        for (int part = 0; part < parts; part++) {
            paths.toRest(t).apply(pixels[t][part], changes[t][part]);
            box.alone().paste(changes[t][part], Planes.of(still, t, part));
        }
    }

    private void addDifference(int t, Cine still, float[] difference) {
        for (int part = 0; part < parts; part++) {
            box.alone().cut(Planes.of(still, t, part), difference);
            Rows.addScaled(difference, -1, changes[t][part]);
            paths.toRest(t).addAdjoint(difference, pixels[t][part]);
        }
    }
}
